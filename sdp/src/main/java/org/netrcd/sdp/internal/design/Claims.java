package org.netrcd.sdp.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.contract.Witness;

/** What a certificate's file claims, in its last six columns. One row fills them. */
record Claims(Goal goal, Budget budget, int tau, double value, double bound, String source) {
  static final List<String> COLUMNS = List.of("rule", "per", "tau", "value", "bound", "source");

  /** Ends a row: with a proof's claims if it is the first, and otherwise with empty cells. */
  static void endRow(Proof proof, boolean isFirst, CsvWriter csv) {
    if (isFirst) {
      csv.text(proof.goal().label()).text(proof.budget().label()).integer(proof.tau());
      csv.number(proof.value()).number(proof.bound()).text(proof.witness().source());
    } else {
      COLUMNS.forEach(claim -> csv.number(Double.NaN));
    }
    csv.endRow();
  }

  /** Reads a table's rows, each of which it also hands to a reader of the other columns. */
  static Claims read(Table table, Runnable readRow) {
    int[] columns = COLUMNS.stream().mapToInt(table::column).toArray();
    Claims claims = null;
    while (table.next()) {
      readRow.run();
      if (!Arrays.stream(columns).allMatch(table::isEmpty)) {
        Claims these = ofRow(table);
        if (claims != null && !claims.equals(these)) {
          throw table.error(
              "this row's " + String.join(", ", COLUMNS) + " differ from an earlier row's");
        }
        claims = these;
      }
    }
    if (claims == null) {
      throw table.file().error("no row gives " + String.join(", ", COLUMNS));
    }
    return claims;
  }

  private static Claims ofRow(Table table) {
    double tau = table.number(table.column("tau"));
    if (tau != (int) tau) {
      throw table.error(table.column("tau"), "tau must be a whole number, but it is " + tau);
    }
    return new Claims(
        oneOf(table, "rule", Goal.values(), Goal::label),
        oneOf(table, "per", Budget.values(), Budget::label),
        (int) tau,
        table.number(table.column("value")),
        table.number(table.column("bound")),
        table.text(table.column("source")));
  }

  /** Returns the choice whose label a cell holds. */
  static <T> T oneOf(Table table, String name, T[] choices, Function<T, String> label) {
    int column = table.column(name);
    for (T choice : choices) {
      if (table.holds(column, label.apply(choice))) {
        return choice;
      }
    }
    throw table.error(
        column,
        Messages.quoted(table.text(column))
            + " is not one of "
            + String.join(", ", Arrays.stream(choices).map(label).toList()));
  }

  Proof proof(boolean outages, double @Nullable [] nu, Witness witness) {
    return new Proof(goal, budget, tau, outages, value, false, nu, bound, witness);
  }
}
