package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.SignedResistances;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * Finds the rate after every outage, with about 150 factorisations in all.
 *
 * <p>An outage's rate is the t at which its {@link Patches patch} fails its test. The resistances
 * in that test are rational in t, with no pole below the intact rate. So they are interpolated, at
 * Chebyshev points in the logarithm of the distance to that rate, a decade at a time, and each root
 * is then found by bisection. Interpolation cannot resolve a rate far below the intact one, so the
 * worst rates are computed again on their own.
 */
public final class EveryOutage {
  private static final int DECADES = 10;

  /** A decade is short against the distance to the poles, so this many points give 12 digits. */
  private static final int POINTS = 16;

  private static final int BISECTIONS = 44;

  /** The predicted time that goes to computing the worst rates on their own. */
  private static final double REFINING_SECONDS = 1;

  private static final double MOST_SECONDS = 1800;

  /**
   * The intact rate, and the rate after each link's loss.
   *
   * @param after a bridge has the intact rate here
   */
  public record Rates(double intact, double[] after, boolean confirmed) {}

  private final OutageSystem outages;
  private final double[] weights;
  private final double intact;
  private final double[] after;
  private boolean confirmed;

  private EveryOutage(OutageSystem outages, double[] weights, Rate intact) {
    this.outages = outages;
    this.weights = weights;
    this.intact = intact.value();
    confirmed = intact.confirmed();
    after = Vectors.filled(outages.losses.links(), this.intact);
  }

  /**
   * Takes weights that are all above 0.
   *
   * @throws InputException if that would take too long
   */
  static Rates of(Losses losses, SetSystem system, Spread spread, double[] weights) {
    Rate intact = system.rate(weights, spread, new double[spread.mass().length], 1e-12);
    int[] cutOff = intact.value() == 0 ? new int[0] : losses.nodesCutOff(set -> true);
    if (intact.value() == 0 || losses.harmful().length == 0) {
      return new Rates(
          intact.value(), Vectors.filled(losses.links(), intact.value()), intact.confirmed());
    }
    EveryOutage all =
        new EveryOutage(OutageSystem.forRates(losses, system, spread), weights, intact);
    int[] open = Arrays.stream(losses.harmful()).filter(link -> cutOff[link] == 0).toArray();
    Arrays.setAll(all.after, link -> cutOff[link] == 0 ? all.intact : 0);
    all.find(open);
    return new Rates(all.intact, all.after, all.confirmed);
  }

  static void requireTime(Losses losses, double seconds) {
    if (seconds > MOST_SECONDS) {
      throw new InputException(
          "scoring "
              + losses.harmful().length
              + " outages would take over half an hour, since the paths are too entangled to"
              + " factorise quickly");
    }
  }

  private void find(int[] open) {
    Patches patches = outages.patches;
    Analysis analysis = outages.analysis;
    double oneByOne = open.length * outages.secondsPerRate();
    double together =
        patches == null || analysis == null
            ? Double.POSITIVE_INFINITY
            : DECADES * (POINTS + 1) * SignedResistances.seconds(analysis)
                + 4 * BISECTIONS * patches.productSeconds();
    requireTime(outages.losses, Math.min(oneByOne, together));
    if (patches == null || analysis == null || oneByOne < Math.max(together, REFINING_SECONDS)) {
      Arrays.stream(open).forEach(this::findAlone);
      return;
    }
    interpolate(open, patches, new Slack(analysis, outages.spread, SignedResistances.VALUE));
    Arrays.stream(open)
        .boxed()
        .sorted(Comparator.comparingDouble(link -> after[link]))
        .limit(1 + (long) (REFINING_SECONDS / outages.secondsPerRate()))
        .forEachOrdered(this::findAlone);
  }

  private void findAlone(int link) {
    Rate rate = outages.after(link, weights);
    after[link] = Math.min(intact, rate.value());
    confirmed &= rate.confirmed();
  }

  private void interpolate(int[] links, Patches patches, Slack slack) {
    double[] conductances = patches.sets.laplacian(weights).conductance();
    double[] lost = patches.lost(weights);
    int[] open =
        Arrays.stream(links).map(link -> Arrays.binarySearch(patches.links, link)).toArray();
    for (int decade = 0; decade < DECADES && open.length > 0; decade++) {
      double[][] samples = new double[POINTS][];
      for (int k = 0; k < POINTS; k++) {
        if (!slack.factorise(conductances, rate(decade, point(k)))) {
          // Rounding has hidden the intact rate, so the patches prove nothing from here on.
          Arrays.stream(open).forEach(patch -> findAlone(patches.links[patch]));
          return;
        }
        samples[k] = patches.inverses(slack.network.resistances());
      }
      Decade within = new Decade(patches.blocks, samples, lost);
      IntStream.Builder later = IntStream.builder();
      for (int patch : open) {
        boolean survives = within.passes(patch, 1);
        after[patches.links[patch]] = rate(decade, survives ? 1 : within.root(patch));
        if (survives) {
          later.add(patch);
        }
      }
      open = later.build().toArray();
    }
  }

  /** Returns the rate at a position from 0 to 1 within a decade. */
  private double rate(int decade, double position) {
    return -intact * Math.expm1(-(decade + position) * Math.log(10));
  }

  private static double angle(int k) {
    return Math.PI * (k + 0.5) / POINTS;
  }

  private static double point(int k) {
    return (1 - Math.cos(angle(k))) / 2;
  }

  /** The patches' tests within one decade, by the barycentric formula. */
  private static final class Decade {
    private final Blocks blocks;
    private final double[][] samples;
    private final double[] lost;
    private final double[] trial;
    private final double[] points = new double[POINTS];
    private final double[] factors = new double[POINTS];
    private final double[] shares = new double[POINTS];

    Decade(Blocks blocks, double[][] samples, double[] lost) {
      this.blocks = blocks;
      this.samples = samples;
      this.lost = lost;
      trial = new double[lost.length];
      Arrays.setAll(points, EveryOutage::point);
      Arrays.setAll(factors, k -> Math.sin(angle(k)) * (k % 2 == 0 ? 1 : -1));
    }

    double root(int patch) {
      double low = 0;
      double width = 1;
      for (int k = 0; k < BISECTIONS; k++) {
        width /= 2;
        low += passes(patch, low + width) ? width : 0;
      }
      return low;
    }

    boolean passes(int patch, double position) {
      for (int k = 0; k < POINTS; k++) {
        shares[k] = factors[k] / (position - points[k]);
      }
      double total = Vectors.sum(shares);
      int from = blocks.start(patch);
      int to = blocks.start(patch + 1);
      Arrays.fill(trial, from, to, 0);
      for (int k = 0; k < POINTS; k++) {
        Vectors.axpy(to - from, shares[k] / total, samples[k], from, trial, from);
      }
      return OutageSystem.isPositive(blocks, patch, trial, lost, 0);
    }
  }
}
