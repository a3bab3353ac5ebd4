package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits such as 1e20, which is how many solvers spell "none". */
class HugeLimitsTest {
  @TempDir Path folder;

  private Path gasAndWind(String limit) throws IOException {
    return Files.writeString(
        folder.resolve("nodes.csv"),
        "id,c2,c1,min,max\ngas,0,10,0," + limit + "\nwind,0,0,0," + limit + "\n");
  }

  /** Solves, and returns the x in the file that was written. */
  private double[] solve(Object... options) throws IOException {
    Path out = folder.resolve("x.csv");
    Run.netrcd(Stream.concat(Stream.of("solve", "--out", out), Stream.of(options)).toArray())
        .succeeded();
    return Files.readAllLines(out).stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e9", "9e14", "1e20", "1e30", "1.7e308"})
  void windMeetsTheWholeTotalByEveryMethod(String limit) throws IOException {
    Path nodes = gasAndWind(limit);
    double[] right = {0, 19};
    for (String method : new String[] {"auto", "rcd", "accelerated", "central"}) {
      assertArrayEquals(
          right, solve("--graph=path", "--nodes", nodes, "--total=19", "--method", method), 1e-9);
    }
    Path parts = folder.resolve("parts");
    Run.netrcd("split", "--graph=path", "--nodes", nodes, "--total=19", "--parts=2", "--out", parts)
        .succeeded();
    assertArrayEquals(right, solve("--parts", parts), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "rcd", "central"})
  void generatorsThatShareABusKeepTheirOutputs(String method) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.m"),
            """
            function mpc = two
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 230 1 1.1 0.9];
            mpc.gen = [
              1 0 0 0 0 1 100 1 30 0;
              1 0 0 0 0 1 100 1 1e20 -1e20;
              2 0 0 0 0 1 100 1 1e30 0;
              2 0 0 0 0 1 100 1 1e20 0];
            mpc.gencost = [2 0 0 3 0 5 0; 2 0 0 3 0 20 0; 2 0 0 3 0.5 10 0; 2 0 0 3 0 40 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 -360 360];
            """);
    // The second generator sets the price of 20.
    assertArrayEquals(
        new double[] {30, 60, 10, 0}, solve("--graph", file, "--method", method), 1e-5);
  }

  @Test
  void anAnswerAtSuchLimitsGetsANoteThatItsTotalIsRoundedAway() throws IOException {
    Path nodes =
        Files.writeString(
            folder.resolve("nodes.csv"), "id,c2,c1,min,max\na,0,5,-1e20,1e20\nb,0,10,-1e20,1e20\n");
    Run run = Run.netrcd("solve", "--graph=path", "--nodes", nodes, "--total=19", "--json");
    assertEquals(-5e20, run.succeeded().number("objective"), 5e11);
    assertTrue(run.err().contains("misses the total by 19"), run.err());
    assertEquals(
        "", Run.netrcd("solve", "--graph=path", "--nodes", gasAndWind("1e20"), "--total=19").err());
  }

  @Test
  void aRunThatStopsShortGivesOneGapInItsTableAndItsNote() throws IOException {
    Run run =
        Run.netrcd(
            "solve", "--graph=path", "--nodes", gasAndWind("1e20"), "--total=19", "--max-epochs=0");
    assertEquals(1, run.exit());
    String row = run.out().lines().filter(line -> line.startsWith("gap")).findAny().orElseThrow();
    assertTrue(run.err().contains("with gap " + row.substring(3).strip() + ":"), run.err());
  }
}
