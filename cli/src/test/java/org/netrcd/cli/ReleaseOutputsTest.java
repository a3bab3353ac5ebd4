package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded commands give the bits that release 0.1.0 gave, or with bounds the same answer. */
class ReleaseOutputsTest {
  static final Path RECORDED = Run.ROOT.resolve("cli/src/test/resources/release-0.1.0");
  private static final String RESULT = "result.json";

  /** The method of multipliers is tuned by heuristics, whose last bits are no promise. */
  private static final Set<String> WITH_BOUNDS = Set.of("bounds", "case");

  static Stream<String> commands() throws IOException {
    return Files.readAllLines(RECORDED.resolve("commands.txt")).stream()
        .filter(line -> !line.startsWith("#"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void writesWhatTheReleaseWrote(String line, @TempDir Path out) throws IOException {
    String[] words = line.split(" +", -1);
    Run run = Run.netrcd(Arrays.stream(words).skip(1).map(word -> locate(word, out)).toArray());
    assertTrue(run.exit() <= 1, run.err());
    List<Path> files;
    try (Stream<Path> listed = Files.list(RECORDED.resolve(words[0]))) {
      files = listed.toList();
    }
    assertNotEquals(List.of(), files);
    for (Path file : files) {
      String name = file.getFileName().toString();
      if (WITH_BOUNDS.contains(words[0])) {
        assertSameAnswer(file, run, out);
      } else if (name.equals(RESULT)) {
        assertContains(JSON.std.mapFrom(Files.readString(file)), run.json(), words[0]);
      } else {
        assertEquals(Files.readString(file), Files.readString(out.resolve(name)), name);
      }
    }
  }

  private static void assertSameAnswer(Path recorded, Run run, Path out) throws IOException {
    if (recorded.endsWith(RESULT)) {
      Map<String, Object> result = JSON.std.mapFrom(Files.readString(recorded));
      assertTrue(run.json().keySet().containsAll(result.keySet()));
      assertEquals(result.get("status"), run.json().get("status"));
      for (String key : List.of("objective", "price")) {
        double value = ((Number) result.get(key)).doubleValue();
        assertEquals(value, run.number(key), 1e-9 * value, key);
      }
      return;
    }
    List<String> before = Files.readAllLines(recorded);
    List<String> now = Files.readAllLines(out.resolve(recorded.getFileName()));
    assertEquals(before.size(), now.size());
    assertEquals(before.get(0), now.get(0));
    for (int row = 1; row < now.size(); row++) {
      String[] cells = before.get(row).split(",", -1);
      String[] others = now.get(row).split(",", -1);
      // The recorded x is 0.013 from the optimum, which a gap of 1e-9 allows.
      assertEquals(Double.parseDouble(cells[1]), Double.parseDouble(others[1]), 0.03);
      others[1] = cells[1];
      assertEquals(List.of(cells), List.of(others));
    }
  }

  private static String locate(String word, Path out) {
    if (word.startsWith("OUT/")) {
      return out.resolve(word.substring("OUT/".length())).toString();
    }
    return word.contains("/") ? RECORDED.resolve(word).toString() : word;
  }

  /** Later releases may add keys, and times differ from run to run. */
  private static void assertContains(Object recorded, Object now, String place) {
    if (recorded instanceof Map<?, ?> fields && now instanceof Map<?, ?> others) {
      fields.forEach(
          (key, value) -> {
            assertTrue(others.containsKey(key), place + " has lost " + key);
            if (!key.toString().contains("seconds")) {
              assertContains(value, others.get(key), place + "." + key);
            }
          });
    } else if (recorded instanceof List<?> items && now instanceof List<?> others) {
      assertEquals(items.size(), others.size(), place);
      for (int k = 0; k < items.size(); k++) {
        assertContains(items.get(k), others.get(k), place + "[" + k + "]");
      }
    } else {
      assertEquals(recorded, now, place);
    }
  }
}
