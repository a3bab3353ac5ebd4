package org.netrcd.sdp.internal.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Network;
import org.netrcd.core.internal.paths.Subsets;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.internal.contract.DesignProblem;

/**
 * Chooses K links. It adds them one at a time, and then exchanges each for a better one until none
 * gains, from several starts. An estimate says which links to try, earlier designs' embeddings rule
 * many of those out, and a redesign gives the true rate of the rest. Where the sets of K candidates
 * can be listed, it ends with branch and bound over them all.
 *
 * <p>The work is limited by a number of designs that follows from the network's size, so without a
 * time limit the result does not depend on the machine.
 */
public final class LinkSearch {
  /** The designs that a search may make, times the root of the network's nodes and paths. */
  private static final double DESIGNS = 6_000;

  /** A design for outages takes about as long as this many plain ones. */
  private static final double OUTAGE_COST = 4;

  /** No link is chosen from fewer designs than this, or from more, in one pass. */
  private static final int LEAST_TRIES = 2;

  private static final int MOST_TRIES = 16;

  /** So many links of a shortlist may share a node. */
  private static final int USES_OF_AN_END = 2;

  /** The search ends after this many restarts in a row have gained nothing. */
  private static final int IDLE_RESTARTS = 8;

  /** On so few nodes, so many sets of links are searched to the end: any one link on 32 nodes. */
  private static final int FEW_NODES = 64;

  private static final int FEW_SETS = 500;

  private static final int MOST_LISTED_SETS = 60_000;

  /** Of a shortlist, this many links are looked at for each that may be designed. */
  private static final int SCREENED_PER_TRY = 20;

  /** The links are put in the order of their gains only if they are this few. */
  private static final int MOST_ORDERED = 6;

  /** The search ends after this share of a time limit, to leave time for the last designs. */
  private static final double SEARCH_SHARE = 0.7;

  private record Bounded(List<NewLink> links, double bound) {}

  private final DesignProblem goal;
  private final Candidates candidates;
  private final int wanted;
  private final boolean outages;
  private final Trials trials;
  private final DoubleSupplier timeUsed;
  private final double margin;
  private final int budget;
  private final int tries;
  private List<NewLink> chosen = new ArrayList<>();

  /** The first links were chosen to remove bridges, and are never exchanged. */
  private int fixed;

  private double bound = Double.POSITIVE_INFINITY;

  /** The share of the time limit by which the present stage must end. */
  private double timeAllowed;

  private boolean cutShort;

  /**
   * Sets a search up.
   *
   * @param designer designs for a network, to the given gap
   * @param outages whether its values are those of the worst outage
   * @param timeUsed gives the share of a time limit that has passed; 1 or more once it must stop
   */
  public LinkSearch(
      DesignProblem goal,
      Candidates candidates,
      int wanted,
      Function<Network, Design> designer,
      double gap,
      boolean outages,
      DoubleSupplier timeUsed) {
    this.goal = goal;
    this.candidates = candidates;
    this.wanted = wanted;
    this.outages = outages;
    this.timeUsed = timeUsed;
    margin = 1 + gap;
    trials = new Trials(goal, candidates, designer);
    double paths = trials.design(List.of()).distribution().size().doubleValue();
    double designs = DESIGNS / Math.sqrt(goal.nodes() + paths * (goal.tau() - 1));
    budget = (int) (designs * Math.max(1, Math.sqrt(wanted / 3.0)) / (outages ? OUTAGE_COST : 1));
    tries = Math.max(LEAST_TRIES, Math.min(MOST_TRIES, budget / (4 * wanted)));
  }

  /** Returns the links, in the order in which to add them; fewer than wanted if told to stop. */
  public List<NewLink> run() {
    while (chosen.size() < wanted && timeUsed.getAsDouble() < 1) {
      timeAllowed = SEARCH_SHARE * (chosen.size() + 1) / wanted;
      List<NewLink> removing =
          outages && fixed == chosen.size()
              ? new BridgeTree(goal.nodes(), candidates.ends(chosen)).bestLinks(candidates)
              : List.of();
      fixed += removing.isEmpty() ? 0 : 1;
      chosen.add(removing.isEmpty() ? bestAfter(chosen, null) : bestAmong(removing));
    }
    if (chosen.size() == wanted) {
      exchange();
      restart();
      if (fixed == 0) {
        branchAndBound();
      }
      order();
    }
    return chosen;
  }

