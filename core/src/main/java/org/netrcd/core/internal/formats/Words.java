package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Sample.Row;

/** What a cell's text looks like. */
final class Words {
  private static final int MOST_DIGITS = 18;
  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "?",
          "na",
          "n/a",
          "#n/a",
          "nan",
          "none",
          "null",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "\u221e");

  private Words() {}

  /** Returns whether the text is digits alone. */
  static boolean isCount(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= MOST_DIGITS;
  }

  /** Returns whether the text is a whole number, 0 or more, however it is spelled. */
  static boolean isWhole(String text) {
    double value = Decimals.parse(text);
    return value >= 0 && value == Math.rint(value);
  }

  /** Returns whether the text is a number with a decimal point or comma. */
  static boolean isNumber(String text) {
    return Decimals.isNumber(text.replace(',', '.'));
  }

  /** Returns whether the text is how some program writes that there is no value. */
  static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT)) || isDashes(text);
  }

  private static boolean isDashes(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c != '\u2212' && Character.getType(c) != Character.DASH_PUNCTUATION) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the text is a word, rather than a number, a gap or NetworkX's attributes. */
  static boolean isText(String text) {
    return !isNumber(text) && !isMissing(text) && !isDictionary(text);
  }

  static boolean isDictionary(String text) {
    return text.equals("{}") || text.startsWith("{'") || text.startsWith("{\"");
  }

  /** Returns whether the cells count up by one from 0 or from 1. */
  static boolean count(List<String> cells) {
    double first = cells.isEmpty() ? Double.NaN : Decimals.parse(cells.get(0));
    for (int k = 0; k < cells.size(); k++) {
      if (Decimals.parse(cells.get(k)) != first + k) {
        return false;
      }
    }
    return first == 0 || first == 1;
  }

  static boolean areDistinct(List<String> cells) {
    return new HashSet<>(cells).size() == cells.size();
  }

  static List<String> column(List<Row> rows, int column) {
    List<String> cells = new ArrayList<>();
    for (Row row : rows) {
      cells.add(row.cell(column));
    }
    return cells;
  }

  static boolean all(Collection<String> cells, Predicate<String> test) {
    for (String cell : cells) {
      if (!test.test(cell)) {
        return false;
      }
    }
    return true;
  }
}
