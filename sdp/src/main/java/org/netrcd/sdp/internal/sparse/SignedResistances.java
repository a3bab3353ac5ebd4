package org.netrcd.sdp.internal.sparse;

import java.util.Arrays;
import org.netrcd.core.internal.Vectors;

/**
 * The effective resistances across the links of a network whose conductances may be negative, with
 * their derivatives along two directions. Each takes about the time of a few factorisations.
 *
 * <p>Beside the graph's nodes there are some <em>grounds</em>, which are linked to every node and
 * to each other. Nodes are eliminated by the star-mesh transform, and the resistances follow by the
 * recurrence of {@link SelectedInversion}. A <em>term</em> is the value, a first derivative or the
 * mixed second one. Its number has a bit for each direction, so by Leibniz's rule a product's term
 * q adds the products of terms a and q - a, over the subsets a of q.
 *
 * <p>There is no pivoting. Instead the pivot that cancels most gets a link to a ground, and a path
 * through one more ground, the anchor, takes that conductance away again.
 */
public final class SignedResistances {
  public static final int VALUE = 0;
  public static final int FIRST = 1;
  public static final int SECOND = 2;
  public static final int MIXED = FIRST | SECOND;

  /** A pivot has cancelled if it is below this share of the sum of its parts' sizes. */
  private static final double CANCELLED = 0.01;

  private final int nodes;
  private final int grounds;
  private final int[] order;

  // The arrays of a BorderedPattern, whose border is the grounds and then the anchor.
  private final int[] start;
  private final int[] rows;
  private final int[] joins;
  private final int[] joinStart;
  private final int[] entryOfLink;

  private final double[][] conductance;
  private final double[][] share;
  private final double[][] drop;
  private final double[][] resistance;
  private final double[][] pivot;
  private final double[][] inverse;

  /** 1 while the anchor is left out of every column, and otherwise 0. */
  private int unused;

  /** The least share of its parts that a pivot has kept, and that pivot's column. */
  private double leastShare;

  private int weakest;

  /** The conductances before any elimination. */
  private final double[] given;

  /** Prepares for a connected graph, and for the terms up to some number. */
  public SignedResistances(Analysis analysis, int grounds, int lastTerm) {
    this.grounds = grounds;
    order = analysis.order;
    nodes = order.length;
    int border = grounds + 1;
    BorderedPattern pattern = new BorderedPattern(analysis, border);
    start = pattern.start;
    rows = pattern.rows;
    joins = pattern.joins;
    joinStart = pattern.joinStart;
    entryOfLink = pattern.entryOfLink;
    conductance = new double[lastTerm + 1][rows.length];
    given = new double[rows.length];
    share = new double[lastTerm + 1][rows.length];
    drop = new double[lastTerm + 1][rows.length];
    resistance = new double[lastTerm + 1][rows.length];
    pivot = new double[lastTerm + 1][nodes + border];
    inverse = new double[lastTerm + 1][nodes + border];
  }

  /** Returns about the memory that all four terms take. */
  public static double bytes(Analysis analysis) {
    double bytes = 0;
    for (int s = 0; s < analysis.fronts(); s++) {
      double height = analysis.height(s) + 2.0;
      bytes += 2 * height * height + 132 * height * analysis.width(s);
    }
    return bytes;
  }

  /** Predicts the time of the value; a first derivative takes twice that, a mixed one 4 times. */
  public static double seconds(Analysis analysis) {
    return 1e-9 * analysis.flopsAt(1) + 4e-8 * analysis.order.length;
  }

