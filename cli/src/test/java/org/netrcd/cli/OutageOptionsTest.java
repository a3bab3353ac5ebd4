package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.netrcd.cli.Run.netrcd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutageOptionsTest {
  private static final Path ISLANDS = Run.ROOT.resolve("data/islands.edges.csv");
  private static final Path ISLAND_NODES = Run.ROOT.resolve("data/islands.nodes.csv");

  /** With equal probabilities, each link has the conductance 1/8, and an outage leaves a path. */
  private static final String SQUARE = "source,target\na,b\nb,c\nc,d\nd,a\n";

  private static final double SQUARE_AFTER_OUTAGE = (2 - Math.sqrt(2)) / 8;

  @TempDir Path folder;
  private Path probabilities;

  @BeforeEach
  void nameFile() {
    probabilities = folder.resolve("p.csv");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run islands(String command, Object... more) {
    Stream<Object> first = Stream.of(command, "--graph", ISLANDS, "--nodes", ISLAND_NODES);
    return netrcd(Stream.concat(first, Stream.of(more)).toArray());
  }

  private static double rate(Object outage) {
    return ((Number) ((Map<?, ?>) outage).get("rate")).doubleValue();
  }

  private static String link(Object outage) {
    List<?> ends = (List<?>) ((Map<?, ?>) outage).get("link");
    return ends.get(0) + "," + ends.get(1);
  }

  @Test
  void aDesignGivesTheWorstOutageAndItsProof() throws IOException {
    Path graph = file("square.csv", SQUARE);
    Path proof = folder.resolve("proof.csv");

    Run design =
        netrcd(
            "design",
            "--graph",
            graph,
            "--outages",
            "--out",
            probabilities,
            "--certificate",
            proof,
            "--json");
    Run recheck =
        netrcd(
            "evaluate",
            "--graph",
            graph,
            "--probabilities",
            probabilities,
            "--certificate",
            proof,
            "--json");

    assertEquals(SQUARE_AFTER_OUTAGE, design.succeeded().number("value"), 1e-7);
    assertEquals(SQUARE_AFTER_OUTAGE, rate(design.json().get("worst-outage")), 1e-7);
    assertEquals(0.25, design.number("intact"), 1e-4);
    assertEquals(List.of(), design.json().get("bridges"));
    assertEquals(SQUARE_AFTER_OUTAGE, recheck.succeeded().number("bound"), 1e-7);
    assertEquals(true, recheck.json().get("covers-outages"));
  }

  @Test
  void theExportIsTheProblemForOutages() throws IOException {
    Path graph = file("square.csv", SQUARE);
    Path program = folder.resolve("square.dat-s");

    netrcd("design", "--graph", graph, "--outages", "--export", program).succeeded();

    double solved = netrcd("backends", "--solve", program, "--json").succeeded().number("value");
    // The file is scaled so that uniform probabilities cost 1 on the intact network.
    assertEquals(0.25 / SQUARE_AFTER_OUTAGE, solved, 1e-5);
  }

  @Test
  void onlyABrittleDesignGetsTheNote() {
    // The best design sends every step through the hub, so each of its 12 links is then a bridge.
    String note = islands("design", "--out", probabilities).succeeded().err();

    assertTrue(note.contains("12 links") && note.contains("--outages"), note);
    assertFalse(islands("design", "--outages").succeeded().err().contains("--outages"));
    assertFalse(islands("design", "--rule", "uniform").succeeded().err().contains("--outages"));
  }

  @Test
  void aTreeGetsTheOrdinaryDesignAndANote() throws IOException {
    Path graph = file("path.csv", "source,target\na,b\nb,c\nc,d\n");

    Run run = netrcd("design", "--graph", graph, "--outages", "--json").succeeded();

    assertEquals(0.1, run.number("value"), 1e-7);
    assertNull(run.json().get("worst-outage"));
    assertEquals("b,c", link(((List<?>) run.json().get("bridges")).get(0)));
    assertTrue(run.err().contains("every link is a bridge"), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "3"})
  void eachOutageHasTheRateOfTakingThatLinkDown(String tau) {
    islands("design", "--tau", tau, "--rule", "lipschitz", "--out", probabilities).succeeded();

    Run run =
        islands(
            "evaluate", "--probabilities", probabilities, "--per", "round", "--outages", "--json");

    List<?> outages = (List<?>) run.succeeded().json().get("outages");
    assertEquals(24, outages.size());
    assertEquals(run.json().get("worst-outage"), outages.get(0));
    double last = 0;
    for (Object outage : outages) {
      Run down =
          islands(
              "evaluate",
              "--probabilities",
              probabilities,
              "--per",
              "round",
              "--down",
              link(outage),
              "--json");
      assertEquals(down.number("sigma-tight"), rate(outage), 1e-7 * run.number("intact"));
      assertTrue(rate(outage) >= last);
      last = rate(outage);
    }
  }

  @Test
  @NeedsFonts
  void evaluateListsTheBridgesApartInTableFileAndDrawing() throws IOException {
    Path graph = file("kite.csv", SQUARE + "d,e\n");
    Path csv = folder.resolve("outages.csv");
    Path picture = folder.resolve("outages.svg");
    // Nothing steps between b and c, so the loss of any other link of the square disconnects.
    file("p.csv", "node1,node2,probability\na,b,.25\nc,d,.25\nd,a,.25\nd,e,.25\n");

    Run run =
        netrcd(
            "evaluate",
            "--graph",
            graph,
            "--probabilities",
            probabilities,
            "--outages",
            "--out",
            csv,
            "--plot",
            picture);

    assertTrue(
        run.succeeded().out().matches("(?s).*\noutage .*\nb,c .* 1\n\nbridge .*\nd,e +1\n"),
        run.out());
    List<String> rows = Files.readAllLines(csv);
    assertEquals(6, rows.size());
    assertTrue(
        rows.get(4).startsWith("b,c,outage,") && rows.get(5).startsWith("d,e,bridge,"), "" + rows);
    assertTrue(Files.readString(picture).contains("under 1% of the rate is left (3)"));
  }

  @Test
  void withALinkDownTheOutagesAreThoseOfWhatIsLeft() throws IOException {
    Path graph = file("square.csv", SQUARE);
    netrcd("design", "--graph", graph, "--out", probabilities).succeeded();

    Run run =
        netrcd(
            "evaluate",
            "--graph",
            graph,
            "--probabilities",
            probabilities,
            "--down",
            "a,b",
            "--outages",
            "--json");

    assertEquals(SQUARE_AFTER_OUTAGE, run.succeeded().number("intact"), 1e-6);
    assertEquals(3, ((List<?>) run.json().get("bridges")).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rcd", "accelerated", "admm"})
  void solveRunsOnProbabilitiesThatSurviveAnOutage(String method) {
    Run run =
        islands("solve", "--outages", "--method", method, "--design", probabilities, "--json");

    double optimum = islands("solve", "--method", "central", "--json").number("objective");
    assertEquals(optimum, run.succeeded().number("objective"), 1e-8 * Math.abs(optimum));
    Run scored = islands("evaluate", "--probabilities", probabilities, "--outages", "--json");
    assertTrue(rate(scored.json().get("worst-outage")) > 0.1 * scored.number("intact"));
  }

  @Test
  void splitDesignsForOutages() {
    Path parts = folder.resolve("parts");
    Function<Stream<Object>, Double> crossing =
        more ->
            islands(
                    "split",
                    Stream.concat(
                            Stream.of(
                                "--parts",
                                2,
                                "--partitioner",
                                "built-in",
                                "--method",
                                "rcd",
                                "--crossing-cost",
                                1,
                                "--json"),
                            more)
                        .toArray())
                .succeeded()
                .number("crossing-share");

    assertTrue(
        Math.abs(
                crossing.apply(Stream.of("--outages", "--out", parts))
                    - crossing.apply(Stream.of("--out", folder.resolve("plain"))))
            > 0.01);
    netrcd("solve", "--parts", parts).succeeded();
  }

  @Test
  void compareScoresEachRuleByItsWorstOutage() {
    Run run =
        islands(
            "compare",
            "--outages",
            "--rules",
            "uniform,sigma-tight,admm:lipschitz",
            "--runs",
            2,
            "--json");

    List<?> rules = (List<?>) run.succeeded().json().get("rules");
    double uniform = rate(((Map<?, ?>) rules.get(0)).get("worst-outage"));
    double designed = rate(((Map<?, ?>) rules.get(1)).get("worst-outage"));
    assertEquals(
        islands("design", "--outages", "--json").number("value"), designed, 1e-6 * designed);
    assertTrue(uniform > 0 && uniform < designed);
  }

  @Test
  void otherRulesAndOptionsAreRefusedByName() {
    Path out = folder.resolve("out");
    for (String rule : List.of("uniform", "radius-tight")) {
      islands("design", "--outages", "--rule", rule, "--out", out).refused(rule, "outages");
      islands("solve", "--outages", "--rule", rule).refused(rule, "outages");
      islands("split", "--outages", "--rule", rule, "--parts", 2, "--out", out).refused(rule);
      islands("evaluate", "--outages", "--rule", rule, "--probabilities", ISLANDS).refused(rule);
    }
    islands("compare", "--outages", "--rules", "uniform,radius").refused("radius", "outages");
    islands("design", "--outages", "--mixing", folder.resolve("W.csv")).refused("--mixing");
    islands("solve", "--outages", "--probabilities", ISLANDS).refused("--probabilities");
    islands("solve", "--outages", "--method", "central").refused("--outages");
    islands("evaluate", "--probabilities", ISLANDS, "--out", out).refused("add --outages");
    assertFalse(Files.exists(out));
  }
}
