package org.netrcd.sdp.internal.external;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.netrcd.sdp.conic.BackendException;
import org.netrcd.sdp.conic.ConicBackend;
import org.netrcd.sdp.conic.ConicProblem;
import org.netrcd.sdp.conic.ConicSettings;
import org.netrcd.sdp.conic.ConicSolution;
import org.netrcd.sdp.conic.ConicSolution.Status;
import org.netrcd.sdp.internal.ipm.Stop;

/**
 * SCS, a first-order solver, in this process. It cannot be stopped from outside, so it runs in
 * rounds of iterations, each warm-started from the last.
 */
public final class ScsBackend implements ConicBackend {
  static final String VARIABLE = "NETRCD_SCS_LIBRARY";
  private static final String PROPERTY = "netrcd.scs.library";

  private static final int MAX_ITERATIONS = 100_000;
  private static final double WORK_PER_ROUND = 5e10;
  private static final int FIRST_ROUND = 2;

  /** SCS adapts its scale only in a round of this many iterations. */
  private static final int USEFUL_ROUND = 100;

  private static final int MAX_ROUND = 10_000;
  private static final Map<String, ScsLibrary> LOADED = new ConcurrentHashMap<>();

  private final String location;

  /** Looks where the property or else the variable says, and without them on the library path. */
  public ScsBackend() {
    this(System.getProperty(PROPERTY, Optional.ofNullable(System.getenv(VARIABLE)).orElse("")));
  }

  ScsBackend(String location) {
    this.location = location;
  }

  @Override
  public String name() {
    return "scs";
  }

  @Override
  public Availability availability() {
    try {
      return Availability.found(library().version());
    } catch (BackendException e) {
      return Availability.missing(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public ConicSolution solve(ConicProblem problem, ConicSettings settings) {
    return solve(library(), problem, settings);
  }

  private ScsLibrary library() {
    return LOADED.computeIfAbsent(location, where -> proven(ScsLibrary.load(where)));
  }

  /** Only a solve shows whether LAPACK was built in. */
  static ScsLibrary proven(ScsLibrary library) {
    boolean interrupted = Thread.interrupted();
    try {
      if (!TrialProblem.solvedBy(solve(library, TrialProblem.build(), ConicSettings.standard()))) {
        throw new BackendException("a wrong answer");
      }
      return library;
    } catch (BackendException e) {
      throw new BackendException(
          "SCS "
              + library.version()
              + ", fails on a small semidefinite program, as it does without LAPACK; "
              + ScsLibrary.BUILD_ADVICE,
          e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static ConicSolution solve(ScsLibrary library, ConicProblem problem, ConicSettings settings) {
    ScsProblem form = new ScsProblem(problem);
    int round = (int) Math.max(FIRST_ROUND, Math.min(MAX_ROUND, WORK_PER_ROUND / form.work()));
    long start = System.nanoTime();
    ConicSolution last = ConicSolution.withoutIterate(Status.ITERATION_LIMIT);
    try (CStruct data = form.data(library);
        CStruct cone = form.cone(library);
        CStruct options = library.defaultSettings();
        CStruct info = library.struct();
        CStruct point = library.struct()) {
      point.reals(new double[problem.variables()]);
      point.reals(new double[form.rows()]).reals(new double[form.rows()]);
      double scale = options.skipIntegers(1).readReal();
      int iterations = 0;
      while (iterations < MAX_ITERATIONS && Stop.reason(settings).isEmpty()) {
        // SCS looks at the clock only every 25 iterations, which can take minutes.
        double pace = iterations / ((System.nanoTime() - start) * 1e-9);
        double affordable = iterations == 0 ? round : Math.ceil(pace * settings.secondsLeft());
        int steps = (int) Math.max(1, Math.min(round, affordable));
        boolean warm = last.hasIterate();
        configure(library, options, settings, scale, steps);
        int code = NativeThread.call(() -> library.solve(data, cone, options, point, info, warm));
        Status status = status(code);
        if (status == Status.INTERRUPTED) {
          CRuntime.repeatCtrlC();
          return with(status, last);
        }
        // ScsInfo: iter, two texts, two integers, ten doubles, scale.
        iterations += Math.max(1, (int) info.rewind().readInteger());
        scale = info.skipText(256).skipIntegers(2).skipWords(10).readReal();
        double[] x = form.primal(point.rewind().readReals(problem.variables()));
        last = Iterates.solution(status, x, form.dual(point.readReals(form.rows())), iterations);
        if (status != Status.ITERATION_LIMIT) {
          return last;
        } else if (last.hasIterate()) {
          settings.progress(iterations, problem.primalValue(x), problem.dualValue(last.dual()));
          round = Math.max(round, Math.min(2 * round, USEFUL_ROUND));
        } else {
          // A round that only suspects infeasibility leaves no point to go on from.
          round = Math.min(2 * round, MAX_ITERATIONS);
        }
      }
    }
    return with(Stop.reason(settings).orElse(Status.ITERATION_LIMIT), last);
  }

  /** Sets ScsSettings, as far as {@code verbose}. */
  private static void configure(
      ScsLibrary library, CStruct options, ConicSettings settings, double scale, int iterations) {
    double seconds = settings.secondsLeft();
    options
        .rewind()
        .skipIntegers(1) // normalize
        .real(scale)
        .skipIntegers(library.adaptiveFlags())
        .skipWords(1) // rho_x
        .integer(iterations)
        .real(settings.gap() / 2) // eps_abs
        .real(settings.gap() / 2) // eps_rel
        .skipWords(2) // eps_infeas, alpha
        .real(Double.isFinite(seconds) ? Math.max(seconds, 1e-3) : 0)
        .integer(0); // verbose
  }

  private static Status status(int code) {
    return switch (code) {
      case 1 -> Status.OPTIMAL;
      case -1 -> Status.DUAL_INFEASIBLE;
      case -2 -> Status.PRIMAL_INFEASIBLE;
      // Unfinished, or a guess at one of the three above when iterations or time ran out.
      case 0, 2, -6, -7 -> Status.ITERATION_LIMIT;
      case -3 -> Status.STALLED;
      case -5 -> Status.INTERRUPTED;
      default ->
          throw new BackendException(
              "SCS failed with status " + code + "; check its build, or choose another backend");
    };
  }

  private static ConicSolution with(Status status, ConicSolution last) {
    return new ConicSolution(status, last.x(), last.dual(), last.iterations());
  }
}
