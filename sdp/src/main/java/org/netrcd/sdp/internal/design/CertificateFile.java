package org.netrcd.sdp.internal.design;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.contract.Witness;

/**
 * A certificate as one CSV table, {@code id,nu,pi,y1,...,rule,per,tau,value,bound,source}, with a
 * row for each node. Columns that do not apply are left out, and the last six are filled in one
 * row.
 */
public final class CertificateFile {

  private final Table table;
  private final Network network;
  private final int[] axes;
  private final double[] embedding;
  private final double @Nullable [] nu;
  private final double @Nullable [] prices;
  private final long[] lineOf;

  private CertificateFile(Table table, Network network) {
    this.table = table;
    this.network = network;
    axes =
        IntStream.iterate(1, c -> c + 1)
            .map(c -> table.column("y" + c))
            .takeWhile(at -> at >= 0)
            .toArray();
    if (table.header().names().stream().filter(name -> name.matches("y\\d+")).count()
        > axes.length) {
      throw table.error("the header lacks the column 'y" + (axes.length + 1) + "'");
    }
    embedding = new double[Math.multiplyExact(network.size(), axes.length)];
    nu = table.column("nu") < 0 ? null : new double[network.size()];
    prices = table.column("pi") < 0 ? null : new double[network.size()];
    lineOf = new long[network.size()];
  }

  public static void write(Proof proof, List<String> ids, CsvWriter csv) {
    if (proof.outages()) {
      OutageCertificateFile.write(proof, ids, csv);
      return;
    }
    Witness witness = proof.witness();
    double[] nu = proof.nu();
    double[] prices = witness.prices();
    csv.text("id");
    if (nu != null) {
      csv.text("nu");
    }
    if (prices != null) {
      csv.text("pi");
    }
    for (int c = 1; c <= witness.rank(); c++) {
      csv.text("y" + c);
    }
    csv.row(Claims.COLUMNS.toArray(String[]::new));
    for (int i = 0; i < ids.size(); i++) {
      csv.text(ids.get(i));
      if (nu != null) {
        csv.number(nu[i]);
      }
      if (prices != null) {
        csv.number(prices[i]);
      }
      for (int c = 0; c < witness.rank(); c++) {
        csv.number(witness.embedding()[i * witness.rank() + c]);
      }
      Claims.endRow(proof, i == 0, csv);
    }
  }

  /** Returns what a file claims; nothing in it is confirmed. */
  public static Proof read(InputFile file, Network network) {
    Predicate<List<String>> isHeader =
        names ->
            names.containsAll(Claims.COLUMNS)
                && (names.contains("id") || names.containsAll(OutageCertificateFile.COLUMNS));
    try (Table table =
        Table.open(
            file,
            isHeader,
            String.join(",", Claims.COLUMNS)
                + ", after id or after "
                + String.join(",", OutageCertificateFile.COLUMNS))) {
      return table.column("id") < 0
          ? new OutageCertificateFile(table, network).readRows()
          : new CertificateFile(table, network).readRows();
    }
  }

  private Proof readRows() {
    Ids ids = Ids.of(network.ids());
    int id = table.column("id");

    table.keepMarkedRows(row -> ids.contains(row.text(0)));
    Claims claims = Claims.read(table, () -> readNode(table.find(id, ids), id));
    for (int i = 0; i < lineOf.length; i++) {
      if (lineOf[i] == 0) {
        throw table.file().error("node " + Messages.quoted(network.id(i)) + " has no row");
      }
    }

    return proof(claims);
  }

  private void readNode(int node, int id) {
    if (node < 0 || lineOf[node] > 0) {
      throw table.error(
          id,
          "node "
              + Messages.quoted(table.text(id))
              + (node < 0
                  ? " is not in the network"
                  : " is listed twice, first on line " + lineOf[node]));
    }
    lineOf[node] = table.line();
    for (int c = 0; c < axes.length; c++) {
      embedding[node * axes.length + c] = table.number(axes[c]);
    }
    if (nu != null) {
      nu[node] = table.number(table.column("nu"));
      if (nu[node] <= 0) {
        throw table.error(table.column("nu"), "nu must be above 0, but it is " + nu[node]);
      }
    }
    if (prices != null) {
      prices[node] = table.number(table.column("pi"));
      if (prices[node] < 0) {
        throw table.error(table.column("pi"), "pi must not be negative, but it is " + prices[node]);
      }
    }
  }

  private Proof proof(Claims claims) {
    boolean radius = claims.goal().minimises();
    boolean stored = claims.source().equals(Witness.EMBEDDING);
    boolean priced = stored && claims.budget() == Budget.ROUND;
    String missing =
        radius && nu == null
            ? "nu"
            : priced && prices == null ? "pi" : stored && axes.length == 0 ? "y1" : null;
    if (missing != null) {
      throw table.file().error("this kind of certificate needs the column '" + missing + "'");
    }
    if (prices != null && !(Vectors.sum(prices) > 0 && Double.isFinite(Vectors.sum(prices)))) {
      throw table.file().error("the column 'pi' must have a finite sum above 0");
    }
    return claims.proof(
        false,
        radius ? nu : null,
        new Witness(
            claims.source(),
            embedding,
            axes.length,
            claims.budget() == Budget.ROUND ? prices : null,
            null));
  }
}
