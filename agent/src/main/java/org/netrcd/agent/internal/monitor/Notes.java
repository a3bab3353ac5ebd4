package org.netrcd.agent.internal.monitor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Tells the operator of each fault once, however often it recurs. */
public final class Notes {
  private static final int MOST_ON_ONE_SUBJECT = 20;
  private static final int LONGEST_QUOTE = 200;

  private volatile Consumer<String> out;
  private final Map<String, Set<Object>> said = new HashMap<>();

  public Notes(Consumer<String> out) {
    this.out = out;
  }

  /** Passes on a note. */
  public void say(String text) {
    out.accept(text);
  }

  /** Drops all later notes: an agent that is stopping loses its links, which is no news. */
  public void close() {
    out = unused -> {};
  }

  /**
   * Passes on a note, unless one of its kind has been given on this subject, and returns whether it
   * did. A peer can choose the kinds but not the subjects, so memory is bounded.
   */
  public synchronized boolean once(String subject, Object kind, String text) {
    Set<Object> kinds = said.computeIfAbsent(subject, unused -> new HashSet<>());
    boolean news = kinds.size() < MOST_ON_ONE_SUBJECT && kinds.add(kind);
    if (news) {
      say(text);
    }
    return news;
  }

  /** Lets notes on a subject be given again. */
  public synchronized void forget(String subject) {
    said.remove(subject);
  }

  /** Makes a peer's text safe for a log: short, and on one line. */
  public static String printable(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }
}
