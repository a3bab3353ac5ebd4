package org.netrcd.agent.internal.protocol;

/**
 * When a node sends along one link. It earns one message a period, and sends only every other
 * period while it has no news. What it saves so, it spends in a burst when a demand changes.
 */
final class Pace {
  private final long period;

  /** The time up to which the earned messages have been spent. */
  private long spent;

  private long sent;

  Pace(long period, long now) {
    this.period = period;
    spent = now - period;
    sent = now - (long) (X.f * period);
  }

  /** Returns when a message is due even if there is no news. */
  long heartbeat() {
    return Math.max(sent + (long) (X.f * period), spent + period);
  }

  /**
   * Returns whether to send now, and if so spends a message. The fewer are saved, the greater the
   * news must be.
   *
   * @param news how much has changed since the last message, over the mean share
   */
  boolean take(long now, double news) {
    spent = Math.max(spent, now - (long) X.c * period);
    double saved = (double) (now - spent) / (X.c * period);
    if (now - spent < period || (now < heartbeat() && news * Math.pow(saved, X.g) < X.e)) {
      return false;
    }
    spent += period;
    sent = now;
    return true;
  }
}
