package org.netrcd.agent.internal.protocol;

import java.util.List;

/**
 * All that a node tells a neighbour. Each message replaces the earlier ones, so it needs no answer,
 * and may be lost, repeated or overtaken. {@link Node#receive} checks every field.
 *
 * @param sentAt the sender's clock, in nanoseconds since 1970
 * @param clockLead by how many nanoseconds the sender last saw the receiver's clock to be ahead of
 *     its own, if that was more than the skew allows; else 0
 * @param entries one for each lease that the sender may grant in, in rising order
 */
public record Message(
    String from,
    String to,
    Fingerprint fingerprint,
    long sentAt,
    long clockLead,
    List<Entry> entries) {
  /** The current lease and the next. */
  public static final int MOST_ENTRIES = 2;

  /**
   * The sender's end of the link in one lease.
   *
   * @param granted the units that the sender has granted the receiver in this lease, in all
   * @param flow the flow into the sender along this link that it aims at
   * @param price the sender's price, on the scale that all nodes derive from their settings
   * @param saturation the least price at which every node has all that it wants, as far as the
   *     sender has heard
   */
  public record Entry(long lease, long granted, double flow, double price, double saturation) {}
}
