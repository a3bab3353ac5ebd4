package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The row and the column of a matrix that only sum the others. They are known by their numbers,
 * whatever their labels.
 *
 * @param row the first or the last row, or -1
 * @param column the first or the last column, or -1
 */
record Margins(int row, int column) {
  static final Margins NONE = new Margins(-1, -1);

  private static final Pattern LABEL =
      Pattern.compile(
          "(?:grand|row|col|column|in|out)?(?:totals?|sums?|summe|gesamt|totaal|totale|margin|all"
              + "|mean|average|degree|\u03c3)");

  /** How far a sum of rounded entries may be off, as a share of it. */
  private static final double ROUNDING = 0.02;

  static Margins of(Grid grid) {
    int excess = grid.height() - grid.width();
    if (Math.abs(excess) <= 1 && Math.min(grid.height(), grid.width()) >= 2) {
      for (boolean last : new boolean[] {true, false}) {
        Margins margins =
            new Margins(
                excess < 0 ? -1 : last ? grid.height() - 1 : 0,
                excess > 0 ? -1 : last ? grid.width() - 1 : 0);
        if (margins.addUp(grid)) {
          return margins;
        }
      }
    }
    return NONE;
  }

  /** Returns whether a label is a word such as "Total". */
  static boolean isLabel(String label) {
    return LABEL.matcher(EdgeHeaders.plain(label)).matches();
  }

  private boolean addUp(Grid grid) {
    int n = grid.height() - (row < 0 ? 0 : 1);
    double[] rowSums = new double[grid.height()];
    double[] columnSums = new double[grid.width()];
    boolean whole = true;
    boolean signed = false;
    int inner = 0;
    for (int entry = 0; entry < grid.entries(); entry++) {
      if (grid.row(entry) != row && grid.column(entry) != column) {
        double value = grid.valueOf(entry);
        rowSums[grid.row(entry)] += value;
        columnSums[grid.column(entry)] += value;
        whole &= value == Math.rint(value);
        signed |= value < 0;
        inner++;
      }
    }
    boolean labelled = isLabelled(grid.rowLabels(), row) || isLabelled(grid.columnLabels(), column);
    double slack = whole && !labelled ? 0 : ROUNDING;
    double corner = row < 0 || column < 0 ? 0 : grid.valueAt(row, column);
    boolean cornered = !differs(corner, Arrays.stream(rowSums).sum(), slack);
    // Sums of a few or of signed entries fit by chance, as do those of a star's or bow tie's hub.
    boolean beyondChance = !signed && inner > n && (cornered ? n >= 3 : corner == 0 && n >= 4);
    if (inner == 0 || !(labelled || beyondChance)) {
      return false;
    }
    for (int k = 0; column >= 0 && k < rowSums.length; k++) {
      if (k != row && differs(grid.valueAt(k, column), rowSums[k], slack)) {
        return false;
      }
    }
    for (int k = 0; row >= 0 && k < columnSums.length; k++) {
      if (k != column && differs(grid.valueAt(row, k), columnSums[k], slack)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLabelled(List<String> labels, int at) {
    return at >= 0 && at < labels.size() && isLabel(labels.get(at));
  }

  private static boolean differs(double stated, double sum, double slack) {
    return !(Math.abs(stated - sum) <= slack * Math.abs(sum));
  }

  /** Spells the margins for a note. */
  String describe() {
    String place = Math.max(row, column) == 0 ? "the first " : "the last ";
    return place + (row < 0 ? "column" : column < 0 ? "row" : "row and column");
  }
}
