package org.netrcd.agent.internal.protocol;

/**
 * When a node sends along one link. It earns one message a period, but sends only every other
 * period while it has no news. What it saves, it spends in a burst when a demand changes.
 */
final class Pace {
  private static final int QUIET_PERIODS = 2;
  private static final int MOST_SAVED = 40;

  /** The least change, over the mean share, that is worth a message when all are saved. */
  private static final double LEAST_NEWS = 0.003;

  private final long period;
  private final long longestWait;
  private final long mostSaved;

  /** The time up to which the earned messages have been spent. */
  private long spent;

  private long sent;

  private Pace(long period, long longestWait, long mostSaved, long now) {
    this.period = period;
    this.longestWait = longestWait;
    this.mostSaved = mostSaved;
    spent = now - period;
    sent = now - longestWait;
  }

  static Pace followingNews(long period, long now) {
    return new Pace(period, QUIET_PERIODS * period, MOST_SAVED * period, now);
  }

  /** Returns the pace of one message in every period, news or not. */
  static Pace steady(long period, long now) {
    return new Pace(period, 0, 2 * period, now);
  }

  /** Returns when a message is due even if there is no news. */
  long due() {
    return Math.max(sent + longestWait, spent + period);
  }

  /**
   * Returns whether to send now, and if so spends a message. The fewer are saved, the greater the
   * news must be.
   *
   * @param news how much has changed since the last message, over the mean share
   */
  boolean take(long now, double news) {
    spent = Math.max(spent, now - mostSaved);
    double saved = (double) (now - spent) / (double) mostSaved;
    if (now - spent < period || (now < due() && news * saved * saved < LEAST_NEWS)) {
      return false;
    }
    spent += period;
    sent = now;
    return true;
  }
}
