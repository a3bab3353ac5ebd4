package org.netrcd.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.GraphFile;
import org.netrcd.core.GraphFormat;
import org.netrcd.core.InputException;
import org.netrcd.core.Inspection;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.ProblemReader;
import org.netrcd.core.internal.formats.GraphFormats;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;

/** Each file is read as what it is, or refused with the setting that goes on. Rows end at ~. */
class FormatChoiceTest extends Samples {
  /** A triangle with a tail, as other programs write it, after the name of its format. */
  static final String KITES =
      """
      edges          | ,0,1~0,1,2~1,1,3~2,2,3~3,3,4
      edges          | 0,1,2~1,1,3~2,2,3~3,3,4
      edges          | "from" "to"~"1" 1 2~"2" 1 3~"3" 2 3~"4" 3 4
      edges          | from to~1 1 2~2 1 3~3 2 3~4 3 4
      edges          | "","V1","V2"~"1",1,2~"2",1,3~"3",2,3~"4",3,4
      edges          | # id,from,to~0,1,2~1,1,3~2,2,3~3,3,4
      edges          | Leitung;Anfang;Ende;km~1;1;2;0,5~2;1;3;1,5~3;2;3;2,5~4;3;4;2
      edges          | p_from_mw,p_to_mw,Bus (to),Bus (from)~5,6,1,2~5,6,1,3~5,6,2,3~5,6,3,4
      edges          | from_name,to_name,from_id,to_id~a,b,1,2~a,c,1,3~b,c,2,3~c,d,3,4
      edges          | name,bus0,bus1~L1,1,2~L2,1,3~L3,2,3~L4,3,4
      edges          | one,other,valid_from,valid_to~1,2,5,6~1,3,5,6~2,3,5,7~3,4,6,7
      edges          | 0 1~0 1 2~1 1 3~2 2 3~3 3 4
      edges          | 3,1,2~1,1,3~4,2,3~2,3,4
      edges          | i,j,switch_state~1,2,closed~1,3,closed~2,3,closed~3,4,closed~1,4,open
      edges          | L1 1 2~L2 1 3~L3 2 3~L4 3 4
      edges          | u,v,in_service~1,2,True~1,3,True~2,3,True~3,4,True~1,4,False
      edges          | i,j,weight~1,2,1~1,3,1~1,4,0~2,3,1~2,4,0~3,4,1
      edges          | 1,2.0~1,3.0~2,3.0~3,4.0
      edges          | 1 -> 2~1 -> 3~2 -> 3~3 -> 4
      counted-edges  | 4 4~1 2 .5~1 3 .5~2 3 .5~3 4 .5
      counted-edges  | 4 4 4~1 2~1 3~2 3~3 4
      matrix         | 2 -1 -1 0~-1 2 -1 0~-1 -1 3 -1~0 0 -1 1
      matrix         | 4~0 1 1 0~0 0 1 0~0 0 0 1~0 0 0 0
      matrix         | .33,.33,.33,0~.33,.33,.33,0~.25,.25,.25,.25~0,0,.5,.5
      matrix         | ,4,3,2,1~1,,2.5,1,~2,,1,,1~3,7,,1,2.5~4,,7,,
      matrix         | "X1" "X2" "X3" "X4"~"1" 0 1 1 0~"2" 1 0 1 0~"3" 1 1 0 1~"4" 0 0 1 0
      matrix         | bus;1;2;3;4~1;0;0,5;1;inf~2;0,5;0;1;inf~3;1;1;0;2~4;inf;inf;2;0
      incidence      | ,a,b,c,d,e~1,1,1,0,0,1~2,-1,0,1,0,-1~3,0,-1,-1,1,0~4,0,0,0,-1,0
      adjacency-list | 1 2 3~2 1 3~3 1 2 4~4 3
      adjacency-list | 1 2 3~2 3~3 4~4
      adjacency-list | 1: [2, 3]~2: [3]~3: [4]
      neighbours     | 2 3~1 3~1 2 4~3
      edge-columns   | 1 1 2 3 2 3 3 4~2 3 3 4 1 1 2 3
      bracketed-matrix | [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]
      bracketed-matrix | [[ 2. -1. -1.~ 0.]~ [-1.  2. -1.  0.]~ [-1. -1.  3. -1.]~ [ 0.  0. -1.  1.]]
      bracketed-matrix | A = [~0 1 1 0; 1 0 1 0~1 1 0 1;~0 0 1 0];
      metis          | % a comment~4 4 011~9 2 5 3 6~9 1 5 3 7~9 1 6 2 7 4 8~9 3 8
      counted-edges  | 4~4~1 2~1 3~2 3~3 4
      counted-edges  | 4 nodes, 4 edges~1 2~1 3~2 3~3 4
      counted-edges  | n = 4~source,target~1,2~1,3~2,3~3,4
      matrix         | ,1,2,3,4,Sum~1,0,2,1,0,3~2,2,0,1,0,3~3,1,1,0,5,7~4,0,0,5,0,5~Sum,3,3,7,5
      python         | edges = [(1, 2), (1, 3, 2.5), # c~('2', "3", {'a': [1, 2]}), (np.int64(3), 4)]
      python         | EdgeView([(1, 2), (1, 3), (2, 3), (3, 4)])
      python         | (1, 2), (1, 3), (2, 3), (3, 4)
      g2o            | PARAMS_SE3OFFSET 0 0 0 0~VERTEX_SE3:QUAT 1 0 0 0~VERTEX_TRACKXYZ 4 1 1 1~FIX 1~EDGE_SE3_PRIOR 1 4 0 0~EDGE_SE3:QUAT 1 2 0~EDGE_SE3:QUAT 1 3 0~EDGE_SE3:QUAT 2 3 0~EDGE_SE3_TRACKXYZ 3 4 0
      g2o            | VERTEX2 1 0 0 0~EDGE2 1 2 0~EDGE2 1 3 0~EDGE2 2 3 0~EDGE2 3 4 0
      pajek          | *Partition p~*Vertices 4~1~1~2~2~*Vertices 4~*Arcslist~1 2 -3~3 -2 4
      json           | {"graph": {"nodes": [7], "links": [[7, 8]]}, "links": ["x"], "nodes": [1, 2, 3, 4], "edges": [[1, 2], [1, 3], [2, 3], [3, 4]]}
      json           | {"net": {"roads": [{"data": {"source": 8, "target": 9}, "from": 1, "to": 2}, {"node1": 1, "node2": 3}, [2, 3], [3, 4]]}}
      json           | {"nodes": [{"metadata": {"id": 9}, "id": 1}, {"attributes": {"id": 8}, "key": 2}, 3, 4], "links": [[1, 2], [1, 3], [2, 3], [3, 4]]}
      tgf            | 1 a~2 b c~3 d~4 e~#~1 2 x y~1 3~2 3~3 4
      dimacs         | c note~p edge 4 4~e 1 2~e 1 3~e 2 3~e 3 4
      sndlib         | ?SNDlib~NODES (~1 ( 0 0 )~2~3~4~)~LINKS (~a ( 1 2 ) 0~b (1 3)~c ( 2 3 )~d ( 3 4 )~)
      pajek          | *Vertices 4~*Arcs 1~1 2 0.5 c Red~*Edgeslist~3 1 2 4~*Partition p~*Vertices 4~1
      pajek          | *vertices 4~1 "4"~2 3~3 "2" 0 0~4 "1"~*matrix~0 1 0 0~0 0 1 1~0 0 0 1~0 0 0 0
      dot            | /* c */ strict graph "G" {~graph [a=b] 1:p:n -- 2 [label=<<b>x</b>>]~{1 "2"} -- 3 -- "" + "4" // c~}
      json           | {"edges": [{"source": 1, "target": 2, "w": NaN}, [1, 3], [2, 3], [3, 4]], "nodes": [1, 2, {"id": 3}, 4]}
      json           | {"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}, {"name": "4"}], "links": [[0, 1], [0, 2], [1, 2], [2, 3]]}
      json           | {"nodes": [1, 2, 3, 4], "adjacency": [[{"id": 2}, {"id": 3}], [{"id": 3}], [{"id": 4}], []]}
      json           | [{"data": {"from": 1, "to": 2}}, {"u": 1, "v": 3}, {"f_bus": 2, "t_bus": 3}, [3, 4]]
      gexf           | <gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/><node id="4"/></nodes><edges><edge source="1" target="2"/><edge source="1" target="3"/><edge source="2" target="3"/><edge source="3" target="4"/></edges></graph></gexf>
      matrix-market  | %%MatrixMarket matrix coordinate real symmetric~% 4 4 4~2 1 1.0D+00~3 1 1.0-100~3 2 1~4 3 1
      matrix-market  | %%MatrixMarket matrix coordinate integer symmetric~1 1 2~2 1 1~3 1 1~3 2 1~4 3 1
      """;

