package org.netrcd.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.netrcd.core.Budget;
import org.netrcd.core.Distributions;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;

class SuggesterTest {
  private static Network path(int n) {
    return Instances.network(n, IntStream.range(0, 2 * n - 2).map(end -> (end + 1) / 2).toArray());
  }

  private static Suggestion suggest(Suggester suggester, Network network, int links) {
    return suggester.suggest(
        Problem.builder(network).build(), PathSet.of(network, 2), Goal.LAMBDA2, links);
  }

  @Test
  void theBestLinkClosesAPathToARing() {
    Suggestion one = suggest(Suggester.standard(), path(6), 1);

    assertEquals(List.of(0, 5), List.of(one.links().get(0).source(), one.links().get(0).target()));
    // A path on n nodes has the optimum 6 / (n (n^2 - 1)), and a ring (1 - cos(2 pi / n)) / n.
    assertEquals(6.0 / (6 * 35), one.before().certificate().value(), 1e-7);
    assertEquals(1.0 / 12, one.after().certificate().value(), 1e-7);
    assertEquals(1.0 / 12, one.bound(), 2e-3 / 12);
    assertFalse(one.stoppedShort());
  }

  @Test
  void aLongPathIsClosedWithoutListingItsPairs() {
    int n = 400;
    Suggestion one =
        suggest(Suggester.standard().designer(Designer.standard().gap(1e-2)), path(n), 1);

    double ring = (1 - Math.cos(2 * Math.PI / n)) / n;
    assertTrue(one.after().certificate().value() > 0.97 * ring, one.toString());
    assertTrue(one.bound() >= ring && one.bound() < 1.5 * ring, one.toString());
  }

  @Property(tries = 12, seed = "20")
  void oneLinkIsTheBestByBruteForce(@ForAll long seed) {
    LinkCase.random(seed, 5, 8).check(1);
  }

  @Property(tries = 4, seed = "21")
  void twoLinksAreTheBestByBruteForce(@ForAll long seed) {
    LinkCase.random(seed, 5, 6).check(2);
  }

  @Test
  @Tag("slow")
  void oneLinkIsTheBestOnUpToThirtyNodes() {
    for (long seed = 0; seed < 100; seed++) {
      LinkCase.random(seed, 9, 30).check(1);
    }
  }

  @Property(tries = 6, seed = "25")
  void noLinksBeatTheBoundOnTheWorstOutage(@ForAll long seed) {
    checkOutages(LinkCase.random(seed, 5, 6), 1);
  }

  @Test
  @Tag("slow")
  void noLinksBeatTheBoundOnTheWorstOutageOfManyNetworks() {
    for (long seed = 0; seed < 60; seed++) {
      checkOutages(LinkCase.random(seed, 5, 12), 1);
      checkOutages(LinkCase.random(seed, 5, 7), 2);
    }
  }

  private static void checkOutages(LinkCase given, int links) {
    Designer designer = Designer.standard().outages();
    Suggestion suggestion = given.suggest(designer, links);
    double best = given.bruteForce(designer, links);
    assertTrue(suggestion.bound() >= best, given + ": " + suggestion + ", but the best is " + best);
  }

  @Test
  void underOutagesTheWorstBridgesGoFirst() {
    // A triangle 0, 1, 2 with tails of three nodes, two nodes and one node.
    Network network = Instances.network(9, 0, 1, 1, 2, 2, 0, 0, 3, 3, 4, 4, 5, 1, 6, 6, 7, 2, 8);

    Suggestion two =
        suggest(Suggester.standard().designer(Designer.standard().outages()), network, 2);

    assertEquals(List.of(5, 7), List.of(two.links().get(0).source(), two.links().get(0).target()));
    assertEquals(8, two.links().get(1).target());
    assertTrue(two.after().certificate().coversOutages());
  }

  @Test
  void withNoBridgeTheLinkIsTheBestForTheWorstOutage() {
    int[] ends = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 0, 0, 2};
    Problem problem = Instances.problem(Instances.network(7, ends), 3, 1);
    LinkCase given =
        new LinkCase(
            1, problem, Network.complete(Instances.ids(7)), ends, 2, Goal.SIGMA_TIGHT, Budget.STEP);
    Designer designer = Designer.standard().outages();

    double best = given.bruteForce(designer, 1);

    assertEquals(best, given.suggest(designer, 1).after().certificate().value(), 3e-3 * best);
  }

  @Test
  void aCheapCandidateBeatsABetterPlacedDearOne() {
    Network candidates =
        Instances.network(6, 0, 5, 1, 4, 0, 1).withLinkCosts((a, b) -> b == 5 ? 1000 : 1);
    List<String> notes = new ArrayList<>();
    Suggester suggester =
        Suggester.standard()
            .designer(Designer.standard().onNote(notes::add))
            .candidates(candidates);

    Suggestion.Link link = suggest(suggester, path(6), 1).links().get(0);

    assertEquals(List.of(1, 4), List.of(link.source(), link.target()));
    assertTrue(notes.contains("left out 1 candidate that the network has already"), "" + notes);
  }

  @Test
  void aLinkThatIsDownCanBeSuggested() {
    Network ring = Instances.network(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0);
    Problem broken =
        DownLinks.of(Problem.builder(ring).build(), Distributions.uniform(PathSet.of(ring, 2)))
            .and(0, 5)
            .problem();

    Suggestion one = Suggester.standard().suggest(broken, PathSet.of(ring, 2), Goal.LAMBDA2, 1);

    assertEquals(6.0 / (6 * 35), one.before().certificate().value(), 1e-7);
    assertEquals(1.0 / 12, one.after().certificate().value(), 1e-7);
  }

  @Test
  void withNoTimeTheBoundStillHolds() {
    Designer hurried = Designer.standard().timeLimit(Duration.ZERO);

    Suggestion none = suggest(Suggester.standard().designer(hurried), path(12), 1);

    assertTrue(none.stoppedShort());
    assertTrue(none.bound() >= (1 - Math.cos(Math.PI / 6)) / 12, none.toString());
  }

  @Test
  void refusesWhatCannotBeDone() {
    Suggester any = Suggester.standard();
    Problem problem = Instances.problem(path(4), 1, 0);
    assertThrows(InputException.class, () -> suggest(any, path(4), 0));
    assertThrows(InputException.class, () -> suggest(any, path(4), 4));
    assertThrows(InputException.class, () -> suggest(any, Network.complete(Instances.ids(4)), 1));
    assertThrows(InputException.class, () -> suggest(any.candidates(path(5)), path(4), 1));
    assertThrows(
        InputException.class, () -> any.suggest(problem, PathSet.of(path(4), 2), Goal.RADIUS, 1));
  }
}
