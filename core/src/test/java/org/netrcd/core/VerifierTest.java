package org.netrcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.netrcd.core.DescentCases.NONE;
import static org.netrcd.core.DescentCases.costs;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.netrcd.core.Solution.Status;
import org.netrcd.core.internal.optimality.Verdict;
import org.netrcd.core.internal.optimality.Verdict.Ending;
import org.netrcd.core.internal.optimality.Verifier;
import org.netrcd.core.internal.problem.StoredProblem;

/** The verifier is handed points that no method should offer. */
class VerifierTest {
  /** Wind is free, so the price is 0 and an unmet total adds nothing to the dual bound. */
  private final Problem gasAndWind =
      costs("path", Costs.quadratic(0, 10, 0), Costs.quadratic(0, 0, 0))
          .bounds(0, 0, 1e20)
          .bounds(1, 0, 1e20)
          .total(19)
          .build();

  private static Verdict verify(Problem problem, double... x) {
    return Verifier.verify(StoredProblem.of(problem), x, 1e-9);
  }

  @Test
  void aPointOffItsTotalOrLimitsIsNeverSolved() {
    for (double[] x :
        List.of(
            new double[] {0, 0},
            new double[] {0, 19 + 1e-11},
            new double[] {-1e-300, 19},
            new double[] {0, Double.NaN},
            new double[] {0, NONE})) {
      Verdict verdict = verify(gasAndWind, x);
      assertFalse(verdict.isFeasible());
      assertEquals(NONE, verdict.proof().gap());
      assertEquals(Status.STALLED, verdict.status(Ending.FINISHED));
    }
    assertEquals(19, verify(gasAndWind, 0, 0).residual());
  }

  @Test
  void aFeasiblePointIsSolvedOnlyWithinTheTolerance() {
    assertEquals(Status.SOLVED, verify(gasAndWind, 0, 19).status(Ending.EPOCH_LIMIT));
    Verdict dear = verify(gasAndWind, 1, 18);
    assertTrue(dear.isFeasible());
    assertEquals(10, dear.proof().gap(), 1e-12);
    assertEquals(Status.STALLED, dear.status(Ending.FINISHED));
    assertEquals(Status.EPOCH_LIMIT, dear.status(Ending.EPOCH_LIMIT));
  }

  @Test
  void everyComponentMustMeetItsOwnTotal() {
    Cost free = Costs.quadratic(0, 0, 0);
    Problem problem =
        Problem.builder(DescentCases.network("path", 2), List.of("large", "small"))
            .cost(0, free)
            .cost(1, free)
            .total(2e20, 1)
            .build();
    assertTrue(verify(problem, 1e20, 1, 1e20, 0).isFeasible());
    assertFalse(verify(problem, 1e20, 0, 1e20, 0).isFeasible());
  }

  @Test
  void limitsNearTheLargestDoubleDoNotOverflowTheCheck() {
    Cost free = Costs.quadratic(0, 0, 0);
    Problem problem =
        costs("path", free, free).bounds(0, 1e308, 1.5e308).bounds(1, -1.5e308, -1e308).build();
    assertFalse(verify(problem, 1e308, -1.5e308).isFeasible());
    Solution solution = Central.solve(problem);
    assertEquals(Status.SOLVED, solution.status());
    assertEquals(0, solution.x(0) + solution.x(1));
  }

  @Test
  void flatTailsWithinHugeLimitsHaveAGap() {
    Problem problem =
        costs("path", Costs.logistic(0, 1, 0, 0), Costs.logistic(0, -1, 0, 0))
            .bounds(0, -1e20, 1e20)
            .bounds(1, -1e20, 1e20)
            .total(19)
            .build();
    // The least cost is 0 to any precision, and this x costs about exp(-30).
    double gap = verify(problem, -30, 49).proof().gap();
    assertTrue(gap >= Math.exp(-30) && gap < 2 * Math.exp(-30), "" + gap);
  }

  @Test
  void aTinyCurvatureDoesNotMagnifyRounding() {
    Problem problem =
        costs("path", Costs.quadratic(1e30, 40, 0), Costs.quadratic(1e-30, 9, 0)).total(34).build();
    Solution solution = Central.solve(problem);
    assertEquals(Status.SOLVED, solution.status());
    assertArrayEquals(new double[] {0, 34}, solution.x(), 1e-20);
    assertEquals(9, solution.price());
  }
}
