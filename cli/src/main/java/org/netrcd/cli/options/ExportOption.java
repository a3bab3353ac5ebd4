package org.netrcd.cli.options;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.sdp.DesignProgram;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Rule;
import org.netrcd.sdp.conic.ConicFiles;
import picocli.CommandLine.Option;

/** The option that writes a design problem for other solvers. */
public final class ExportOption {
  @Option(
      names = "--export",
      order = 62,
      paramLabel = "FILE",
      description =
          "Also write the semidefinite program, in the SDPA sparse format"
              + " (FILE.dat-s) or as CBF (FILE.cbf), gzipped or not.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Refuses at once what cannot be exported, and returns what drafts the file later. */
  public Consumer<OutputFiles> prepare(
      Rule rule, Problem problem, PathSet paths, DesignOptions options) {
    Path target = file;
    if (target == null) {
      return files -> {};
    }
    ConicFiles.requireKnownFormat(target);
    Goal goal =
        rule.goal()
            .orElseThrow(
                () ->
                    new InputException(
                        "the rule "
                            + rule.name()
                            + " is a formula, so --export has no problem to write"));
    DesignProgram program =
        options.forOutages()
            ? DesignProgram.withOutages(problem, paths, goal, options.budget())
            : DesignProgram.of(problem, paths, goal, options.budget());
    return files -> program.write(target, files);
  }
}
