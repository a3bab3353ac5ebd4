package org.netrcd.cli.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Networks;
import org.netrcd.core.ProblemReader;
import org.netrcd.core.Setting;
import picocli.CommandLine.Option;

/** The options that settle how a graph file is read. */
public final class GraphFileOptions {
  @Option(
      names = "--format",
      order = 4,
      paramLabel = "NAME",
      description =
          "The graph file's format, where its content does not tell: " + Networks.FORMATS + ".")
  private @Nullable String format;

  @Option(
      names = "--ends",
      order = 5,
      paramLabel = "COLUMN,COLUMN",
      description = "The columns of a link's two ends, by name or by number from 1.")
  private @Nullable String ends;

  @Option(
      names = "--node-key",
      order = 6,
      paramLabel = "KEY",
      description =
          "What names a node: id, label or another attribute (default: whichever fits the nodes"
              + " file). For a matrix, order takes the nodes file's ids in turn.")
  private @Nullable String nodeKey;

  @Option(
      names = "--no-link",
      order = 6,
      paramLabel = "VALUE",
      description =
          "The weight that stands for no link, such as 9999; or NAME=VALUE, for such a value in a column or"
              + " attribute. The value none keeps those links.")
  private @Nullable String noLink;

  /** Returns the reader with these options, and with messages that name the options. */
  public ProblemReader apply(ProblemReader plain) {
    ProblemReader reader = plain.settingNames(GraphFileOptions::flag);
    if (ends != null) {
      String[] columns = ends.split(",", -1);
      if (columns.length != 2 || columns[0].isBlank() || columns[1].isBlank()) {
        throw new InputException("--ends needs two columns, as in from,to or 2,3");
      }
      reader = reader.ends(columns[0].strip(), columns[1].strip());
    }
    reader = format == null ? reader : reader.format(format);
    reader = noLink == null ? reader : reader.noLink(noLink);
    return nodeKey == null ? reader : reader.nodeKey(nodeKey);
  }

  static String flag(Setting setting, String value) {
    String flag = "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
    if (value.chars().allMatch(c -> Character.isLetterOrDigit(c) || "_-,.=/".indexOf(c) >= 0)) {
      return value.isEmpty() ? flag : flag + " " + value;
    }
    // The advice may hold a file's own text, and will be pasted into a shell.
    return flag + " '" + value.replace("'", "'\\''") + "'";
  }
}
