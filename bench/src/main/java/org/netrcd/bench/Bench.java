package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a suite works with: the options, a scratch folder and timed processes. */
final class Bench {
  /** The checkout. */
  static final Path ROOT = Path.of(System.getProperty("netrcd.root", ".")).toAbsolutePath();

  private final Path networks;
  private final List<String> cases;
  private final int runs;
  private final Path scratch;
  private final ProcessTimer timer;
  private final List<String> offered = new ArrayList<>();
  private boolean ranCase;
  private boolean failed;

  Bench(Path networks, List<String> cases, int runs, Path scratch)
      throws IOException, InterruptedException {
    this.networks = networks.toAbsolutePath().normalize();
    this.cases = cases;
    this.runs = runs;
    this.scratch = scratch;
    timer = new ProcessTimer(scratch);
  }

  /** Returns whether to run the case of this name. Ask before each case. */
  boolean wants(String name) {
    offered.add(name);
    boolean wanted = cases.isEmpty() || cases.contains(name);
    ranCase |= wanted;
    return wanted;
  }

  /** Returns how often to run each case. */
  int runs() {
    return runs;
  }

  /** Returns the path of a temporary file, which is deleted when the benchmark ends. */
  Path scratch(String name) {
    return scratch.resolve(name);
  }

  /** Returns a file relative to the folder of real networks, or says why its case is skipped. */
  Optional<Path> reference(String name) {
    Path file = networks.resolve(name).normalize();
    if (Files.exists(file)) {
      return Optional.of(file);
    }
    skip(file + " is not there; --networks names the folder of real networks");
    return Optional.empty();
  }

  /** Returns whether a program is on the PATH, or says why its part is skipped. */
  boolean installed(String program) {
    boolean found = ProcessTimer.find(program).isPresent();
    if (!found) {
      skip(program + " is not on the PATH");
    }
    return found;
  }

  /** Returns whether network namespaces can be made here, or says why their part is skipped. */
  boolean canMakeNamespaces() {
    if (!System.getProperty("user.name").equals("root")) {
      skip("only root can make network namespaces");
      return false;
    }
    return installed("ip");
  }

  /** Compiles a C baseline, or says why it is left out. */
  Optional<Path> compile(Path file, String... options) throws IOException, InterruptedException {
    Path source = file.toAbsolutePath().normalize();
    if (!Files.exists(source)) {
      skip(source + " is not there, so C is left out; --tools names its folder");
      return Optional.empty();
    }
    if (!installed("gcc")) {
      return Optional.empty();
    }
    Path program = scratch(source.getFileName() + ".out");
    Stream<Object> command = Stream.of("gcc", "-O3", "-march=native", source, "-o", program, "-lm");
    Timing build = time(Stream.concat(command, Stream.of(options)).toArray());
    check(build.exit() == 0, "gcc: " + build.err());
    return build.exit() == 0 ? Optional.of(program) : Optional.empty();
  }

  void skip(String reason) {
    System.err.println("skipped: " + reason);
  }

  /** Makes the benchmark exit with 1, after its tables, unless the condition holds. */
  void check(boolean condition, String failure) {
    if (!condition) {
      failed = true;
      System.err.println("FAILED: " + failure);
    }
  }

  /** Times a program once, in the scratch folder. */
  Timing time(Object... command) throws IOException, InterruptedException {
    return timer.run(Stream.of(command).map(String::valueOf).toList());
  }

  /** Times the whole {@code ./netrcd} process once. It must end with a result: exit 0 or 1. */
  Timing netrcdOnce(Object... arguments) throws IOException, InterruptedException {
    Timing timing =
        time(Stream.concat(Stream.of(ROOT.resolve("netrcd")), Stream.of(arguments)).toArray());
    if (timing.exit() > 1) {
      throw new IOException("netrcd " + List.of(arguments) + " failed: " + timing.err().strip());
    }
    return timing;
  }

  /** Times {@code ./netrcd} as often as {@code --runs} says, and returns the median run. */
  Timing netrcd(Object... arguments) throws IOException, InterruptedException {
    List<Timing> timings = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      timings.add(netrcdOnce(arguments));
    }
    timings.sort(Comparator.comparingDouble(Timing::seconds));
    return timings.get(runs / 2);
  }

  /** Returns whether some case ran and every check held. */
  boolean passed() {
    check(ranCase || cases.isEmpty(), "no such case; there are " + String.join(", ", offered));
    return !failed;
  }
}
