package org.netrcd.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;

/**
 * A random, badly scaled network to add links to, and its best links by brute force.
 *
 * @param all the complete network, with the costs and reliabilities of old and new links
 */
public record LinkCase(
    long seed, Problem problem, Network all, int[] ends, int tau, Goal goal, Budget budget) {
  public static LinkCase random(long seed, int fewest, int most) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int n = fewest + random.nextInt(most - fewest + 1);
    int tau = new int[] {2, 2, 2, 3, 3, 4}[random.nextInt(6)];
    IntStream.Builder links = IntStream.builder();
    for (int node = 1; node < n; node++) {
      links.add(node).add(node < tau || random.nextBoolean() ? node - 1 : random.nextInt(node));
    }
    random.ints(2L * random.nextInt(n / 2), 0, n).forEach(links);
    int[] ends = links.build().toArray();
    Network complete = Network.complete(Instances.ids(n));
    Network all = random.nextInt(3) == 0 ? Instances.withLinkData(complete, seed) : complete;
    LinkCase made =
        new LinkCase(
            seed,
            Instances.problem(part(all, ends), random.nextInt(7), seed),
            all,
            ends,
            tau,
            List.of(Goal.LAMBDA2, Goal.SIGMA, Goal.SIGMA_TIGHT).get(random.nextInt(3)),
            random.nextInt(3) == 0 ? Budget.ROUND : Budget.STEP);
    try {
      made.paths();
      return made;
    } catch (InputException someNodeIsOnNoPath) {
      return random(seed + 1000, fewest, most);
    }
  }

  private static Network part(Network all, int[] ends) {
    Network part = Network.of(all.ids(), ends);
    return all.hasLinkData()
        ? part.withLinkCosts(all::linkCost).withLinkReliabilities(all::linkReliability)
        : part;
  }

  public PathSet paths() {
    return PathSet.of(problem.network(), tau);
  }

  /** Returns the best rate after so many more links, each set of them by a design of its own. */
  public double bruteForce(Designer designer, int links) {
    return best(designer.per(budget).gap(1e-4), ends, links, 0);
  }

  private double best(Designer designer, int[] present, int links, int from) {
    Network network = part(all, present);
    if (links == 0) {
      return designer.design(problem, PathSet.of(network, tau), goal).certificate().value();
    }
    int n = network.size();
    double best = 0;
    for (int pair = from; pair < n * n; pair++) {
      if (pair / n < pair % n && !network.linked(pair / n, pair % n)) {
        int[] more =
            IntStream.concat(Arrays.stream(present), IntStream.of(pair / n, pair % n)).toArray();
        best = Math.max(best, best(designer, more, links - 1, pair + 1));
      }
    }
    return best;
  }

  Suggestion suggest(Designer designer, int links) {
    Suggester suggester = Suggester.standard().designer(designer.per(budget));
    return (all.hasLinkData() ? suggester.candidates(all) : suggester)
        .suggest(problem, paths(), goal, links);
  }

  /** Asserts that the suggestion is the best to 0.3%, that its designs hold, and its bound. */
  void check(int links) {
    Suggestion suggestion = suggest(Designer.standard(), links);
    double best = bruteForce(Designer.standard(), links);
    String facts = this + ": " + suggestion + ", but the best is " + best;
    assertTrue(suggestion.after().certificate().value() >= 0.997 * best, facts);
    assertTrue(suggestion.bound() >= best && suggestion.bound() <= 1.005 * best, facts);
    for (int k = 0; k < links; k++) {
      Design design = suggestion.links().get(k).design();
      Network larger = design.distribution().network();
      assertEquals(problem.network().links() + k + 1, larger.links());
      ProblemBuilder same = Problem.builder(larger);
      for (int node = 0; node < larger.size(); node++) {
        same.constants(node, problem.lipschitz(node), problem.sigma(node));
      }
      Oracle.check(same.build(), design.distribution(), design.certificate());
    }
  }
}
