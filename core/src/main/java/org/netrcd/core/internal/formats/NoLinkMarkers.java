package org.netrcd.core.internal.formats;

import java.math.BigDecimal;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;

/**
 * Finds weights such as 9999, -1 or a dash that stand for "no link". A file that lists every pair
 * of nodes has no other way to say so, and there they are left out. Elsewhere they are kept, with a
 * note.
 */
final class NoLinkMarkers {
  /** Fewer nodes can be all linked by chance, unless each pair is listed both ways. */
  private static final int FEWEST_PAIRED = 4;

  /** A weight this large, and a thousand times any other, is a program's infinity. */
  private static final double HUGE = 1e6;

  private final InputFile file;
  private final NoLink given;
  private final double givenNumber;
  private final LinkGroup named = new LinkGroup();
  private final LinkGroup zeros = new LinkGroup();
  private final LinkGroup blanks = new LinkGroup();
  private final LinkGroup gaps = new LinkGroup();
  private final LinkGroup negatives = new LinkGroup();
  private final LinkGroup peaks = new LinkGroup();
  private boolean zeroMayMark;
  private boolean anySeen;

  /** The one weight below 0: 0 if there is none, and NaN if there are several. */
  private double negative;

  private double largest;
  private double nextLargest;

  NoLinkMarkers(InputFile file, NoLink given) {
    this.file = file;
    this.given = given;
    givenNumber = given.number();
  }

  /** Says that the weights measure a link's strength, so that 0 may stand for none. */
  void watchZeros() {
    zeroMayMark = true;
  }

  /** Returns whether the user has named this number, or else this text, as the marker. */
  boolean isGiven(double weight, @Nullable String text) {
    return given.isOfWeights() && (text == null ? weight == givenNumber : given.matches(text));
  }

  void see(int link, double weight, long line) {
    anySeen = true;
    if (given.isOfWeights()) {
      if (weight == givenNumber) {
        named.add(link, "", "", line);
      }
    } else if (weight == 0) {
      if (zeroMayMark) {
        zeros.add(link, "", "", line);
      }
    } else if (weight < 0) {
      negative = negative == 0 || negative == weight ? weight : Double.NaN;
      negatives.add(link, "", "", line);
    } else if (weight >= largest) {
      if (weight > largest) {
        nextLargest = largest;
        largest = weight;
        peaks.clear();
      }
      peaks.add(link, "", "", line);
    } else if (weight > nextLargest) {
      nextLargest = weight;
    }
  }

  /** Sees a weight that is no number. */
  void see(int link, String text, long line) {
    anySeen = true;
    if (given.isOfWeights() ? given.matches(text) : Words.isMissing(text)) {
      (given.isOfWeights() ? named : text.isEmpty() ? blanks : gaps).add(link, "", text, line);
    }
  }

  /** Adds the links that are none to those dropped. */
  void finish(Graph graph, BitSet dropped) {
    if (given.isOfWeights()) {
      finishGiven(dropped);
      return;
    }
    boolean gapped = largest > 0 && gaps.size() + blanks.size() > 0;
    boolean low = largest > 0 && (negative == -1 || isNines(-negative));
    boolean apart = nextLargest > 0 && largest >= 2 * nextLargest;
    boolean high = apart && (isNines(largest) || largest >= Math.max(HUGE, 1000 * nextLargest));
    // A round 1000 far above the rest, or a 999 that is just the largest, may be a real weight.
    boolean oddlyHigh =
        nextLargest > 0
            && peaks.size() >= Math.max(2, graph.links() / 10)
            && largest >= 99
            && (largest > 10 * nextLargest || isNines(largest));
    if (!(zeros.size() > 0 || gapped || low || high || oddlyHigh)) {
      return;
    }
    long n = graph.ids().size();
    boolean bothWays = n > 1 && graph.links() >= (n == 2 ? 4 : n * (n - 1));
    boolean everyPair =
        (bothWays || (n >= FEWEST_PAIRED && graph.links() >= n * (n - 1) / 2))
            && graph.merged().isComplete();
    // Whoever names the format of an edge table says that each row is a link.
    boolean drops = everyPair && (graph.isOnTrial() || !graph.isEdgeTable());
    settle(zeros, "0", drops, dropped);
    if (gapped) {
      settle(gaps, gaps.value(), drops, dropped);
    }
    if (gapped && everyPair) {
      settle(blanks, "", drops && bothWays, dropped);
    }
    drops &= zeros.size() == 0 && !gapped;
    // Weights of 1 and -1 alone are more likely signs.
    if (low && (everyPair || largest != 1)) {
      settle(negatives, spelled(negative), drops && largest != 1, dropped);
    }
    if (high || (oddlyHigh && everyPair)) {
      settle(peaks, spelled(largest), drops && high, dropped);
    }
  }

  private void finishGiven(BitSet dropped) {
    if (!anySeen && !given.isNone()) {
      throw file.error(
          "no column or attribute is known to be the links' weight; name it, as in "
              + file.setting(Setting.NO_LINK, "NAME=" + Messages.shown(given.value())));
    }
    named.addTo(dropped);
    if (named.size() > 0) {
      file.note("left out " + describe(named, given.value()));
    }
  }

  private void settle(LinkGroup group, String weight, boolean drop, BitSet dropped) {
    if (group.size() == 0) {
      return;
    }
    if (drop) {
      group.addTo(dropped);
      file.note(
          "every pair of nodes is listed, so left out "
              + describe(group, weight)
              + " as a marker for no link; to keep them, give "
              + file.setting(Setting.NO_LINK, NoLink.NONE));
    } else {
      String value = weight.isEmpty() ? "NAME=" : Messages.shown(weight);
      String advice =
          "; if that is a marker for no link, give " + file.setting(Setting.NO_LINK, value);
      file.note("kept " + describe(group, weight) + advice);
    }
  }

  private static String describe(LinkGroup group, String weight) {
    return Messages.count(group.size(), "link")
        + (weight.isEmpty() ? " with no weight" : " of weight " + Messages.shown(weight))
        + " (first on line "
        + group.line()
        + ")";
  }

  /** Recognises 99, 9999 and 999.9. */
  private static boolean isNines(double value) {
    return value >= 99 && spelled(value).matches("[9.]+");
  }

  private static String spelled(double value) {
    return Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
