package org.netrcd.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.core.Budget;
import org.netrcd.core.Central;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.Problems;
import org.netrcd.sdp.conic.ConicBackends;
import org.netrcd.sdp.conic.ConicProblem;
import org.netrcd.sdp.conic.ConicSettings;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

class OutageDesignTest {
  private static final Designer DESIGNER = Designer.standard().outages();
  private static final Goal[] RATES = {Goal.LAMBDA2, Goal.SIGMA, Goal.SIGMA_TIGHT};

  @TempDir Path folder;

  private static Problem mesh(long seed) {
    return Instances.problem(Spectra.sparse(10, 6, seed), 2, seed);
  }

  @Property(tries = 25, seed = "1")
  void theValueIsBruteForcesAndTheDenseMethodAgrees(
      @ForAll @IntRange(max = 9999) int seed, @ForAll Budget budget) {
    Random random = new Random(seed * 7919L);
    Network plain = Spectra.sparse(5 + random.nextInt(7), 1 + random.nextInt(7), seed);
    Network network = random.nextBoolean() ? plain : Instances.withLinkData(plain, seed);
    Problem problem = Instances.problem(network, 2 * random.nextInt(3), seed);
    Goal goal = RATES[random.nextInt(3)];
    PathSet paths = PathSet.of(network, 2 + random.nextInt(2));

    Design design = DESIGNER.per(budget).design(problem, paths, goal);
    Distribution dense =
        DESIGNER.per(budget).backend("interior-point").design(problem, paths, goal).distribution();
    double value = design.certificate().value();
    double other = OutageOracle.worst(problem, dense, goal, budget);

    assertEquals(Design.Status.OPTIMAL, design.status());
    assertEquals(
        OutageOracle.worst(problem, design.distribution(), goal, budget), value, 1e-8 * value);
    assertEquals(other, value, 2e-6 * value);
    assertTrue(other <= design.certificate().bound() * (1 + 1e-10));
  }

  /** By symmetry equal probabilities are best, and an outage leaves a path. */
  @ParameterizedTest
  @ValueSource(ints = {4, 9, 300})
  void aRingHasTheRateOfAPath(int n) {
    Network ring = Networks.shape("ring", Instances.ids(n), 0);
    Design design =
        DESIGNER
            .backend("low-rank")
            .design(Problem.builder(ring).build(), PathSet.of(ring, 2), Goal.LAMBDA2);
    double path = 2 * Math.pow(Math.sin(Math.PI / (2 * n)), 2) / n;

    assertEquals(Design.Status.OPTIMAL, design.status());
    assertEquals(path, design.certificate().value(), 1e-6 * path);
    assertTrue(design.certificate().bound() >= path);
  }

  @ParameterizedTest
  @CsvSource({
    "abilene, 2, LAMBDA2, 3.887355e-4",
    "abilene, 3, SIGMA_TIGHT, 5.440937e-3",
    "ieee30, 2, SIGMA_TIGHT, 3.192840e-4",
    "geant2012, 2, SIGMA_TIGHT, 1.505697e-4",
    "geant2012, 3, LAMBDA2, 1.911171e-4",
    "ieee118, 2, LAMBDA2, 5.693281e-6",
    "ieee118, 2, SIGMA_TIGHT, 1.341489e-5"
  })
  void realNetworksHaveTheValuesThatCsdpFinds(String name, int tau, Goal goal, double expected) {
    Path shared = Path.of(System.getProperty("netrcd.root", ".."), "../shared/networks");
    assumeTrue(Files.exists(shared), "needs ../shared/networks, which is not part of the project");
    Problem problem =
        Problems.read(
            shared.resolve(name + ".nodes.csv"),
            Networks.read(shared.resolve(name + ".edges.csv")));
    Design design = DESIGNER.design(problem, PathSet.of(problem.network(), tau), goal);

    assertEquals(Design.Status.OPTIMAL, design.status());
    assertEquals("low-rank", design.backend());
    assertEquals(expected, design.certificate().value(), 1e-5 * expected);
  }

