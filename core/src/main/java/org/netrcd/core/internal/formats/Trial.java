package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.GraphFormat;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;

/**
 * Decides what a file of bare rows is, by reading all of it as each format that may fit. A reading
 * that the file's own counts or symmetry confirm wins. Otherwise exactly one must account for the
 * file, or all that do must agree.
 */
final class Trial {
  private final InputFile file;
  private final GraphSettings settings;
  private final Sample sample;
  private final Map<PlainFormat, InputException> refusals = new LinkedHashMap<>();

  Trial(InputFile file, GraphSettings settings) {
    this.file = file;
    this.settings = settings;
    sample = Sample.of(file);
    file.mark();
  }

  Graph decide(List<GraphFormat> formats) {
    if (!settings.ends().isEmpty()) {
      return read(EdgeListFormat.PLAIN);
    }
    boolean headed = sample.withHeader(EdgeHeaders::isSure) != null;
    if (!headed) {
      Lookalikes.refuse(file, sample);
    }
    List<PlainFormat> candidates = new ArrayList<>();
    for (GraphFormat format : formats) {
      if (format instanceof PlainFormat plain
          && (!headed || plain instanceof DenseMatrixFormat || plain instanceof EdgeListFormat)) {
        Graph claimed = plain.extensions().contains(file.extension()) ? tryTo(plain, false) : null;
        if (claimed != null) {
          return claimed;
        }
        if (!refusals.containsKey(plain) && plain.mayFit(sample)) {
          candidates.add(plain);
        }
      }
    }
    return among(candidates);
  }

  private Graph among(List<PlainFormat> candidates) {
    Map<PlainFormat, Graph> readings = new LinkedHashMap<>();
    Graph last = null;
    for (PlainFormat format : candidates) {
      last = tryTo(format, true);
      if (last == null && !format.explainsRefusal()) {
        refusals.remove(format);
      }
      if (last != null && last.isConfirmed()) {
        return announced(format, last);
      }
      if (last != null) {
        readings.put(format, last);
      }
    }
    if (readings.isEmpty()) {
      throw noReading();
    }
    PlainFormat first = readings.keySet().iterator().next();
    if (readings.size() == 1) {
      // The file holds the notes of the latest reading alone.
      return announced(first, last != null ? last : read(first));
    }
    Graph one = read(first);
    if (readings.values().stream().allMatch(one::hasSameLinks)) {
      return one;
    }
    StringJoiner choices = new StringJoiner(", or as ", "the file can be read as ", "; say which");
    readings.forEach(
        (format, graph) ->
            choices.add(
                format.description()
                    + " of "
                    + Messages.count(graph.ids().size(), "node")
                    + " ("
                    + file.setting(Setting.FORMAT, format.name())
                    + ")"));
    throw file.error(choices.toString());
  }

  private Graph announced(PlainFormat format, Graph graph) {
    if (!(format instanceof EdgeListFormat)) {
      file.note("read as " + format.description());
    }
    return graph;
  }

  private Graph read(PlainFormat format) {
    file.rewind();
    return new Graph(file, settings, sample, true).readAs(format);
  }

  private @Nullable Graph tryTo(PlainFormat format, boolean onTrial) {
    file.rewind();
    Graph graph = new Graph(file, settings, sample, onTrial);
    try {
      return graph.readAs(format);
    } catch (InputException e) {
      if (graph.isConfirmed()) {
        throw e;
      }
      refusals.put(format, e);
      return null;
    }
  }

  private InputException noReading() {
    if (refusals.values().stream().map(Throwable::getMessage).distinct().count() == 1) {
      return refusals.values().iterator().next();
    }
    StringJoiner text =
        new StringJoiner(
            ". ", "no reading accounts for the whole file. ", ". Name the format with ");
    refusals.forEach((format, e) -> text.add("As " + format.description() + ", " + file.cause(e)));
    return file.error(text + file.setting(Setting.FORMAT));
  }
}
