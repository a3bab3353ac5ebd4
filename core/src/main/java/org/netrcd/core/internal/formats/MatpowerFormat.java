package org.netrcd.core.internal.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.power.Matrix;
import org.netrcd.core.internal.power.PowerCase;

/** A MATPOWER case: the buses that are not isolated, and the branches in service between them. */
final class MatpowerFormat extends BuiltInFormat {
  private static final int FROM_BUS = 1;
  private static final int TO_BUS = 2;
  private static final int STATUS = 11;

  /** A branch's columns from the third on, as a case's comments and then as idx_brch name them. */
  private static final List<String> COLUMNS =
      List.of(
          "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status", "angmin", "angmax");

  private static final List<String> CONSTANTS =
      List.of(
          "brr",
          "brx",
          "brb",
          "ratea",
          "rateb",
          "ratec",
          "tap",
          "shift",
          "brstatus",
          "angmin",
          "angmax");

  MatpowerFormat() {
    super("matpower", "m");
  }

  @Override
  public boolean recognises(String opening) {
    for (String sign : List.of("function mpc ", "function mpc=", "mpc.bus =", "mpc.version =")) {
      if (opening.startsWith(sign) || opening.contains("\n" + sign)) {
        return true;
      }
    }
    boolean function = opening.startsWith("function ") || opening.contains("\nfunction ");
    return function && (opening.contains("baseMVA") || opening.contains(".bus ="));
  }

  @Override
  void parse(Graph graph) {
    InputFile file = graph.file();
    PowerCase power = PowerCase.read(file);
    Matrix buses = power.matrix("bus");
    int[] nodes = new int[buses.rows()];
    for (int bus = 0; bus < nodes.length; bus++) {
      nodes[bus] = power.isIsolated(bus) ? -1 : graph.node(power.id(bus), buses.line(bus));
    }
    Matrix branches = power.matrix("branch");
    Map<LinkQuantity, Integer> named = namedColumns(graph, branches);
    for (int branch = 0; branch < branches.rows(); branch++) {
      int from = nodes[power.busAt(branches, branch, FROM_BUS)];
      int to = nodes[power.busAt(branches, branch, TO_BUS)];
      long line = branches.line(branch);
      if (branches.finite(branch, STATUS) > 0 && from >= 0 && to >= 0) {
        for (Map.Entry<LinkQuantity, Integer> column : named.entrySet()) {
          column.getKey().set(branches.finite(branch, column.getValue()));
        }
        graph.link(from, to, line);
      }
    }
    int isolated = buses.rows() - graph.ids().size();
    int idle = branches.rows() - graph.links();
    if (isolated + idle > 0) {
      file.note(
          "left out what is not in service: "
              + isolated
              + " of the buses and "
              + idle
              + " of the branches");
    }
    if (power.rows("dcline") > 0) {
      file.note("ignored " + Messages.count(power.rows("dcline"), "DC line"));
    }
    graph.powerCase(power);
  }

  private static Map<LinkQuantity, Integer> namedColumns(Graph graph, Matrix branches) {
    Map<String, String> roles = graph.roles();
    roles.put("fbus", "source");
    roles.put("tbus", "target");
    for (String name : COLUMNS) {
      roles.put(name, name.equals("status") ? name : LinkAttributes.IGNORED);
    }
    Map<LinkQuantity, Integer> columns = new LinkedHashMap<>();
    for (LinkQuantity quantity : graph.attributes().named()) {
      String name = EdgeHeaders.plain(quantity.name());
      int at = 0;
      while (at < COLUMNS.size()
          && !name.equalsIgnoreCase(COLUMNS.get(at))
          && !name.equals(CONSTANTS.get(at))
          && !name.equals(String.valueOf(TO_BUS + 1 + at))) {
        at++;
      }
      if (at == COLUMNS.size()) {
        throw graph.attributes().missing(quantity, branches.rows() > 0 ? branches.line(0) : 1);
      }
      roles.put(COLUMNS.get(at), quantity.role());
      columns.put(quantity, TO_BUS + 1 + at);
    }
    return columns;
  }
}
