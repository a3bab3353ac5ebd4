package org.netrcd.core;

import java.util.List;
import org.netrcd.core.internal.io.Messages;

/**
 * A network of live agents.
 *
 * @param members one for each node, in the network's order
 */
public record Membership(Network network, List<Member> members) {
  /** Refuses a list of another length than the network with an {@link InputException}. */
  public Membership {
    members = List.copyOf(members);
    if (members.size() != network.size() || members.isEmpty()) {
      throw new InputException(
          "there are "
              + Messages.count(members.size(), "member")
              + " for "
              + Messages.count(network.size(), "node"));
    }
  }
}
