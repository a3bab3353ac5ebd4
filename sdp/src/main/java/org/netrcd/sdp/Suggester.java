package org.netrcd.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.design.Request;
import org.netrcd.sdp.internal.suggest.AnyLinksBound;
import org.netrcd.sdp.internal.suggest.Candidates;
import org.netrcd.sdp.internal.suggest.LinkSearch;
import org.netrcd.sdp.internal.suggest.NewLink;

/**
 * Finds the links whose addition raises a network's optimal rate most. A suggester is immutable:
 * each setting returns a new one.
 *
 * <pre>{@code
 * Suggestion three = Suggester.standard().suggest(problem, PathSet.of(network, 2), Goal.LAMBDA2, 3);
 * }</pre>
 */
public final class Suggester {
  /** Links are compared by designs of this gap, unless the designer's own is wider. */
  private static final double TRIAL_GAP = 1e-3;

  private final Designer designer;
  private final @Nullable Network candidates;

  private Suggester(Designer designer, @Nullable Network candidates) {
    this.designer = designer;
    this.candidates = candidates;
  }

  /** Returns a suggester that chooses among all pairs of nodes, with the standard designer. */
  public static Suggester standard() {
    return new Suggester(Designer.standard(), null);
  }

  /**
   * Sets the designer, whose time limit covers the whole search, and whose backend makes only the
   * designs of the result. If its designs survive outages, the links first remove the bridges that
   * cut off the most nodes, and then raise the rate after the worst outage.
   */
  public Suggester designer(Designer other) {
    return new Suggester(other, candidates);
  }

  /**
   * Chooses only among the links of a network on the same nodes, such as {@link
   * org.netrcd.core.ProblemReader#readCandidates} gives. If it lacks the costs or reliabilities
   * that the old links have, a new link gets their median, as it does among all pairs.
   */
  public Suggester candidates(Network links) {
    return new Suggester(designer, links);
  }

  /**
   * Finds links to add to the network of these paths.
   *
   * @throws InputException if the goal is a radius, the node data do not allow it, or there are
   *     fewer candidates than links
   */
  public Suggestion suggest(Problem given, PathSet paths, Goal goal, int links) {
    Designer timed = designer.startingNow();
    Request settings = timed.settings();
    Candidates allowed = allowed(given, paths, goal, links);
    // A link that is down may be added anew, and must then work.
    Problem problem =
        given.network().hasLinksDown() ? constantsOn(allowed.network(), given) : given;
    int tau = paths.tau();
    DesignProblem nodes = DesignProblem.withoutSets(problem, tau, goal).per(timed.budget());
    double gap = Math.max(TRIAL_GAP, settings.gap);
    Designer coarse =
        timed.backend("auto").gap(gap).onNote(note -> {}).onProgress((value, bound, reached) -> {});
    Progress progress = new Progress(settings.progress);
    LinkSearch search =
        new LinkSearch(
            nodes,
            allowed,
            links,
            network -> progress.after(coarse.design(problem, PathSet.of(network, tau), goal)),
            gap,
            timed.survivesOutages(),
            () -> timed.isOver() ? 1 : timed.elapsed() / settings.timeLimit);
    List<NewLink> chosen = search.run();
    double bound = search.bound();
    if (!(bound <= (1 + 2 * gap) * search.value())) {
      bound = Math.min(bound, anyLinksBound(problem, nodes, allowed, links, timed, gap));
    }
    List<Design> designs = new ArrayList<>();
    for (int count = 0; count <= chosen.size(); count++) {
      List<NewLink> first = chosen.subList(0, count);
      designs.add(
          refined(
              search.trial(first).orElse(null),
              timed,
              () -> timed.design(problem, PathSet.of(allowed.with(first), tau), goal)));
    }
    List<Suggestion.Link> added =
        IntStream.range(0, chosen.size())
            .mapToObj(
                k -> new Suggestion.Link(chosen.get(k).a(), chosen.get(k).b(), designs.get(k + 1)))
            .toList();
    boolean stoppedShort =
        search.wasCutShort()
            || designs.stream()
                .anyMatch(
                    design ->
                        design.status() != Design.Status.OPTIMAL
                            || design.certificate().gap() > settings.gap);
    return new Suggestion(designs.get(0), added, bound, stoppedShort, timed.elapsed());
  }

  private Candidates allowed(Problem problem, PathSet paths, Goal goal, int links) {
    if (goal.minimises()) {
      throw new InputException(
          "links are suggested for a rate, which the rule "
              + goal.label()
              + " does not give; use lambda2, sigma or sigma-tight");
    }
    if (links < 1) {
      throw new InputException("the number of links to add must be 1 or more, but it is " + links);
    }
    if (candidates != null && !candidates.ids().equals(problem.network().ids())) {
      throw new InputException("the candidates and the problem have different nodes");
    }
    if (paths.network().isComplete()) {
      throw new InputException("the network is complete, so no link can be added");
    }
    Candidates allowed =
        new Candidates(LinkData.shared(problem, paths).network(), candidates, designer::note);
    if (allowed.count() < links) {
      throw new InputException(
          Messages.count(links, "link")
              + " cannot be added, since the network lacks only "
              + allowed.count()
              + (candidates == null ? "" : " of the candidates"));
    }
    return allowed;
  }

  /**
   * One of the outages is the loss of a new link, so the worst is no better than a plain design
   * with one link fewer. That fails only where a set outlives the link and keeps its cheap path's
   * price.
   */
  private static double anyLinksBound(
      Problem problem,
      DesignProblem nodes,
      Candidates allowed,
      int links,
      Designer timed,
      double gap) {
    Designer plain = Designer.standard().per(timed.budget()).gap(gap).stopWhen(timed::isOver);
    Function<PathSet, Design> design = paths -> plain.design(problem, paths, nodes.goal());
    boolean losesOne =
        timed.survivesOutages() && (nodes.tau() == 2 || !allowed.network().hasLinkData());
    int counted = losesOne ? links - 1 : links;
    return counted == 0
        ? design.apply(PathSet.of(allowed.network(), nodes.tau())).certificate().bound()
        : AnyLinksBound.of(nodes, allowed, counted, design, timed::isOver);
  }

  private static Problem constantsOn(Network network, Problem problem) {
    ProblemBuilder builder = Problem.builder(network);
    for (int node = 0; node < network.size(); node++) {
      builder.constants(node, problem.lipschitz(node), problem.sigma(node));
    }
    return builder.build();
  }

  /** Designs to the full gap, but keeps the search's design if time does not allow a better one. */
  private static Design refined(@Nullable Design trial, Designer timed, Supplier<Design> design) {
    if (trial != null && timed.isOver()) {
      return trial;
    }
    Design fine = design.get();
    return trial == null
            || fine.certificate().gap() <= trial.certificate().gap()
            || fine.status() == Design.Status.OPTIMAL
        ? fine
        : trial;
  }

  /** Reports the best design of the search so far, in place of each design's own progress. */
  private static final class Progress {
    private final Designer.Progress listener;
    private @Nullable Certificate best;

    Progress(Designer.Progress listener) {
      this.listener = listener;
    }

    Design after(Design design) {
      if (best == null || design.certificate().value() > best.value()) {
        best = design.certificate();
      }
      listener.report(best.value(), best.bound(), best.gap());
      return design;
    }
  }
}
