package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dispatch tables and MATPOWER cases that are easy to misread, with their least costs. */
class DispatchCasesTest {
  private static final Path CASES = Run.ROOT.resolve("cli/src/test/resources/dispatch-cases");

  /** A word that starts with a slash is a file of the case. */
  private static Run solve(String name, String options) {
    return Run.netrcd(
        Arrays.stream(("solve --json " + options).split(" ", -1))
            .map(word -> word.startsWith("/") ? CASES.resolve(name + word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limits-ignored-1        | 4457.2    | --graph ring --nodes /units.csv --total 480
          textbook-refused-1      | 4457.2    | --graph ring --nodes /units.csv --total 480 --columns c2=a,c1=b,c0=c
          textbook-as-logistic-1  | 4125      | --graph ring --nodes /units.csv --total 200 --columns c2=a,c1=b,c0=c
          matpower-code-skipped-1 | 4457.2    | --graph /small.m --total 480
          matpower-code-skipped-3 | 5147.2222 | --graph /small.m
          matpower-code-skipped-4 | 3780.8    | --graph /small.m
          matpower-harmless-code-1| 3730.8    | --graph /small.m
          matpower-load-dropped-1 | 1925      | --graph /small.m --nodes /costs.csv
          matpower-load-dropped-1 | 891.66667 | --graph /small.m --nodes /costs.csv --total 100
          matpower-piecewise-1    | 3500      | --graph /small.m
          columns-constant-1      | 1500.88889 | --graph ring --nodes /plants.csv --total 170 --columns min=0
          linear-costs-1          | 8320      | --graph ring --nodes /units.csv --total 520
          no-lower-limit-1        | 6240      | --graph ring --nodes /generators.csv --total 380
          per-unit-limits-1       | 9987      | --graph ring --nodes /generators.csv --total 380 --columns c2=none,c1=marginal_cost,max=p_nom
          status-hours-1          | 6715      | --graph ring --nodes /units.csv --total 400 --columns status=none
          unit-flag-1             | 8168.2    | --graph ring --nodes /units.csv --total 450
          units-at-buses-1        | 10990     | --graph complete --nodes /generators.csv --total 560
          workbook-1              | 8899.6    | --graph ring --nodes /units.xlsx --total 520
          workbook-writers        | 8168.2    | --graph ring --nodes /openpyxl.xlsx --total 450
          workbook-writers        | 8168.2    | --graph ring --nodes /xlsxwriter.xlsx --total 450
          workbook-writers        | 8168.2    | --graph /libreoffice.xlsx#matrix --nodes /libreoffice.xlsx#units --probabilities /libreoffice.xlsx#p --total 450
          workbook-writers        | 781250.78125 | --graph path --nodes /libreoffice.xlsx#goods --total /libreoffice.xlsx#totals
          """)
  void theLeastCostIsRight(String name, double cost, String options) {
    assertEquals(cost, solve(name, options).succeeded().number("objective"), 1e-8 * cost);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          textbook-refused-1      | --graph ring --nodes /units.csv | line 1  | --columns c2=c,c1=b,c0=a
          textbook-as-logistic-1  | --graph ring --nodes /units.csv | line 1  | --columns c2=a,c1=b,c0=c
          matpower-code-skipped-1 | --graph /small.m                | line 25 | with --total
          columns-unknown-1       | --graph ring --nodes /units.csv --columns c2=k_sq,c1=klin | line 1 | klin
          status-hours-1          | --graph ring --nodes /units.csv | line 3  | --columns status=none
          units-at-buses-1        | --graph /lines.csv --nodes /generators.csv | line 1 | several units
          """)
  void aDoubtIsRefusedByLine(String name, String options, String line, String words) {
    solve(name, options).refused(line, words);
  }

  @Test
  void anOutputNamedLikeAWorkbookGetsANoteAndStillReadsBack(@TempDir Path folder) {
    Path out = folder.resolve("nodes.XLSX");
    Run run = Run.netrcd("generate", "--size=5", "--out", out).succeeded();
    assertTrue(run.err().contains("not a workbook"), run.err());
    assertEquals(
        5, Run.netrcd("inspect", "--graph=ring", "--nodes", out, "--json").number("nodes"));
  }

  @Test
  void aWorkbookThatLeavesDoubtIsRefused() {
    solve("workbook-writers", "--graph /libreoffice.xlsx")
        .refused("'units', 'the links'", "libreoffice.xlsx#units");
    solve("workbook-writers", "--graph ring --nodes /xlsxwriter-uncomputed.xlsx")
        .refused("#Sheet1", "cell E2", "recalculate");
  }
}
