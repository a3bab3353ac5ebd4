package org.netrcd.core.internal.descent;

import static org.netrcd.core.internal.descent.NodeStates.GRADIENT;
import static org.netrcd.core.internal.descent.NodeStates.LIPSCHITZ;
import static org.netrcd.core.internal.descent.NodeStates.STRIDE;
import static org.netrcd.core.internal.descent.NodeStates.VALUE;

import java.util.stream.IntStream;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.Smoothing;

/**
 * The method of multipliers (Hestenes 1969; Powell 1969) around the steps. A round ends once the
 * nodes' prices agree well beside the residuals between their values and outputs; each node then
 * updates its own multiplier. Only sums over the nodes are gathered, and only the timing, the
 * penalty and the momentum are announced: no price.
 */
final class Multipliers {
  /** A round ends when the squared disagreement is this share of the squared residual. */
  private static final double FIRST_AGREEMENT = 0.1;

  private static final double CLOSEST_AGREEMENT = 1e-8;
  private static final double TIGHTEN = 4;

  /** A higher penalty is needed if a round leaves this share of the last one's residual. */
  private static final double SLOW_ROUND = 0.5;

  private static final double RAISE = 2;
  private static final double LOWER = 4;

  /** The penalty stays between this and its inverse, so that squared sums do not overflow. */
  private static final double HIGHEST_PENALTY = 1e150;

  /** Prices that differ by less than this share of their size differ by rounding alone. */
  private static final double PRICE_ROUNDING = 0x1p-49;

  /** Steps below this share of the values are too small to count on, and may be rounded away. */
  private static final double VALUE_ROUNDING = 0x1p-42;

  /** Rounding is least where the penalty is near price over amount: within this factor. */
  private static final double WELL_SCALED = 64;

  private static final double RESCALE = 16;

  private final AugmentedStates states;

  private final Momentum momentum;
  private final SlideDetector slides;
  private final double lowestPenalty;
  private final double[] prices;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private double lastImbalance;
  private double agreement = FIRST_AGREEMENT;

  Multipliers(AugmentedStates states, Smoothing smoothing, Momentum momentum) {
    this.states = states;
    this.momentum = momentum;
    slides = new SlideDetector(states);
    prices = new double[states.dimension];
    // A penalty far below the curvatures beside it would speed nothing up.
    Model model = smoothing.model();
    double[] logs =
        IntStream.range(0, model.entries())
            .filter(entry -> !smoothing.absorbs(entry))
            .mapToDouble(entry -> StrictMath.log(model.costs().lipschitz(entry)))
            .toArray();
    double[] sums = states.network.sums(Vectors.sum(logs), logs.length);
    double unabsorbed = sums[1] == 0 ? 0 : StrictMath.exp(sums[0] / sums[1]);
    lowestPenalty =
        Math.max(1 / HIGHEST_PENALTY, Math.min(smoothing.penalty(), unabsorbed) / LOWER);
  }

  /**
   * Sums over the network. The residual is that of the values less the outputs.
   *
   * @param disagreement the sum of (gradient - price)^2 / L
   * @param residual the sum of the squared residuals
   * @param imbalance the sum of the residuals
   * @param priceSize the sum of gradient^2 / L
   * @param amountSize the sum of L value^2
   */
  private record Measures(
      double disagreement,
      double residual,
      double imbalance,
      double priceSize,
      double amountSize) {}

  private Measures measure() {
    double[] data = states.data;
    double disagreement = 0;
    double residual = 0;
    double imbalance = 0;
    double priceSize = 0;
    double amountSize = 0;
    for (int k = 0; k < prices.length; k++) {
      for (int entry = k; entry < states.entries(); entry += prices.length) {
        int at = STRIDE * entry;
        double value = data[at + VALUE];
        double excess = data[at + GRADIENT] - prices[k];
        double length = value - states.output(at, value);
        disagreement += excess * excess / data[at + LIPSCHITZ];
        residual += length * length;
        imbalance += length;
        priceSize += data[at + GRADIENT] * data[at + GRADIENT] / data[at + LIPSCHITZ];
        amountSize += data[at + LIPSCHITZ] * value * value;
      }
    }
    double[] sums = states.network.sums(disagreement, residual, imbalance, priceSize, amountSize);
    return new Measures(sums[0], sums[1], sums[2], sums[3], sums[4]);
  }

  void upkeep() {
    states.updatePrices(prices);
    Measures now = measure();
    double penalty = states.penalty();
    double rescaled = rescaled(penalty, now);
    if (rescaled != penalty) {
      lastResidual = Double.POSITIVE_INFINITY;
      states.updateMultipliers();
      resume(rescaled);
    } else if (now.disagreement() <= agreement * penalty * now.residual()) {
      endRound(now.residual(), now.imbalance());
    } else if (penalty > lowestPenalty && slides.isSliding(prices)) {
      lastResidual = Double.POSITIVE_INFINITY;
      double lower = Math.max(lowestPenalty, penalty / LOWER);
      states.keepGradientsAt(lower);
      resume(lower);
    } else {
      slides.observe(prices, now.disagreement());
      momentum.push(prices);
    }
  }

  /**
   * Returns a better penalty if rounding has brought the run to a halt at this one. Under too low a
   * penalty, the last bit of a price moves an output far. Under too high a one, a step is smaller
   * than the last bit of a value.
   */
  private double rescaled(double penalty, Measures now) {
    double left = Math.sqrt(now.disagreement() + penalty * now.residual());
    double price = Math.sqrt(now.priceSize());
    double amount = Math.sqrt(now.amountSize());
    if (amount > WELL_SCALED * price && left <= VALUE_ROUNDING * amount) {
      return Math.max(lowestPenalty, penalty / RESCALE);
    }
    if (price > WELL_SCALED * amount && left <= PRICE_ROUNDING * price) {
      return Math.min(HIGHEST_PENALTY, penalty * RESCALE);
    }
    return penalty;
  }

  private void endRound(double residual, double imbalance) {
    // Exact rounds never overshoot, and converge whatever the penalty does: so be more exact.
    if (imbalance * lastImbalance < 0) {
      agreement = Math.max(CLOSEST_AGREEMENT, agreement / TIGHTEN);
    }
    boolean slow = residual > SLOW_ROUND * SLOW_ROUND * lastResidual;
    lastImbalance = imbalance;
    lastResidual = residual;
    states.updateMultipliers();
    resume(slow ? Math.min(HIGHEST_PENALTY, states.penalty() * RAISE) : states.penalty());
  }

  private void resume(double penalty) {
    states.retune(penalty);
    momentum.restart();
    slides.restart();
  }

  void transfer(Snapshot snapshot) {

    slides.transfer(snapshot);
    snapshot.numbers(prices);
    lastResidual = snapshot.number(lastResidual);
    lastImbalance = snapshot.number(lastImbalance);
    agreement = snapshot.number(agreement);
  }
}