  /**
   * Eliminates every node, and returns how many pivots are negative; -1 if one is 0 or not finite.
   *
   * @param links the conductance of each link of the graph
   * @param toGround for each ground, its conductance to each node and then to each earlier ground
   */
  public int factorise(double[] links, double[][] toGround) {
    load(links, given);
    for (int g = 0; g < grounds; g++) {
      for (int k = 0; k < nodes + g; k++) {
        given[toBorder(k, g)] = toGround[g][k < nodes ? order[k] : k];
      }
    }
    int negative = eliminateAll(given, 1);
    if (leastShare >= CANCELLED || weakest >= nodes) {
      return negative;
    }
    double plainShare = leastShare;
    double[] anchored = withAnchorAt(weakest);
    negative = eliminateAll(anchored, 0);
    // Where the whole matrix is nearly singular, the anchor only moves the cancellation.
    if (leastShare <= plainShare) {
      return eliminateAll(given, 1);
    }
    System.arraycopy(anchored, 0, given, 0, given.length);
    return negative;
  }

  private int eliminateAll(double[] entries, int unusedAnchors) {
    unused = unusedAnchors;
    System.arraycopy(entries, 0, conductance[VALUE], 0, entries.length);
    leastShare = 1;
    int negative = 0;
    for (int k = 0; k < columns(); k++) {
      eliminate(VALUE, k);
      double kept = Math.abs(pivot[VALUE][k]) / size(k);
      weakest = kept < leastShare ? k : weakest;
      leastShare = kept < leastShare ? kept : leastShare;
      if (!Double.isFinite(inverse[VALUE][k]) || inverse[VALUE][k] == 0) {
        return -1;
      }
      negative += inverse[VALUE][k] < 0 ? 1 : 0;
    }
    return negative;
  }

  /**
   * Estimates the relative error that cancelled pivots have left in the last {@link #resistances},
   * by Kirchhoff's current law: if a unit enters at a node, a unit must leave it by its links.
   */
  public double error() {
    if (leastShare >= CANCELLED) {
      return 0;
    }
    double[] between = resistance[VALUE];
    double[] toLast = new double[columns() + 1];
    Arrays.setAll(toLast, k -> k == columns() ? 0 : between[start[k + 1] - unused - 1]);
    double[] leaving = new double[toLast.length];
    double error = 0;
    for (int k = 0; k < columns(); k++) {
      for (int at = start[k]; at < start[k + 1] - unused; at++) {
        double difference = toLast[k] - toLast[rows[at]];
        leaving[k] += given[at] * (between[at] + difference) / 2;
        leaving[rows[at]] += given[at] * (between[at] - difference) / 2;
      }
      error = Math.max(error, Math.abs(leaving[k] - 1));
    }
    return error;
  }

  /** Returns the resistance across each link, after {@link #factorise}. */
  public double[] resistances() {
    return restore(VALUE);
  }

  /**
   * Returns a derivative of the resistances, given that of the links' conductances. The terms whose
   * numbers are subsets of this one's must be up to date.
   */
  public double[] derivative(int term, double[] links) {
    load(links, conductance[term]);
    for (int k = 0; k < columns(); k++) {
      eliminate(term, k);
    }
    return restore(term);
  }

  /**
   * Turns currents into the potentials that they cause, up to a constant, after {@link #factorise}.
   * Both have {@code width} numbers in a row for each node. Each column's currents must add to 0.
   */
  public void solve(double[] values, int width) {
    double[] x = new double[joinStart.length * width];
    for (int k = 0; k < nodes; k++) {
      System.arraycopy(values, order[k] * width, x, k * width, width);
    }
    double[] shares = share[VALUE];
    for (int k = 0; k < columns(); k++) {
      for (int c = 0; c < width; c++) {
        double current = x[k * width + c];
        if (current != 0) {
          for (int at = start[k]; at < start[k + 1] - unused; at++) {
            x[rows[at] * width + c] += shares[at] * current;
          }
          x[k * width + c] = current * inverse[VALUE][k];
        }
      }
    }
    Arrays.fill(x, columns() * width, x.length, 0);
    for (int k = columns() - 1; k >= 0; k--) {
      for (int at = start[k]; at < start[k + 1] - unused; at++) {
        Vectors.axpy(width, shares[at], x, rows[at] * width, x, k * width);
      }
    }
    for (int k = 0; k < nodes; k++) {
      System.arraycopy(x, k * width, values, order[k] * width, width);
    }
  }

