package org.netrcd.agent;

/** A simulated cluster at one time. Nodes are numbered as in {@link Cluster#network}. */
public final class Moment {
  private final double time;
  private final double[] demands;
  private final double[] shares;
  private final double[] fairShares;

  Moment(double time, double[] demands, double[] shares, double[] fairShares) {
    this.time = time;
    this.demands = demands;
    this.shares = shares;
    this.fairShares = fairShares;
  }

  /** Returns the seconds since the start. */
  public double time() {
    return time;
  }

  /** Returns whether a node is running. One that is not has no demand and no share. */
  public boolean isUp(int node) {
    return !Double.isNaN(shares[node]);
  }

  /** Returns what a node wants, up to its max; the cap, if it wants all that it can get. */
  public double demand(int node) {
    return isUp(node) ? demands[node] : 0;
  }

  /** Returns what a node may use. */
  public double share(int node) {
    return isUp(node) ? shares[node] : 0;
  }

  /** Returns what a node would use if the whole cap were shared ideally among those that are up. */
  public double fairShare(int node) {
    return fairShares[node];
  }
}
