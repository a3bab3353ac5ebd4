package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  @TempDir Path folder;

  private static Run simulate(String words, Object... more) {
    Stream<String> given =
        Stream.of(("simulate " + words).split(" "))
            .map(word -> word.startsWith("data/") ? Run.ROOT.resolve(word).toString() : word);
    return Run.netrcd(Stream.concat(given, Stream.of(more)).toArray());
  }

  private static Run services(Object... more) {
    return simulate(
        "--graph regular:4 --nodes data/services.nodes.csv --events data/services.events.csv"
            + " --total 1000 --seconds 120 --loss 0.1 --delay 0.04",
        more);
  }

  /** Returns each time's rows of a trace, as a demand and a share by id. */
  private static Map<Double, Map<String, double[]>> moments(Path trace) throws IOException {
    List<String> lines = Files.readAllLines(trace);
    assertEquals("time,id,demand,share", lines.get(0));
    Map<Double, Map<String, double[]>> moments = new TreeMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      moments
          .computeIfAbsent(Double.valueOf(cells[0]), time -> new TreeMap<>())
          .put(cells[1], new double[] {Double.parseDouble(cells[2]), Double.parseDouble(cells[3])});
    }
    return moments;
  }

  @Test
  void theFiguresCanBeRecomputedFromTheTrace() throws IOException {
    Path trace = folder.resolve("shares.csv");
    Run run = services("--trace", trace, "--json").succeeded();
    Map<Double, Map<String, double[]>> moments = moments(trace);
    assertEquals(1200, moments.size());
    assertFalse(moments.get(60.0).containsKey("images"), "it is down");
    double peak = 0;
    double use = 0;
    double even = 0;
    for (Map<String, double[]> rows : moments.values()) {
      double usable = Math.min(1000, rows.values().stream().mapToDouble(row -> row[0]).sum());
      peak = Math.max(peak, rows.values().stream().mapToDouble(row -> row[1]).sum());
      for (double[] row : rows.values()) {
        use += Math.min(row[0], row[1]) / usable / 1200;
        even += Math.min(row[0], 125) / usable / 1200;
      }
    }
    assertEquals(1000, peak);
    assertEquals(1, run.number("peak-load"));
    assertEquals(use, run.number("use"), 1e-9);
    assertEquals(even, run.number("even-use"), 1e-9);
    assertTrue(run.number("shortfall") >= 1 - use && use > 0.96, run.out());
    assertTrue(run.number("messages") > 0 && run.number("messages") <= 2 * 16 * 1201, run.out());
  }

  @Test
  void theSameSeedGivesTheSameTrace() throws IOException {
    List<String> traces = new ArrayList<>();
    for (int seed : new int[] {3, 3, 4}) {
      services("--seed", seed, "--repeats", 0.1, "--trace", folder.resolve("t.csv")).succeeded();
      traces.add(Files.readString(folder.resolve("t.csv")));
    }
    assertTrue(traces.get(0).equals(traces.get(1)) && !traces.get(0).equals(traces.get(2)));
  }

  @Test
  void noPanelOfTheChargingSitePassesItsCapacity() throws IOException {
    Path trace = folder.resolve("site.csv");
    simulate(
            "--graph data/site.edges.csv --nodes data/site.nodes.csv --events data/site.events.csv"
                + " --link-capacity kw --total 60 --period 1 --lease 30 --skew 0.5 --seconds 1200"
                + " --loss 0.05 --delay 0.2 --trace",
            trace)
        .succeeded();
    double north = 0;
    double south = 0;
    for (Map<String, double[]> rows : moments(trace).values()) {
      north = Math.max(north, rows.get("n1")[1] + rows.get("n2")[1] + rows.get("n3")[1]);
      south = Math.max(south, rows.get("s1")[1] + rows.get("s2")[1] + rows.get("van")[1]);
    }
    assertTrue(north <= 44 && north > 43.99, "north " + north);
    assertTrue(south <= 30 && south > 29.99, "south " + south);
  }

  @Test
  void promisesCostSomeUse() {
    double held = services("--json").number("use");
    double promised = services("--json", "--promise", 0.5).number("use");
    assertTrue(promised < held && promised > held - 0.02, promised + " against " + held);
  }

  @Test
  @NeedsFonts
  void thePictureNamesTheNodesThatChangeMost() throws IOException {
    Path picture = folder.resolve("shares.svg");
    services("--plot", picture).succeeded();
    String svg = Files.readString(picture);
    assertTrue(svg.contains("Share of checkout") && svg.contains("8 nodes share a cap of 1000"));
  }

  @Test
  void badInputWritesNothing() {
    Path trace = folder.resolve("shares.csv");
    String cluster = "--graph ring --nodes data/services.nodes.csv";
    simulate(cluster + " --total 9 --seconds 0", "--trace", trace).refused("time to simulate");
    simulate(cluster + " --total -1 --seconds 1", "--trace", trace).refused("the cap");
    simulate(cluster + " --total 9 --seconds 1 --loss 10", "--trace", trace)
        .refused("loss", "from 0 to 1");
    simulate(cluster + " --total 9 --seconds 1 --lease 0.1", "--trace", trace)
        .refused("lease", "two periods");
    simulate(cluster + " --total 9 --seconds 1 --link-capacity kw", "--trace", trace)
        .refused("needs a graph file");
    simulate(cluster + " --total 9 --seconds 1 --events data/site.events.csv", "--trace", trace)
        .refused("site.events.csv", "'n2' is not in the network");
    assertFalse(Files.exists(trace));
  }
}
