package org.netrcd.sdp.internal.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.netrcd.core.Network;
import org.netrcd.core.internal.graphs.LinkShares;

/** A link that the network lacks, between the nodes {@code a < b}. */
public record NewLink(int a, int b) {
  static NewLink between(int one, int other) {
    return new NewLink(Math.min(one, other), Math.max(one, other));
  }

  /** Returns every link of a network. */
  static List<NewLink> all(Network network) {
    return Arrays.stream(LinkShares.keys(network))
        .mapToObj(key -> new NewLink((int) (key >> 32), (int) key))
        .toList();
  }

  /** Returns the two nodes of each link in a row. */
  static int[] ends(List<NewLink> links) {
    int[] ends = new int[2 * links.size()];
    Arrays.setAll(ends, at -> at % 2 == 0 ? links.get(at / 2).a : links.get(at / 2).b);
    return ends;
  }

  boolean touches(NewLink other) {
    return a == other.a || a == other.b || b == other.a || b == other.b;
  }

  /** Returns some links and then this one. */
  List<NewLink> after(List<NewLink> links) {
    List<NewLink> longer = new ArrayList<>(links);
    longer.add(this);
    return longer;
  }
}
