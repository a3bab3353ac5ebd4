package org.netrcd.core;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.problem.Require;

/**
 * What is known beforehand of one node among live agents that share a cap.
 *
 * @param demand what it wants at the start; infinite if it takes all that it can get
 * @param weight its claim beside the others' where demands are shared; 1 if it has a cost
 * @param cost its cost, if the cap is shared at least cost and not by weight
 * @param min what it gets before any node gets more than its own min, if it wants that much
 * @param max the most that it ever gets; perhaps infinite
 * @param base the part of the cap that it starts each lease with; empty for an equal part
 * @param address the HOST:PORT at which its neighbours reach it
 */
public record Member(
    double demand,
    double weight,
    Optional<Cost> cost,
    double min,
    double max,
    OptionalDouble base,
    Optional<String> address) {
  private static final Pattern ADDRESS = Pattern.compile("(?:\\[[\\w:.%]+]|[\\w.-]+):(\\d{1,5})");

  /** A node that wants nothing yet, with the weight 1, no bounds and an equal base. */
  public static final Member PLAIN =
      new Member(
          0,
          1,
          Optional.empty(),
          0,
          Double.POSITIVE_INFINITY,
          OptionalDouble.empty(),
          Optional.empty());

  /** Refuses a bad number with an {@link InputException} that starts with its name. */
  public Member {
    Require.check(demand >= 0, "demand", "0 or more", demand);
    Require.positive("weight", weight);
    Require.check(
        cost.isEmpty() || weight == 1, "weight", "1 for an agent that has a cost", weight);
    Require.check(Require.finite("min", min) >= 0, "min", "0 or more, as every share is", min);
    Require.check(max >= min, "max", "at least min, " + Require.text(min), max);
    base.ifPresent(part -> Require.notNegative("base", part));
    address.ifPresent(Member::checkAddress);
  }

  private static void checkAddress(String address) {
    Matcher parts = ADDRESS.matcher(address);
    int port = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (port < 1 || port > 65_535) {
      throw new InputException(
          "address must be HOST:PORT, as in 10.0.0.7:7400 or [::1]:7400, but it is "
              + Messages.quoted(address));
    }
  }

  /** Returns this member with another first demand. */
  public Member withDemand(double value) {
    return new Member(value, weight, cost, min, max, base, address);
  }

  /** Returns this member with another weight. */
  public Member withWeight(double value) {
    return new Member(demand, value, cost, min, max, base, address);
  }

  /**
   * Returns this member with a cost and an infinite demand, which {@link #withDemand} can lower.
   */
  public Member withCost(Cost value) {
    return new Member(
        Double.POSITIVE_INFINITY, weight, Optional.of(value), min, max, base, address);
  }

  /** Returns this member with other bounds. */
  public Member withBounds(double least, double most) {
    return new Member(demand, weight, cost, least, most, base, address);
  }

  /** Returns this member with a base. */
  public Member withBase(double value) {
    return new Member(demand, weight, cost, min, max, OptionalDouble.of(value), address);
  }

  /** Returns this member with an address. */
  public Member withAddress(String hostAndPort) {
    return new Member(demand, weight, cost, min, max, base, Optional.of(hostAndPort));
  }
}
