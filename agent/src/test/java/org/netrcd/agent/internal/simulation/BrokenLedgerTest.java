package org.netrcd.agent.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.agent.internal.protocol.Node;

/**
 * Shows that {@link SafetyTest} can fail. Each case compiles the protocol's own source with one
 * mistake in it, and some {@link HostileRun} must then find a broken limit.
 */
class BrokenLedgerTest {
  private static final Path SOURCES =
      Path.of(System.getProperty("netrcd.root", ".."))
          .resolve("agent/src/main/java/org/netrcd/agent/internal/protocol");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a grant is debited one unit short | Ledger | holding -= amount;               | holding -= amount - 1;                        | pass
          a total is credited again         | Ledger | += total - received[link];       | += total;                                     | pass
          what is promised is lent          | Ledger | holding - promises.largest(now)  | holding                                       | pass
          capacities are ignored            | Ledger | this.capacities = capacities;    | this.capacities = Arrays.stream(capacities).map(c -> 1L << 50).toArray(); | subtree
          a restart sits out one lease      | Node   | terms.skew()) + 2;               | terms.skew()) + 1;                            | pass
          a restart allows for one skew     | Node   | leaseAt(now + 2 * terms.skew())  | leaseAt(now + terms.skew())                   | pass
          a share ignores the last lease    | Node   | (clock - skew, clock + skew,     | (clock, clock + skew,                         | pass
          a share ignores the next lease    | Node   | (clock - skew, clock + skew,     | (clock - skew, clock,                         | pass
          a promise ignores the next lease  | Node   | (clock - skew, until + skew,     | (clock - skew, clock + skew,                  | pass
          a promise is held a skew too short| Node   | until + 2 * skew)                | until + skew)                                 | pass
          """)
  void theHostileRunsCatch(
      String mistake, String type, String right, String wrong, String finding, @TempDir Path folder)
      throws Exception {
    String source = Files.readString(SOURCES.resolve(type + ".java"));
    assertEquals(2, source.split(Pattern.quote(right), -1).length, "the source has changed");
    compile(source.replace(right, wrong.replace("Arrays", "java.util.Arrays")), type, folder);
    try (URLClassLoader broken = loader(folder)) {
      Method violation =
          broken.loadClass(HostileRun.class.getName()).getMethod("violation", long.class);
      Object found = null;
      for (long seed = 0; seed < 400 && found == null; seed++) {
        found = violation.invoke(null, seed);
      }
      assertTrue(found != null && found.toString().contains(finding), mistake + ": " + found);
    }
  }

  private static void compile(String source, String type, Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve(type + ".java"), source);
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder + "", file + ""
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
  }

  /** Loads the agent module and its tests afresh, with the classes in a folder first. */
  private static URLClassLoader loader(Path folder) throws IOException {
    URL[] places = {folder.toUri().toURL(), placeOf(Node.class), placeOf(HostileRun.class)};
    ClassLoader others =
        new ClassLoader(HostileRun.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("org.netrcd.agent.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    return new URLClassLoader(places, others);
  }

  private static URL placeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
