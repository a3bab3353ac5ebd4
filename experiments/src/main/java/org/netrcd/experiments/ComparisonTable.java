package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.netrcd.sdp.Outages;

/** A comparison's measurements as rows of text, under two rows of headings. */
final class ComparisonTable {
  private record Column(String above, String heading, Function<MethodResult, String> cell) {}

  private ComparisonTable() {}

  static List<List<String>> of(Comparison comparison) {
    List<Column> columns = columns(comparison);
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(Column::above).toList());
    rows.add(columns.stream().map(Column::heading).toList());
    for (MethodResult result : comparison.results()) {
      rows.add(columns.stream().map(column -> column.cell.apply(result)).toList());
    }
    return rows;
  }

  private static List<Column> columns(Comparison comparison) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("", "rule", MethodResult::name));
    columns.add(new Column("measured", "epochs", MethodResult::epochsText));
    columns.add(spent("", "exchanges", Measure.EXCHANGES));
    columns.add(spent("", "rounds", Measure.ROUNDS));
    // Only a synchronous method has fewer of these than rounds.
    if (comparison.results().stream().anyMatch(r -> r.prepared().algorithm().drawn() == null)) {
      columns.add(spent("broadcast", "rounds", Measure.BROADCAST_ROUNDS));
    }
    columns.add(spent("", "sums", Measure.SUMS));
    columns.add(spent("", "cost", Measure.COST));
    MethodResult reference = comparison.reference();
    columns.addAll(
        List.of(
            new Column(
                "speed-up", "in " + comparison.measure.words(), r -> r.speedUpText(reference)),
            new Column("guaranteed", "epochs", r -> NumberText.amount(r.guaranteedEpochs())),
            new Column("", "lambda2", r -> NumberText.significant(r.prepared().lambda2(), 4)),
            new Column(
                "", "sigma-tight", r -> NumberText.significant(r.prepared().sigmaTight(), 4))));
    if (comparison.results().stream().anyMatch(r -> r.worstOutage().isPresent())) {
      columns.add(
          new Column(
              "after the",
              "worst outage",
              r ->
                  NumberText.significant(
                      r.worstOutage().map(Outages.Outage::rate).orElse(Double.NaN), 4)));
    }
    columns.addAll(
        List.of(
            new Column("design", "seconds", r -> NumberText.seconds(r.designSeconds())),
            new Column("run", "seconds", r -> NumberText.seconds(r.convergence().seconds()))));
    return columns;
  }

  private static Column spent(String above, String heading, Measure measure) {
    return new Column(above, heading, result -> NumberText.amount(result.spent(measure)));
  }
}
