package org.netrcd.cli.commands;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Problems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code netrcd generate}. */
@Command(
    name = "generate",
    header = "Write a nodes file with random costs.",
    description =
        "Each node gets the cost a(x-c)^2/2 + log(1 + exp(b(x-d))), with a in (0, 15] and b, c, d"
            + " in [-15, 15], and a radius R in [1, 30]. The ids are 1 to N.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd generate --size 100 --seed 7 --out nodes.csv",
      "  netrcd solve --graph regular:4 --nodes nodes.csv"
    })
public final class GenerateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--size", required = true, paramLabel = "N", description = "The number of nodes.")
  private long size;

  @Option(names = "--seed", paramLabel = "S", description = "The random seed (default: 0).")
  private long seed;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the nodes (default: standard output).")
  private @Nullable Path out;

  @Override
  public Integer call() {
    if (out == null) {
      print();
      return ExitCode.DONE;
    }
    Terminal.noteOnName(out)
        .ifPresent(note -> command.commandLine().getErr().println("note: " + note));
    try (OutputFiles files = new OutputFiles()) {
      files.table(out, csv -> Problems.writeRandom(size, seed, csv));
      files.commit();
    }
    return ExitCode.DONE;
  }

  private void print() {
    CsvWriter csv = new CsvWriter(new Strict(command.commandLine().getOut()));
    Problems.writeRandom(size, seed, csv);
    csv.flush();
  }

  /** A PrintWriter swallows failures, so the run would go on long after a pipe has closed. */
  private static final class Strict extends Writer {
    private final PrintWriter printer;

    Strict(PrintWriter printer) {
      this.printer = printer;
    }

    @Override
    public void write(char[] text, int from, int count) {
      printer.write(text, from, count);
      flush();
    }

    @Override
    public void flush() {
      if (printer.checkError()) {
        throw new InputException("standard output cannot be written");
      }
    }

    @Override
    public void close() {
      flush();
    }
  }
}
