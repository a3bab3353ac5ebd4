package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graph files that are easy to misread, with their counts and the lambda2 of uniform steps. */
class GraphCasesTest {
  private static final Path CASES = Run.ROOT.resolve("cli/src/test/resources/graph-cases");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dead-links-kept-1/branch.csv               | 6  | 8  | 0.089902949
          dead-links-kept-2/pairs.csv                | 7  | 10 | 0.057612047
          first-row-as-link-1/graph.txt              | 7  | 10 | 0.057612047
          float-ids-1/edges.csv                      | 5  | 8  | 0.1875
          format-not-named-1/net.json                | 6  | 8  | 0.089902949
          format-not-named-2/net.txt                 | 7  | 10 | 0.057612047
          gml-entities-1/net.gml                     | 2  | 1  | 0.66666667
          graphml-groups-1/net.graphml               | 3  | 2  | 0.25
          index-column-refused-1/edges.csv           | 6  | 8  | 0.089902949
          link-number-column-1/branch.csv            | 6  | 8  | 0.089902949
          link-number-column-3/edges.txt             | 6  | 8  | 0.089902949
          matrix-as-edge-list-1/weights.txt          | 6  | 7  | 0.071428571
          matrix-as-edge-list-3/adjacency.csv        | 7  | 10 | 0.057612047
          mtx-fortran-numbers-1/net.mtx              | 3  | 2  | 0.25
          mtx-size-in-comment-1/net.edges            | 6  | 8  | 0.089902949
          networkx-gml-ids-1/net.gml                 | 5  | 4  | 0.010859284
          node-names-unread-1/net.graphml            | 6  | 8  | 0.089902949
          other-format-as-edge-list-1/neighbours.txt | 10 | 15 | 0.066666667
          other-format-as-edge-list-2/mesh.graph     | 12 | 17 | 0.017229013
          split-node-names-1/grid.edgelist           | 9  | 12 | 0.041666667
          element-mesh-1/plate.mesh                  | 12 | 23 | 0.01522554
          json-nested-key-1/net.json                 | 6  | 8  | 0.099111652
          json-other-keys-1/net.json                 | 6  | 8  | 0.099111652
          link-flag-1/links.csv                      | 6  | 8  | 0.099111652
          matrix-dash-1/km.csv                       | 6  | 8  | 0.099111652
          matrix-margin-1/flows.csv                  | 6  | 8  | 0.099111652
          no-link-marker-1/costs.csv                 | 6  | 8  | 0.099111652
          pajek-partition-first-1/pond.paj           | 6  | 8  | 0.099111652
          pajek-signed-list-1/likes.net              | 6  | 8  | 0.099111652
          pose-graph-1/loop.g2o                      | 410 | 418 | 1.1214404e-06
          python-pairs-1/edges.txt                   | 6  | 8  | 0.099111652
          """)
  void theNetworkIsTheFilesOwn(String file, int nodes, int links, double value) {
    Path costs = CASES.resolve(file).resolveSibling("nodes.csv");
    Run run = Files.exists(costs) ? design(file, "--nodes=" + costs) : design(file);
    assertEquals(nodes, run.number("nodes"));
    assertEquals(links, run.number("links"));
    assertEquals(value, run.number("value"), 1e-7 * value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dot-reopened-1/net.dot               | --link-cost=cost          | 0.0180203
          dot-strict-1/net.dot                 | --link-cost=cost          | 0.012388957
          gexf-default-weight-1/net.gexf       | --link-cost=weight        | 0.034473618
          link-loss-1/links.csv                | --link-reliability=1-loss | 0.093979191
          link-percent-1/links.csv             | --link-reliability=uptime | 0.093801708
          link-units-1/links.csv               | --link-cost=delay         | 0.0180203
          matrix-thousands-1/miles.csv         | --link-cost=weight        | 6.7797625e-05
          pajek-default-weight-1/roads.net     | --link-cost=weight        | 0.034473618
          """)
  void theLinksNumbersAreTheFilesOwn(String file, String option, double value) {
    assertEquals(value, design(file, option).number("value"), 1e-7 * value);
  }

  @Test
  void aMatrixThatIsNotSymmetricIsNoted() {
    String notes = design("asymmetric-matrix-1/trips.csv").err();
    assertTrue(notes.contains("not symmetric, as between 'Ashby' and 'Dale' on line 2"), notes);
  }

  @Test
  void aCountedNodeWithNoLinkIsANode() {
    Path file = CASES.resolve("node-count-1/graph.txt");
    Run run = Run.netrcd("inspect", "--json", "--graph", file).succeeded();
    assertEquals(7, run.number("nodes"));
    assertEquals(2, run.number("pieces"));
  }

  @Test
  void theOptionInANoteKeepsTheMarkedLinks() {
    String file = "no-link-marker-1/costs.csv";
    assertTrue(design(file).err().contains("--no-link none"));
    assertEquals(15, design(file, "--no-link", "none").number("links"));
    assertEquals(15, design(file, "--no-link", "-1").number("links"));
  }

  private static Run design(String file, String... options) {
    Stream<Object> fixed =
        Stream.of("design", "--rule=uniform", "--json", "--graph", CASES.resolve(file));
    return Run.netrcd(Stream.concat(fixed, Stream.of(options)).toArray()).succeeded();
  }

  @Test
  void aHeaderThatCouldBeALinkIsNotedWithTheOptionThatSettlesIt() {
    String file = "first-row-as-link-2/edges.csv";
    assertTrue(design(file).err().contains("if line 1 is a header, give --ends 0,1"));
    assertEquals(0.089902949, design(file, "--ends=0,1").number("value"), 1e-8);
  }

  @Test
  void idsStayWithoutANodesFileAndANoteNamesTheOption() {
    assertTrue(design("node-names-unread-1/net.graphml").err().contains("--node-key name"));
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void inspectShowsWhatWasUnderstoodEvenInPieces() throws IOException {
    Path graph = save("e.csv", "line,from_bus,to_bus,km,status\n1,a,b,2.5,1\n2,b,c,4,0\n");
    Path nodes = save("n.csv", "Unit,c2,c1,Pmin,Pmax\na,1,0,0,10\nb,1,0,1,20\nc,1,0,2,30\n");
    Run run = Run.netrcd("inspect", "--graph", graph, "--nodes", nodes, "--link-cost=km", "--json");
    Map<String, Object> json = run.succeeded().json();
    assertEquals("edges", json.get("format"));
    assertEquals(
        List.of(3, 1, 2), List.of(json.get("nodes"), json.get("links"), json.get("pieces")));
    assertEquals(
        Map.of(
            "line",
            "ignored",
            "from_bus",
            "source",
            "to_bus",
            "target",
            "km",
            "link cost",
            "status",
            "status"),
        json.get("graph-columns"));
    assertEquals("max", ((Map<?, ?>) json.get("node-columns")).get("Pmax"));
    assertEquals(List.of(Map.of("min", 3.0, "max", 60.0, "default", 0.0)), json.get("totals"));
    assertEquals(List.of(List.of("a", "b")), json.get("first-links"));
    String text = Run.netrcd("inspect", "--graph", graph, "--nodes", nodes, "--link-cost=km").out();
    assertTrue(text.contains("3 to 60") && text.contains("a -- b, cost 2.5"), text);
  }

  @Test
  void piecesThatSuggestAMisreadingAreNotToBeCutDown() throws IOException {
    Run run = Run.netrcd("design", "--graph", save("e.csv", "a,1\nb,2\nc,3\nd,4\n"));
    run.refused("4 pieces", "--ends", "--format");
    assertFalse(run.err().contains("--largest-component"), run.err());
  }

  @Test
  void projectTakesTheSameOptions() throws IOException {
    Path sets = save("s.csv", "id,kind,values\na,halfspace,1 0\nb,halfspace,1 5\n");
    Path graph = save("e.csv", "x,p,q\n7,a,b\n");
    Run.netrcd("project", "--sets", sets, "--point=1", "--graph", graph, "--ends=p,q").succeeded();
  }

  @Test
  void optionsThatCannotApplyAreRefused() throws IOException {
    Path nodes = save("n.csv", "id\n1\n2\n");
    Path graph = save("e.csv", "source,target\n1,2\n");
    Run.netrcd("inspect", "--graph=ring", "--nodes", nodes, "--link-cost=w")
        .refused("--link-cost", "shape");
    Run.netrcd("inspect", "--graph", graph, "--format=xls").refused("--format", "metis");
    Run.netrcd("inspect", "--graph", graph, "--ends=1").refused("--ends", "two columns");
    Run.netrcd("inspect", "--graph", graph, "--ends=1,1").refused("--ends", "different");
    Run.netrcd("inspect", "--graph", graph, "--ends=1,3").refused("--ends", "column 3");
    Run.netrcd("inspect", "--graph", graph, "--ends=u,v").refused("--ends", "'source'");
    Run.netrcd("inspect", "--graph", graph, "--node-key=label").refused("--node-key", "'label'");
  }
}
