package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.BudgetOption;
import org.netrcd.cli.options.DownOptions;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.Problem;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Recheck;
import org.netrcd.sdp.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd evaluate}. */
@Command(
    name = "evaluate",
    description = "Score a file of path probabilities, whoever made it.",
    footerHeading = "%nExample:%n",
    footer =
        "  netrcd evaluate --graph data/town.edges.csv --nodes data/town.nodes.csv --probabilities p.csv")
public final class EvaluateCommand implements Callable<Integer> {
  @Mixin private NetworkOptions network;
  @Mixin private BudgetOption per;
  @Mixin private DownOptions down;
  @Mixin private Terminal terminal;

  @Option(
      names = "--probabilities",
      required = true,
      order = 10,
      paramLabel = "FILE",
      description = "The probabilities, as node1,...,nodeTAU,probability.")
  private Path probabilities;

  @Option(
      names = "--certificate",
      order = 11,
      paramLabel = "FILE",
      description = "Recheck a design's certificate; exit with 1 if a claim in it does not hold.")
  private @Nullable Path certificate;

  @Override
  public Integer call() {
    List<Path> inputs = network.inputs();
    inputs.add(probabilities);
    if (certificate != null) {
      inputs.add(certificate);
    }
    terminal.checkFiles(inputs);
    if (certificate != null && down.areGiven()) {
      throw new InputException(
          "a certificate makes no claim about links that are down; leave --certificate out");
    }
    DownLinks given = down.read(probabilities, network.load(terminal), terminal);
    Problem problem = given.problem();
    Distribution distribution = given.distribution();
    given
        .pieces()
        .ifPresent(
            pieces ->
                terminal.note(
                    "every rate is 0, since the steps that still work leave the network in "
                        + pieces));
    Recheck recheck =
        certificate == null ? null : Recheck.of(certificate, problem, distribution, terminal::note);
    Budget budget = recheck == null ? per.budget() : recheck.certificate().budget();
    if (per.isGiven() && per.budget() != budget) {
      throw new InputException(
          certificate
              + ": the certificate is per "
              + budget.label()
              + ", but --per is "
              + per.budget().label());
    }
    Score score = Score.of(problem, distribution).per(budget);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("per", budget.label());
    fields.put("tau", distribution.tau());
    fields.put("paths", distribution.size());
    if (down.areGiven()) {
      fields.put("lost-probability", given.lostProbability());
    }
    fields.put("lambda2", score.lambda2());
    score.sigma().ifPresent(rate -> fields.put("sigma", rate));
    score.sigmaTight().ifPresent(rate -> fields.put("sigma-tight", rate));
    Score.Effort effort = score.effort();
    fields.put("epochs", effort.epochs());
    fields.put("rounds", effort.rounds());
    fields.put("cost", effort.cost());
    fields.put("confirmed", score.isConfirmed());
    if (!score.isConfirmed()) {
      fields.put("failure-probability", score.failureProbability());
      terminal.note("the network is too large to factorise, so these values are not confirmed");
    }
    if (recheck != null) {
      describe(recheck, fields);
    }
    terminal.result(fields);
    return recheck == null || recheck.holds() ? ExitCode.DONE : ExitCode.STOPPED_SHORT;
  }

  private void describe(Recheck recheck, Map<String, Object> fields) {
    Certificate proven = recheck.certificate();
    fields.put("rule", proven.goal().label());
    fields.put("value", proven.value());
    fields.put("bound", proven.bound());
    fields.put("gap", proven.gap());
    fields.put("holds", recheck.holds());
    if (!recheck.valueHolds()) {
      terminal.note(
          (proven.isConfirmed()
                  ? "these probabilities do not achieve"
                  : "with no factorisation, these probabilities could not be shown to achieve")
              + " the certificate's value, "
              + recheck.claimedValue());
    }
    if (!recheck.boundHolds()) {
      terminal.note(
          "the certificate does not prove its bound, "
              + recheck.claimedBound()
              + ", for this network and these nodes");
    }
  }
}
