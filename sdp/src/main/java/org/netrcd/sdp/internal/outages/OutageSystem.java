package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.SignedResistances;
import org.netrcd.sdp.internal.spectrum.Spread;

/** Some sets of a network, analysed once, and the rates that weights on them keep after outages. */
public final class OutageSystem {
  /** Rates are found to this relative tolerance. */
  static final double TOLERANCE = 1e-10;

  /** A patch's resistances are taken to be right to this share of the largest. */
  private static final double ROUNDING = 1e-12;

  /** Outages that tie with the worst are computed one by one if that takes less than this. */
  private static final double TIES_SECONDS = 0.5;

  /** Otherwise the rate is lowered by a share, up to this, until the test clears them. */
  private static final double MOST_DISCOUNT = 1e-5;

  /** About how many factorisations {@link SetSystem#rate} takes, its solves included. */
  private static final double FACTORISATIONS_PER_RATE = 8;

  /** The least rate after any outage, and a link whose loss leaves that. */
  public record Worst(Rate rate, int link) {}

  final Losses losses;
  final SetSystem system;
  final Spread spread;

  /** Both are null if either does not fit; each outage then needs its own eigenvalue problem. */
  final @Nullable Patches patches;

  final @Nullable Analysis analysis;

  private OutageSystem(Losses losses, SetSystem system, Spread spread, int[] links) {
    this.losses = losses;
    this.system = system;
    this.spread = spread;
    Patches found = system.analysis() == null ? null : Patches.of(system.sets(), losses, links);
    Analysis ordered = found == null ? null : Analysis.of(found.sets.graph(), SetSystem.MAX_FLOPS);
    boolean fits = ordered != null && fits(ordered);
    patches = fits ? found : null;
    analysis = fits ? ordered : null;
  }

  static boolean fits(Analysis analysis) {
    return SignedResistances.bytes(analysis)
        < Math.min(4e9, 0.3 * Runtime.getRuntime().maxMemory());
  }

  /** Prepares to find rates, for at least one outage that takes a set away. */
  public static OutageSystem forRates(Losses losses, SetSystem system, Spread spread) {
    return new OutageSystem(losses, system, spread, losses.harmful());
  }

  /** Prepares for a design too. That needs a patch for every link, to keep the intact rate up. */
  public static OutageSystem forDesign(Losses losses, SetSystem system, Spread spread) {
    return new OutageSystem(losses, system, spread, IntStream.range(0, losses.links()).toArray());
  }

  /** Returns whether one factorisation can serve all the outages. */
  public boolean isFactorised() {
    return analysis != null;
  }

  /** Predicts the time of one outage's rate, found on its own. */
  double secondsPerRate() {
    return 1e-4 + FACTORISATIONS_PER_RATE * system.secondsToCertify();
  }

  /** Predicts the time of {@link #worst}. */
  public double secondsForWorst() {
    int outages = losses.harmful().length;
    if (patches == null || analysis == null) {
      return outages * secondsPerRate();
    }
    double test = SignedResistances.seconds(analysis) + 2 * patches.productSeconds();
    return (2 + Math.log(outages)) * (secondsPerRate() + test);
  }

  Rate intact(double[] weights) {
    return system.rate(weights, spread, new double[spread.mass().length], TOLERANCE);
  }

  Rate after(int link, double[] weights) {
    return intact(losses.without(link, weights));
  }

  /**
   * Finds the worst outage's rate, from below. One factorisation shows which outages may be worse
   * than the worst so far. A random one of those is computed on its own, which halves the others on
   * average.
   */
  public Worst worst(double[] weights) {
    int[] open = losses.harmful();
    Worst worst = new Worst(after(open[0], weights), open[0]);
    open = Arrays.copyOfRange(open, 1, open.length);
    Slack slack = analysis == null ? null : new Slack(analysis, spread, SignedResistances.VALUE);
    SplitMix64 random = new SplitMix64(1L);
    boolean confirmed = worst.rate().confirmed();
    double discount = 0;
    double tested = Double.POSITIVE_INFINITY;
    while (worst.rate().value() > 0) {
      double t = worst.rate().value() * (1 - discount);
      if (t < tested && slack != null && patches != null) {
        open = notProvenAbove(t, open, weights, slack, patches);
        tested = t;
      }
      if (open.length == 0) {
        break;
      }
      int link = open[random.nextInt(open.length)];
      open = Arrays.stream(open).filter(other -> other != link).toArray();
      Rate rate = after(link, weights);
      confirmed &= rate.confirmed();
      boolean isTie = rate.value() > t * (1 - 10 * TOLERANCE);
      if (isTie && open.length * secondsPerRate() > TIES_SECONDS) {
        discount = Math.min(MOST_DISCOUNT, Math.max(TOLERANCE, 3 * discount));
      }
      worst = rate.value() < worst.rate().value() ? new Worst(rate, link) : worst;
    }
    double value = Math.min(tested, worst.rate().value());
    return new Worst(new Rate(value, confirmed, worst.rate().mode()), worst.link());
  }

  private static int[] notProvenAbove(
      double t, int[] open, double[] weights, Slack slack, Patches patches) {
    if (!slack.factorise(patches.sets.laplacian(weights).conductance(), t)) {
      return open;
    }
    Blocks blocks = patches.blocks;
    double[] inverses = patches.inverses(slack.network.resistances());
    double[] lost = patches.lost(weights);
    double doubt = ROUNDING + 10 * slack.network.error();
    return Arrays.stream(open)
        .filter(
            link -> {
              int patch = Arrays.binarySearch(patches.links, link);
              return !isPositive(blocks, patch, inverses, lost, doubt);
            })
        .toArray();
  }

  /**
   * Returns whether S - D is positive definite in one patch, and overwrites that block of S's
   * inverse. The inverse is first raised by a share of its trace, which can only make the test
   * fail.
   */
  static boolean isPositive(
      Blocks blocks, int patch, double[] inverse, double[] lost, double share) {
    int from = blocks.start(patch);
    int to = blocks.start(patch + 1);
    double trace = 0;
    for (int at = from; at < to; at += blocks.order(patch) + 1) {
      trace += Math.abs(inverse[at]);
    }
    for (int at = from; at < to; at += blocks.order(patch) + 1) {
      inverse[at] += share * trace;
    }
    if (!blocks.factorise(patch, inverse)) {
      return false;
    }
    blocks.invertFactor(patch, inverse);
    Vectors.axpy(to - from, -1, lost, from, inverse, from);
    return blocks.factorise(patch, inverse);
  }
}
