package org.netrcd.agent.internal.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.netrcd.core.Network;

/** What one node knows of its links apart from any lease, in the order of its neighbours. */
final class Links {
  final List<String> neighbours = new ArrayList<>();

  /** The most that may be lent along each link, in units; never more than the cap. */
  final long[] capacities;

  /** The same as amounts, and infinite where there is no capacity. */
  final double[] limits;

  final double[] penalties;

  /** For how long a neighbour may be silent before its link is left out of the targets. */
  final long silence;

  private final Map<String, Integer> numbers = new HashMap<>();

  Links(Terms terms, int node) {
    Network network = terms.network();
    capacities = new long[network.degree(node)];
    limits = new double[capacities.length];
    penalties = new double[capacities.length];
    for (int link = 0; link < capacities.length; link++) {
      int other = network.neighbour(node, link);
      neighbours.add(network.id(other));
      numbers.put(network.id(other), link);
      limits[link] = network.linkCapacity(node, other);
      capacities[link] = terms.units(limits[link]);
      penalties[link] = terms.penalty() * (X.pen == null ? 1 : X.pen.of(network.id(node), network.id(other)));
    }
    silence = (long) (X.silence * (double) terms.period());
  }

  int count() {
    return capacities.length;
  }

  /** Returns the link to the neighbour with this id, or -1. */
  int to(String id) {
    return numbers.getOrDefault(id, -1);
  }
}
