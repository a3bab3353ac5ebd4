package org.netrcd.core.internal.power;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.netrcd.core.Costs;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.problem.Generator;
import org.netrcd.core.internal.problem.PooledGenerators;
import org.netrcd.core.internal.problem.Require;

/** Economic dispatch on a case: one node for each bus, whose x is the bus's generation in MW. */
public final class Dispatch {
  private static final int BUS = 1;
  private static final int STATUS = 8;
  private static final int MAX = 9;
  static final int MIN = 10;

  private Dispatch() {}

  /** Builds the problem on the network's buses, with the total 0. */
  public static Problem of(PowerCase power, Network network) {
    Map<Integer, List<Generator>> generators = generators(power, network);
    ProblemBuilder problem = Problem.builder(network);
    Set<String> units = new HashSet<>();
    try {
      for (int node = 0; node < network.size(); node++) {
        List<Generator> here = generators.get(node);
        if (here == null) {
          problem.cost(node, Costs.quadratic(0, 0, 0)).bounds(node, 0, 0);
        } else {
          PooledGenerators pool = new PooledGenerators(here);
          problem.cost(node, pool).bounds(node, pool.min(), pool.max());
          here.forEach(generator -> units.add(generator.id()));
        }
      }
    } catch (InputException e) {
      throw power.file().error(String.valueOf(e.getMessage()));
    }
    String count = Messages.count(units.size(), "generator");
    power.file().note("dispatching " + count + ". Line limits and losses are not modelled");
    power.reportExtensions();
    return problem.build();
  }

  /** Returns a problem on the case's buses with their load as its total, if it has one total. */
  public static Problem withLoad(Problem problem, PowerCase power) {
    if (problem.dimension() > 1) {
      power.file().note("the case's load is not used, as each component needs a total of its own");
      return problem;
    }
    double load = load(power, problem.network());
    power.file().note("the total is the case's load, " + Require.text(load) + " MW");
    return problem.withTotal(load);
  }

  private static double load(PowerCase power, Network network) {
    double[] loads = new double[power.rows("bus")];
    int found = 0;
    for (int bus = 0; bus < loads.length; bus++) {
      if (network.indexOf(power.id(bus)) >= 0) {
        loads[bus] = load(power, bus);
        found++;
      }
    }
    double sum = Sums.of(loads);
    if (found < network.size() || !Double.isFinite(sum)) {
      throw power
          .file()
          .error(
              found < network.size()
                  ? "the network has nodes that are not buses of this case"
                  : "the loads overflow");
    }
    // The decimal sum that the file's figures have, without the last bit's noise.
    return new BigDecimal(sum).round(new MathContext(15)).doubleValue();
  }

  private static double load(PowerCase power, int bus) {
    try {
      return power.load(bus);
    } catch (InputException e) {
      String total = power.file().setting(Setting.TOTAL);
      throw new InputException(e.getMessage() + ", or give the total with " + total, e);
    }
  }

  private static Map<Integer, List<Generator>> generators(PowerCase power, Network network) {
    Matrix units = power.matrix("gen");
    if ((power.has("gencost") ? power.matrix("gencost").rows() : 0) < units.rows()) {
      throw power
          .file()
          .error(
              "mpc.gencost has costs for "
                  + power.rows("gencost")
                  + " of the "
                  + units.rows()
                  + " generators; add them, or give the buses' costs with "
                  + power.file().setting(Setting.NODES));
    }
    GeneratorCosts costs = new GeneratorCosts(power);
    Map<Integer, List<Generator>> byNode = new TreeMap<>();
    for (int row = 0; row < units.rows(); row++) {
      int node = network.indexOf(power.id(power.busAt(units, row, BUS)));
      if (node < 0 || units.finite(row, STATUS) <= 0) {
        continue;
      }
      List<Generator> here = byNode.computeIfAbsent(node, unused -> new ArrayList<>());
      here.addAll(generator(units, costs, row));
      if (here.size() > 1 && !(isLimited(here.get(0)) && isLimited(here.get(here.size() - 1)))) {
        throw units.error(row, "generators that share a bus need a finite Pmin and Pmax");
      }
      if (here.size() > PooledGenerators.MOST) {
        throw units.error(
            row,
            "the bus has more generators and segments than the limit of "
                + PooledGenerators.MOST
                + "; spread them over several");
      }
    }
    if (byNode.isEmpty()) {
      throw power.file().error("no generator in the network is in service");
    }
    costs.report();
    return byNode;
  }

  private static boolean isLimited(Generator generator) {
    return Double.isFinite(
        generator.cost().value(generator.min()) + generator.cost().value(generator.max()));
  }

  private static List<Generator> generator(Matrix units, GeneratorCosts costs, int row) {
    String id = "G" + (row + 1);
    double min = units.number(row, MIN);
    double max = units.number(row, MAX);
    if (min > max) {
      throw units.error(
          row,
          "generator "
              + id
              + " has Pmin "
              + Require.text(min)
              + " above Pmax "
              + Require.text(max));
    }
    return costs.of(row, id, min, max);
  }
}