  private ProblemReader reader(String rows) {
    return ProblemReader.of(save("g.txt", rows.replace('~', '\n') + "\n")).notes(notes::add);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = KITES)
  void theContentTellsTheFormat(String format, String rows) {
    Inspection seen = reader(rows).inspect();
    assertEquals("1-2 1-3 2-3 3-4", links(seen.network()));
    assertEquals(List.of(4), seen.pieces());
    assertEquals(format, seen.format());
    assertEquals(4, reader(rows).format(format).read().network().size());
    assertTrue(Networks.FORMATS.contains(format));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          3 2~0 1~1 2                     | format = counted-edges | counted-edges  | 0-1 1-2
          3 2~0 1~1 2                     | format = edges         | edges          | 0-1 1-2 2-3
          1 1 0 0~1 0 1 0~0 0 1 1~0 1 0 1 | format = incidence     | incidence      | 1-2 1-4 2-3 3-4
          1 2 3 4~2 3 4 5                 | format = edge-columns  | edge-columns   | 1-2 2-3 3-4 4-5
          1 0 1~2 1 2~3 2 3~4 3 0         | ends = 2,3             | 2,3            | 0-1 0-3 1-2 2-3
          [0 1 0 0;0 0 1 0;0 0 0 1;0 0 0 0] | not symmetric        | bracketed-matrix | 1-2 2-3 3-4
          (2,1) 1~(3,2) 1                 | both ends of a link    | 1,2            | (2,1)-1 (3,2)-1
          a pp b~b pp c                   | format = sif           | sif            | a-b b-c
          1 2 3 4~2 3~3 4                 | adjacency-list         | adjacency-list | 1-2 1-3 1-4 2-3 3-4
          1,0,1~2,0,2~3,1,2               | ends = 2,3             | 2,3            | 0-1 0-2 1-2
          a x b y~b y c z                 | 1-2,3-4                | 1-2,3-4        | a x-b y b y-c z
          .5 1 2~.5 2 3~.1 3 4~.7 4 1    | ends                   | 2,3            | 1-2 1-4 2-3 3-4
          2~1 2 3 4~2 5 6 3               | format = polygons      | polygons       | 1-2 1-4 2-3 2-5 3-4 3-6 5-6
          2~1 2 3 4~2 5 6 3               | format = mesh          | mesh           | 1-2 1-3 1-4 2-3 2-4 2-5 2-6 3-4 3-5 3-6 5-6
          3~1 2 3~3 2 4~4 5 3             | format = mesh          | mesh           | 1-2 1-3 2-3 2-4 3-4 3-5 4-5
          3~4~1 2~2 3                     | format = edges         | edges          | 1-2 2-3
          {"links": [{"a": 1, "b": 2}]}   | 'a', 'b', with the setting ends | a,b   | 1-2
          ,a,b,c,Mean~a,0,3,0,1~b,3,0,6,3~c,0,6,0,2~Mean,1,3,2,0 | 'Mean' looks like a margin | matrix | Mean-a Mean-b Mean-c a-b b-c
          Town,Next~Ulm,Bonn~Bonn,Kiel    | ends = Town,Next       | Town,Next      | Bonn-Kiel Bonn-Ulm
          """)
  void aDoubtNamesTheSettingThatEndsIt(String rows, String advice, String setting, String links) {
    refused(() -> reader(rows).read(), "g.txt", advice);
    String[] ends = setting.split(",", -1);
    ProblemReader settled =
        ends.length == 2 ? reader(rows).ends(ends[0], ends[1]) : reader(rows).format(setting);
    assertEquals(links, links(settled.read().network()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 1 1 0~1 0 1 0~1 1 0 1                            | 3 by 4
          ,a,b,c~x,0,2,1~y,1,0,3~z,1,1,0                     | different labels
          5 6~2 3~1 3 4~1 2 4~2 3 5                          | ends after 4 of 5 nodes
          5 8~1 2~1 3~1 4~2 3~3 4~4 5                        | count the nodes and links
          0 .5 .5 0~.5 0 x 0~.5 .5 0 1~0 0 1 0               | a matrix's entries
          Boston New York~Salem New York                     | Ids with blanks
          New York Boston 1~Boston Salem 2~Salem Troy 3      | ids with blanks
          Line,Buses,X~1,1-2,.1~2,1-3,.1                     | both ends of a link
          source,target~1,2~2,NA~3,NA                        | line 3
          E = [1 2;~2 3;~3 4];                               | MATLAB
          [[0, 1, 0], [0, 0, 1], [0, 1, 0]]                  | matrix
          [[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1]]         | 3 by 4
          [[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1           | truncated
          New York Boston~Boston Albany                      | ids with blanks
          0, 100.00, 33, 0, 0, 60.00 / PSS~~~1,'A',138.0,1   | PSS/E
          `#x~# GMT now~New York Troy Salem~Troy Salem~Salem`| ids with blanks
          `#x~# GMT now~New York 1~Los Angeles {}`           | multiline
          source,weight,other~1,5,2~2,7,3~3,5,1              | line 1: no two columns
          target,cost,reliability~a,1,1~b,1,1~c,2,1          | 'cost' looks like its weight
          def case9():~ppc = {"version": '2'}                | PYPOWER
          dl n=3~format = edgelist1~data:~1 2                | UCINET
          {"nodes": [1], "links": [[1, 2]]}                  | '2', which is no node
          {"nodes": [1, 2], "links": [[1, 2]                 | truncated
          {"lines": [[1, 2]], "arcs": [[2, 3]]}              | both 'lines' and 'arcs'
          x,a,b,c,d~a,1,1,0,0~b,1,2,1,0~c,0,1,3,1~e,0,0,1,4  | different labels, such as 'e'
          0 4 x 6~4 0 7 x~x 7 0 2~6 x 2 0                    | symmetric like a matrix
          [(0, 1), (1, 2), (2                                | truncated
          {0: [1, 2], 1: [0]}                                | Python
          VERTEX_SE2 0 0 0 0~EDGE_SE2_CALIB 0 1 2 0 0        | line 2: 'EDGE_SE2_CALIB'
          VERTEX_SE2 0 0 0 0~VERTEX_XY 0 1 1                 | listed twice
          EDGE_SE2 0 1 0 0 0~EDGE_SE2 1 2 0                  | truncated
          {"a": 1}                                           | no node-link graph
          graph { a -- b                                     | truncated
          graph { a -- b } graph { c }                       | one graph
          *Vertices 2~*Edges~1 3                             | outside 1 to 2
          p edge 3 3~e 1 2                                   | promises 3 links
          %%MatrixMarket matrix coordinate real~2 3 1~1 2 .5 | square
          """)
  void whatNoReadingAccountsForIsRefusedWithWhatWasSeen(String rows, String cause) {
    refused(() -> reader(rows).read(), "g.txt", cause);
  }

