package org.netrcd.sdp.internal.design;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.contract.OutageEmbedding.Column;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.contract.Witness;

/**
 * The certificate of a design for the worst outage, as one CSV table with a row for each number:
 * {@code entry,column,node1,node2,number}, and then the {@link Claims}. Rows may come in any order.
 */
final class OutageCertificateFile {
  static final List<String> COLUMNS = List.of("entry", "column", "node1", "node2", "number");

  private enum Entry {
    /** The row that holds the claims. */
    CLAIMS,
    /** A node's price, per round. */
    PI,
    /** The conductance between two nodes. */
    CONDUCTANCE,
    /** The link to whose loss a column of the embedding belongs. */
    OUTAGE,
    /** A column's current at a node, if there are conductances. */
    CURRENT,
    /** A column's coordinate of a node, if there are none. */
    Y;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A column of the embedding, as far as it has been read. */
  private static final class Draft {
    final IntStream.Builder nodes = IntStream.builder();
    final DoubleStream.Builder values = DoubleStream.builder();
    int[] link = new int[0];
  }

  private final Table table;
  private final Network network;
  private final Ids ids;
  private final IntStream.Builder pairs = IntStream.builder();
  private final DoubleStream.Builder conductances = DoubleStream.builder();
  private final Map<Double, Draft> drafts = new LinkedHashMap<>();
  private final EnumSet<Entry> seen = EnumSet.noneOf(Entry.class);
  private final double[] prices;

  OutageCertificateFile(Table table, Network network) {
    this.table = table;
    this.network = network;
    ids = Ids.of(network.ids());
    prices = new double[network.size()];
  }

  static void write(Proof proof, List<String> ids, CsvWriter csv) {
    csv.row(Stream.concat(COLUMNS.stream(), Claims.COLUMNS.stream()).toArray(String[]::new));
    Rows rows = new Rows(proof, ids, csv);
    rows.add(Entry.CLAIMS, 0, -1, -1, Double.NaN);
    Witness witness = proof.witness();
    double[] prices = witness.prices();
    for (int node = 0; prices != null && node < prices.length; node++) {
      rows.add(Entry.PI, 0, node, -1, prices[node]);
    }
    // Where no outage matters the embedding is the ordinary one, whose columns name no link.
    for (int at = 0; at < witness.embedding().length; at++) {
      rows.add(Entry.Y, 1 + at % witness.rank(), at / witness.rank(), -1, witness.embedding()[at]);
    }
    OutageEmbedding embedding = witness.outages();
    if (embedding == null) {
      return;
    }
    int[] pairs = embedding.pairs();
    for (int k = 0; k < embedding.conductances().length; k++) {
      rows.add(Entry.CONDUCTANCE, 0, pairs[2 * k], pairs[2 * k + 1], embedding.conductances()[k]);
    }
    int number = 0;
    for (Column column : embedding.columns()) {
      rows.add(Entry.OUTAGE, ++number, column.source(), column.target(), Double.NaN);
      for (int k = 0; k < column.nodes().length; k++) {
        rows.add(
            pairs.length > 0 ? Entry.CURRENT : Entry.Y,
            number,
            column.nodes()[k],
            -1,
            column.values()[k]);
      }
    }
  }

  private record Rows(Proof proof, List<String> ids, CsvWriter csv) {
    /** Writes a row. The column 0, the node -1 and NaN leave their cells empty. */
    void add(Entry entry, int column, int node1, int node2, double number) {
      csv.text(entry.label());
      if (column > 0) {
        csv.integer(column);
      } else {
        csv.number(Double.NaN);
      }
      for (int node : new int[] {node1, node2}) {
        if (node >= 0) {
          csv.text(ids.get(node));
        } else {
          csv.number(Double.NaN);
        }
      }
      Claims.endRow(proof, entry == Entry.CLAIMS, csv.number(number));
    }
  }

  Proof readRows() {
    Claims claims = Claims.read(table, this::readRow);
    if (claims.goal().minimises()) {
      throw table.file().error("the rule " + claims.goal().label() + " has no design for outages");
    }
    boolean byOutage = claims.source().equals(Witness.OUTAGES);
    if (!byOutage && !claims.source().equals(Witness.EMBEDDING)) {
      return claims.proof(true, null, new Witness(claims.source(), new double[0], 0, null, null));
    }
    if (drafts.isEmpty()) {
      throw table.file().error("this kind of certificate needs rows of 'current' or of 'y'");
    }
    boolean byCurrents = byOutage && seen.contains(Entry.CONDUCTANCE);
    if (seen.contains(byCurrents ? Entry.Y : Entry.CURRENT)) {
      throw table
          .file()
          .error("rows of 'current' go with rows of 'conductance', and rows of 'y' do not");
    }
    double[] pi = claims.budget() == Budget.ROUND ? prices : null;
    if (pi != null && !(Vectors.sum(pi) > 0 && Double.isFinite(Vectors.sum(pi)))) {
      throw table.file().error("the rows of 'pi' must have a finite sum above 0");
    }
    return claims.proof(true, null, byOutage ? Witness.of(embedding(), pi) : plainWitness(pi));
  }

  private void readRow() {
    Entry entry = Claims.oneOf(table, "entry", Entry.values(), Entry::label);
    seen.add(entry);
    int number = table.column("number");
    switch (entry) {
      case CLAIMS -> {}
      case PI -> {
        if (table.number(number) < 0) {
          throw table.error(number, "pi must not be negative, but it is " + table.number(number));
        }
        prices[node("node1")] += table.number(number);
      }
      case CONDUCTANCE -> {
        if (node("node1") == node("node2")) {
          throw table.error("a conductance joins two different nodes");
        }
        pairs.add(node("node1")).add(node("node2"));
        conductances.add(table.number(number));
      }
      case OUTAGE -> {
        if (!network.linked(node("node1"), node("node2"))) {
          throw table.error("the network has no link between these nodes");
        }
        if (draft().link.length > 0) {
          throw table.error("an earlier row names this column's outage");
        }
        draft().link = new int[] {node("node1"), node("node2")};
      }
      case CURRENT, Y -> {
        draft().nodes.add(node("node1"));
        draft().values.add(table.number(number));
      }
    }
  }

  private Draft draft() {
    return drafts.computeIfAbsent(table.number(table.column("column")), column -> new Draft());
  }

  private int node(String name) {
    int column = table.column(name);
    int node = table.isEmpty(column) ? -1 : table.find(column, ids);
    if (node < 0) {
      throw table.error(
          column, "node " + Messages.quoted(table.text(column)) + " is not in the network");
    }
    return node;
  }

  private OutageEmbedding embedding() {
    List<Column> columns = new ArrayList<>();
    drafts.forEach(
        (number, draft) -> {
          if (draft.link.length == 0) {
            throw table
                .file()
                .error("column " + Math.round(number) + " has no row that names its outage");
          }
          columns.add(
              new Column(
                  draft.link[0],
                  draft.link[1],
                  draft.nodes.build().toArray(),
                  draft.values.build().toArray()));
        });
    return new OutageEmbedding(pairs.build().toArray(), conductances.build().toArray(), columns);
  }

  private Witness plainWitness(double @Nullable [] pi) {
    int rank = drafts.size();
    double[] y = new double[Math.multiplyExact(network.size(), rank)];
    int c = 0;
    for (Draft draft : drafts.values()) {
      double[] values = draft.values.build().toArray();
      int[] nodes = draft.nodes.build().toArray();
      for (int k = 0; k < nodes.length; k++) {
        y[nodes[k] * rank + c] += values[k];
      }
      c++;
    }
    return Witness.of(y, rank, pi);
  }
}
