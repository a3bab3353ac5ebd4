package org.netrcd.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.netrcd.core.Costs;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.Solution;

class DownLinksTest {
  private static final Network RING = Instances.network(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0);
  private static final Network PATH = Instances.network(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5);
  private static final Distribution AROUND = Distributions.uniform(PathSet.of(RING, 2));

  /** Node i has the cost (i + 1) x^2 / 2 and the total is 49, so x is 20 / (i + 1). */
  private static Problem costs(Network network) {
    ProblemBuilder builder = Problem.builder(network).total(49);
    for (int node = 0; node < network.size(); node++) {
      builder.cost(node, Costs.quadratic((node + 1) / 2.0, 0, 0));
    }
    return builder.build();
  }

  @Test
  void aLostStepIsStillPaidFor() {
    // Each link that is left has the conductance 1/12, and a path's Laplacian has this eigenvalue.
    double expected = (2 - 2 * Math.cos(Math.PI / 6)) / 12;
    DownLinks named = DownLinks.of(Problem.builder(RING).build(), AROUND).and(5, 0);
    DownLinks missing = DownLinks.of(Problem.builder(PATH).build(), AROUND);

    for (DownLinks down : List.of(named, missing)) {
      assertEquals(expected, Score.of(down.problem(), down.distribution()).lambda2(), 1e-10);
      assertEquals(expected, Score.of(down.problem(), AROUND).lambda2(), 1e-10);
      assertEquals(1.0 / 6, down.lostProbability(), 1e-15);
      assertTrue(down.pieces().isEmpty());
    }
  }

  @Test
  void aLostStepKeepsItsCost() {
    Network priced = RING.withLinkCosts((a, b) -> b - a == 5 ? 7 : 1);
    DownLinks down = DownLinks.of(Problem.builder(priced).build(), AROUND).and(0, 5);

    assertEquals(2, down.distribution().cost(), 1e-15);
  }

  @Test
  void aSetOnAnotherPathSurvives() {
    Network kite = Instances.network(4, 0, 1, 1, 2, 2, 0, 2, 3, 3, 1);
    Problem problem = Instances.problem(kite, 2, 1);
    Distribution triangles =
        Distributions.of(kite, new int[][] {{0, 1, 2}, {1, 2, 3}}, new double[] {1, 3});

    DownLinks down = DownLinks.of(problem, triangles).and(1, 2);

    assertEquals(0, down.lostProbability());
    double intact = Instances.denseRate(problem, triangles, Goal.LAMBDA2);
    assertEquals(intact, Score.of(down.problem(), down.distribution()).lambda2(), 1e-9 * intact);
    assertEquals(0.25, down.and(0, 1).lostProbability());
    assertTrue(down.and(0, 1).pieces().orElseThrow().contains("1 node with '0'"));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodReachesTheOptimumAndStillDrawsTheLostStep(Method method) {
    DownLinks down = DownLinks.of(costs(PATH), AROUND);

    Plan plan = Planner.standard().method(method).plan(down.problem(), down.distribution());
    Solution solution = plan.rcd().solve(down.problem());

    assertEquals(Solution.Status.SOLVED, solution.status());
    for (int node = 0; node < 6; node++) {
      assertEquals(20.0 / (node + 1), solution.x()[node], 1e-4);
    }
    assertTrue(
        DownLinks.of(down.problem(), plan.distribution()).lostProbability() >= 1.0 / 6 - 1e-12);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void noMethodRunsOnPieces(Method method) {
    DownLinks down = DownLinks.of(costs(PATH), AROUND).and(2, 3);
    Planner planner = Planner.standard().method(method);

    assertEquals(0, Score.of(down.problem(), down.distribution()).lambda2());
    assertThrows(
        InputException.class,
        () -> planner.plan(down.problem(), down.distribution()).rcd().solve(down.problem()));
  }

  @Test
  void withEveryLinkDownTheRateIsZero() {
    DownLinks down =
        DownLinks.of(costs(Instances.network(6, 0, 2, 2, 4, 4, 1, 1, 3, 3, 5)), AROUND);

    assertEquals(1, down.lostProbability(), 1e-15);
    assertEquals(0, Score.of(down.problem(), down.distribution()).sigmaTight().orElseThrow());
  }

  @Test
  void aNewDesignUsesOnlyTheLinksThatAreUp() {
    Problem broken = DownLinks.of(Problem.builder(RING).build(), AROUND).and(0, 5).problem();

    Design design = Designer.standard().design(broken, PathSet.of(RING, 2), Goal.LAMBDA2);

    assertFalse(design.distribution().network().linked(0, 5));
    assertEquals(6.0 / (6 * 35), design.certificate().value(), 1e-7);
  }

  @Test
  void onlyALinkCanGoDown() {
    DownLinks none = DownLinks.of(costs(RING), AROUND);
    assertThrows(InputException.class, () -> none.and(0, 2));
    assertThrows(InputException.class, () -> none.and(0, 6));
  }
}
