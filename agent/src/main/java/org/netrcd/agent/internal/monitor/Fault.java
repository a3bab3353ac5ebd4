package org.netrcd.agent.internal.monitor;

import java.util.Locale;

/** The reasons for which an agent refuses a peer or an HTTP request. */
public enum Fault {
  /** A message that cannot be read, is out of turn, or holds an impossible number. */
  MALFORMED,
  OVERSIZED,
  /** More messages or connections than any honest peer would send or open. */
  FLOOD,
  /** A peer that is no neighbour, or that is not the one that was dialled. */
  STRANGER,
  CERTIFICATE,
  /** A connection that ended or stalled before its peer had said who it is. */
  HANDSHAKE,
  /** Another cap, lease, network or version of the wire format, or other bases. */
  SETTINGS,
  CLOCK,
  /** A message that was held up for too long, as when this process was paused. */
  STALE,
  /** A demand that is not a finite number, or is negative. */
  DEMAND,
  /** Any other HTTP request that is wrong, too large or too slow. */
  REQUEST;

  /** Returns the value of the metric's label. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
