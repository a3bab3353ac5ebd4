package org.netrcd.agent.internal.protocol;

/**
 * The amounts that a node has promised, in bounded memory. They are all promises of its one share,
 * so only the largest that has not expired counts.
 */
final class Promises {
  private static final int MOST = 16;

  /** The amounts fall and the ends rise: a promise that another covers is not kept. */
  private final long[] amounts = new long[MOST + 1];

  private final long[] ends = new long[MOST + 1];
  private int count;

  /** Returns the largest amount that is promised at a time, which never goes back. */
  long largest(long now) {
    while (count > 0 && ends[0] < now) {
      remove(0);
    }
    return count == 0 ? 0 : amounts[0];
  }

  void add(long amount, long end) {
    int at = 0;
    for (; at < count && amounts[at] >= amount; at++) {
      if (ends[at] >= end) {
        return;
      }
    }
    at -= at > 0 && amounts[at - 1] == amount ? 1 : 0;
    while (at < count && ends[at] <= end) {
      remove(at);
    }
    System.arraycopy(amounts, at, amounts, at + 1, count - at);
    System.arraycopy(ends, at, ends, at + 1, count - at);
    amounts[at] = amount;
    ends[at] = end;
    if (++count > MOST) {
      mergeNearest();
    }
  }

  /** Lengthens one promise to cover the next, which errs on the safe side. */
  private void mergeNearest() {
    int nearest = 0;
    for (int at = 1; at + 1 < count; at++) {
      nearest = ends[at + 1] - ends[at] < ends[nearest + 1] - ends[nearest] ? at : nearest;
    }
    ends[nearest] = ends[nearest + 1];
    remove(nearest + 1);
  }

  private void remove(int at) {
    count--;
    System.arraycopy(amounts, at + 1, amounts, at, count - at);
    System.arraycopy(ends, at + 1, ends, at, count - at);
  }
}
