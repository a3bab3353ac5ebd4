package org.netrcd.core.internal.formats;

import java.util.BitSet;
import org.netrcd.core.internal.io.Messages;

/** Links that share a value whose meaning only the whole file tells, and where it first shows. */
final class LinkGroup {
  private final BitSet links = new BitSet();
  private int first;
  private int size;
  private String attribute = "";
  private String value = "";
  private long line;

  /** Adds a link, whose number is above those of the links so far. */
  void add(int link, String name, String text, long at) {
    if (size++ == 0) {
      first = link;
      attribute = name;
      value = text;
      line = at;
    }
    links.set(link);
  }

  /** Empties the group in constant time: links before the next one added no longer count. */
  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  String attribute() {
    return attribute;
  }

  String value() {
    return value;
  }

  long line() {
    return line;
  }

  /** Spells the first link's value and line for a message. */
  String place() {
    return place(attribute, value, line);
  }

  static String place(String name, String text, long line) {
    return Messages.quoted(name) + " is " + Messages.quoted(text) + " on line " + line;
  }

  void addTo(BitSet others) {
    links.clear(0, size == 0 ? links.length() : first);
    others.or(links);
  }
}
