package org.netrcd.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.Network;
import org.netrcd.core.ProblemReader;

/** Costs, reliabilities and statuses from the links of each format. Rows end at ~. */
class LinkAttributesTest extends Samples {
  private ProblemReader reader(String rows) {
    return ProblemReader.of(save("g.txt", rows.replace('~', '\n') + "\n")).notes(notes::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          km     | from;to;KM;status~1;2;2,5;on~2;3;4;on~1;3;;off
          3      | 1 2 2.5~2 3 4
          weight | 1 2 2.5~2 3 4
          km     | 1 2 {'a': 'x, y', 'km': np.float64(2.5)}~2 3 {'km': 4}~1 3 {'status': False}
          weight | 2.5 -2.5 0~-2.5 6.5 -4~0 -4 4
          weight | %%MatrixMarket matrix coordinate real symmetric~3 3 3~1 1 -1~2 1 2.5~3 2 4
          weight | 3 2 1~2 2.5~1 2.5 3 4~2 4
          weight | *Vertices 3~*Edges~1 2 2.5~2 3 4
          km     | graph { edge [km=4] { edge [km=2.5] 1 -- 2 } 2 -- 3; 1 -- 3 [status=off] }
          km     | {"nodes": [1, 2, 3], "links": [{"source": 1, "target": 2, "km": 2.5}, [2, 3, {"km": 4}]]}
          km     | graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ km 2.5 source 1 target 2 ] edge [ source 2 target 3 km "4" ] ]
          km     | <graphml><key id="k" for="edge" attr.name="km"><default>4</default></key><graph><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"><data key="k">2.5</data></edge><edge source="2" target="3"/></graph></graphml>
          km     | u,v,km~1,2,2.5 km~2,3,4km
          km     | strict graph { 1 -- 2 [km=1]; 2 -- 3 [km=4]; edge [km=1]; 2 -- 1 [km=2.5]; 3 -- 2 }
          km     | strict digraph { 1 -> 2 [km=2.5]; 2 -> 1 [km=9]; 2 -> 3 [km=1]; 2 -> 3 [km=4] }
          km     | graph { 1 -- 2 [key=a, km=1]; 2 -- 1 [key=a, km=2.5]; 2 -- 3 [km=4]; 2 -- 3 [km=9] }
          km     | graph { subgraph s { edge [km=2.5] } subgraph t { subgraph s {} } edge [km=4] subgraph s { 1 -- 2 } subgraph t { subgraph s { 2 -- 3 } } }
          BR_X   | mpc.bus = [1 1 0; 2 1 0; 3 1 0];~mpc.branch = [1 2 0 2.5 0 0 0 0 0 0 1; 2 3 0 4 0 0 0 0 0 0 1; 1 3 0 0 0 0 0 0 0 0 0];
          """)
  void everyFormatPassesOnItsLinksAttributes(String name, String rows) {
    Network network =
        reader(rows).linkCost(name).nodes(save("n.csv", "id\n3\n1\n2\n")).read().network();
    assertEquals("1-2 2-3", links(network));
    assertEquals(2.5, network.linkCost(1, 2));
    assertEquals(4, network.linkCost(0, 2));
    assertFalse(reader(rows).read().network().hasLinkData());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u,v,c,q~1,2,1,1~2,3,0,1          | line 3 | above 0
          u,v,c,q~1,2,1,1~2,3,-1,1         | line 3 | above 0
          u,v,c,q~1,2,1,1~2,3,,1           | line 3 | empty
          u,v,c,q~1,2,1,1~2,3,1,1.5        | line 3 | (0, 1]
          u,v,c,q~1,2,1,0~2,3,1,1          | line 2 | (0, 1]
          u,v,cost,q~1,2,1,1~2,3,1,1       | line 1 | 'cost'
          graph {~1 -- 2 [q=1]~}           | line 2 | no 'c'
          graph {~1 -- 2 [q=1, c=cheap]~}  | line 2 | 'cheap'
          """)
  void aMissingOrBadValueIsRefusedByLine(String rows, String line, String cause) {
    refused(() -> reader(rows).linkCost("c").linkReliability("q").read(), line, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q          | u;v;q~1;2;99,5 %~2;3;0,9
          q/100      | u,v,q~1,2,99.5~2,3,90
          uptime_pct | u,v,uptime_pct~1,2,99.5~2,3,90
          1-loss     | u,v,loss~1,2,0.005~2,3,10%
          1-loss/100 | graph { 1 -- 2 [loss=0.5]; 2 -- 3 [loss=10] }
          1-loss     | u,v,1-loss~1,2,0.995~2,3,0.9
          """)
  void percentagesAndLossesBecomeReliabilities(String name, String rows) {
    Network network = reader(rows).linkReliability(name).read().network();
    assertEquals(0.995, network.linkReliability(0, 1), 1e-15);
    assertEquals(0.9, network.linkReliability(1, 2), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loss      | 0.01 | 0  | linkReliability = 1-loss,
          drop_rate | 2%   | 1% | linkReliability = 1-drop_rate,
          uptime    | 99.5 | 90 | linkReliability = uptime/100
          """)
  void whatIsNoReliabilityIsRefusedWithItsFormula(String name, String a, String b, String advice) {
    String rows = "u,v," + name + "~1,2," + a + "~2,3," + b;
    refused(() -> reader(rows).linkReliability(name).read(), "line 2", advice);
  }

  @Test
  void costsInSeveralUnitsOrWithADoubtfulMarkAreRefused() {
    refused(() -> reader("u,v,c~1,2,4ms~2,3,1s").linkCost("c").read(), "line 3", "one unit");
    refused(() -> reader("u,v,c~1,2,4~2,3,1s").linkCost("c").read(), "line 2", "one unit");
    String matrix = "0 1,250 0~1,250 0 2~0 2 0";
    refused(() -> reader(matrix).linkCost("weight").read(), "line 1", "'1,250' is ambiguous");
    assertEquals("1-2 2-3", links(reader(matrix).read().network()));
  }

  @Test
  void ofParallelLinksTheCheapestPerSuccessIsKeptWhole() {
    ProblemReader reader =
        reader("u,v,c,q~1,2,1,0.1~2,1,3,0.9~1,2,5,1~8,9,1,1~2,3,1,1").largestComponent(true);
    Network network = reader.linkCost("c").linkReliability("q").read().network();
    assertEquals(3, network.linkCost(0, 1));
    assertEquals(0.9, network.linkReliability(0, 1));
    assertEquals(1, reader.linkCost("c").read().network().linkCost(0, 1));
    assertEquals(1, reader.linkReliability("q").read().network().linkReliability(0, 1));
  }

  @Test
  void aNodeWhoseLinksAreAllOffStaysAndAnUnknownStatusIsNoted() {
    refused(() -> reader("from,to,status~1,2,1~2,3,0").read(), "2 pieces", "'3'");
    notes.clear();
    assertEquals("1-2", links(reader("from,to,status~1,2,planned").read().network()));
    assertOneNote("'planned' on line 2");
  }
}
