package org.netrcd.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.Distributions;
import org.netrcd.core.Networks;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemReader;
import org.netrcd.core.Problems;
import org.netrcd.core.Rcd;
import org.netrcd.core.Solution;
import org.netrcd.core.internal.nodes.SolutionFile;

class MatpowerTest extends Samples {
  /** Bus 1 has a cheap linear unit and a dear one, bus 2 relays, and bus 4 is isolated. */
  static final String CASE =
      """
      function mpc = small
      mpc.version = '2';
      %{
      mpc.bus = [ 9 1 9 ];
      %}
      mpc.bus = [ % number, type, load
        1 3 10 0; 2, 1, 60, 0
        3 2 ...
            30 1/3;
        4 4 500 0];
      mpc.gen = [
        1 0 0 Inf -Inf 1 100 1 40 0;
        3 0 0 0 0 1 100 1 80 5;
        1 0 0 0 0 1 100 1 50 0;
        2 0 0 0 0 1 100 0 99 0;
      ];
      mpc.bus_name = { 'a; b'; };
      mpc.branch = [
        1 2 0 0 0 0 0 0 0 0 1;
        3 2 0 0 0 0 0 0 0 0 1;
        1 3 0 0 0 0 0 0 0 0 0;
        3 4 0 0 0 0 0 0 0 0 1;
      ];
      mpc.gencost = [
        2 0 0 2 10 7 0 0;
        2 0 0 3 0.5 0 0 0;
        2 0 0 4 0 0.25 30 0;
        1 0 0 2 0 0 9 9;
      ];
      mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / 2;
      """;

  private Problem dispatch(String text) {
    return ProblemReader.of(save("case.m", text)).notes(notes::add).readWithCosts();
  }

  private static Solution solve(Problem problem, int tau) {
    Solution solution =
        Rcd.with(Distributions.uniform(PathSet.of(problem.network(), tau)))
            .tolerance(1e-12)
            .solve(problem);
    assertEquals(Solution.Status.SOLVED, solution.status());
    return solution;
  }

  @Test
  void generatorsAreDispatchedAndListedWithTheirBuses() {
    // At the price 40, G1 gives its 40, G2 gives 40 and G3 gives 20.
    Problem problem = dispatch(CASE);
    Solution solution = solve(problem, 2);
    assertEquals(407 + 800 + 700, solution.objective(), 1e-7);
    assertEquals(40, solution.price(), 1e-6);
    assertEquals(
        1, notes.stream().filter(note -> note.contains("losses are not modelled")).count());

    StringWriter text = new StringWriter();
    CsvWriter csv = new CsvWriter(text);
    SolutionFile.write(problem, new double[] {60, 0, 40}, csv);
    csv.flush();
    List<String> rows = text.toString().lines().toList();
    assertEquals(
        List.of("id,x,bus", "G1,40.0,1", "G2,40.0,3"),
        List.of(rows.get(0), rows.get(1), rows.get(3)));
    assertEquals(20, Double.parseDouble(rows.get(2).replaceFirst("G3,(.*),1", "$1")), 1e-12);
  }

  @Test
  void thePriceMayFallInTheJumpBetweenTwoGeneratorsOfABus() {
    Solution solution = solve(dispatch(CASE).withTotal(60), 3);
    assertEquals(407 + 200, solution.objective(), 1e-7);
    assertEquals(20, solution.price(), 1e-6);
  }

  @Test
  void aDesignSeesTheBusesAloneWhateverTheCosts() {
    Path file = save("case.m", CASE.replace("2 0 0 2 10", "1 0 0 2 10"));
    assertEquals(1, ProblemReader.of(file).read().lipschitz(0));
  }

  @Test
  void loadsInKilowattsAreConvertedAsTheCaseSays() {
    assertEquals(
        0.1, dispatch(CASE + "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;").total(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 0 0 2 10         | 1 0 0 2 10           | line 25 | G1: the points
          4 0 0.25           | 4 1 0.25             | line 27 | G3 has a polynomial cost of degree 3
          3 0.5              | 3 -0.5               | line 26 | concave
          3 0.5              | 3 a                  | line 26 | column 5
          mpc.gencost        | mpc.other            | case.m  | costs for 0 of the 4
          1 80 5             | 1 4 5                | line 13 | Pmin 5 above Pmax 4
          1 50 0             | 1 Inf 0              | line 14 | finite
          3 2 0 0 0          | 3 7 0 0 0            | line 20 | no bus 7
          3 2 0 0 0          | 3 2 0 0              | line 20 | 10 numbers
          4 4 500            | 3 4 500              | line 10 | bus 3 is listed twice
          mpc.branch = [     | mpc.other = [        | line 30 | mpc.branch
          (:, [BR_R BR_X]) = | (1, BR_STATUS) =     | line 30 | runs no code
          mpc.branch(:, [BR_R BR_X]) = | mpc.bus(:, PD) = | line 30 | runs no code
          4 4 500 0];        | 4 4 500 0] * 2;      | line 10 | runs no code
          """)
  void whatCannotBeModelledIsRefusedByName(String old, String changed, String place, String cause) {
    refused(() -> dispatch(CASE.replace(old, changed)), place, cause);
  }

  @Test
  void theLibraryPassesOnWhatIsNotModelled() {
    Path file = save("case.m", CASE);
    StringBuilder said = new StringBuilder();
    Problems.readDispatch(file, Networks.read(file), said::append);
    assertTrue(said.toString().contains("losses are not modelled"), said::toString);
  }

  @Test
  void aTruncatedCaseIsRefused() {
    refused(() -> dispatch(CASE.substring(0, CASE.indexOf("1 3 0 0"))), "mpc.branch", "truncated");
  }

  @ParameterizedTest
  @CsvSource({"30_as, 283.4, 767.602100, 3.390527", "200_activ, 1475.69, 27479.643306, 6.71"})
  void publicCasesReachTheirKnownCosts(String name, double load, double cost, double price) {
    Path file = shared("formats/pglib_opf_case" + name + ".m");
    Problem problem = Problems.readDispatch(file, Networks.read(file));
    assertEquals(load, problem.total(0));
    Solution solution = solve(problem, 2);
    assertEquals(cost, solution.objective(), 1e-9 * cost);
    assertEquals(price, solution.price(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mpc.A = sparse(1, 5, 1); mpc.l = -Inf; mpc.u = [1] | linear constraints (mpc.A, mpc.l, mpc.u; line 31)
          mpc.A(1, 5) = 1                                    | (mpc.A; line 31)
          mpc.N = [0 1]; mpc.Cw = 4; mpc.H = 2               | costs (mpc.N, mpc.Cw, mpc.H; line 31)
          mpc.zl = 0                                         | mpc.zl
          mpc.userfcn.formulation(1).fcn = @mine             | mpc.userfcn
          mpc.if.map = [1 2]                                 | mpc.if
          mpc.dcline = lines()                               | mpc.dcline
          copy = mpc; copy.reserves.req = 25; mpc = copy     | mpc.reserves
          mpc.A = []; A = 1; other.N = 2; mpc.areas = [1 1]  | ''
          if 0, mpc.A = 1; end                               | ''
          """)
  void aCasesOwnConstraintsAndCostsAreNoted(String code, String note) {
    dispatch(CASE + code);
    List<String> found = notes.stream().filter(text -> text.contains("may differ")).toList();
    assertEquals(note.isEmpty() ? 0 : 1, found.size(), notes::toString);
    assertTrue(found.toString().contains(note), found::toString);
  }
}
