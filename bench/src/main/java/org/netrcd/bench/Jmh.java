package org.netrcd.bench;

import java.io.IOException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH in silence. */
final class Jmh {
  private Jmh() {}

  /** Returns the score of one benchmark method. The options must fix each of its parameters. */
  static double score(Class<?> benchmark, String method, ChainedOptionsBuilder options)
      throws IOException {
    options.include(benchmark.getName() + "." + method + "$");
    options.shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    try {
      return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    } catch (RunnerException e) {
      throw new IOException("JMH failed on " + method, e);
    }
  }
}
