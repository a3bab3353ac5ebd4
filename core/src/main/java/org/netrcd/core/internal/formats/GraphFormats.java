package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.GraphFormat;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;

/**
 * Picks a file's format: as the user says, by a mark in its content, or by its name. The rest are
 * bare rows, which {@link Trial} decides.
 */
public final class GraphFormats {
  public static final String NAMES =
      "edges, counted-edges, edge-columns, matrix, bracketed-matrix, incidence, adjacency-list,"
          + " neighbours, metis, mesh, polygons, matrix-market, graphml, gml, gexf, json,"
          + " python, dot, pajek, dimacs, sndlib, g2o, tgf, sif or matpower";

  /** DOT and JSON come before GML, whose mark they can hold. */
  private static final List<GraphFormat> FORMATS =
      List.of(
          new GexfFormat(),
          new GraphMlFormat(),
          new MatrixMarketFormat(),
          new MatpowerFormat(),
          new BracketedMatrixFormat(),
          new PythonListFormat(),
          new JsonFormat(),
          new DotFormat(),
          new GmlFormat(),
          new PajekFormat(),
          new DimacsFormat(),
          new SndlibFormat(),
          new PoseGraphFormat(),
          new SifFormat(),
          new DenseMatrixFormat(),
          new IncidenceFormat(),
          new MetisFormat(),
          MeshFormat.NODAL,
          MeshFormat.SIDES,
          new NeighboursFormat(),
          new EdgeColumnsFormat(),
          new TgfFormat(),
          new AdjacencyListFormat(),
          EdgeListFormat.PLAIN,
          EdgeListFormat.COUNTED);

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "edgelist",
          "edges",
          "csv",
          "edges",
          "tsv",
          "edges",
          "adjacency",
          "matrix",
          "laplacian",
          "matrix",
          "dense",
          "matrix",
          "nodelink",
          "json",
          "graphviz",
          "dot");

  private GraphFormats() {}

  public static Graph read(InputFile file) {
    return read(file, GraphSettings.NONE);
  }

  public static Graph read(InputFile file, GraphSettings settings) {
    List<GraphFormat> formats = new ArrayList<>(settings.addedFormats());
    formats.addAll(FORMATS);
    GraphFormat format =
        settings.format() == null
            ? recognised(file, formats)
            : named(settings.format(), formats, file);
    Graph graph =
        format == null
            ? new Trial(file, settings).decide(formats)
            : new Graph(file, settings).readAs(format);
    file.release();
    if (!settings.ends().isEmpty() && !graph.isEdgeTable() && !(format instanceof JsonFormat)) {
      throw file.error(
          file.setting(Setting.ENDS)
              + " names columns of an edge table, but this file's format is "
              + graph.format());
    }
    graph.finish();
    return graph;
  }

  /** Returns the format that a file's content or name tells, and otherwise that of a table. */
  static String toldOrTable(InputFile file, List<GraphFormat> added) {
    GraphFormat told = recognised(file, Stream.concat(added.stream(), FORMATS.stream()).toList());
    return (told == null ? EdgeListFormat.PLAIN : told).name();
  }

  private static @Nullable GraphFormat recognised(InputFile file, List<GraphFormat> formats) {
    String opening = file.opening();
    for (GraphFormat format : formats) {
      if (format.recognises(opening)) {
        return format;
      }
    }
    for (GraphFormat format : formats) {
      if (!(format instanceof PlainFormat) && format.extensions().contains(file.extension())) {
        return format;
      }
    }
    return null;
  }

  /** A format also answers to its extensions, and to the names that other programs give it. */
  private static GraphFormat named(String name, List<GraphFormat> formats, InputFile file) {
    String plain = EdgeHeaders.plain(name);
    String wanted = OTHER_NAMES.getOrDefault(plain, plain);
    StringJoiner names = new StringJoiner(", ");
    for (GraphFormat format : formats) {
      if (format.name().equals(name)
          || EdgeHeaders.plain(format.name()).equals(wanted)
          || format.extensions().contains(wanted)) {
        return format;
      }
      names.add(format.name());
    }
    throw new InputException(
        file.setting(Setting.FORMAT)
            + " must be one of "
            + names
            + ", but it is "
            + Messages.quoted(name));
  }
}
