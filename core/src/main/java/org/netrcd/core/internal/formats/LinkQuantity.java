package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.LocalNumbers;
import org.netrcd.core.internal.io.Messages;

/**
 * The links' costs, reliabilities or capacities, from the attribute that a setting names. The
 * values are checked at the file's end, when it is known which rows are links and what the numbers
 * mean.
 */
final class LinkQuantity {
  /** Stands for a value that is there, but is no number. NaN stands for a missing one. */
  private static final double UNREADABLE = Double.NEGATIVE_INFINITY;

  private static final int MOST_QUOTED = 1000;

  /** Reliabilities that are all this low are more likely chances of failing. */
  private static final double SUSPICIOUSLY_LOW = 0.25;

  /** A number with a currency sign before it or a unit after it: $4, 4ms, 99.5 %. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(\\p{Sc}?)\\h?([-+.\\d].{0,40}?)\\h?([%\\p{L}\\p{Sc}][\\p{L}/.]{0,12})?");

  /** How the user turns a loss or a percentage into a reliability: 1-NAME, NAME/100 or both. */
  private static final Pattern FORMULA =
      Pattern.compile("(1 ?- ?)?(.+?)( ?/ ?100)?", Pattern.DOTALL);

  private static final Pattern NO_LIMIT =
      Pattern.compile("|none|na|\\+?inf(?:inity)?|\u221e", Pattern.CASE_INSENSITIVE);

  private static final String PERCENT = "%|pct|perc|prozent";
  private static final String LOSS =
      "loss|lost|drop|fail|error|outage|unavail|unreliab|down_?time|^(?:p_?)?(?:err|plr|per|ber)$";
  private static final String SUCCESS =
      "(?<!un)(?:reliab|avail|success)|uptime|deliver|free|lossless|minus|^1 ?-|(?<![a-z])no[nt]?[-_ ]";

  private final InputFile file;
  private final Setting setting;
  private final String given;
  private final String word;

  /** Whether it is a cost or a capacity, which may have a unit, and not a chance. */
  private final boolean isAmount;

  private final boolean isCapacity;

  /** The number by which a doubt about a decimal mark refers to this quantity. */
  private final int column;

  private final Map<Integer, String> unreadable = new HashMap<>();

  /** The links whose number has a unit or a per cent sign. */
  private final BitSet withUnit = new BitSet();

  private String name;
  private boolean complemented;
  private boolean inPercent;
  private double[] values = new double[0];
  private double pending = Double.NaN;
  private @Nullable String pendingText;
  private String unit = "";
  private @Nullable InputException mixedUnits;

  LinkQuantity(InputFile file, Setting setting, String given, int column) {
    this.column = column;
    this.file = file;
    this.setting = setting;
    this.given = given;
    isAmount = setting != Setting.LINK_RELIABILITY;
    isCapacity = setting == Setting.LINK_CAPACITY;
    word = isCapacity ? "capacity" : isAmount ? "cost" : "reliability";
    name = given;
    Matcher formula = FORMULA.matcher(given);
    if (!isAmount && formula.matches()) {
      name = formula.group(2);
      complemented = formula.group(1) != null;
      inPercent = formula.group(3) != null;
    }
  }

  /** Sees an attribute's name. If the file itself has one like "1-loss", that is no formula. */
  void see(String attribute) {
    if (attribute.equalsIgnoreCase(given)) {
      name = given;
      complemented = false;
      inPercent = false;
    }
  }

  boolean isNamed(String attribute) {
    return attribute.equalsIgnoreCase(name) || attribute.equalsIgnoreCase(given);
  }

  String name() {
    return name;
  }

  Setting setting() {
    return setting;
  }

  String role() {
    return "link " + word;
  }

  /** Sets the next link's value. */
  void set(double value) {
    pending = value;
    pendingText = null;
  }

  /** Sets the next link's value, as the file spells it. */
  void set(String text) {
    pendingText = text.strip();
  }

  /** Case counts only where it tells two attributes apart. */
  void offer(String attribute, String text) {
    if (!text.isBlank()
        && (attribute.equals(name) || (attribute.equalsIgnoreCase(name) && !isSet()))) {
      set(text);
    }
  }

  boolean isSet() {
    return pendingText != null || !Double.isNaN(pending);
  }

  /** Keeps the value that was set, and returns its text if that is no number. */
  @Nullable String keep(int link, LocalNumbers numbers, long line) {
    if (link >= values.length) {
      values = Arrays.copyOf(values, link + link / 2 + 16);
    }
    String text = pendingText;
    values[link] = text == null ? pending : parse(link, text, numbers, line);
    if (text == null || !Double.isNaN(values[link]) || (isCapacity && text.isEmpty())) {
      return null;
    }
    values[link] = UNREADABLE;
    if (unreadable.size() < MOST_QUOTED) {
      unreadable.put(link, text);
    }
    return text;
  }

