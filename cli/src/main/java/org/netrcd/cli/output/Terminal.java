package org.netrcd.cli.output;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.ProblemReader;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command speaks: results to standard output, notes and progress to standard error. */
public final class Terminal {
  private static final long REDRAW_NANOS = 200_000_000L;
  private static final long LOG_NANOS = 5_000_000_000L;
  private static final String WORKBOOK_NAME = "(?is).*\\.(?:xls[xmb]?|ods)(?:#[^/.]*)?";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", order = 100, description = "Print one JSON object instead of a table.")
  private boolean json;

  /** The launcher sets this property when standard error is a terminal. */
  private final boolean interactive = Boolean.getBoolean("netrcd.terminal");

  private final Set<String> noted = new HashSet<>();
  private long lastProgress = System.nanoTime();
  private boolean progressShown;
  private boolean outputTaken;

  /**
   * Refuses, before any long work, files that cannot be written and rival claims on a standard
   * stream. If a file takes standard output, the result will go to standard error.
   */
  public synchronized void checkFiles(List<Path> inputs, @Nullable Path... outputs) {
    if (inputs.stream().filter(ProblemReader::isStandardInput).count() > 1) {
      throw new InputException("only one file can come from standard input; name the others");
    }
    OutputFiles.check(inputs, outputs);
    for (Path output : outputs) {
      if (output != null && OutputFiles.isStandardOutput(output)) {
        if (json || outputTaken) {
          throw new InputException(
              output
                  + ": standard output is taken by "
                  + (json ? "--json" : "another file")
                  + "; name a file");
        }
        outputTaken = true;
      }
      noteOnName(output).ifPresent(this::note);
    }
  }

  /** Returns a note if an output is named like a workbook, which a spreadsheet would not open. */
  public static Optional<String> noteOnName(@Nullable Path output) {
    return Optional.ofNullable(output)
        .filter(path -> path.toString().matches(WORKBOOK_NAME))
        .map(
            path ->
                path + " will be text, not a workbook; for a spreadsheet, end the name in .csv");
  }

  /** Prints a result as JSON, or else as the text given. */
  public synchronized void result(Map<String, ?> fields, Supplier<String> text) {
    clearProgress();
    PrintWriter out = outputTaken ? errors() : command.commandLine().getOut();
    out.print(json ? Json.of(fields) + "\n" : interactive ? Wrapping.of(text.get()) : text.get());
    if (out.checkError()) {
      throw new InputException("standard output cannot be written");
    }
  }

  /** Prints a result as JSON, or else as a table of its fields. */
  public void result(Map<String, ?> fields) {
    result(fields, () -> TextTable.ofFields(fields));
  }

  /** Prints a note, once however often it is given. */
  public synchronized void note(String text) {
    if (noted.add(text)) {
      clearProgress();
      errors().println("note: " + text);
    }
  }

  /** Shows progress: one redrawn line on a terminal, a line every few seconds elsewhere. */
  public synchronized void progress(Supplier<String> line) {
    long now = System.nanoTime();
    if (now - lastProgress >= (interactive ? REDRAW_NANOS : LOG_NANOS)) {
      lastProgress = now;
      progressShown = interactive;
      errors().print(interactive ? "\r\033[K" + line.get() : line.get() + "\n");
      errors().flush();
    }
  }

  private void clearProgress() {
    if (progressShown) {
      progressShown = false;
      errors().print("\r\033[K");
      errors().flush();
    }
  }

  private PrintWriter errors() {
    return command.commandLine().getErr();
  }
}