  @Test
  void aTreeWithWholeWeightsIsNoNumberedList() {
    assertEquals(
        "1-2 2-3 2-4 4-5", links(network("e", "node,parent,km\n2,1,5\n3,2,3\n4,2,4\n5,4,1\n")));
    assertEquals("1-2 1-4 2-3 3-4", links(network("e", "1 2 3\n2 3 1\n3 4 2\n4 1 2\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 0 75~2 0 27~3 0 58~4 0 33~5 0 34     | 0-1 0-2 0-3 0-4 0-5
          1 0 3~2 0 4~3 1 5~4 1 7~5 2 4          | 0-1 0-2 1-3 1-4 2-5
          1 2 4~2 3 1~3 4 3                      | 1-2 2-3 3-4
          1 2 1~2 3 2~3 4 3                      | 1-2 2-3 3-4
          1 2 1~2 3 4~1 4 8                      | 1-2 1-4 2-3
          2 1 2~3 2 3~4 3 1                      | 1-2 2-3 3-4
          a,b,weight~1,0,1~2,0,2~3,1,2           | 0-1 0-2 1-3
          0 1 9~0 2 1                            | 0-1 0-2
          0 1 9 13                               | 0-1
          V1 V2~1 2 1~2 3 1~3 4 1                | 1-2 1-3 1-4
          "from" "to"~"1" 2 1~"2" 3 1~"3" 4 2    | 1-2 1-3 2-4
          2 3 4~1 3 4~1 2 4~1 2 3                | 1-2 1-3 1-4 2-3 2-4 3-4
          2~1 2 3 4~2 3 4 5                      | 1-2 1-3 1-4 2-3 2-4 2-5 3-4 3-5 4-5
          0 1 0 0 1~1 0 0 0 1~0 0 0 1 1~0 0 1 0 1~1 1 1 1 0 | 1-2 1-5 2-5 3-4 3-5 4-5
          [[1, -1, 0], [-1, 2, -1], [0, -1, 1]]  | 1-2 2-3
          [[1, 2, 5], [2, 3, 1], [3, 4, 2]]      | 1-2 2-3 3-4
          """)
  void weightsRowNumbersAndEntriesAreToldApartInSmallFiles(String rows, String links) {
    assertEquals(links, links(reader(rows).read().network()));
  }

  @Test
  void rowsPastedFromAMatpowerCaseKeepTheirStatus() {
    String rows = "%\tfbus\ttbus\tstatus\n\t1\t2\t1;\n\t2\t3\t1;\n\t1\t3\t0;\n";
    assertEquals("1-2 2-3", links(network("e", rows)));
    String bare = "1 2 # 1 -360 360;\n2 3 # 1 -360 360;\n1 3 # 0 -360 360;\n";
    assertEquals("1-2 2-3", links(network("e", bare.replace("#", ".01 .1 0 0 0 0 0 0"))));
  }

  @Test
  void idsMayHaveBlanks() {
    assertEquals("(0, 0)-(0, 1)", links(reader("(0, 0) (0, 1) {'a': 1, 'b': 2}").read().network()));
    assertEquals(
        "Bus 1-Bus 2 Bus 2-Bus 3", links(reader("Bus 1 Bus 2~Bus 2 Bus 3").read().network()));
    assertEquals("(0, 'a')-(1, 'a')", links(reader("[[[0, \"a\"], [1, \"a\"]]]").read().network()));
  }

  @Test
  void idsThatMayBeOneNodeAreNoted() {
    assertEquals("A-b a-b", links(network("e", "a b\nA b\n")));
    assertOneNote("differ only in case");
    notes.clear();
    assertEquals("1-1.0 1-1.5", links(network("e", "1 1.0\n1 1.5\n")));
    assertOneNote("different nodes");
  }

  @Test
  void aLateRowOverturnsTheFirstOnesEvenInAPipe() {
    StringBuilder text = new StringBuilder("u v\n");
    for (int node = 1; node < 20_000; node++) {
      text.append(node).append(' ').append(node + 1).append('\n');
    }
    byte[] bytes = text.append("1 u\n").toString().getBytes(StandardCharsets.UTF_8);
    assertEquals(20_001, piped(bytes).links());
    assertEquals(20_001, Networks.read(save("e", bytes)).links());
  }

  private static Network piped(byte[] bytes) {
    return GraphFormats.read(InputFile.of("pipe", new ByteArrayInputStream(bytes), note -> {}))
        .toNetwork();
  }

  @Test
  void aFormatOfOnesOwnIsOneClass() {
    GraphFormat tour =
        new GraphFormat() {
          @Override
          public String name() {
            return "tour";
          }

          @Override
          public boolean recognises(String opening) {
            return opening.contains(">");
          }

          @Override
          public void read(GraphFile file) {
            String[] stops =
                new BufferedReader(file.text()).lines().findFirst().orElseThrow().split(">", -1);
            for (int k = 1; k < stops.length; k++) {
              file.addLink(stops[k - 1], stops[k], Map.of("leg", String.valueOf(k)), 1);
            }
          }
        };
    Network network = reader("a>b>c").addFormat(tour).linkCost("leg").read().network();
    assertEquals("a-b b-c", links(network));
    assertEquals(2, network.linkCost(1, 2));
  }

  @Property(tries = 150, seed = "12")
  void aConnectedGraphIsReadBackOrRefusedButNeverMisread(
      @ForAll @IntRange(min = 6, max = 14) int n, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] ends = new int[2 * (n - 1 + random.nextInt(n))];
    for (int k = 0; k < ends.length / 2; k++) {
      ends[2 * k] = k < n - 1 ? k + 1 : random.nextInt(n);
      ends[2 * k + 1] = random.nextInt(k < n - 1 ? k + 1 : n);
    }
    Network network = Network.of(Ids.counting(n), ends);
    String sizes = n + " " + network.links() + "\n";
    StringBuilder[] files =
        Stream.of("", sizes, "", "", "", "", sizes)
            .map(StringBuilder::new)
            .toArray(StringBuilder[]::new);
    for (int a = 0, row = 0; a < n; a++) {
      files[5].append(a + 1);
      for (int b = 0; b < n; b++) {
        files[4].append(a == b ? network.degree(a) : network.linked(a, b) ? -1 : 0).append(' ');
        if (network.linked(a, b)) {
          files[5].append(' ').append(b + 1);
          files[6].append(' ').append(b + 1);
        }
        if (a < b && network.linked(a, b)) {
          String link = (a + 1) + " " + (b + 1);
          files[0].append(link).append('\n');
          files[1].append(link).append('\n');
          files[2].append(link).append(' ').append(1 + random.nextInt(9)).append('\n');
          files[3].append(++row).append(' ').append(link).append('\n');
        }
      }
      Arrays.stream(files, 4, 7).forEach(file -> file.append('\n'));
    }
    int read = 0;
    for (StringBuilder file : files) {
      try {
        assertEquals(
            links(network),
            links(piped(file.toString().getBytes(StandardCharsets.UTF_8))),
            file.toString());
        read++;
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("the setting"), e.getMessage());
      }
    }
    assertTrue(read >= 5);
  }
}
