package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.DescentOptions;
import org.netrcd.cli.options.DownOptions;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.options.PartsOptions;
import org.netrcd.cli.options.PlanOptions;
import org.netrcd.cli.options.SolveOutputs;
import org.netrcd.cli.options.TotalOption;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.MethodNote;
import org.netrcd.cli.output.SolveReport;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.Problem;
import org.netrcd.core.Rcd;
import org.netrcd.core.Solution;
import org.netrcd.core.Solver;
import org.netrcd.core.SolverState;
import org.netrcd.sdp.Plan;
import org.netrcd.sdp.Planner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd solve}. */
@Command(
    name = "solve",
    customSynopsis = {
      "netrcd solve --graph=FILE|SHAPE [--nodes=FILE] [OPTIONS]",
      "   or: netrcd solve --parts=DIR [OPTIONS]"
    },
    modelTransformer = PartsOptions.GraphOptional.class,
    header = "Minimise the nodes' costs by random steps along paths.",
    description =
        "Chooses a method and designs the path probabilities first, unless they are given. The run ends when f(x) - f*"
            + " is proven small. On a limit, a stall or Ctrl-C it writes its best point and exits"
            + " with 1.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd solve --graph data/town.edges.csv --nodes data/town.nodes.csv --out x.csv",
      "  netrcd solve --graph data/town.edges.csv --nodes data/town.nodes.csv --probabilities p.csv",
      "  netrcd solve --graph ring --nodes data/dispatch.nodes.csv --total 900 --json",
      "  netrcd solve --graph data/valley.m --out x.csv --state state.csv",
      "  netrcd solve --graph data/valley.m --total 310 --start state.csv",
      "  netrcd solve --graph star --nodes data/periods.nodes.csv --total data/periods.totals.csv",
      "  mpirun -np 4 netrcd solve --parts parts --checkpoint 600 --out x.csv"
    })
public final class SolveCommand implements Callable<Integer> {
  @Mixin private NetworkOptions network;
  @Mixin private TotalOption total;
  @Mixin private PlanOptions planning;
  @Mixin private DownOptions down;
  @Mixin private DescentOptions descent;
  @Mixin private SolveOutputs outputs;
  @Mixin private PartsOptions parts;
  @Mixin private Terminal terminal;

  @Option(
      names = "--start",
      order = 13,
      paramLabel = "FILE",
      description =
          "Go on from a --state of the same network, with its design. Costs, bounds and totals may"
              + " have changed.")
  private @Nullable Path start;

  @Override
  public Integer call() {
    if (parts.areGiven()) {
      return new SolveParts(parts, planning.method(), descent, outputs, network.seed(), terminal)
          .run();
    }
    SolveParts.noteIfLaunched(terminal);
    descent.check();
    boolean central = planning.method().isCentral();
    if (central
        && (planning.areNamed() || planning.forOutages() || outputs.needSteps() || start != null)) {
      throw new InputException(
          "--method central takes no steps, so leave out --rule, --probabilities, --outages,"
              + " --start, --state, --design, --trace and --plot");
    }
    Path probabilities = planning.probabilities();
    if (down.areGiven() && probabilities == null) {
      throw new InputException(
          "--down and --missing-down take links from under --probabilities, which are not given;"
              + " 'netrcd design --out' writes such a file");
    }
    Planner planner = central ? null : planning.planner(terminal);
    List<Path> inputs = network.inputs();
    inputs.addAll(total.inputs());
    inputs.addAll(planning.inputs());
    outputs.check(inputs, start, terminal);
    Problem problem = total.apply(network.loadWithCosts(terminal), terminal);
    Rcd.check(problem, terminal::note);

    Plan plan = null;
    Solution solution;
    if (planner == null) {
      solution = descent.solveCentrally(problem);
      outputs.write(solution);
    } else {
      DownLinks given = probabilities == null ? null : down.read(probabilities, problem, terminal);
      problem = given == null ? problem : given.problem();
      SolverState state = start == null ? null : SolverState.read(start, problem, terminal::note);
      if (given != null) {
        plan = planning.plan(planner, problem, given.requireConnected().distribution());
      } else if (state != null) {
        plan = planning.plan(planner, problem, state, terminal);
      } else {
        plan = planning.plan(planner, problem, terminal);
      }
      solution = descend(problem, plan, state == null ? plan.rcd() : plan.rcd().startFrom(state));
    }
    new SolveReport(problem, plan, planning.areNamed(), solution).print(terminal);
    return solution.status() == Solution.Status.SOLVED ? ExitCode.DONE : ExitCode.STOPPED_SHORT;
  }

  private Solution descend(Problem problem, Plan plan, Rcd planned) {
    MethodNote note = new MethodNote(plan, terminal);
    Rcd rcd = descent.configure(planned.seed(network.seed()), terminal, note::whileRunning);
    try (Solver solver = outputs.follow(rcd).solver(problem)) {
      Solution solution = solver.solve();
      if (!descent.hasFixedLength()) {
        note.after(solution);
      }
      outputs.write(plan, solver, solution);
      return solution;
    }
  }
}
