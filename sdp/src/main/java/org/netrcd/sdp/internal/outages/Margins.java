package org.netrcd.sdp.internal.outages;

import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.sparse.SignedResistances;

/**
 * The margin H = S - D of every {@link Patches patch} at some weights, with its derivatives. The
 * weights are scaled so that they must keep the rate 1, which they do if every margin is positive
 * definite. A margin is concave in the weights.
 *
 * <p>For multipliers L, a block for each patch, the gradient of the inner product of L and H is a
 * stretch for each set: that under the potentials which the currents S sqrt(L) cause in K, added
 * over the outages that the set survives.
 */
final class Margins {
  private final Patches patches;
  private final Blocks blocks;
  private final Slack slack;

  double[] schur = new double[0];
  double[] margin = new double[0];
  double[] factor = new double[0];

  /** The multipliers of the last {@link #stretches}, times S. */
  private double[] loaded = new double[0];

  /** The change of S along the last direction of {@link #change}. */
  private double[] schurChange = new double[0];

  Margins(Patches patches, Slack slack) {
    this.patches = patches;
    this.slack = slack;
    blocks = patches.blocks;
  }

  /** Moves to some weights. Unless every margin is positive definite there, it returns false. */
  boolean moveTo(double[] weights) {
    if (!slack.factorise(conductances(weights), 1)) {
      return false;
    }
    double[] root = blocks.factor(patches.inverses(slack.network.resistances()));
    if (root == null) {
      return false;
    }
    schur = blocks.inverseOfFactor(root);
    margin = schur.clone();
    Vectors.axpy(-1, patches.lost(weights), margin);
    root = blocks.factor(margin);
    factor = root == null ? factor : root;
    return root != null;
  }

  private double[] conductances(double[] weights) {
    return patches.sets.laplacian(weights).conductance();
  }

  /** Returns for each set the trace of its step matrix times the inverse of K. */
  double[] resistances() {
    return patches.sets.sumsOverSets(slack.network.resistances());
  }

  /** Returns the gradient of the margins' inner product with some multipliers. */
  double[] stretches(double[] multipliers) {
    loaded = blocks.times(multipliers, schur);
    return gradient(SignedResistances.FIRST, blocks.times(schur, loaded), multipliers);
  }

  /** Returns the margins' derivative along a direction. */
  double[] change(double[] direction) {
    double[] resistances =
        slack.network.derivative(SignedResistances.SECOND, conductances(direction));
    schurChange = blocks.symmetricProduct(schur, patches.inverses(resistances), schur);
    Vectors.scale(schurChange, -1);
    double[] change = schurChange.clone();
    Vectors.axpy(-1, patches.lost(direction), change);
    return change;
  }

  /**
   * Returns the derivative of the last {@link #stretches}, as the weights move along the direction
   * of the last {@link #change} and the multipliers move too.
   */
  double[] stretchChange(double[] multiplierChange) {
    double[] sources = blocks.times(blocks.times(schur, multiplierChange), schur);
    Vectors.axpy(2, blocks.times(schurChange, loaded), sources);
    return gradient(SignedResistances.MIXED, sources, multiplierChange);
  }

  private double[] gradient(int term, double[] sources, double[] multipliers) {
    double[] conductances = patches.conductances(blocks.symmetrised(sources));
    double[] stretches = patches.sets.sumsOverSets(slack.network.derivative(term, conductances));
    double[] lost = patches.lostGradient(multipliers);
    for (int set = 0; set < stretches.length; set++) {
      stretches[set] = -stretches[set] - lost[set];
    }
    return stretches;
  }
}
