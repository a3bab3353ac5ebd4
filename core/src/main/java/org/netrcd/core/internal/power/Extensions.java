package org.netrcd.core.internal.power;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The optional fields by which a case changes its optimal power flow. None of them is modelled. */
final class Extensions {
  private record Kind(String meaning, List<String> fields) {
    Kind(String meaning, String fields) {
      this(meaning, List.of(fields.split(" ", -1)));
    }
  }

  /** As MATPOWER's opf and toggle functions read them; storage is a field of PowerModels. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("user-defined linear constraints", "A l u"),
          new Kind("user-defined nonlinear constraints", "user_constraints"),
          new Kind("user-defined costs", "N Cw H fparm"),
          new Kind("user-defined variables", "z0 zl zu"),
          new Kind("callbacks that may add constraints and costs", "userfcn"),
          new Kind("reserve constraints and costs", "reserves"),
          new Kind("DC lines", "dcline dclinecost"),
          new Kind("interface flow constraints", "if"),
          new Kind("soft limits", "softlims"),
          new Kind("three-phase loads and generators", "load3p gen3p"),
          new Kind("storage", "storage"));

  static final List<String> FIELDS = KINDS.stream().flatMap(k -> k.fields().stream()).toList();

  private Extensions() {}

  /** Notes the fields that a case sets, since MATPOWER's least cost may then be another. */
  static void report(PowerCase power) {
    StringJoiner found = new StringJoiner(", ");
    for (Kind kind : KINDS) {
      List<String> fields = new ArrayList<>();
      long first = Long.MAX_VALUE;
      for (String field : kind.fields()) {
        long line = power.lineOf(field);
        if (line > 0) {
          fields.add("mpc." + field);
          first = Math.min(first, line);
        }
      }
      if (!fields.isEmpty()) {
        found.add(kind.meaning() + " (" + String.join(", ", fields) + "; line " + first + ")");
      }
    }
    if (found.length() > 0) {
      power.file().note("left out the case's " + found + ", so its own least cost may differ");
    }
  }
}