  private double parse(int link, String text, LocalNumbers numbers, long line) {
    if (isCapacity && NO_LIMIT.matcher(text).matches()) {
      return text.isEmpty() ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    double plain = numbers.parse(text, line, column);
    Matcher parts = Double.isNaN(plain) ? WITH_UNIT.matcher(text) : null;
    if (parts == null || !parts.matches()) {
      return plain;
    }
    String own = parts.group(1) + (parts.group(3) == null ? "" : parts.group(3));
    double value = numbers.parse(parts.group(2), line, column);
    if (Double.isNaN(value) || !(isAmount || own.equals("%"))) {
      return Double.NaN;
    }
    if (!unit.isEmpty() && !unit.equals(own) && mixedUnits == null) {
      mixedUnits = inOtherUnit(line, Messages.quoted(text));
    }
    unit = unit.isEmpty() ? own : unit;
    withUnit.set(link);
    return isAmount ? value : value / 100;
  }

  double of(int link) {
    return values[link];
  }

  /** Gives a link the value of a later one, as the links between them are dropped. */
  void move(int from, int to) {
    if (from < values.length) {
      values[to] = values[from];
    }
  }

  /**
   * Turns the numbers into the quantity, and refuses the first that is none.
   *
   * @param all the links that count: neither loops nor dropped
   * @param missing makes the refusal of a line that lacks this quantity
   */
  void finish(BitSet all, int[] lines, LongFunction<InputException> missing) {
    if (mixedUnits != null) {
      throw mixedUnits;
    }
    BitSet links = isCapacity ? limited(all) : all;
    double most = links.stream().mapToDouble(this::of).filter(Double::isFinite).max().orElse(1);
    if (!isAmount) {
      checkSense(links, lines, most);
    }
    boolean scaled = inPercent || (!isAmount && most > 1 && nameHas(PERCENT));
    for (int link = links.nextSetBit(0); link >= 0; link = links.nextSetBit(link + 1)) {
      double read = values[link];
      if (Double.isNaN(read)) {
        throw missing.apply(lines[link]);
      }
      double share = scaled && !withUnit.get(link) ? read / 100 : read;
      values[link] = complemented ? 1 - share : share;
      if (!(values[link] > 0 && values[link] <= (isAmount ? Double.MAX_VALUE : 1))) {
        throw outOfRange(link, lines[link], read, !scaled && read > 1 && most <= 100);
      }
      if (isAmount && !unit.isEmpty() && !withUnit.get(link)) {
        throw inOtherUnit(lines[link], read + " with no unit");
      }
    }
    if (isAmount && !unit.isEmpty()) {
      String plural = isCapacity ? "capacities" : "costs";
      file.note("the links' " + plural + " are in the unit " + Messages.quoted(unit));
    }
  }

  /**
   * Returns the links that have a limit. One with no value has none, unless that goes for all of
   * them, as when the name is wrong. In MATPOWER's ratings, 0 stands for no limit.
   */
  private BitSet limited(BitSet all) {
    BitSet links = (BitSet) all.clone();
    long blank = all.stream().filter(link -> Double.isNaN(values[link])).count();
    if (blank == all.cardinality()) {
      return links;
    }
    boolean zeroIsNone = nameHas("^rate_?[abc]$");
    for (int link = all.nextSetBit(0); link >= 0; link = all.nextSetBit(link + 1)) {
      if (!(values[link] < Double.POSITIVE_INFINITY) || (zeroIsNone && values[link] == 0)) {
        values[link] = Double.POSITIVE_INFINITY;
        links.clear(link);
      }
    }
    if (blank > 0) {
      file.note(
          "no capacity is given for " + Messages.count(blank, "link") + ", so there is no limit");
    }
    return links;
  }

  /** A chance of failing is in range too, but would make the worst links look the best. */
  private void checkSense(BitSet links, int[] lines, double most) {
    boolean loss = nameHas(LOSS) && !nameHas(SUCCESS);
    if (complemented || links.isEmpty() || !(loss || most <= SUSPICIOUSLY_LOW)) {
      return;
    }
    String advice =
        "a reliability is the chance that a link works; if "
            + Messages.quoted(name)
            + " is the chance that it fails, give "
            + file.setting(setting, "1-" + Messages.shown(name))
            + ", or "
            + file.setting(setting, "1-" + Messages.shown(name) + "/100")
            + " for per cent";
    if (loss && (most > 1 || links.stream().anyMatch(link -> values[link] < 0.5))) {
      throw file.error(lines[links.nextSetBit(0)], advice);
    }
    if (nameHas(LOSS) || !nameHas(SUCCESS)) {
      file.note(advice);
    }
  }

  private boolean nameHas(String words) {
    return Pattern.compile(words, Pattern.CASE_INSENSITIVE).matcher(name).find();
  }

  private InputException outOfRange(int link, long line, double read, boolean likePercent) {
    String text = unreadable.get(link);
    String found =
        read != UNREADABLE
            ? String.valueOf(values[link])
            : text == null ? "no number" : text.isEmpty() ? "empty" : Messages.quoted(text);
    String advice = "";
    if (!isAmount && likePercent) {
      advice =
          "; if that is in per cent, give " + file.setting(setting, Messages.shown(given) + "/100");
    } else if (text != null && !text.isEmpty() && Character.isDigit(text.charAt(0))) {
      advice = isAmount ? "; write one number, with at most one unit" : "; its only unit can be %";
    } else if (isCapacity) {
      advice = "; for no limit, write none";
    } else if (isAmount && (text != null || Double.isFinite(read))) {
      String value =
          Messages.shown(text == null ? String.valueOf(read) : text.isEmpty() ? name + "=" : text);
      advice = "; if that stands for no link, give " + file.setting(Setting.NO_LINK, value);
    }
    return file.error(
        line,
        subject()
            + (isAmount ? " must be a finite number above 0" : " must be a number in (0, 1]")
            + ", but it is "
            + found
            + advice);
  }

  private InputException inOtherUnit(long line, String found) {
    return file.error(
        line,
        subject()
            + " is "
            + found
            + ", but others are in the unit "
            + Messages.quoted(unit)
            + "; write them all in one unit");
  }

  private String subject() {
    return "the link's " + word + " " + Messages.quoted(given);
  }
}