  @ParameterizedTest
  @CsvSource({
    "interior-point, STEP",
    "interior-point, ROUND",
    "csdp, STEP",
    "sdpa, ROUND",
    "scs, STEP"
  })
  void conicBackendsAgreeAndTheirCertificatesHold(String backend, Budget budget) {
    assumeTrue(
        ConicBackends.named(backend).availability().available(), backend + " is not installed");
    Problem problem = mesh(3);
    PathSet paths = PathSet.of(problem.network(), 2);
    double expected =
        DESIGNER.per(budget).design(problem, paths, Goal.SIGMA_TIGHT).certificate().value();
    Design design =
        DESIGNER.per(budget).backend(backend).gap(1e-4).design(problem, paths, Goal.SIGMA_TIGHT);
    design.certificate().write(folder.resolve("proof.csv"));

    assertEquals(Design.Status.OPTIMAL, design.status());
    assertEquals(expected, design.certificate().value(), 1e-4 * expected);
    assertTrue(Recheck.of(folder.resolve("proof.csv"), problem, design.distribution()).holds());
  }

  @Test
  void theExportedProgramHasTheDesignsValue() {
    Problem problem = mesh(4);
    PathSet paths = PathSet.of(problem.network(), 3);
    DesignProgram program = DesignProgram.withOutages(problem, paths, Goal.SIGMA, Budget.STEP);
    ConicProblem conic = program.conicProblem();
    double[] x = ConicBackends.named("interior-point").solve(conic, ConicSettings.standard()).x();
    double objective = IntStream.range(0, x.length).mapToDouble(i -> conic.cost(i) * x[i]).sum();
    double expected = DESIGNER.design(problem, paths, Goal.SIGMA).certificate().value();

    assertEquals(expected, program.value(objective), 1e-5 * expected);
  }

  /** Follows the manual's recipe, with dense algebra and none of the product's. */
  @Test
  void theBoundFollowsFromTheFileAlone() throws IOException {
    Problem problem = mesh(5);
    Network network = problem.network();
    int n = network.size();
    Design design = DESIGNER.design(problem, PathSet.of(network, 2), Goal.LAMBDA2);
    design.certificate().write(folder.resolve("proof.csv"));
    // G - (I - e e' / n) + e e' / n: the last term only fixes the potentials' centre.
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(matrix[i], 2.0 / n);
      matrix[i][i] -= 1;
    }
    Map<String, double[]> currents = new HashMap<>();
    Map<String, List<Integer>> lost = new HashMap<>();
    for (String line : Files.readAllLines(folder.resolve("proof.csv"))) {
      String[] cells = line.split(",", -1);
      int a = network.indexOf(cells[2]);
      int b = network.indexOf(cells[3]);
      switch (cells[0]) {
        case "conductance" -> {
          double conductance = Double.parseDouble(cells[4]);
          matrix[a][a] += conductance;
          matrix[b][b] += conductance;
          matrix[a][b] -= conductance;
          matrix[b][a] -= conductance;
        }
        case "outage" -> lost.put(cells[1], List.of(a, b));
        case "current" ->
            currents.computeIfAbsent(cells[1], key -> new double[n])[a] =
                Double.parseDouble(cells[4]);
        default -> {}
      }
    }
    LU<Double> factor = LU.R064.make();
    factor.decompose(RawStore.wrap(matrix));
    List<int[]> links = OutageOracle.links(network);
    double[] stretch = new double[links.size()];
    double spread = 0;
    for (String column : lost.keySet()) {
      double[] z =
          factor.getSolution(RawStore.wrap(currents.get(column)).transpose()).toRawCopy1D();
      double mean = Arrays.stream(z).sum() / n;
      spread += Arrays.stream(z).map(y -> (y - mean) * (y - mean)).sum();
      for (int k = 0; k < stretch.length; k++) {
        int a = links.get(k)[0];
        int b = links.get(k)[1];
        if (!lost.get(column).containsAll(List.of(a, b))) {
          stretch[k] += Math.pow(z[a] - z[b], 2) / (problem.lipschitz(a) + problem.lipschitz(b));
        }
      }
    }
    double bound = Arrays.stream(stretch).max().orElseThrow() / spread;

