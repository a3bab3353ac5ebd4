package org.netrcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.netrcd.core.DescentCases.costs;
import static org.netrcd.core.DescentCases.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.netrcd.core.Solution.Status;

class StallTest {
  /** The ends should trade 5, through a node that passes on about 1 / c2 of that in a step. */
  private static Problem through(double c2, double constant) {
    return costs(
            "path",
            Costs.quadratic(1, 20, constant),
            Costs.quadratic(c2, 0, 0),
            Costs.quadratic(1, 0, 0))
        .total(2)
        .build();
  }

  @Test
  void threeNodesThatCannotMoveSaySoEarly() {
    Solution solution = solve(through(1e30, 0));
    assertEquals(Status.STALLED, solution.status());
    assertTrue(solution.epochs() < 100_000, solution.toString());
    assertEquals(50, solution.gap(), 1e-6);
  }

  @Test
  void aRunThatOnlyCreepsGoesOnToItsDigits() {
    // The constant makes the start good enough for the gap, and hides the fall of the cost.
    Solution solution = solve(through(1e5, 1e18));
    assertFalse(solution.lacksDigits(), solution.toString());
    double price = 12 / (1 + 0.5e-5);
    assertArrayEquals(new double[] {price / 2 - 10, price / 2e5, price / 2}, solution.x(), 1e-5);
  }

  @Test
  void aFarStartDoesNotLeaveTheStepsOnAnotherTotal() {
    Problem problem =
        costs("path", Costs.quadratic(1, 0, 0), Costs.quadratic(2, 1, 0))
            .start(0, 1e20)
            .total(19)
            .build();
    Solution solution = solve(problem);
    assertArrayEquals(new double[] {77 / 6.0, 37 / 6.0}, solution.x(), 1e-6);
    assertTrue(solution.epochs() < 1000, solution.toString());
  }

  @Test
  void aRarePathIsWaitedFor(@TempDir Path folder) throws IOException {
    Problem problem =
        costs(
                "path",
                Costs.quadratic(0.5, 0, 0),
                Costs.quadratic(0.5, 0, 0),
                Costs.quadratic(0.5, -3, 0))
            .build();
    Path file = folder.resolve("p.csv");
    Files.writeString(file, "node1,node2,probability\nn0,n1,0.999999\nn1,n2,0.000001\n");
    Solution solution =
        Rcd.with(Distributions.read(file, problem.network(), note -> {})).solve(problem);
    assertEquals(Status.SOLVED, solution.status());
    assertArrayEquals(new double[] {-1, -1, 2}, solution.x(), 1e-5);
  }
}
