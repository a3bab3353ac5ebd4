package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Acceleration;
import org.netrcd.experiments.internal.compare.Algorithm;
import org.netrcd.experiments.internal.compare.Convergence;
import org.netrcd.experiments.internal.compare.Guarantee;
import org.netrcd.experiments.internal.compare.Tuned;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Outages;

/** How one method did in a {@link Comparison}. */
public final class MethodResult {
  private final Prepared prepared;
  private final Measure measure;
  private final double tolerance;
  private final Convergence convergence;

  private final Outages.@Nullable Outage worstOutage;

  MethodResult(
      Prepared prepared,
      Measure measure,
      double tolerance,
      Convergence convergence,
      @Nullable Outages outages) {
    worstOutage = outages == null ? null : outages.worst().orElse(null);
    this.prepared = prepared;
    this.measure = measure;
    this.tolerance = tolerance;
    this.convergence = convergence;
  }

  /** Returns the method. */
  public ComparedMethod method() {
    return prepared.method();
  }

  /** Returns the method's name. */
  public String name() {
    return method().name();
  }

  /** Returns the rule's probabilities and design, unless the method is a baseline. */
  public Optional<Choice> choice() {
    return Optional.ofNullable(prepared.choice());
  }

  /** Returns how an accelerated method draws its steps, and its guarantee. */
  public Optional<Acceleration> acceleration() {
    return Optional.ofNullable(prepared.acceleration());
  }

  /**
   * Returns the worst outage of a rule's plain steps, if the comparison's designer is for outages
   * and some link is no bridge. Its rate is sigma-tight if every node has sigma > 0, and else
   * lambda2.
   */
  public Optional<Outages.Outage> worstOutage() {
    return Optional.ofNullable(worstOutage);
  }

  /** Returns whether the mean of f - f* got below the tolerance. */
  public boolean reached() {
    return convergence.reached();
  }

  /** Returns the first k/N at which it did; infinity if it never did. */
  public double epochs() {
    return convergence.epochs();
  }

  /** Returns the epochs within which the expected f - f* is proven to; infinity if unknown. */
  public double guaranteedEpochs() {
    return guarantee().epochs(tolerance);
  }

  /**
   * Returns the busiest node's expected load over those epochs: its steps, each at its cost. It is
   * NaN for projected gradient, which ignores the links, and for a baseline on links that fail.
   */
  public double rounds() {
    return spent(Measure.ROUNDS);
  }

  /** Returns the expected cost of all those steps, 1 each if links have no costs; NaN likewise. */
  public double cost() {
    return spent(Measure.COST);
  }

  /** Returns the uses of a link over those epochs; NaN likewise. */
  public double exchanges() {
    return spent(Measure.EXCHANGES);
  }

  /** Returns how many network-wide sums steered a run, on average, over those epochs. */
  public double sums() {
    return spent(Measure.SUMS);
  }

  /** Returns what reaching the tolerance took; infinity if the method never did. */
  public double spent(Measure unit) {
    return unit == Measure.SUMS ? convergence.inSums().epochs() : epochs() * perEpoch(unit);
  }

  /** Returns the values that tuning chose for a baseline's parameters; none for other methods. */
  public Map<String, Double> tuning() {
    return tuned().map(Tuned::parameters).orElse(Map.of());
  }

  /** Sums do not come at a steady rate, so theirs is the average over the run. */
  double perEpoch(Measure unit) {
    Algorithm algorithm = prepared.algorithm();
    double ticks = algorithm.ticksPerEpoch();
    return switch (unit) {
      case EPOCHS -> 1;
      case EXCHANGES -> algorithm.work().exchanges() * ticks;
      case ROUNDS -> algorithm.work().rounds() * ticks;
      case BROADCAST_ROUNDS -> algorithm.work().broadcastRounds() * ticks;
      case COST -> algorithm.work().cost() * ticks;
      case SUMS -> convergence.inSums().excess().lastEpoch() / convergence.excess().lastEpoch();
    };
  }

  Measure measure() {
    return measure;
  }

  /** Returns what an epoch takes of the measure that ranks. */
  double perEpoch() {
    return perEpoch(measure);
  }

  /** Returns the run with that measure in place of epochs. */
  Convergence spending() {
    return measure == Measure.SUMS ? convergence.inSums() : convergence.times(perEpoch());
  }

  /** Returns a lower limit if the other never got there, and NaN if this one never did. */
  double speedUpOver(MethodResult other) {
    return spending().speedUpOver(other.spending());
  }

  Prepared prepared() {
    return prepared;
  }

  Convergence convergence() {
    return convergence;
  }

  Guarantee guarantee() {
    return prepared.guarantee();
  }

  Optional<Design> design() {
    return choice().flatMap(Choice::design);
  }

  Optional<Tuned> tuned() {
    return Optional.ofNullable(prepared.tuned());
  }

  /** Words the setting that tuning chose, as in "step 2.38 on Metropolis weights". */
  Optional<String> tuningText() {
    List<String> values = new ArrayList<>();
    tuning().forEach((name, value) -> values.add(name + " " + NumberText.significant(value, 5)));
    return tuned().map(best -> String.join(" and ", values) + " on " + best.weights() + " weights");
  }

  String label() {
    return name() + (design().isPresent() ? " (designed)" : tuned().isPresent() ? " (tuned)" : "");
  }

  double designSeconds() {
    return prepared.seconds();
  }

  boolean stoppedShort() {
    return !convergence.reached() || choice().map(Choice::stoppedShort).orElse(false);
  }

  /** Returns all that the seed decides, which leaves out times. */
  Map<String, Object> fields(MethodResult reference) {
    Optional<Certificate> certificate = design().map(Design::certificate);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rule", name());
    fields.put("lambda2", prepared.lambda2());
    fields.put("sigma-tight", prepared.sigmaTight());
    fields.put("guaranteed-epochs", guaranteedEpochs());
    fields.put("epochs", convergence.epochs());
    fields.put("reached", convergence.reached());
    fields.put("epochs-run", convergence.excess().lastEpoch());
    fields.put("remaining", convergence.remaining());
    fields.put("speed-up", reference.reached() ? speedUpOver(reference) : Double.NaN);
    fields.put("value", certificate.map(Certificate::value).orElse(Double.NaN));
    fields.put("bound", certificate.map(Certificate::bound).orElse(Double.NaN));
    fields.put("gap", certificate.map(Certificate::gap).orElse(Double.NaN));
    fields.put("rounds", rounds());
    fields.put("cost", cost());
    for (Measure unit : List.of(Measure.EXCHANGES, Measure.BROADCAST_ROUNDS, Measure.SUMS)) {
      fields.put(unit.label(), spent(unit));
    }
    return fields;
  }

  String epochsText() {
    return reached()
        ? NumberText.amount(epochs())
        : "not reached in "
            + NumberText.amount(convergence.excess().lastEpoch())
            + " ("
            + NumberText.significant(convergence.remaining(), 2)
            + " left)";
  }

  /** Words what a run that reached the tolerance took, as in "in 52.1 epochs". */
  String spentText() {
    String amount = NumberText.amount(spending().epochs());
    return measure == Measure.COST
        ? "at a cost of " + amount
        : (measure == Measure.SUMS ? "with " : "in ") + amount + " " + measure.words();
  }

  String speedUpText(MethodResult reference) {
    double ratio = speedUpOver(reference);
    return !Double.isFinite(ratio)
        ? "-"
        : (reference.reached() ? "" : "over ") + NumberText.amount(ratio) + "x";
  }

  @Override
  public String toString() {
    return name() + ": " + epochsText() + (reached() ? " epochs" : "");
  }
}
