package org.netrcd.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.TextTable;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Problem;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.MixingMatrix;
import org.netrcd.sdp.Schedule;
import picocli.CommandLine.Option;

/** The files of {@code design} for systems that work in rounds: a schedule, a mixing matrix. */
public final class RoundOutputs {
  /** A schedule below this share of its design's value gets a note. */
  private static final double GOOD_SHARE = 0.8;

  @Option(
      names = "--schedule",
      order = 64,
      paramLabel = "FILE",
      description = "Write rounds of paths that share no node, as CSV; meant for --per round.")
  private @Nullable Path schedule;

  @Option(
      names = "--mixing",
      order = 65,
      paramLabel = "FILE",
      description =
          "Write the fastest mixing matrix for averaging: FILE.mtx is sparse, FILE.csv dense.")
  private @Nullable Path mixing;

  private boolean stoppedShort;

  /** Returns the command's other outputs, of which some may be null, followed by these. */
  public @Nullable Path[] after(@Nullable Path... others) {
    List<@Nullable Path> files = new ArrayList<>(Arrays.asList(others));
    files.add(schedule);
    if (mixing != null) {
      files.addAll(MixingMatrix.files(mixing));
    }
    return files.toArray(new Path[0]);
  }

  /** Refuses, before the design, a matrix that cannot be made or is too large for its file. */
  public void check(Network network, DesignOptions options) {
    if (mixing != null && options.forOutages()) {
      throw new InputException(
          "--mixing writes the fastest matrix for the intact network, so it does not go with --outages");
    }
    if (mixing != null) {
      MixingMatrix.check(mixing, network);
    }
  }

  /** Drafts the files asked for, and returns what the result should say of them. */
  public Map<String, Object> draft(
      Problem problem, Choice choice, DesignOptions options, OutputFiles files, Terminal terminal) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (schedule != null) {
      Schedule made = schedule(problem, choice, terminal);
      made.write(schedule, files);
      fields.put("schedule-value", made.value());
      fields.put("schedule-share", made.share());
      fields.put("schedule-rounds", made.rounds());
      fields.put("schedule-round-cost", made.roundCost());
    }
    if (mixing != null) {
      MixingMatrix made = mixing(problem, choice, options, terminal);
      made.write(mixing, files);
      fields.put("mixing-modulus", made.modulus());
      fields.put("mixing-bound", made.bound());
      fields.put("metropolis-modulus", made.metropolisModulus());
      fields.put("smallest-eigenvalue-binds", made.smallestEigenvalueBinds());
    }
    return fields;
  }

  /** Returns whether the mixing matrix's own design ended before it had proven its gap. */
  public boolean stoppedShort() {
    return stoppedShort;
  }

  private static Schedule schedule(Problem problem, Choice choice, Terminal terminal) {
    Schedule made =
        choice
            .design()
            .map(design -> Schedule.of(problem, design))
            .orElseGet(() -> Schedule.of(problem, choice.distribution()));
    if (choice
        .design()
        .filter(design -> design.certificate().budget() != Budget.ROUND)
        .isPresent()) {
      terminal.note(
          "this design is per step, and the schedule's value per round; --per round designs for a schedule");
    } else if (made.share() < GOOD_SHARE) {
      terminal.note(
          "the schedule has "
              + TextTable.number(made.share(), 2)
              + " of the speed that the loads allow, since "
              + (problem.network().hasLinkCosts()
                  ? "a round waits for its costliest path"
                  : "paths that meet cannot share a round"));
    }
    if (choice.design().filter(design -> design.certificate().coversOutages()).isPresent()) {
      terminal.note(
          "the schedule's value is for the intact network; it rounds the design, and may leave out a"
              + " rare path that an outage needs");
    }
    if (!made.isConfirmed()) {
      terminal.note(
          "the schedule's value is an estimate, since its matrix is too large to factorise");
    }
    return made;
  }

  private MixingMatrix mixing(
      Problem problem, Choice choice, DesignOptions options, Terminal terminal) {
    MixingMatrix made = choice.design().flatMap(d -> MixingMatrix.from(problem, d)).orElse(null);
    if (made == null) {
      terminal.note(
          "the mixing matrix gets a design of its own: lambda2 per round, for pairs, with L = 1 and no link data");
      made = MixingMatrix.fastest(problem.network(), options.designer(terminal));
      stoppedShort = made.design().status() != Design.Status.OPTIMAL;
      if (stoppedShort) {
        terminal.note(
            "that design stopped short, with gap "
                + TextTable.number(made.design().certificate().gap(), 3));
      }
    }
    if (made.smallestEigenvalueBinds()) {
      terminal.note(
          "the smallest eigenvalue binds, so the least modulus is only proven to lie between "
              + TextTable.number(made.bound(), 8)
              + " and this matrix's "
              + TextTable.number(made.modulus(), 8));
    }
    if (!made.isConfirmed()) {
      terminal.note("the moduli are estimates, since the matrix is too costly to factorise");
    }
    return made;
  }
}
