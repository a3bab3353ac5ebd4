package org.netrcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.netrcd.core.internal.distributed.InProcess;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributedRcdTest {
  private static final Network GRID = DescentCases.network("grid:4", 12);

  @TempDir Path folder;

  private static Partition thirds(Network network) {
    return Partition.of(
        network, IntStream.range(0, network.size()).map(i -> 3 * i / network.size()).toArray());
  }

  private DistributedRcd split(Problem problem, Path into) {
    Distribution uniform = Distributions.uniform(PathSet.of(problem.network(), 2));
    Split.of(problem, thirds(problem.network()), uniform).write(into);
    return DistributedRcd.of(into);
  }

  private static double[] x(DistributedSolution solution) {
    return solution.ids().stream().mapToDouble(solution::x).toArray();
  }

  /** Returns (i + 1) (x - i)^2, which is least at i and gives way in proportion to 1 / (i + 1). */
  private static Cost costOf(int i) {
    return Costs.quadratic(i + 1, -2 * i * (i + 1), i * i * (i + 1));
  }

  private static void assertHarmonic(DistributedSolution solution) {
    double total = 5 - 66;
    double sum = IntStream.rangeClosed(1, 12).mapToDouble(i -> 1.0 / i).sum();
    assertEquals(Solution.Status.SOLVED, solution.own().status());
    assertEquals(total * total / sum, solution.own().objective(), solution.own().gap() + 1e-11);
    for (int i = 0; i < 12; i++) {
      assertEquals(i + total / sum / (i + 1), solution.x("n" + i), 2e-5);
    }
  }

  private static Problem constants(double lipschitz, double sigma) {
    ProblemBuilder builder = Problem.builder(GRID).total(5);
    IntStream.range(0, 12).forEach(i -> builder.constants(i, lipschitz, sigma));
    return builder.build();
  }

  private static void harmonic(Network nodes, ProblemBuilder builder) {
    for (int node = 0; node < nodes.size(); node++) {
      int i = Integer.parseInt(nodes.id(node).substring(1));
      builder.cost(node, costOf(i));
    }
  }

  private void addCostFiles() throws IOException {
    for (int part = 0; part < 3; part++) {
      List<String> rows = new ArrayList<>(List.of("id,c2,c1,c0"));
      for (int i = 4 * part + 3; i >= 4 * part; i--) {
        rows.add("n" + i + "," + (i + 1) + "," + -2 * i * (i + 1) + "," + i * i * (i + 1));
      }
      Files.write(folder.resolve("part-" + part + "/costs.csv"), rows);
    }
  }

  private static void assertRefused(Runnable run, String... words) {
    String message = assertThrows(InputException.class, run::run).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  @Test
  void anyTauWeightsBlocksAndBoundsReachTheCentralOptimum() {
    for (int seed = 0; seed < 16; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = DescentCases.network(seed % 3 == 0 ? "complete" : "grid:3", 9);
      List<String> goods = seed % 4 == 1 ? List.of("day", "night") : List.of();
      ProblemBuilder builder = Problem.builder(network, goods);
      for (int entry = 0; entry < 9 * Math.max(1, goods.size()); entry++) {
        int node = entry % 9;
        int k = entry / 9;
        builder.cost(
            node,
            k,
            seed % 5 < 2
                ? DescentCases.logistic(random)
                : Costs.quadratic(random.nextDouble(0.1, 3), random.nextDouble(-9, 9), 1));
        builder.weight(node, k, seed % 2 == 0 ? 1 : random.nextDouble(0.5, 2));
        // Only some parts have bounds.
        if (seed >= 8 && node < 4) {
          builder.bounds(node, k, -random.nextDouble(), random.nextDouble());
        }
      }
      Problem problem = builder.build();
      Distribution paths = Distributions.uniform(PathSet.of(network, 2 + seed % 7 / 3));
      Split.of(problem, Partition.balanced(paths, 1 + seed % 4, Partitioner.builtIn()), paths)
          .write(folder);
      DistributedSolution solution = DistributedRcd.of(folder).tolerance(1e-9).seed(seed).solve();

      double[] x = new double[9 * problem.dimension()];
      for (int entry = 0; entry < x.length; entry++) {
        x[entry] = solution.x("n" + entry / problem.dimension(), entry % problem.dimension());
      }
      double optimum = Central.solve(problem).objective();
      double scale = Math.max(1, Math.abs(optimum));
      assertEquals(Solution.Status.SOLVED, solution.own().status(), "seed " + seed);
      assertEquals(problem.objective(x), solution.own().objective(), 1e-12 * scale);
      assertEquals(optimum, solution.own().objective(), solution.own().gap() + 1e-12 * scale);
      assertTrue(solution.own().gap() <= 1e-9 * scale && solution.own().residual() < 1e-12);
    }
  }

  @Test
  void ownersAddTheirCostsInFilesOrInCode() throws IOException {
    DistributedRcd rcd = split(constants(24, 2), folder);
    assertRefused(rcd::solve, "part-0", "costs.csv", "only L and sigma");
    DistributedSolution fromCode = rcd.costs(DistributedRcdTest::harmonic).solve();
    assertHarmonic(fromCode);
    addCostFiles();
    assertArrayEquals(x(fromCode), x(rcd.solve()));
  }

  @Test
  void costsThatContradictTheConstantsAreRefused() throws IOException {
    split(constants(23.9, 2), folder);
    addCostFiles();
    assertRefused(DistributedRcd.of(folder)::solve, "part-2", "'n11'", "L = 24", "at most 23.9");
    assertRefused(split(constants(24, 2.1), folder)::solve, "'n0'", "sigma = 2", "at least 2.1");
    assertRefused(split(Problems.random(GRID, 0), folder)::solve, "costs.csv", "already");
  }

  @Test
  void aUsersOwnCostsStayOutOfTheParts() {
    ProblemBuilder builder = Problem.builder(GRID).total(5);
    IntStream.range(0, 12).forEach(i -> builder.cost(i, DescentCases.opaque(costOf(i))));
    DistributedRcd rcd = split(builder.build(), folder);
    assertRefused(rcd::solve, "only L and sigma");
    assertHarmonic(rcd.costs(DistributedRcdTest::harmonic).solve());
  }

  @Test
  void aProcessNeedsOnlyItsOwnFolderAndKeepsItsOwnX() throws IOException {
    DistributedSolution whole = split(Problems.random(GRID, 1), folder).solve();
    for (int part = 0; part < 3; part++) {
      Path host = Files.createDirectory(folder.resolve("host" + part));
      Path own = Files.move(folder.resolve("part-" + part), host.resolve("part-" + part));
      try (Stream<Path> files = Files.list(own)) {
        for (Path file : files.filter(f -> f.toString().endsWith(".csv")).toList()) {
          assertEquals(
              part == 1 && Files.readString(file).contains("n5"),
              Files.readString(file).contains("n5"));
        }
      }
    }
    List<DistributedSolution> each =
        InProcess.run(
            3, t -> DistributedRcd.of(folder.resolve("host" + t.rank())).writeEach("x").solve(t));
    for (int part = 0; part < 3; part++) {
      assertEquals(GRID.ids().subList(4 * part, 4 * part + 4), each.get(part).ids());
      assertEquals(whole.own().gap(), each.get(part).own().gap());
      String id = "n" + 4 * part;
      assertEquals(
          id + "," + whole.x(id),
          Files.readAllLines(folder.resolve("host" + part + "/part-" + part + "/x")).get(1));
    }
    assertRefused(() -> each.get(0).x("n5"), "n5");
  }

  @Test
  void everyProcessGetsTheSameRefusal() throws IOException {
    DistributedRcd rcd = split(Problems.random(GRID, 1), folder);
    assertAllRefuse(2, rcd, "3 parts", "processes is 2");
    assertAllRefuse(5, rcd, "3 parts", "processes is 5");
    assertRefused(() -> InProcess.run(3, t -> rcd.seed(t.rank()).solve(t)), "differ in their seed");

    for (String name :
        List.of("members.csv", "nodes.csv", "paths.csv", "crossing.csv", "part.txt")) {
      Path file = folder.resolve("part-2").resolve(name);
      byte[] whole = Files.readAllBytes(file);
      byte[] changed = whole.clone();
      changed[changed.length - 3] ^= 1;
      Files.write(file, changed);
      assertAllRefuse(3, rcd, file.toString(), "damaged");
      Files.delete(file);
      assertAllRefuse(3, rcd, file.toString());
      Files.write(file, whole);
    }

    Path manifest = folder.resolve("part-1/part.txt");
    Files.writeString(manifest, Files.readString(manifest).replace("version = 1", "version = 2"));
    assertAllRefuse(3, rcd, "version 2");
    split(Problems.random(GRID, 2), folder.resolve("other"));
    Files.move(folder.resolve("part-1"), folder.resolve("old"));
    Files.move(folder.resolve("other/part-1"), folder.resolve("part-1"));
    assertAllRefuse(3, rcd, "part-1", "different splits");
  }

  private static void assertAllRefuse(int processes, DistributedRcd rcd, String... words) {
    List<InputException> refusals =
        InProcess.run(processes, t -> assertThrows(InputException.class, () -> rcd.solve(t)));
    assertEquals(1, refusals.stream().map(Exception::getMessage).distinct().count());
    assertRefused(
        () -> {
          throw refusals.get(0);
        },
        words);
  }

  /** Returns costs of which the one at n7 throws when its calls have run out. */
  private static DistributedRcd failingAt(
      DistributedRcd rcd, AtomicInteger calls, RuntimeException failure) {
    Cost failing =
        new Cost() {
          @Override
          public double value(double x) {
            return costOf(7).value(x);
          }

          @Override
          public double gradient(double x) {
            if (calls.decrementAndGet() == 0) {
              throw failure;
            }
            return costOf(7).gradient(x);
          }

          @Override
          public double lipschitz() {
            return 16;
          }
        };
    return rcd.costs(
        (nodes, builder) -> {
          harmonic(nodes, builder);
          if (nodes.indexOf("n7") >= 0) {
            builder.cost(nodes.indexOf("n7"), failing);
          }
        });
  }

  @Test
  void aRunThatFailsAnywhereResumesToTheBitsOfAnUnbrokenOne() throws IOException {
    RuntimeException failure = new IllegalStateException("the meter is down");
    for (boolean bounded : List.of(false, true)) {
      ProblemBuilder builder = Problem.builder(GRID).total(5);
      IntStream.range(0, 12).forEach(i -> builder.constants(i, 24, 0));
      builder.bounds(0, -DescentCases.NONE, bounded ? 1 : DescentCases.NONE);
      DistributedRcd rcd = split(builder.build(), folder.resolve("" + bounded));
      AtomicInteger calls = new AtomicInteger();
      DistributedSolution unbroken = failingAt(rcd, calls, failure).solve();
      int late = -calls.get() - 3;
      for (int call : List.of(1, late / 2, late)) {
        DistributedRcd saving =
            failingAt(rcd, new AtomicInteger(call), failure).checkpointEvery(Duration.ZERO);
        assertSame(failure, assertThrows(IllegalStateException.class, saving::solve));
        List<String> notes = new ArrayList<>();
        DistributedSolution resumed =
            failingAt(rcd, calls, failure).onNote(notes::add).resume().solve();
        assertTrue(call == 1 || notes.get(0).startsWith("resuming"), notes.toString());
        assertArrayEquals(x(unbroken), x(resumed));
        assertEquals(unbroken.toString(), resumed.toString());
        assertEquals(unbroken.work(), resumed.work());
      }
    }
  }

  @Test
  void aCheckpointCountsOnlyIfItIsWholeAndAllPartsHaveIt() throws IOException {
    DistributedRcd rcd = split(Problems.random(GRID, 3), folder);
    DistributedSolution unbroken = rcd.solve();
    AtomicInteger polls = new AtomicInteger();
    DistributedRcd saving = rcd.checkpointEvery(Duration.ofDays(1));
    Solution stopped = saving.stopWhen(() -> polls.incrementAndGet() > 5).solve().own();
    assertEquals(Solution.Status.INTERRUPTED, stopped.status());
    String name = "checkpoint-" + stopped.steps();

    // One part was killed after it had renamed the next snapshot, and one while it wrote it.
    Files.writeString(folder.resolve("part-0/" + name + "0"), "later");
    Files.writeString(folder.resolve("part-1/checkpoint.tmp"), "half");
    assertArrayEquals(x(unbroken), x(rcd.resume().solve()));
    assertRefused(rcd.resume().seed(1)::solve, name, "seed");
    assertRefused(rcd.resume().tolerance(1e-3)::solve, name, "tolerance");
    Path snapshot = folder.resolve("part-2/" + name);
    byte[] bytes = Files.readAllBytes(snapshot);
    bytes[bytes.length / 2] ^= 1;
    Files.write(snapshot, bytes);
    assertRefused(rcd.resume()::solve, snapshot.toString(), "damaged");
  }

  @Test
  void aCheckpointIsRefusedOnceAnOwnerHasChangedACostOrALimit() {
    DistributedRcd rcd = split(constants(24, 0), folder).maxEpochs(40);
    rcd.costs(DistributedRcdTest::harmonic).checkpointEvery(Duration.ZERO).solve();
    List<Consumer<ProblemBuilder>> changes =
        List.of(own -> own.cost(0, Costs.quadratic(1, 1, 0)), own -> own.bounds(0, -1e3, 1e3));
    for (Consumer<ProblemBuilder> change : changes) {
      DistributedRcd changed =
          rcd.costs(
              (nodes, builder) -> {
                harmonic(nodes, builder);
                change.accept(builder);
              });
      assertRefused(changed.resume()::solve, "checkpoint", "costs");
    }
  }

  @Test
  void aSnapshotIsNeverReplacedByAnotherOfTheSameName() {
    Map<String, Integer> contents = new HashMap<>();
    split(Problems.random(GRID, 3), folder)
        .checkpointEvery(Duration.ZERO)
        .maxEpochs(100)
        .stopWhen(
            () -> {
              for (File file : folder.resolve("part-0").toFile().listFiles()) {
                try {
                  int hash = Arrays.hashCode(Files.readAllBytes(file.toPath()));
                  assertEquals(contents.computeIfAbsent(file.getName(), name -> hash), hash);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }
              return false;
            })
        .solve();
    assertTrue(
        contents.keySet().stream().filter(name -> name.startsWith("checkpoint-")).count() > 2);
  }

  @Test
  void aNewSplitReplacesAnEarlierOneAndNothingElse() throws IOException {
    Problem problem = Problems.random(GRID, 1);
    split(problem, folder);
    Files.writeString(folder.resolve("part-1/notes"), "mine");
    Distribution uniform = Distributions.uniform(PathSet.of(GRID, 2));
    Split.of(problem, Partition.of(GRID, new int[12]), uniform).write(folder);
    assertFalse(Files.exists(folder.resolve("part-2")));
    assertFalse(Files.exists(folder.resolve("part-1/nodes.csv")));
    assertEquals("mine", Files.readString(folder.resolve("part-1/notes")));
    assertEquals(0, DistributedRcd.of(folder).solve().messages());
  }
}
