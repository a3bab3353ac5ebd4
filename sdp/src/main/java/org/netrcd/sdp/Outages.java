package org.netrcd.sdp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.outages.EveryOutage;
import org.netrcd.sdp.internal.outages.OutageScorer;
import org.netrcd.sdp.internal.outages.OutageSystem;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * The rate that a distribution keeps after each outage: the loss of one link that is no bridge. The
 * probabilities stay as they are, and a step whose nodes no longer lie on any path is paid for and
 * changes nothing. Each result is computed when first asked.
 *
 * <pre>{@code
 * Outages.of(problem, distribution, Goal.SIGMA_TIGHT, Budget.STEP).worst();
 * }</pre>
 *
 * @see Designer#outages
 */
public final class Outages {
  /** The rate without the link between two nodes; 0 if the paths are then in pieces. */
  public record Outage(String source, String target, double rate) {}

  /**
   * A link whose loss no design survives. With tau above 3, that includes a link without which the
   * network stays connected but its paths do not.
   *
   * @param cutOff how many nodes are then outside the largest piece
   */
  public record Bridge(String source, String target, int cutOff) {}

  private final Network network;
  private final Goal goal;
  private final Budget budget;
  private final Spread spread;
  private final OutageScorer scorer;
  private final Losses losses;

  /** Turns the rate of one step that works into that of a unit of the budget. */
  private final double successes;

  private double intact = Double.NaN;
  private @Nullable List<Outage> all;
  private OutageSystem.@Nullable Worst worst;
  private boolean confirmed = true;

  private Outages(DesignProblem nodes, Distribution distribution, Budget budget) {
    this.budget = budget;
    network = distribution.network();
    goal = nodes.goal();
    spread = nodes.spread();
    scorer = new OutageScorer(distribution, nodes.lipschitz());
    losses = scorer.losses();
    successes = PathCosts.successRate(distribution) / budget.spending(distribution);
  }

  /**
   * Scores a distribution under a goal that is a rate, for a unit of a budget.
   *
   * @throws InputException if the goal is a radius, the node data do not allow it, or the paths are
   *     too many
   */
  public static Outages of(Problem problem, Distribution distribution, Goal goal, Budget budget) {
    if (goal.minimises()) {
      throw new InputException(
          "the rule "
              + goal.label()
              + " has no rate to score outages by; choose lambda2, sigma or sigma-tight");
    }
    Distribution shared = LinkData.shared(problem, distribution);
    return new Outages(DesignProblem.withoutSets(problem, shared.tau(), goal), shared, budget);
  }

  /**
   * Counts the outages that leave a distribution's paths in pieces. A path does not count if it is
   * over 100 times rarer than any that the intact network needs, since a solver leaves a trace of
   * probability on every path. It takes about linear time.
   */
  public static int disconnecting(Distribution distribution) {
    // A formula for a complete network gives every pair of nodes a detour.
    if (!(distribution instanceof ListedDistribution listed) || !Losses.fit(listed.network())) {
      return 0;
    }
    return Losses.of(listed.network(), listed.tau(), listed.paths())
        .disconnecting(listed.probabilities());
  }

  /** Returns what the rates measure. */
  public Goal goal() {
    return goal;
  }

  /** Returns what they are relative to. */
  public Budget budget() {
    return budget;
  }

  /** Returns the rate with no link lost. */
  public synchronized double intact() {
    if (Double.isNaN(intact)) {
      Rate rate = scorer.intact(spread);
      intact = rate.value() * successes;
      confirmed &= rate.confirmed();
    }
    return intact;
  }

  /**
   * Returns the outage with the least rate, unless every link is a bridge. It is quicker than
   * {@link #all}.
   */
  public synchronized Optional<Outage> worst() {
    if (all != null) {
      return all.stream().findFirst();
    }
    if (worst == null) {
      worst = scorer.worst(spread);
      confirmed &= worst.rate().confirmed();
    }
    return worst.link() < 0
        ? Optional.empty()
        : Optional.of(outage(worst.link(), worst.rate().value()));
  }

  /**
   * Returns every outage, the worst first. On a large network the worst few are computed on their
   * own, and the rest to about 1e-9 of the intact rate.
   *
   * @throws InputException if that would take over half an hour
   */
  public synchronized List<Outage> all() {
    if (all == null) {
      EveryOutage.Rates rates = scorer.all(spread);
      intact = rates.intact() * successes;
      confirmed &= rates.confirmed();
      all =
          Arrays.stream(losses.outages())
              .mapToObj(link -> outage(link, rates.after()[link]))
              .sorted(Comparator.comparingDouble(Outage::rate))
              .toList();
    }
    return all;
  }

  /** Returns the bridges, those that cut off the most nodes first. */
  public List<Bridge> bridges() {
    return IntStream.range(0, losses.links())
        .filter(link -> losses.cutOff(link) > 0)
        .mapToObj(
            link ->
                new Bridge(
                    network.id(losses.source(link)),
                    network.id(losses.target(link)),
                    losses.cutOff(link)))
        .sorted(Comparator.comparingInt(bridge -> -bridge.cutOff()))
        .toList();
  }

  /**
   * Returns whether the rates asked for so far rest on factorisations, and on no randomised test.
   */
  public synchronized boolean isConfirmed() {
    return confirmed;
  }

  /**
   * Writes {@code source,target,kind,rate,share,cut-off} as CSV, whole or not at all: the outages,
   * each with its share of the intact rate, and then the bridges.
   *
   * @throws InputException if the file cannot be written
   */
  public void write(Path path) {
    try (OutputFiles files = new OutputFiles()) {
      write(path, files);
      files.commit();
    }
  }

  /** Drafts that file among others. */
  public void write(Path path, OutputFiles files) {
    List<Outage> outages = all();
    double whole = intact();
    files.table(
        path,
        csv -> {
          csv.row("source", "target", "kind", "rate", "share", "cut-off");
          for (Outage outage : outages) {
            csv.text(outage.source()).text(outage.target()).text("outage");
            csv.number(outage.rate()).number(outage.rate() / whole).number(Double.NaN).endRow();
          }
          for (Bridge bridge : bridges()) {
            csv.text(bridge.source()).text(bridge.target()).text("bridge");
            csv.number(0).number(0).integer(bridge.cutOff()).endRow();
          }
        });
  }

  private Outage outage(int link, double rate) {
    return new Outage(
        network.id(losses.source(link)), network.id(losses.target(link)), rate * successes);
  }

  @Override
  public String toString() {
    return goal.label()
        + " "
        + intact()
        + worst().map(outage -> ", and at worst " + outage).orElse(", and every link is a bridge");
  }
}