  /** Returns how many columns are eliminated: all but the last ground that is in use. */
  private int columns() {
    return nodes + grounds - unused;
  }

  private int toBorder(int column, int ground) {
    return start[column + 1] - (grounds + 1) + ground;
  }

  private void load(double[] links, double[] entries) {
    Arrays.fill(entries, 0);
    for (int link = 0; link < links.length; link++) {
      entries[entryOfLink[link]] = links[link];
    }
  }

  /** Returns the sum of the sizes of the parts of a column's pivot. */
  private double size(int k) {
    double size = 0;
    for (int at = start[k]; at < start[k + 1]; at++) {
      size += Math.abs(conductance[VALUE][at]);
    }
    return size;
  }

  /** In series, s and -s / 2 make -s. The anchor's own pivot would be positive. */
  private double[] withAnchorAt(int k) {
    double[] entries = given.clone();
    double size = size(k);
    entries[toBorder(k, 0)] += size;
    entries[toBorder(k, grounds)] = size;
    entries[toBorder(nodes, grounds)] = -size / 2;
    return entries;
  }

  private void eliminate(int term, int k) {
    int from = start[k];
    int to = start[k + 1] - unused;
    double[] entries = conductance[term];
    double[] shares = share[term];
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += entries[at];
      shares[at] = entries[at];
    }
    pivot[term][k] = sum;
    double one = term == VALUE ? 1 : 0;
    for (int a = 0; a < term; a++) {
      if ((a & term) == a) {
        double other = pivot[term - a][k];
        one -= inverse[a][k] * other;
        double[] earlier = share[a];
        for (int at = from; at < to; at++) {
          shares[at] -= earlier[at] * other;
        }
      }
    }
    double scale = term == VALUE ? 1 / sum : inverse[VALUE][k];
    inverse[term][k] = one * scale;
    for (int at = from; at < to; at++) {
      shares[at] *= scale;
    }
    for (int a = 0; a <= term; a++) {
      if ((a & term) == a) {
        addMesh(k, share[a], conductance[term - a], entries);
      }
    }
  }

  private void addMesh(int k, double[] shares, double[] star, double[] mesh) {
    int to = start[k + 1] - unused;
    int join = joinStart[k];
    for (int i = start[k]; i < to - 1; i++, join += unused) {
      double factor = shares[i];
      for (int j = i + 1; j < to; j++) {
        mesh[joins[join++]] += factor * star[j];
      }
    }
  }

  private double[] restore(int term) {
    double[] drops = drop[term];
    double[] entries = resistance[term];
    for (int k = columns() - 1; k >= 0; k--) {
      int from = start[k];
      int to = start[k + 1] - unused;
      Arrays.fill(drops, from, to, 0);
      for (int a = 0; a <= term; a++) {
        if ((a & term) == a) {
          addDrops(k, share[a], resistance[term - a], drops);
        }
      }
      double mean = 0;
      for (int a = 0; a <= term; a++) {
        if ((a & term) == a) {
          double[] shares = share[a];
          double[] other = drop[term - a];
          for (int at = from; at < to; at++) {
            mean += shares[at] * other[at];
          }
        }
      }
      double own = inverse[term][k] - mean / 2;
      for (int at = from; at < to; at++) {
        entries[at] = own + drops[at];
      }
    }
    double[] links = new double[entryOfLink.length];
    for (int link = 0; link < links.length; link++) {
      links[link] = entries[entryOfLink[link]];
    }
    return links;
  }

  /** Adds R s, for the resistances R between a column's rows and its shares s. */
  private void addDrops(int k, double[] shares, double[] between, double[] drops) {
    int to = start[k + 1] - unused;
    int join = joinStart[k];
    for (int i = start[k]; i < to - 1; i++, join += unused) {
      double factor = shares[i];
      double sum = 0;
      for (int j = i + 1; j < to; j++) {
        double value = between[joins[join++]];
        sum += shares[j] * value;
        drops[j] += factor * value;
      }
      drops[i] += sum;
    }
  }
}
