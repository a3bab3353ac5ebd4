package org.netrcd.sdp.internal.suggest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.netrcd.core.Network;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.internal.contract.DesignProblem;

/** The designs of a search: one for each set of links that it tries, and the bounds that follow. */
final class Trials {
  /** The designs are kept up to this many paths in all; of later ones, only the figures. */
  private static final double MOST_KEPT_PATHS = 5e6;

  private record Figures(double value, double bound) {}

  private final Function<Network, Design> designer;
  private final Candidates candidates;
  private final EmbeddingBounds embeddings;
  private final Map<Set<NewLink>, Figures> figures = new HashMap<>();
  private final Map<Set<NewLink>, Design> designs = new HashMap<>();
  private double keptPaths;

  Trials(DesignProblem goal, Candidates candidates, Function<Network, Design> designer) {
    this.designer = designer;
    this.candidates = candidates;
    embeddings = new EmbeddingBounds(goal, candidates);
  }

  /** Returns how many sets of links have been tried. */
  int count() {
    return figures.size();
  }

  boolean has(List<NewLink> links) {
    return figures.containsKey(Set.copyOf(links));
  }

  /** Returns the design with these links, if it was made and kept. */
  Optional<Design> kept(List<NewLink> links) {
    return Optional.ofNullable(designs.get(Set.copyOf(links)));
  }

  Design design(List<NewLink> links) {
    return kept(links).orElseGet(() -> make(links));
  }

  private Design make(List<NewLink> links) {
    Design design = designer.apply(candidates.with(links));
    Certificate certificate = design.certificate();
    figures.put(Set.copyOf(links), new Figures(certificate.value(), certificate.bound()));
    embeddings.add(certificate);
    keptPaths += design.distribution().size().doubleValue();
    if (keptPaths <= MOST_KEPT_PATHS) {
      designs.put(Set.copyOf(links), design);
    }
    return design;
  }

  /** Returns the rate that a design achieves with these links. */
  double value(List<NewLink> links) {
    Figures known = figures.get(Set.copyOf(links));
    return known == null ? make(links).certificate().value() : known.value();
  }

  /**
   * Returns a rate that no design exceeds with these links, and makes no design.
   *
   * @param enough any bound this low will do
   */
  double bound(List<NewLink> links, double enough) {
    Figures known = figures.get(Set.copyOf(links));
    return known == null ? embeddings.of(links, enough) : known.bound();
  }
}
