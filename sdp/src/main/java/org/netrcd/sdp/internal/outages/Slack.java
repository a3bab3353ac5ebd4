package org.netrcd.sdp.internal.outages;

import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.SignedResistances;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * The matrix K = G - t M, for a Laplacian G and a spread M, as a network with signed conductances.
 *
 * <p>A spread about the weighted mean is what remains of a star, with the masses as conductances,
 * once its centre is eliminated. So -t M is one ground, with negative conductances. A spread about
 * the plain mean needs a second ground, whose links of opposite sign force the first to that mean.
 */
final class Slack {
  final SignedResistances network;
  private final Spread spread;

  Slack(Analysis analysis, Spread spread, int lastTerm) {
    this.spread = spread;
    network = new SignedResistances(analysis, spread.plainMean() ? 2 : 1, lastTerm);
  }

  /** Factorises K for some t above 0, and returns whether it is positive definite. */
  boolean factorise(double[] conductances, double t) {
    double[] mass = spread.mass();
    int n = mass.length;
    double pull = spread.plainMean() ? t * Vectors.sum(mass) / n : 0;
    double[] first = new double[n];
    for (int node = 0; node < n; node++) {
      first[node] = pull - t * mass[node];
    }
    if (!spread.plainMean()) {
      return network.factorise(conductances, new double[][] {first}) == 1;
    }
    double[] second = Vectors.filled(n + 1, -pull);
    second[n] = n * pull;
    // Either way the grounds bring one negative pivot, and any other belongs to K.
    return network.factorise(conductances, new double[][] {first, second}) == 1;
  }
}
