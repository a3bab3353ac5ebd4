package org.netrcd.sdp.internal.suggest;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.netrcd.core.PathSet;
import org.netrcd.core.internal.paths.Subsets;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Designer;
import org.netrcd.sdp.LinkCase;
import org.netrcd.sdp.internal.contract.DesignProblem;

/** Each bound is tested alone, since on a small network the search proves a better one. */
class LinkBoundsTest {
  @Property(tries = 10, seed = "22")
  void noLinksBeatTheBounds(@ForAll long seed) {
    check(LinkCase.random(seed, 6, 9), 1);
  }

  @Test
  @Tag("slow")
  void noLinksBeatTheBoundsOnManyNetworks() {
    for (long seed = 0; seed < 150; seed++) {
      check(LinkCase.random(seed, 6, 16), 1);
      check(LinkCase.random(seed, 5, 8), 2);
    }
  }

  private static void check(LinkCase given, int links) {
    DesignProblem goal =
        DesignProblem.withoutSets(given.problem(), given.tau(), given.goal()).per(given.budget());
    Candidates candidates = new Candidates(given.problem().network(), given.all(), note -> {});
    Designer designer = Designer.standard().per(given.budget()).gap(1e-3);
    Function<PathSet, Design> design =
        paths -> designer.design(given.problem(), paths, given.goal());
    EmbeddingBounds embeddings = new EmbeddingBounds(goal, candidates);
    embeddings.add(design.apply(given.paths()).certificate());
    double any = AnyLinksBound.of(goal, candidates, links, design, () -> false);
    List<NewLink> listed = candidates.listed();
    Subsets.forEach(
        listed.size(),
        links,
        set -> {
          List<NewLink> added = Arrays.stream(set).mapToObj(listed::get).toList();
          double bound = embeddings.of(added, 0);
          Certificate truth =
              design.apply(PathSet.of(candidates.with(added), given.tau())).certificate();
          embeddings.add(truth);
          assertTrue(any >= truth.value(), given + " " + added + ": " + any + " < " + truth);
          assertTrue(
              bound >= truth.value() * (1 - 1e-9),
              given + " " + added + ": " + bound + " < " + truth);
        });
  }
}
