package org.netrcd.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.Costs;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.ProblemReader;

/** The files of a cluster. In these tables a slash stands for the end of a line. */
class ClusterFilesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Path file(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text.replace('/', '\n') + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Cluster read(ProblemReader graph, String nodes) {
    return Cluster.read(
        graph.nodes(file("nodes.csv", nodes)).notes(notes::add), 10, Timing.STANDARD);
  }

  private Cluster nodes(String text) {
    return read(ProblemReader.of("path"), text);
  }

  private Network links(String text) {
    ProblemReader graph = ProblemReader.of(file("edges.csv", text)).linkCapacity("kw");
    return read(graph, "id,demand,base/a,1,10/b,1,0/c,1,0").network();
  }

  private List<Event> events(String text) {
    return Event.read(file("events.csv", text), nodes("id/1/2/3").network(), notes::add);
  }

  private static void assertRefused(Executable reading, String words) {
    String message = assertThrows(InputException.class, reading).getMessage();
    for (String word : words.split(" \\.\\. ", -1)) {
      assertTrue(message.contains(word), message);
    }
  }

  @Test
  void everyColumnOfDemandsIsRead() {
    Cluster cluster =
        nodes("Name;Demand;Weight;Min;Max;Base;Address/b;2,5;3;1;none;4;[::1]:7400/a;0;1;;8;6;");
    assertEquals(List.of("b", "a"), cluster.network().ids());
    assertEquals(
        Member.PLAIN
            .withDemand(2.5)
            .withWeight(3)
            .withBounds(1, NONE)
            .withBase(4)
            .withAddress("[::1]:7400"),
        cluster.member("b"));
    assertEquals(Member.PLAIN.withBounds(0, 8).withBase(6), cluster.member("a"));
  }

  @Test
  void aCostHasNoDemandUnlessOneIsGivenAndNoShareBelowZero() {
    Member plain = Member.PLAIN.withCost(Costs.quadratic(1, 2, 0));
    assertEquals(plain.withBounds(0, 9), nodes("id,c2,c1,max/a,1,2,9/b,1,2,9").member("a"));
    assertEquals(plain.withDemand(3), nodes("id,c2,c1,demand/a,1,2,3/b,1,2,9").member("a"));
    assertEquals(List.of(), notes);
  }

  @Test
  void agentsMayStartWithNoDemandOrTakeItFromAnotherColumn() {
    assertEquals(0, nodes("id,address/a,x:1/b,x:2").member("a").demand());
    ProblemReader plain = ProblemReader.of("path").columns(Map.of("demand", "rps", "id", "pod"));
    assertEquals(4, read(plain, "pod,rps/a,4/b,5").member("a").demand());
  }

  @Test
  void basesWrittenWithFewDigitsAreScaledToTheCap() {
    Cluster cluster = nodes("id,base/a,3.333/b,3.333/c,3.333");
    assertEquals(10, IntStream.range(0, 3).mapToDouble(cluster.terms()::base).sum());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          id,demand/a,1/b,-2                | nodes.csv .. 3 .. demand must be 0 or more
          id,demand/a,NaN/b,2               | nodes.csv .. 2 .. not a finite number
          id,demand,weight/a,1,0/b,2,1      | nodes.csv .. 2 .. weight must be positive
          id,demand,weight/a,1,1e20/b,2,1   | nodes.csv .. at most 1e12 times the least
          id,demand,base/a,1,-1/b,2,11      | nodes.csv .. 2 .. base must be 0 or more
          id,demand,base/a,1,10/b,2,        | nodes.csv .. 3 .. 'base'
          id,demand,base/a,1,4/b,2,7        | nodes.csv .. bases add up to 11, but the cap is 10
          id,demand,min/a,1,4/b,2,7         | nodes.csv .. mins add up to 11
          id,demand,min,max/a,1,4,3/b,2,0,1 | nodes.csv .. 2 .. max must be at least min
          id,c2,c1,min/a,1,1,-4/b,2,1,0     | nodes.csv .. 2 .. min must be 0 or more
          id,c2,c1,weight/a,1,1,2/b,2,1,1   | nodes.csv .. 2 .. weight must be 1
          id,c2,c1/a,-1,1/b,2,1             | nodes.csv .. 2 .. c2 must be 0 or more
          id,demand,address/a,1,host/b,1,h:1 | nodes.csv .. 2 .. HOST:PORT
          id,demand,address/a,1,h:1/b,1,h:1 | nodes.csv .. 3 .. listed twice
          id,rps/a,1/b,2                    | nodes.csv .. demand=rps
          id,component,demand/a,x,1/b,x,2   | nodes.csv .. one cap
          """)
  void aBadNodesFileIsRefusedWithItsPlace(String text, String words) {
    assertRefused(() -> nodes(text), words);
  }

  @Test
  void aProblemStillIgnoresTheColumnsOfAgents() {
    Path file = file("nodes.csv", "id,c2,c1,demand,address/a,1,2,much,here/b,1,2,-1,there");
    ProblemReader.of("path").nodes(file).notes(notes::add).read();
    assertEquals(List.of(file + ": ignored the columns 'demand', 'address'"), notes);
  }

  @Test
  void aCapacityMayBeAbsentAndTheLeastOfParallelLinksCounts() {
    Network network = links("source,target,kw/a,b,7 kW/b,a,5 kW/b,c,none/a,c,");
    assertEquals(5, network.linkCapacity(1, 0));
    assertEquals(NONE, network.linkCapacity(1, 2));
    assertEquals(NONE, network.linkCapacity(0, 2));
    assertTrue(notes.toString().contains("no capacity is given for 1 link"), notes.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          source,target,kw/a,b,1/b,c,0      | edges.csv .. 3 .. capacity 'kw' .. write none
          source,target,kw/a,b,big/b,c,1    | edges.csv .. 2 .. 'big'
          source,target,kw/a,b,1 MW/b,c,1 kW | edges.csv .. 3 .. one unit
          source,target,amps/a,b,1/b,c,1    | edges.csv .. no 'kw'
          source,target,kw/a,b,/b,c,        | edges.csv .. 'kw'
          """)
  void aBadCapacityIsRefusedWithItsPlace(String text, String words) {
    assertRefused(() -> links(text), words);
  }

  @Test
  void capacitiesWithBasesBeyondThemGetANote() {
    Path edges = file("edges.csv", "source,target,kw/a,b,1");
    read(ProblemReader.of(edges).linkCapacity("kw"), "id,demand/a,1/b,1");
    assertTrue(notes.toString().contains("give the root the whole base"), notes.toString());
  }

  @Test
  void eventsAreReadAsSpreadsheetsAndDataFramesSaveThem() {
    assertEquals(
        List.of(Event.demand(2.5, "1", 7), Event.cut(1, "1", "2"), Event.crash(3, "3")),
        events(
            "Time,Event,Node,Other,Value/2.5,Demand,1,NA,7/1,cut,1,2.0,/#2,crash,1,,/3,CRASH,3"));
    assertEquals(List.of(Event.restart(1, "2")), events("time,event,node/1,restart,2"));
    assertEquals(List.of(), events("time,event,node,other,value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,explode,1,,   | 'explode' is not one of
          "#REF!,crash,1,,"| not a finite number
          -1,crash,1,,    | time must be 0 or more
          1,crash,9,,     | node '9' is not in the network
          1,crash,1,2,    | takes no other
          1,cut,1,3,      | no link joins '1' and '3'
          1,cut,1,,       | 'other'
          1,demand,1,,-3  | must be 0 or more
          1,demand,1,,NaN | not a finite number
          1,demand,1,5,   | takes no other
          """)
  void aBadEventIsRefusedWithItsLine(String row, String words) {
    assertRefused(
        () -> events("time,event,node,other,value/0,crash,2,,/" + row),
        "events.csv .. 3 .. " + words);
  }
}