  /** Returns a rate that no K links exceed, if the search has proven one; otherwise infinity. */
  public double bound() {
    return bound;
  }

  /** Returns the rate that the search's own design achieves with the chosen links. */
  public double value() {
    return trials.value(chosen);
  }

  /** Returns the search's own design with some links, if it made and kept one. */
  public Optional<Design> trial(List<NewLink> links) {
    return trials.kept(links);
  }

  /** Returns whether time or an interrupt kept the search from doing all that it would. */
  public boolean wasCutShort() {
    return cutShort || chosen.size() < wanted;
  }

  private boolean isLate() {
    boolean late = timeUsed.getAsDouble() >= timeAllowed;
    cutShort |= late;
    return late;
  }

  private boolean areFew(int sets) {
    return sets <= FEW_SETS && goal.nodes() <= FEW_NODES;
  }

  private boolean mayDesign() {
    return trials.count() < budget && !isLate();
  }

  private GainEstimate estimate(List<NewLink> links) {
    return new GainEstimate(goal, candidates, trials.design(links).distribution(), this::isLate);
  }

  private NewLink bestAmong(List<NewLink> links) {
    List<NewLink> ranked = estimate(chosen).ranked(links);
    return bestOf(
        chosen,
        ranked.get(0),
        ranked,
        wanted == 1 && areFew(links.size()) ? links.size() : Math.max(tries, budget / wanted));
  }

  /** Returns the best link that is found to add to some others, and at worst the present one. */
  private NewLink bestAfter(List<NewLink> others, @Nullable NewLink present) {
    GainEstimate estimate = estimate(others);
    List<NewLink> shortlist = varied(estimate.shortlist());
    NewLink best = bestOf(others, present == null ? shortlist.get(0) : present, shortlist, tries);
    for (NewLink last = null; !best.equals(last) && mayDesign(); ) {
      last = best;
      best = bestOf(others, best, estimate.ranked(beside(best)), tries / 2);
    }
    return best;
  }

  /** Thins a ranking out, since its first links are mostly small changes of one another. */
  private List<NewLink> varied(List<NewLink> ranked) {
    List<NewLink> kept = new ArrayList<>();
    int[] uses = new int[goal.nodes()];
    Set<NewLink> near = new HashSet<>();
    for (NewLink link : ranked) {
      if (Math.max(uses[link.a()], uses[link.b()]) < USES_OF_AN_END && !near.contains(link)) {
        kept.add(link);
        uses[link.a()]++;
        uses[link.b()]++;
        near.addAll(beside(link));
      }
    }
    return kept;
  }

  /** Returns the candidates that move one end of a link to a neighbour. */
  private List<NewLink> beside(NewLink link) {
    Network network = candidates.network();
    List<NewLink> moved = new ArrayList<>();
    for (int end : new int[] {link.a(), link.b()}) {
      int stays = link.a() + link.b() - end;
      for (int k = 0; k < network.degree(end); k++) {
        if (candidates.contains(stays, network.neighbour(end, k))) {
          moved.add(NewLink.between(stays, network.neighbour(end, k)));
        }
      }
    }

    return moved;
  }

  /** Goes down a list for a better link than the present one, with at most so many new designs. */
  private NewLink bestOf(List<NewLink> others, NewLink present, List<NewLink> ranked, int designs) {
    int last = trials.count() + designs;
    NewLink best = present;
    double value = trials.value(present.after(others));
    for (NewLink link : ranked.subList(0, Math.min(ranked.size(), SCREENED_PER_TRY * designs))) {
      if (trials.count() >= last || isLate()) {
        break;
      }
      List<NewLink> links = link.after(others);
      if (trials.bound(links, margin * value) > margin * value && trials.value(links) > value) {
        best = link;
        value = trials.value(links);
      }
    }
    return best;
  }

