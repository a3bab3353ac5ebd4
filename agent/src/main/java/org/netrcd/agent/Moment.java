package org.netrcd.agent;

import java.util.List;
import org.netrcd.core.CsvWriter;

/** A simulated cluster at one time. Nodes are numbered as in {@link Cluster#network}. */
public final class Moment {
  private final List<String> ids;
  private final double time;
  private final double[] demands;
  private final double[] shares;
  private final double[] fairShares;

  Moment(List<String> ids, double time, double[] demands, double[] shares, double[] fairShares) {
    this.ids = ids;
    this.time = time;
    this.demands = demands;
    this.shares = shares;
    this.fairShares = fairShares;
  }

  /** Writes the header of the table that {@link #write} adds to: {@code time,id,demand,share}. */
  public static void writeHeader(CsvWriter csv) {
    csv.row("time", "id", "demand", "share");
  }

  /** Writes a row for each node that is up. */
  public void write(CsvWriter csv) {
    for (int node = 0; node < shares.length; node++) {
      if (isUp(node)) {
        csv.number(time).text(ids.get(node)).number(demands[node]).number(shares[node]).endRow();
      }
    }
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
