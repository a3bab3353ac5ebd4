package org.netrcd.agent.internal.protocol;

/**
 * Why a message was not taken.
 *
 * @param detail a sentence for a log, in which the sender's own text is quoted and cut short
 */
public record Refusal(Reason reason, String detail) {
  /** The kinds of refusal, to count them by. */
  public enum Reason {
    /** The sender is no neighbour of this node, or meant another node. */
    STRANGER,
    /** The sender's settings differ. */
    SETTINGS,
    /** The two clocks are further apart than the skew allows. */
    CLOCK,
    /** A number is one that no node following the protocol would send. */
    MALFORMED,
    /** The message is a repeat, or was overtaken or held up. Any network does this at times. */
    STALE
  }
}
