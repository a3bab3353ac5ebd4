package org.netrcd.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.netrcd.core.Distribution;
import org.netrcd.sdp.Outages;

/** What {@code design} and {@code evaluate} say about outages. */
public record OutageReport(Outages outages) {
  /** A table for people ends after this many rows; the CSV file has them all. */
  private static final int MOST_ROWS = 20;

  /** Returns the fields for JSON. Each bridge is an object, and a link the list of its ends. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("intact", outages.intact());
    fields.put("worst-outage", outages.worst().map(OutageReport::fields));
    fields.put("bridges", outages.bridges().stream().map(OutageReport::fields).toList());
    return fields;
  }

  /** Returns every outage for JSON, the worst first. */
  public List<Map<String, Object>> all() {
    return outages.all().stream().map(OutageReport::fields).toList();
  }

  private static Map<String, Object> fields(Outages.Outage outage) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("link", List.of(outage.source(), outage.target()));
    fields.put("rate", outage.rate());
    return fields;
  }

  private static Map<String, Object> fields(Outages.Bridge bridge) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("link", List.of(bridge.source(), bridge.target()));
    fields.put("cut-off", bridge.cutOff());
    return fields;
  }

  /** Returns the same fields for people, with one line each. */
  public Map<String, Object> summary() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("intact", outages.intact());
    fields.put(
        "worst-outage",
        outages
            .worst()
            .map(
                worst ->
                    "%s, without %s,%s"
                        .formatted(
                            TextTable.number(worst.rate(), 8), worst.source(), worst.target())));
    fields.put("bridges", outages.bridges().size());
    return fields;
  }

  /** Returns a table of the worst outages, and one of the bridges. */
  public String tables() {
    TextTable worst = new TextTable().row("outage", outages.goal().label(), "share of intact");
    for (Outages.Outage outage : outages.all().stream().limit(MOST_ROWS).toList()) {
      worst.row(
          outage.source() + "," + outage.target(),
          outage.rate(),
          TextTable.number(outage.rate() / outages.intact(), 3));
    }
    TextTable bridges = new TextTable().row("bridge", "nodes cut off");
    for (Outages.Bridge bridge : outages.bridges().stream().limit(MOST_ROWS).toList()) {
      bridges.row(bridge.source() + "," + bridge.target(), bridge.cutOff());
    }
    return section(worst, outages.all().size()) + section(bridges, outages.bridges().size());
  }

  private static String section(TextTable table, int rows) {
    String rest = rows > MOST_ROWS ? "and " + (rows - MOST_ROWS) + " more; --out writes all\n" : "";
    return rows == 0 ? "" : "\n" + table + rest;
  }

  /** Warns if the loss of one link that is no bridge would leave a design's steps in pieces. */
  public static void noteIfBrittle(Distribution distribution, Terminal terminal) {
    int links = Outages.disconnecting(distribution);
    if (links > 0) {
      terminal.note(
          (links == 1
                  ? "losing 1 link that is not a bridge"
                  : "losing any one of " + links + " links that are not bridges")
              + " would disconnect these probabilities, or nearly; --outages designs for that");
    }
  }
}
