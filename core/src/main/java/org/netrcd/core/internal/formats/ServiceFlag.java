package org.netrcd.core.internal.formats;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Decimals;

/** A column or attribute that says whether something is in service, by the sense of its name. */
public enum ServiceFlag {
  /** True means in service, as under {@code status} or {@code is_active}. */
  WORKING,
  /** True means out of service, as under {@code disabled}. */
  FAILED,
  /** A switch's or breaker's status, under which the word "closed" means that it conducts. */
  SWITCH,
  /** True means closed. */
  CLOSED,
  /** True means open. */
  OPEN,
  /** A bare {@code state}, which may as well be a region: only words such as "down" count. */
  STATE,
  /**
   * A bare {@code down} or {@code outage}, which may as well be a rate: only a word for true
   * counts.
   */
  OUTAGE;

  /** What a flag's value says. A closed switch is in service, and a closed road is not. */
  public enum Reading {
    ON,
    OFF,
    OPEN,
    CLOSED,
    UNCLEAR
  }

  private static final Set<String> YES = words("true t yes y x on wahr vrai ja oui");
  private static final Set<String> NO = words("false f no n off falsch faux nein non");

  /** These words serve both as a flag's name and as a status. */
  private static final Set<String> IN_SERVICE =
      words(
          "inservice active enabled enable online connected linked available operational"
              + " inoperation energized energised working inuse usable exists");

  private static final Set<String> OUT_OF_SERVICE =
      words(
          "outofservice notinservice outserv oos inactive disabled disable offline disconnected"
              + " unavailable failed faulted broken blocked removed deleted retired decommissioned");

  private static final Set<String> UP = words("on in up ok live operating running");
  private static final Set<String> DOWN = words("off out down outage dead mothballed");

  /** Matches names such as is_active, branch_status and link_is_up, without their punctuation. */
  private static final Pattern NAME =
      Pattern.compile(
          "(is)?(?:(switch|breaker)|(link|line|branch|br|edge|arc|cable|road|pipe|initial|admin"
              + "|oper|operational|service))?(is)?(status|state|closed|open|"
              + Stream.of(IN_SERVICE, OUT_OF_SERVICE, UP, DOWN)
                  .flatMap(Set::stream)
                  .collect(Collectors.joining("|"))
              + ")(?:flag)?");

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Returns the flag that a column of this name is, or null. */
  static @Nullable ServiceFlag named(String name) {
    Matcher parts = NAME.matcher(EdgeHeaders.plain(name));
    if (!parts.matches()) {
      return null;
    }
    String word = parts.group(5);
    boolean bare = parts.start(5) == 0;
    boolean ofSwitch = parts.group(2) != null;
    return switch (word) {
      case "status" -> ofSwitch ? SWITCH : WORKING;
      case "state" -> ofSwitch ? SWITCH : parts.group(3) != null ? WORKING : STATE;
      case "closed" -> ofSwitch ? SWITCH : CLOSED;
      case "open" -> ofSwitch ? FAILED : OPEN;
      case "in", "out", "ok" ->
          parts.group(1) == null ? null : UP.contains(word) ? WORKING : FAILED;
      default ->
          IN_SERVICE.contains(word) || UP.contains(word)
              ? WORKING
              : bare && DOWN.contains(word) ? OUTAGE : FAILED;
    };
  }

  /** Reads one value of this flag. */
  public Reading read(String text) {
    double number = Decimals.parse(text.replace(";", "").strip().replace(',', '.'));
    String word = Double.isNaN(number) ? EdgeHeaders.plain(text) : "";
    boolean off = OUT_OF_SERVICE.contains(word) || DOWN.contains(word);
    if (this == STATE || this == OUTAGE) {
      return (this == STATE ? off : YES.contains(word)) ? Reading.OFF : Reading.ON;
    }
    boolean positive = this == WORKING || this == SWITCH;
    boolean yes = number == 1 || (positive && number > 0) || YES.contains(word);
    if (yes || number <= 0 || NO.contains(word)) {
      return switch (this) {
        case CLOSED, OPEN -> yes == (this == CLOSED) ? Reading.CLOSED : Reading.OPEN;
        default -> yes == positive ? Reading.ON : Reading.OFF;
      };
    }
    if (word.equals("closed")) {
      return this == SWITCH ? Reading.ON : Reading.CLOSED;
    }
    if (word.equals("open")) {
      return this == SWITCH ? Reading.OFF : Reading.OPEN;
    }
    boolean on = IN_SERVICE.contains(word) || UP.contains(word) || (!positive && text.isBlank());
    return off ? Reading.OFF : on ? Reading.ON : Reading.UNCLEAR;
  }
}
