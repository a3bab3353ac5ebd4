package org.netrcd.core.internal.nodes;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What dispatch tables call their columns. Case, accents, punctuation and a unit do not count, so
 * {@code Pmin}, {@code p_min_mw} and <code>P_{i}^{min} (MW)</code> are one name.
 */
final class ColumnNames {
  private static final String OUTPUT =
      "(?:x|p|pg|pgen|g|gen|generation|generator|unit|output|out|prod|production|power|active"
          + "|real|stable|level|cap|capacity|limits?|lim|bound|value|mw|kw|gw|mwh|kwh|in|i)";

  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]\\s*+$");
  private static final Pattern PRICE_UNIT = Pattern.compile("[$\u20ac\u00a3\u20b9].*");
  private static final Pattern LATEX = Pattern.compile("^\\$([^$]++)\\$");
  private static final Pattern FONT = Pattern.compile("\\\\(?:math(?:rm|it|bf)|text(?:rm)?|rm)\\b");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern POWER_UNIT = Pattern.compile("[kmg]w");
  private static final Pattern PERCENT = Pattern.compile("\\b(?:pct|percent|percentage)\\b");
  private static final Pattern RELATIVE =
      Pattern.compile("\\b(?:pu|p u|per unit|frac|fraction|share)\\b|" + PERCENT);

  private static final Pattern LIKE_MIN =
      Pattern.compile(
          "\\b(?:(?!ad|ter|vita)\\w*(?:min|minimum)|(?!ad)\\w{0,2}min(?!ut|e|or|ing|us|al\\b)\\w*|lower\\w*"
              + "|low|floor|lb|lsl|pmn|[px]?inf|l(?:bound|bnd|lim)\\w*|underline)\\b"
              + "|^(?:p ?(?:b|down)|(?:pg?|x) ?l)$|\u4e0b\u9650|\u6700\u5c0f");
  private static final Pattern LIKE_MAX =
      Pattern.compile(
          "max|\\b(?:upper\\w*|high|ceiling|ub|hsl|pmx|[px]?sup|u(?:bound|bnd|lim)\\w*|overline|p?cap|\\w*capacit\\w*|rating|p?rated"
              + "|p?nom|nominal|nameplate|installed|avail\\w*)\\b|^(?:u|pt|(?:[px] ?)?up|phi|(?:pg?|x) ?u|pg? ?h)$"
              + "|maks|\u4e0a\u9650|\u6700\u5927");
  private static final Pattern LIKE_EITHER =
      Pattern.compile("\\b(?:\\w?lim|\\w*limit|bound|range)s?\\b");
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "\\b(?:(?:q|qg|qc|v|vm)(?:min|max)?|(?:min|max)(?:imum)? ?(?:q|v|up|down|uptime|downtime)"
              + "|[mk]?var|reactive|volt\\w*|ramp\\w*|\\w*time|(?<!wh )hrs?|hours?|angle|price|cost|lat|lon)\\b");

  private static final Pattern IN_SERVICE =
      flag(
          "status|inservice|inoperation|inuse|on|onoff|online|active|enabled?|avail|available"
              + "|availability|operating|operational|running|connected");
  private static final Pattern OUT_OF_SERVICE =
      flag(
          "out|outofservice|notinservice|outserv|oos|(?:on|forced|planned)?outage|off|offline"
              + "|inactive|disabled?|unavailable|retired|decommissioned|mothballed|disconnected"
              + "|(?:in|on|under)?maintenance");

  private static final Map<NodeColumn, Pattern> SYNONYMS = synonyms();

  private ColumnNames() {}

  private static Map<NodeColumn, Pattern> synonyms() {
    Map<NodeColumn, Pattern> names = new EnumMap<>(NodeColumn.class);
    String number = "(?:id|uid|no|nr|num|number|name|index|i)";
    String owner = "(?:units?|gen|generators?|generatingunit|plant|agent|node|bus)";
    names.put(NodeColumn.ID, Pattern.compile(owner + number + "?|" + number + "|label|#"));
    names.put(NodeColumn.STATUS, Pattern.compile("(?:gen|unit)?status|inservice|online"));
    names.put(NodeColumn.MIN, limit("min|minimum|minimal|lower|low|lo|lb"));
    names.put(NodeColumn.MAX, limit("max|maximum|maximal|upper|high|hi|ub"));
    names.put(NodeColumn.A, coefficient("ai?|alphai?|\u03b1i?"));
    names.put(NodeColumn.B, coefficient("bi?|betai?|\u03b2i?"));
    names.put(NodeColumn.C, coefficient("ci?|gammai?|\u03b3i?"));
    names.put(NodeColumn.D, coefficient("di?"));
    names.put(NodeColumn.C2, coefficient("cp?2i?|quad|quadratic|marginalcostquadratic"));
    names.put(NodeColumn.C1, coefficient("cp?1i?|lin|linear|marginalcost"));
    names.put(
        NodeColumn.C0, coefficient("cp?0i?|const|constant|noload|fixed(?=cost)|(?<=cost)fixed"));
    return names;
  }

  private static Pattern limit(String side) {
    // Imax is a current.
    return Pattern.compile("(?!i)" + OUTPUT + "{0,3}(?:" + side + ")" + OUTPUT + "{0,4}");
  }

  private static Pattern flag(String states) {
    return Pattern.compile("(?:is|gen|generator|unit)?(?:" + states + ")(?:flag|status)?");
  }

  private static Pattern coefficient(String name) {
    String word = "(?:cost|coef|coeff|coefficient|term)";
    return Pattern.compile(word + "?(?:" + name + ")" + word + "{0,2}(?:(?:eur|usd)\\w*)?");
  }

  /** Returns the role that a name stands for, or null. */
  static @Nullable NodeColumn roleOf(String name) {
    String key = key(name);
    for (Map.Entry<NodeColumn, Pattern> synonym : SYNONYMS.entrySet()) {
      if (synonym.getValue().matcher(key).matches()) {
        // A part of some rating, a limit on something else, or the angle phi (unlike P_hi) is no
        // limit on x as it stands.
        boolean doubtful =
            isRelative(name)
                || limitsAnother(name)
                || words(withoutUnit(name)).strip().equals("phi");
        return synonym.getKey().isLimit() && doubtful ? null : synonym.getKey();
      }
    }
    return null;
  }

  /** Returns STATUS or OUT if a name may be that of a flag for being in or out of service. */
  static @Nullable NodeColumn flagOf(String name) {
    if (IN_SERVICE.matcher(key(name)).matches()) {
      return NodeColumn.STATUS;
    }
    return OUT_OF_SERVICE.matcher(key(name)).matches() ? NodeColumn.OUT : null;
  }

  /** Returns whether a name says that its numbers are per unit, a fraction or a percentage. */
  static boolean isRelative(String name) {
    return name.contains("%") || RELATIVE.matcher(words(name)).find();
  }

  static boolean isPercent(String name) {
    return name.contains("%") || PERCENT.matcher(words(name)).find();
  }

  /** Returns the role that a relative name has but for that, as MIN for p_min_pu; or null. */
  static @Nullable NodeColumn shareOf(String name) {
    return isRelative(name) ? roleOf(RELATIVE.matcher(words(name)).replaceAll("")) : null;
  }

  /** Returns whether a name may be that of the share of a rating that is on hand. */
  static boolean isAvailability(String name) {
    return key(name).matches("avail.*|derat.*|cf|cap(?:acity)?factor");
  }

  /** Returns the limits that a name with no role may yet stand for. */
  static List<NodeColumn> limitsLike(String name) {
    List<NodeColumn> sides = new ArrayList<>();
    String words = words(withoutUnit(name));
    if (LIKE_MIN.matcher(words).find()) {
      sides.add(NodeColumn.MIN);
    }
    if (LIKE_MAX.matcher(words).find() && (sides.isEmpty() || words.contains("max"))) {
      sides.add(NodeColumn.MAX);
    }
    return sides.isEmpty() && LIKE_EITHER.matcher(words).find()
        ? List.of(NodeColumn.MAX, NodeColumn.MIN)
        : sides;
  }

  /** Returns whether a name speaks of another quantity than x, such as voltage or time. */
  static boolean limitsAnother(String name) {
    return OTHER_QUANTITY.matcher(words(name)).find();
  }

  /** Returns whether a name speaks of q, which is reactive power, or to an economist the output. */
  static boolean mayLimitQuantity(String name) {
    return key(name).matches("q(?:min|max)|(?:min|max)q");
  }

  /** Returns the unit of power in a name, or nothing. */
  static String powerUnit(String name) {
    Matcher unit = POWER_UNIT.matcher(name.toLowerCase(Locale.ROOT));
    return unit.find() ? unit.group() : "";
  }

  /** Returns whether a name is a letter that textbooks give to a term of a cost. */
  static boolean isLetter(String name) {
    return key(name).matches("[a-h]i?");
  }

  /** Returns whether a name is that of a polynomial's term above the quadratic. */
  static boolean isHigherTerm(String name) {
    return key(name).matches("(?:cost)?(?:cp?[3-9]i?|cubic)(?:cost)?");
  }

  /** Returns whether a name is that of a unit's place, which several units may share. */
  static boolean isPlace(String name) {
    return key(name).matches("(?:bus|node|plant).*");
  }

  private static String key(String name) {
    return plain(withoutUnit(name))
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}#]|(?<=.)#", "");
  }

  /** In "P (min)" the brackets hold no unit. */
  private static String withoutUnit(String written) {
    String name = FONT.matcher(LATEX.matcher(written).replaceAll("$1")).replaceAll("");
    Matcher bracketed = BRACKETED.matcher(name);
    boolean unit =
        bracketed.find()
            && bracketed.start() > 0
            && !bracketed.group().matches("(?i).(?:min|max)(?:imum)?.\\s*");
    return PRICE_UNIT.matcher(unit ? name.substring(0, bracketed.start()) : name).replaceAll("");
  }

  private static String words(String name) {
    return WORD_BREAK.matcher(plain(name)).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** No real name is long, and the patterns take time in the square of its length. */
  private static String plain(String name) {
    String start = name.substring(0, Math.min(name.length(), 80));
    return Normalizer.normalize(start, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
  }
}