  private void exchange() {
    int free = wanted - fixed;
    // The link that was chosen last is already the best that is found for the others.
    for (int turn = 0, settled = 1; settled < free && mayDesign(); turn++) {
      int place = fixed + turn % free;
      double before = trials.value(chosen);
      List<NewLink> others = new ArrayList<>(chosen);
      NewLink present = others.remove(place);
      chosen.set(place, bestAfter(others, present));
      settled = trials.value(chosen) > margin * before ? 1 : settled + 1;
    }
  }

  /**
   * Leaves a choice that no single exchange improves: takes two links out, puts in one with other
   * ends than the first, and searches on from there.
   */
  private void restart() {
    UniformRandomProvider random = new SplitMix64(1L);
    for (int idle = 0; idle < IDLE_RESTARTS && wanted - fixed > 1 && mayDesign(); idle++) {
      List<NewLink> best = chosen;
      List<NewLink> rest = new ArrayList<>(best);
      NewLink out = rest.remove(fixed + random.nextInt(rest.size() - fixed));
      rest.remove(fixed + random.nextInt(rest.size() - fixed));
      List<NewLink> apart =
          varied(estimate(rest).shortlist().stream().filter(link -> !link.touches(out)).toList());
      if (!apart.isEmpty()) {
        chosen = bestOf(rest, apart.get(0), apart, tries / 2).after(rest);
        chosen.add(bestAfter(chosen, null));
        exchange();
        idle = trials.value(chosen) > margin * trials.value(best) ? -1 : idle;
        chosen = trials.value(chosen) > trials.value(best) ? chosen : best;
      }
    }
  }

  /** Designs for the set with the highest bound, until that bound is met or the budget is spent. */
  private void branchAndBound() {
    List<NewLink> listed = candidates.listed();
    if (listed == null
        || Subsets.count(listed.size(), wanted).doubleValue() * wanted > MOST_LISTED_SETS) {
      return;
    }
    PriorityQueue<Bounded> open =
        new PriorityQueue<>(Comparator.comparingDouble(Bounded::bound).reversed());
    Subsets.forEach(
        listed.size(),
        wanted,
        set ->
            open.add(
                new Bounded(
                    Arrays.stream(set).mapToObj(listed::get).toList(), Double.POSITIVE_INFINITY)));
    boolean toTheEnd = areFew(open.size());
    if (outages && !toTheEnd && open.size() > budget) {
      // A design for outages has no one embedding, so it bounds no other set.
      return;
    }
    double value = trials.value(chosen);
    double closed = 0;
    while (!open.isEmpty() && !isLate()) {
      Bounded top = open.remove();
      double fresh = Math.min(top.bound(), trials.bound(top.links(), margin * value));
      if (trials.has(top.links()) && trials.value(top.links()) > value) {
        chosen = new ArrayList<>(top.links());
        value = trials.value(chosen);
      }
      if (trials.has(top.links()) || fresh <= margin * value) {
        closed = Math.max(closed, fresh);
        continue;
      }
      boolean isHighest = open.isEmpty() || fresh >= open.element().bound();
      open.add(new Bounded(top.links(), fresh));
      if (isHighest) {
        if (!toTheEnd && !mayDesign()) {
          break;
        }
        trials.value(top.links());
      }
    }
    bound = Math.max(closed, open.isEmpty() ? 0 : open.element().bound());
  }

  /** Puts first the link that gains most alone, then the one that gains most with it, and so on. */
  private void order() {
    for (int place = fixed; place < wanted - 1 && wanted - fixed <= MOST_ORDERED; place++) {
      List<NewLink> before = chosen.subList(0, place);
      int best = place;
      for (int k = place + 1; k < wanted && !isLate(); k++) {
        if (trials.value(chosen.get(k).after(before))
            > trials.value(chosen.get(best).after(before))) {
          best = k;
        }
      }
      Collections.swap(chosen, place, best);
    }
  }
}
