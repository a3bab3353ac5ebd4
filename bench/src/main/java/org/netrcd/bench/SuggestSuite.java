package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Designer;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Suggester;
import org.netrcd.sdp.Suggestion;

/** What the suggested links gain, against brute force and against the first-order choice. */
final class SuggestSuite implements Suite {
  private static final double TARGET_GAIN = 1.78;
  private static final double TARGET_SECONDS = 5;
  private static final double TARGET_SHARE = 0.99;
  private static final int RANDOM_NETWORKS = 20;
  private static final int LINKS = 3;
  private static final int SHORTLIST = 10;
  private static final Designer DESIGNER = Designer.standard().gap(1e-4);

  @Override
  public String name() {
    return "suggest";
  }

  @Override
  public String description() {
    return "links to add, on real networks and against brute force (under a minute).";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    if (bench.wants("brute-force")) {
      bruteForce(bench);
    }
    Table table =
        new Table(
            "Three links from all pairs (lambda2, L = 1), as multiples of the rate before",
            "Network",
            "Suggested",
            "Best of the " + SHORTLIST + " most stretched, one at a time",
            "Bound",
            "Whole process s",
            "Peak MiB",
            TARGET_GAIN + " times in " + (int) TARGET_SECONDS + " s");
    for (String network : List.of("ieee118", "kdl", "pegase1354", "pegase13659")) {
      Path edges =
          bench.wants(network) ? bench.reference(network + ".edges.csv").orElse(null) : null;
      if (edges == null) {
        continue;
      }
      Timing run = bench.netrcdOnce("suggest", "--graph", edges, "--add", LINKS, "--json");
      double before = run.number("before");
      double gain = run.number("after") / before;
      bench.check(run.exit() == 0, network + " stopped short");
      Network read = Networks.read(edges);
      boolean met = gain >= TARGET_GAIN && run.seconds() <= TARGET_SECONDS;
      table.row(
          network,
          gain,
          read.size() > 2000 ? "-" : byStretch(read) / before,
          run.number("bound") / before,
          run.seconds(),
          run.peakMiB(),
          network.equals("ieee118") ? (met ? "met" : "missed") : "-");
    }
  }

  private static void bruteForce(Bench bench) {
    double leastShare = Double.POSITIVE_INFINITY;
    double widestBound = 0;
    double searching = 0;
    double trying = 0;
    for (int seed = 0; seed < RANDOM_NETWORKS; seed++) {
      Problem problem = badlyScaled(new Random(seed));
      Network network = problem.network();
      Suggestion suggestion =
          Suggester.standard().suggest(problem, PathSet.of(network, 2), Goal.SIGMA_TIGHT, 1);
      searching += suggestion.seconds();
      double best = 0;
      for (int[] pair : missingPairs(network).toList()) {
        Design design =
            DESIGNER.design(problem, PathSet.of(with(network, pair), 2), Goal.SIGMA_TIGHT);
        best = Math.max(best, design.certificate().value());
        trying += design.seconds();
      }
      bench.check(suggestion.bound() >= best, "a link beats the bound, at seed " + seed);
      leastShare = Math.min(leastShare, suggestion.after().certificate().value() / best);
      widestBound = Math.max(widestBound, suggestion.bound() / best);
    }
    new Table(
            "One link on random networks of 30 nodes (sigma-tight, L over four orders of magnitude)",
            "Networks",
            "Least share of the best link's rate",
            "At least " + TARGET_SHARE,
            "Largest bound over that rate",
            "Times faster than brute force")
        .row(
            RANDOM_NETWORKS,
            String.format(Locale.ROOT, "%.4f", leastShare),
            leastShare >= TARGET_SHARE ? "met" : "missed",
            String.format(Locale.ROOT, "%.4f", widestBound),
            trying / searching);
  }

  /** Returns a random tree with up to 15 more links. */
  private static Problem badlyScaled(Random random) {
    int n = 30;
    IntStream.Builder ends = IntStream.builder();
    for (int node = 1; node < n; node++) {
      ends.add(node).add(random.nextBoolean() ? node - 1 : random.nextInt(node));
    }
    random.ints(2L * random.nextInt(16), 0, n).forEach(ends);
    List<String> ids = IntStream.range(0, n).mapToObj(Integer::toString).toList();
    ProblemBuilder builder = Problem.builder(Network.of(ids, ends.build().toArray()));
    for (int node = 0; node < n; node++) {
      double lipschitz = Math.pow(10, 4 * random.nextDouble());
      builder.constants(node, lipschitz, lipschitz / Math.pow(10, random.nextDouble()));
    }
    return builder.build();
  }

  /** The rival: it redesigns for the pairs that lie farthest apart in the optimal embedding. */
  private static double byStretch(Network network) {
    Problem problem = Problem.builder(network).build();
    Design best = DESIGNER.design(problem, PathSet.of(network, 2), Goal.LAMBDA2);
    for (int link = 0; link < LINKS; link++) {
      Network present = best.distribution().network();
      double[][] points = best.certificate().embedding().orElseThrow();
      best =
          missingPairs(present)
              .map(pair -> Map.entry(-squaredDistance(points[pair[0]], points[pair[1]]), pair))
              .sorted(Map.Entry.comparingByKey())
              .limit(SHORTLIST)
              .map(
                  far ->
                      DESIGNER.design(
                          problem, PathSet.of(with(present, far.getValue()), 2), Goal.LAMBDA2))
              .max(Comparator.comparingDouble(design -> design.certificate().value()))
              .orElseThrow();
    }
    return best.certificate().value();
  }

  private static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < one.length; k++) {
      sum += (one[k] - other[k]) * (one[k] - other[k]);
    }
    return sum;
  }

  private static Stream<int[]> missingPairs(Network network) {
    return IntStream.range(0, network.size())
        .boxed()
        .flatMap(b -> IntStream.range(0, b).mapToObj(a -> new int[] {a, b}))
        .filter(pair -> !network.linked(pair[0], pair[1]));
  }

  private static Network with(Network network, int[] link) {
    int[] ends = PathSet.of(network, 2).toArray().orElseThrow();
    return Network.of(
        network.ids(), IntStream.concat(IntStream.of(ends), IntStream.of(link)).toArray());
  }
}
