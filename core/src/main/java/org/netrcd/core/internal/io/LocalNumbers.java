package org.netrcd.core.internal.io;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one table, with a decimal point or comma and perhaps grouped digits. A number such
 * as 1,234 is read as a decimal; whether the file bears that out is settled at its end.
 */
public final class LocalNumbers {
  /** A number that reads both as a decimal and as grouped thousands. */
  public record Doubt(String text, long line, int column) {
    /** Returns why the number is refused. */
    public String cause() {
      return Messages.quoted(text)
          + " is ambiguous: the file does not settle whether its mark is decimal or groups"
          + " thousands; save the numbers with one decimal mark and no grouping";
    }
  }

  private final char separator;
  private boolean decimalPoint;
  private boolean decimalComma;

  /** The mark that groups thousands, once a number such as 1,234.5 has shown it; or 0. */
  private char grouping;

  private @Nullable Doubt firstGrouped;
  private @Nullable Doubt inferred;
  private @Nullable Doubt doubtfulPoint;
  private @Nullable Doubt doubtfulComma;

  public LocalNumbers(char separator) {
    this.separator = separator;
  }

  /**
   * Looks ahead at some values of one quantity for a mark that groups thousands. Besides 1,234.5,
   * that shows in 1,250 beside 870: a program that writes decimals drops the last 0 of the one, or
   * pads the other. The marker 9,999 shows it too.
   */
  public void survey(List<String> cells) {
    LocalNumbers seen = new LocalNumbers(separator);
    boolean padded = false;
    boolean bare = false;
    boolean nines = true;
    for (String cell : cells) {
      char[] text = cell.toCharArray();
      if (!Double.isNaN(seen.parse(text, 0, text.length, 0, 0))) {
        int end = text.length;
        if (end > 4 && (text[end - 4] == ',' || text[end - 4] == '.')) {
          padded |= text[end - 1] == '0';
          nines = nines && cell.matches("9+[,.]999");
        }
        bare |= end == 3 && Decimals.small(text, 0, end) > 0;
      }
    }
    Doubt doubt =
        seen.doubtfulComma != null || separator == ',' ? seen.doubtfulComma : seen.doubtfulPoint;
    char mark = seen.grouping;
    if (mark == 0 && doubt != null && ((padded && bare) || nines)) {
      mark = doubt.text().charAt(doubt.text().length() - 4);
    }
    if ((mark == ',' && !seen.decimalComma) || (mark == '.' && !seen.decimalPoint)) {
      inferred = seen.grouping == 0 ? doubt : null;
      grouping = mark;
      decimalPoint |= mark == ',';
      decimalComma |= mark == '.';
    }
  }

  /** Returns a number such as 1,250 that only the survey's round numbers showed to be grouped. */
  public @Nullable String inferredGrouping() {
    return inferred == null ? null : inferred.text();
  }

  /** Returns the number, or NaN if the text is not one. */
  public double parse(String text, long line, int column) {
    return parse(text.toCharArray(), 0, text.length(), line, column);
  }

  /** Returns the number, or NaN if the text is not one. */
  public double parse(char[] text, int from, int to, long line, int column) {
    char mark = '.';
    double value = Decimals.parse(text, from, to, mark);
    if (Double.isNaN(value)) {
      mark = ',';
      value = Decimals.parse(text, from, to, mark);
    }
    if (Double.isNaN(value)) {
      return parseStyled(new String(text, from, to - from), line, column);
    }
    boolean point = mark == '.';
    if (!couldBeGrouped(text, from, to, mark)) {
      for (int at = from; at < to && !(point ? decimalPoint : decimalComma); at++) {
        decimalPoint |= text[at] == '.';
        decimalComma |= text[at] == ',';
      }
    } else if (mark == grouping) {
      String grouped = new String(text, from, to - from);
      firstGrouped = firstGrouped == null ? new Doubt(grouped, line, column) : firstGrouped;
      return Decimals.parse(grouped.replace(String.valueOf(mark), ""));
    } else if (point && doubtfulPoint == null) {
      doubtfulPoint = new Doubt(new String(text, from, to - from), line, column);
    } else if (!point && doubtfulComma == null) {
      doubtfulComma = new Doubt(new String(text, from, to - from), line, column);
    }
    return value;
  }

  /** Returns a number that the file as a whole leaves in doubt, if there is one. */
  public @Nullable Doubt unsettled() {
    return unsettled(separator == ';');
  }

  /**
   * Returns a number whose comma only the file's semicolons show to be decimal, if there is one.
   */
  @Nullable Doubt settledBySemicolons() {
    return unsettled() == null ? unsettled(false) : null;
  }

  private @Nullable Doubt unsettled(boolean semicolons) {
    if (firstGrouped != null && decimalPoint && decimalComma) {
      return firstGrouped;
    }
    boolean commasAreDecimal = decimalComma || semicolons;
    if (doubtfulComma != null && (decimalPoint || !commasAreDecimal)) {
      return doubtfulComma;
    }
    boolean pointsMayGroup = decimalComma || doubtfulComma != null || (semicolons && !decimalPoint);
    return pointsMayGroup ? doubtfulPoint : null;
  }

  private static boolean couldBeGrouped(char[] text, int from, int to, char mark) {
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    int whole = to - 4 - first;
    return whole >= 1
        && whole <= 3
        && text[to - 4] == mark
        && text[first] != '0'
        && Character.isDigit(text[to - 3])
        && Character.isDigit(text[to - 2]);
  }

  private double parseStyled(String text, long line, int column) {
    String plain = text.strip().replace('\u2212', '-');
    if (!plain.equals(text)) {
      return parse(plain.toCharArray(), 0, plain.length(), line, column);
    }
    Matcher grouped = Grouped.PATTERN.matcher(text);
    if (!grouped.matches() || grouped.group(1).equals(grouped.group(2))) {
      return Double.NaN;
    }
    String group = grouped.group(1);
    grouping = group.charAt(0);
    decimalPoint |= group.equals(",") || ".".equals(grouped.group(2));
    decimalComma |= group.equals(".") || ",".equals(grouped.group(2));
    return Decimals.parse(text.replace(group, "").replace(',', '.'));
  }

  /** Holds the pattern, so that a plain file never compiles it. */
  private static final class Grouped {
    static final Pattern PATTERN =
        Pattern.compile(
            "[-+]?[1-9]\\d{0,2}([,.' \u00a0\u202f\u2019])\\d{3}(?:\\1\\d{3}){0,9}(?:([.,])\\d+)?");
  }
}
