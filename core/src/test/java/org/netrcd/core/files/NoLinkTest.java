package org.netrcd.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.core.Network;
import org.netrcd.core.ProblemReader;

/** Flags, markers and margins that are no links. Each file is the path 1-2-3-4; rows end at ~. */
class NoLinkTest extends Samples {
  private static final String PATH = "1-2 2-3 3-4";
  private static final String COMPLETE = "1-2 1-3 1-4 2-3 2-4 3-4";
  private static final String MATRIX = "0 4 @ @~4 0 7 @~@ 7 0 2~@ @ 2 0";
  private static final String PAIRS = "from to km~1 2 4~1 3 @~1 4 @~2 3 7~2 4 @~3 4 2";

  /** The link 1-4 has the flag NAME with the value OFF. */
  private static final List<String> FLAGGED =
      List.of(
          "u,v,NAME~1,2,ON~1,4,OFF~2,3,ON~3,4,ON",
          "graph { edge [NAME=ON] 1 -- 2 -- 3 -- 4; 1 -- 4 [NAME=OFF] }",
          "[[1, 2, {'NAME': 'ON'}], [2, 3, {'NAME': 'ON'}], [3, 4, {'NAME': 'ON'}], [1, 4, {'NAME': 'OFF'}]]"
              .replace('\'', '"'),
          "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] edge [ source 1 target 2 ]"
              + " edge [ source 2 target 3 ] edge [ source 3 target 4 ] edge [ source 1 target 4 NAME OFF ] ]",
          "<graphml><key id='k' for='edge' attr.name='NAME'><default>ON</default></key><graph>"
              + "<node id='1'/><node id='2'/><node id='3'/><node id='4'/><edge source='1' target='2'/>"
              + "<edge source='2' target='3'/><edge source='3' target='4'/>"
              + "<edge source='1' target='4'><data key='k'>OFF</data></edge></graph></graphml>");

  private ProblemReader reader(String rows) {
    return ProblemReader.of(save("g.txt", rows.replace('~', '\n') + "\n")).notes(notes::add);
  }

  private static String linksOf(ProblemReader reader) {
    return links(reader.read().network());
  }

  private void assertNoted(String words) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "is_enabled, true, false",
    "InService, yes, no",
    "link_up, 1, 0",
    "out_of_service, 0, 1",
    "disabled, off, on",
    "state, up, down",
    "closed, true, false",
    "closed, no, yes",
    "switch_closed, 1, 0",
    "status, closed, open"
  })
  void aFlagLeavesItsLinkOutInEveryFormat(String name, String on, String off) {
    for (String file : FLAGGED) {
      String rows = file.replace("NAME", name).replace("OFF", off).replace("ON", on);
      notes.clear();
      assertEquals(PATH, linksOf(reader(rows)), rows);
      assertOneNote("left out 1 link not in service");
      assertEquals(4, reader(rows).noLink(name + "=none").read().network().links(), rows);
    }
  }

  @Test
  void columnsThatOnlySoundLikeFlagsAreNone() {
    assertEquals(PATH, linksOf(reader("u,v,state,down,outage~1,2,NY,1,0.1~2,3,0,1,0~3,4,F,8,1")));
    assertEquals(List.of(), notes);
  }

  @Test
  void openAndClosedInEqualNumbersNeedTheSetting() {
    String rows = "u,v,closed~1,2,1~2,3,1~3,4,1~1,3,0~1,4,0~2,4,0";
    refused(() -> reader(rows).read(), "line 2", "noLink = closed=0", "noLink = closed=1");
    assertEquals(PATH, linksOf(reader(rows).noLink("closed=0")));
    assertEquals("1-3 1-4 2-4", linksOf(reader(rows).noLink("closed=1")));
    refused(() -> reader(rows).noLink("shut=1").read(), "no 'shut'", "'closed'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "-999", "99", "9999", "9,999", "1e9", "inf", "-", "\u2014"})
  void aMarkerAmongAllPairsIsNoLinkAndTheCostsStayWithTheirLinks(String marker) {
    for (ProblemReader reader :
        List.of(
            ProblemReader.of(save("m", MATRIX.replace("@", marker).replace('~', '\n')))
                .linkCost("weight"),
            reader(PAIRS.replace("@", marker)).linkCost("km"))) {
      Network network = reader.read().network();
      assertEquals(PATH, links(network));
      assertEquals(7, network.linkCost(1, 2));
      assertEquals(2, network.linkCost(2, 3));
    }
  }

  @Test
  void theSettingSaysWhatIsAMarker() {
    assertEquals(COMPLETE, linksOf(reader(MATRIX.replace("@", "9999")).noLink("none")));
    assertEquals(COMPLETE, linksOf(reader(PAIRS.replace("@", "9999")).format("edges")));
    assertEquals(COMPLETE, linksOf(reader(MATRIX.replace("@", "500"))));
    assertNoted("noLink = 500");
    assertEquals(PATH, linksOf(reader(MATRIX.replace("@", "500")).noLink("500")));
    String words = ",a,b,c~a,0,4,x~b,4,0,7~c,x,7,0";
    refused(() -> reader(words).read(), "line 2", "noLink = x");
    assertEquals("a-b b-c", linksOf(reader(words).noLink("x")));
    refused(() -> reader("graph { 1 -- 2 }").noLink("9").read(), "noLink = NAME=9");
  }

  @Test
  void aMarkerAmongSomePairsIsKeptWithANote() {
    String rows = "from,to,cost~1,2,4~2,3,7~3,4,2~1,4,9999";
    assertEquals("1-2 1-4 2-3 3-4", linksOf(reader(rows)));
    assertNoted("noLink = 9999");
    assertEquals(PATH, linksOf(reader(rows).noLink("9999")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          weight | 1 2 4~2 3 7~3 4 2~1 4 -1                          | -1.0
          km     | u,v,weight,km~1,2,1,4~2,3,1,7~3,4,1,2~1,4,1,shut | shut
          km     | u,v,km~1,2,4~2,3,7~3,4,2~1,4,                     | km=
          """)
  void theAdviceOnABadCostWorks(String name, String rows, String marker) {
    refused(() -> reader(rows).linkCost(name).read(), "noLink = " + marker);
    assertEquals(PATH, linksOf(reader(rows).linkCost(name).noLink(marker)));
  }

  @Test
  void signsAndUnlimitedCapacitiesAreNoMarkers() {
    assertEquals(PATH, linksOf(reader("from,to,weight~1,2,1~2,3,-1~3,4,1")));
    assertEquals(COMPLETE, linksOf(reader(PAIRS.replace("km", "capacity").replace("@", "9999"))));
    assertTrue(notes.stream().noneMatch(note -> note.contains("marker")), notes.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 4 0 0 4~4 0 7 0 11~0 7 0 2 9~0 0 2 0 2",
        "0 4 0 0~4 0 7 0~0 7 0 2~0 0 2 0~4 11 9 2",
        ",1,2,3,4,Out~1,0,4,0,0,4~2,4,0,7,0,11~3,0,7,0,2,9~4,0,0,2,0,2~In,4,11,9,2,26",
        "bus,1,2,3,4,~1,0,4,0,0,4~2,4,0,7,0,11~3,0,7,0,2,9~4,0,0,2,0,2~,4,11,9,2,",
        ",All,1,2,3,4~All,26,4,11,9,2~1,4,0,4,0,0~2,11,4,0,7,0~3,9,0,7,0,2~4,2,0,0,2,0"
      })
  void sumsAreNoNodeWhateverTheirLabel(String rows) {
    assertEquals(PATH, linksOf(reader(rows)));
    assertNoted("margin");
  }
}
