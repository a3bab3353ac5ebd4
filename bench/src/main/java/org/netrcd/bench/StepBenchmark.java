package org.netrcd.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.netrcd.core.Cost;
import org.netrcd.core.Costs;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.Problems;
import org.netrcd.core.internal.descent.Stepper;
import org.netrcd.core.internal.optimality.Verifier;
import org.netrcd.core.internal.paths.PathSampler;
import org.netrcd.core.internal.problem.StoredProblem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of a step, a draw and a stopping check, on {@code regular:4}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class StepBenchmark {
  private static final int STEPS = 1 << 18;
  private static final int DRAWS = 256;

  @Param({"10000", "1000000"})
  public int nodes;

  @Param({"cheap", "costly"})
  public String cost;

  @Param({"1", "2"})
  public int threads;

  private final int[] paths = new int[2 * DRAWS];
  private Stepper stepper;
  private PathSampler sampler;
  private Verifier verifier;
  private double[] point;

  /** Leaves the set-up to JMH. */
  public StepBenchmark() {}

  /** A mean over 32 scenarios of the paper's cost: a function of a user's own, and a slow one. */
  private record Scenarios(Cost base) implements Cost {
    private static final int COUNT = 32;

    @Override
    public double value(double x) {
      double sum = 0;
      for (int k = 0; k < COUNT; k++) {
        sum += base.value(x + 0.1 * k);
      }
      return sum / COUNT;
    }

    @Override
    public double gradient(double x) {
      double sum = 0;
      for (int k = 0; k < COUNT; k++) {
        sum += base.gradient(x + 0.1 * k);
      }
      return sum / COUNT;
    }

    @Override
    public double lipschitz() {
      return base.lipschitz();
    }

    @Override
    public double sigma() {
      return base.sigma();
    }
  }

  @Setup
  public void start() {
    Network network =
        Networks.shape("regular:4", IntStream.range(0, nodes).mapToObj(i -> "" + i).toList(), 0);
    Problem problem = cost.equals("cheap") ? Problems.random(network, 0) : costly(network);
    Distribution lipschitz = Distributions.lipschitz(problem, PathSet.of(network, 2));
    stepper = Stepper.of(problem, lipschitz, null, 0, threads);
    sampler = PathSampler.of(lipschitz, 0);
    verifier = new Verifier(StoredProblem.of(problem));
    point = stepper.x();
  }

  private static Problem costly(Network network) {
    ProblemBuilder builder = Problem.builder(network);
    for (int i = 0; i < network.size(); i++) {
      builder.cost(
          i, new Scenarios(Costs.logistic(1 + i % 14, i % 31 - 15, i % 29 - 14, i % 23 - 11)));
    }
    return builder.build();
  }

  @TearDown
  public void stop() {
    stepper.close();
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public void step() {
    stepper.advance(STEPS);
  }

  @Benchmark
  @OperationsPerInvocation(DRAWS)
  public int[] draw() {
    sampler.draw(paths, DRAWS);
    return paths;
  }

  @Benchmark
  public double check() {
    return verifier.check(point, 0).proof().gap();
  }
}