    assertEquals(bound, design.certificate().bound(), 1e-8 * bound);
  }

  @Test
  void aCertificateDoesNotHoldForOtherProbabilitiesOrOnceItIsChanged() throws IOException {
    Problem problem = mesh(6);
    PathSet paths = PathSet.of(problem.network(), 3);
    Design design = DESIGNER.per(Budget.ROUND).design(problem, paths, Goal.SIGMA_TIGHT);
    Distribution plain =
        Designer.standard()
            .per(Budget.ROUND)
            .design(problem, paths, Goal.SIGMA_TIGHT)
            .distribution();
    Path file = folder.resolve("proof.csv");
    design.certificate().write(file);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    Files.write(file, lines);

    Recheck own = Recheck.of(file, problem, design.distribution());
    assertTrue(own.holds() && own.certificate().coversOutages());
    Recheck other = Recheck.of(file, problem, plain);
    assertTrue(other.boundHolds() && !other.valueHolds());
    Files.write(
        file, lines.stream().filter(line -> !line.matches("(current|outage),1,.*")).toList());
    assertFalse(Recheck.of(file, problem, design.distribution()).boundHolds());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "current,1,nowhere,,1|line 3|'nowhere' is not in the network",
        "outage,1,0,2,|line 3|no link between",
        "weight,1,0,,1|line 3|'weight' is not one of",
        "y,1,0,,1|proof.csv|column 1 has no row that names its outage",
        "current,1,0,,1|proof.csv|go with rows of 'conductance'",
        "pi,,0,,-1|line 3|must not be negative"
      })
  void aBadCertificateIsRefusedWithItsCause(String row, String place, String cause)
      throws IOException {
    Network ring = Networks.shape("ring", Instances.ids(4), 0);
    Path file = folder.resolve("proof.csv");
    Files.write(
        file,
        List.of(
            "entry,column,node1,node2,number,rule,per,tau,value,bound,source",
            "claims,,,,,lambda2,step,2,0.01,1,outages",
            row + ",,,,,,"));
    Problem problem = Problem.builder(ring).build();
    Distribution uniform = Distributions.uniform(PathSet.of(ring, 2));
    String message =
        assertThrows(InputException.class, () -> Recheck.of(file, problem, uniform)).getMessage();

    assertTrue(message.contains(place) && message.contains(cause), message);
  }

  @Test
  void aTreeGetsTheOrdinaryDesignAndANote() {
    Network path = Networks.shape("path", Instances.ids(4), 0);
    Problem problem = Problem.builder(path).build();
    List<String> notes = new ArrayList<>();
    Design design = DESIGNER.onNote(notes::add).design(problem, PathSet.of(path, 2), Goal.LAMBDA2);
    design.certificate().write(folder.resolve("proof.csv"));

    assertEquals(0.1, design.certificate().value(), 1e-7);
    assertTrue(notes.toString().contains("every link is a bridge"), notes.toString());
    assertTrue(Recheck.of(folder.resolve("proof.csv"), problem, design.distribution()).holds());
  }

  @Test
  void aDesignThatIsStoppedEarlyIsNoWorseThanUniform() {
    Problem problem = Instances.problem(Spectra.sparse(20, 12, 1), 3, 1);
    PathSet paths = PathSet.of(problem.network(), 2);
    double uniform =
        OutageOracle.worst(problem, Distributions.uniform(paths), Goal.SIGMA_TIGHT, Budget.STEP);
    double best = DESIGNER.design(problem, paths, Goal.SIGMA_TIGHT).certificate().value();
    for (int steps : new int[] {0, 1, 3, 8}) {
      AtomicInteger reports = new AtomicInteger();
      Design design =
          DESIGNER
              .onProgress((value, bound, gap) -> reports.incrementAndGet())
              .stopWhen(() -> reports.get() >= steps)
              .design(problem, paths, Goal.SIGMA_TIGHT);

      assertEquals(Design.Status.INTERRUPTED, design.status());
      assertTrue(design.certificate().value() >= uniform * (1 - 1e-8), design.toString());
      assertTrue(design.certificate().bound() >= best, design.toString());
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodKeepsTheDetoursAndSolves(Method method) {
    Problem problem = Problems.random(Spectra.sparse(30, 15, 2), 1);
    Plan plan =
        Planner.standard()
            .method(method)
            .designer(DESIGNER)
            .plan(problem, PathSet.of(problem.network(), 2));
    double least = Central.solve(problem).objective();

    assertTrue(OutageOracle.worst(problem, plan.distribution(), Goal.LAMBDA2, Budget.STEP) > 0);
    assertEquals(0, Outages.disconnecting(plan.distribution()));
    assertEquals(least, plan.rcd().solve(problem).objective(), 1e-8 * Math.abs(least));
  }

  @ParameterizedTest
  @ValueSource(strings = {"radius", "radius-tight", "uniform", "power:2"})
  void otherRulesAreRefusedByName(String name) {
    Problem problem = mesh(1);
    Planner planner = Planner.standard().rule(Rule.named(name)).designer(DESIGNER);
    PathSet paths = PathSet.of(problem.network(), 2);

    assertTrue(
        assertThrows(InputException.class, () -> planner.plan(problem, paths))
            .getMessage()
            .startsWith("the rule " + name + " has no design for outages"));
  }
}
