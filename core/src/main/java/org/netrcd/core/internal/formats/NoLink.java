package org.netrcd.core.internal.formats;

import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Decimals;

/**
 * The user's word on which value stands for no link: VALUE, or NAME=VALUE.
 *
 * @param attribute the column or attribute that holds the value; empty for the link's weight
 * @param value the value, or {@link #NONE}; empty if the user has said nothing
 */
record NoLink(String attribute, String value) {
  /** The value that matches nothing, so that every link is kept. */
  static final String NONE = "none";

  static NoLink of(@Nullable String setting) {
    String text = setting == null ? "" : setting;
    int sign = text.lastIndexOf('=');
    return new NoLink(
        text.substring(0, Math.max(0, sign)).strip(), text.substring(sign + 1).strip());
  }

  boolean isOfWeights() {
    return attribute.isEmpty() && !value.isEmpty();
  }

  boolean isOf(String name) {
    return !attribute.isEmpty() && attribute.equalsIgnoreCase(name);
  }

  boolean isNone() {
    return value.equals(NONE);
  }

  boolean matches(String text) {
    return !isNone()
        && (value.equalsIgnoreCase(text.strip()) || Decimals.parseAnyStyle(text) == number());
  }

  double number() {
    return Decimals.parseAnyStyle(value);
  }
}
