package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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

class SuggestCommandTest {
  private static final String PATH = "source,target\na,b\nb,c\nc,d\nd,e\ne,f\n";

  @TempDir Path folder;
  private Path graph;

  @BeforeEach
  void writeGraph() throws IOException {
    graph = file("path.csv", PATH);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run suggest(Object... more) {
    return netrcd(Stream.concat(Stream.of("suggest", "--graph", graph), Stream.of(more)).toArray());
  }

  private static List<String> links(Run run) {
    return ((List<?>) run.succeeded().json().get("links"))
        .stream()
            .map(link -> ((Map<?, ?>) link).get("source") + "," + ((Map<?, ?>) link).get("target"))
            .toList();
  }

  @Test
  void closesAPathToARing() throws IOException {
    Path out = folder.resolve("links.csv");

    Run run = suggest("--add", 1, "--out", out, "--json");

    assertEquals(List.of("a,f"), links(run));
    assertEquals(1.0 / 35, run.number("before"), 1e-7);
    assertEquals(1.0 / 12, run.number("after"), 1e-7);
    assertEquals(1.0 / 12, run.number("bound"), 2e-4);
    assertEquals(
        List.of("source,target,value", "a,f," + run.number("after")), Files.readAllLines(out));
  }

  @Test
  void eachValueIsThatOfADesignOnTheLargerNetwork() throws IOException {
    Run run = suggest("--add", 2, "--tau", 3, "--per", "round", "--json");

    String edges = PATH;
    for (int k = 0; k < 2; k++) {
      edges += links(run).get(k) + "\n";
      double designed =
          netrcd(
                  "design",
                  "--graph",
                  file("more.csv", edges),
                  "--tau",
                  3,
                  "--per",
                  "round",
                  "--json")
              .number("value");
      Map<?, ?> link = (Map<?, ?>) ((List<?>) run.json().get("links")).get(k);
      assertEquals(designed, ((Number) link.get("value")).doubleValue(), 1e-5 * designed);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,cost\na,f,1000\nb,e,1.5\n",
        "\uFEFFfrom;to;Cost\r\nf;a;1000\r\ne;b;1,5\r\n",
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"f\" ] node [ id 3 label \"b\" ]"
            + " node [ id 4 label \"e\" ] edge [ source 1 target 2 cost 1000 ]"
            + " edge [ source 3 target 4 cost 1.5 ] ]"
      })
  void takesTheCandidatesCostsHoweverTheyAreSaved(String text) throws IOException {
    Path out = folder.resolve("links.csv");

    Run run = suggest("--add", 1, "--candidates", file("new.txt", text), "--out", out, "--json");

    assertEquals(List.of("b,e"), links(run));
    assertTrue(Files.readString(out).strip().endsWith(",1.5"));
  }

  @Test
  void theCandidatesShareTheGraphsColumnsWhereTheyHaveThem() throws IOException {
    graph = file("km.csv", "u1,u2,km\na,b,2\nb,c,2\nc,d,2\nd,e,2\ne,f,2\n");
    Path priced = file("priced.csv", "km,u1,u2\n2000,a,f\n2,b,e\n");
    Path bare = file("bare.csv", "source,target\na,f\nb,e\n");
    Function<Path, Run> among =
        file ->
            suggest(
                "--ends", "u1,u2", "--link-cost", "km", "--add", 1, "--candidates", file, "--json");

    assertEquals(List.of("b,e"), links(among.apply(priced)));
    Run assumed = among.apply(bare);
    assertEquals(1.0 / 24, assumed.number("after"), 1e-7);
    assertTrue(assumed.err().contains("median cost"), assumed.err());
  }

  @Test
  void refusesBadInputAndTouchesNoFile() throws IOException {
    Path out = folder.resolve("links.csv");
    Path stranger = file("stranger.csv", "source,target\na,f\nb,z\n");
    Path one = file("one.csv", "source,target\na,f\na,b\n");

    suggest("--add", 1, "--candidates", stranger, "--out", out)
        .refused("stranger.csv, line 3", "'z'");
    suggest("--add", 2, "--candidates", one, "--out", out).refused("only 1 of the candidates");
    suggest("--add", 1, "--candidates", one, "--out", one).refused("one.csv");
    suggest("--add", 0).refused("--add");
    suggest("--add", 1, "--rule", "uniform").refused("uniform");
    suggest("--add", 1, "--rule", "radius").refused("radius");
    assertFalse(Files.exists(out));
  }

  @Test
  void underOutagesTheValueIsTheWorstOutages() {
    Run run = suggest("--add", 1, "--outages", "--json");

    assertEquals(List.of("a,f"), links(run));
    // Each link of the ring has the conductance 1/12, and an outage leaves a path.
    assertEquals((2 - Math.sqrt(3)) / 12, run.number("after"), 1e-7);
    assertEquals(5, run.number("bridges-before"));
    assertEquals(0, run.number("bridges-after"));
  }

  @Test
  void aTimeLimitEndsWithOne() {
    Run run = suggest("--add", 1, "--time-limit", 0, "--json");

    assertEquals(1, run.exit());
    assertTrue(run.number("bound") >= 1.0 / 12);
  }

  @Test
  @NeedsFonts
  void drawsTheLinks() throws IOException {
    Path picture = folder.resolve("links.svg");

    suggest("--add", 1, "--plot", picture).succeeded();

    assertTrue(Files.readString(picture).contains("link 1: 2.92 times the rate"));
  }
}
