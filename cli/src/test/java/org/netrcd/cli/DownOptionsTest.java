package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.netrcd.cli.Run.netrcd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownOptionsTest {
  private static final String PATH = "source,target\na,b\nb,c\nc,\"d,1\"\n";

  @TempDir Path folder;
  private Path path;
  private Path ring;
  private Path nodes;
  private Path probabilities;

  @BeforeEach
  void writeFiles() throws IOException {
    path = file("path.csv", PATH);
    ring = file("ring.csv", PATH + "\"d,1\",a\n");
    nodes = file("nodes.csv", "id,c2,c1\na,0.5,1\nb,0.5,2\nc,0.5,3\n\"d,1\",0.5,6\n");
    probabilities =
        file("p.csv", "node1,node2,probability\na,b,.25\nb,c,.25\nc,\"d,1\",.25\n\"d,1\",a,.25\n");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run run(String command, Path graph, Object... more) {
    Stream<Object> first =
        Stream.of(
            command,
            "--graph",
            graph,
            "--nodes",
            nodes,
            "--probabilities",
            probabilities,
            "--json");
    return netrcd(Stream.concat(first, Stream.of(more)).toArray());
  }

  @Test
  void theRefusalOfAMissingLinkNamesTheOption() {
    run("evaluate", path).refused("p.csv, line 5", "no link joins", "--missing-down");
    run("solve", path).refused("p.csv, line 5", "no link joins", "--missing-down");
  }

  @Test
  void aMissingLinkAndANamedOneScoreAlike() {
    Run missing = run("evaluate", path, "--missing-down");

    for (Run run : List.of(missing, run("evaluate", ring, "--down", "d,1,a"))) {
      // What is left is a path of four nodes, each link with the conductance 1/8.
      assertEquals((2 - Math.sqrt(2)) / 8, run.succeeded().number("lambda2"), 1e-10);
      assertEquals(0.25, run.number("lost-probability"));
    }
    assertTrue(missing.err().contains("took as down 1 link"), missing.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rcd", "accelerated", "admm", "auto"})
  void everyMethodSolvesAndResumesWithALinkDown(String method) {
    Path state = folder.resolve("state.csv");

    Run first = run("solve", path, "--missing-down", "--method", method, "--state", state);
    Run again = run("solve", ring, "--down", "a,d,1", "--method", method, "--start", state);

    // The price is the mean of c1, and f* is minus half the squared deviations from it.
    assertEquals(-7, first.succeeded().number("objective"), 1e-7);
    assertEquals(-7, again.succeeded().number("objective"), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rcd", "accelerated", "admm", "auto"})
  void noMethodSolvesOnPieces(String method) {
    Path out = folder.resolve("x.csv");

    run("solve", path, "--missing-down", "--down", "b,c", "--method", method, "--out", out)
        .refused("links down", "2 pieces");

    assertFalse(Files.exists(out));
  }

  @Test
  void piecesScoreZero() {
    Run run = run("evaluate", ring, "--down", "a,b", "--down", "b, c").succeeded();

    assertEquals(0, run.number("lambda2"));
    assertEquals(0, run.number("sigma-tight"));
    assertTrue(run.err().contains("1 node with 'b'"), run.err());
  }

  @Test
  void aFileByLabelsIsStillMatchedWithALinkMissing() throws IOException {
    Path labelled =
        file(
            "g.gml",
            "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] node [ id 3 label \"c\" ]"
                + " edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]");
    Path triangle = file("t.csv", "node1,node2,probability\na,b,.25\nb,c,.25\nc,a,.5\n");

    Run run =
        netrcd(
            "evaluate",
            "--graph",
            labelled,
            "--probabilities",
            triangle,
            "--missing-down",
            "--json");

    assertEquals(1.0 / 8, run.succeeded().number("lambda2"), 1e-10);
  }

  @Test
  void refusesWhatIsNoLink() {
    run("evaluate", ring, "--down", "a,c").refused("--down 'a,c'", "no link");
    run("evaluate", ring, "--down", "a,z").refused("--down 'a,z'", "ids");
    netrcd("solve", "--graph", ring, "--nodes", nodes, "--down", "a,b").refused("--probabilities");
  }
}
