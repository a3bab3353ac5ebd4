package org.netrcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The options with which launch.sh writes its archive. .ci/try-release writes real ones. */
@EnabledOnOs(OS.LINUX)
class ClassDataArchiveTest {
  /** Prints what it is asked to do, and leaves the question of flags to a real Java. */
  private static final String JAVA =
      """
      #!/bin/sh
      case $* in
        *PrintFlagsFinal*) exec "$REAL_JAVA" -XX:MaxRAM="$MEMORY" "$@" ;;
        *Xshare:dump*) echo "$*" >&3 ;;
        *cli.Main*) echo "$*" >&3; exit ;;
      esac
      for word; do
        case $word in -XX:SharedArchiveFile=*) echo archive >"${word#*=}" ;; esac
      done
      """;

  @TempDir Path home;

  /** Returns the options of the archive's dump, if there is one, and then those of the run. */
  private List<String> launch(String memory, String options) throws IOException {
    String script = "set -eu; home=$1; . \"$2\"; find_java; launch \"$1/cache\" 3>&1";
    Path launcher = Run.ROOT.resolve("cli/src/main/dist/bin/launch.sh");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script, "sh", home.toString(), launcher.toString());
    shell.environment().keySet().retainAll(List.of("PATH"));
    shell.environment().put("JAVA_HOME", home.toString());
    shell.environment().put("REAL_JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("MEMORY", memory);
    shell.environment().put("NETRCD_JAVA_OPTS", options);
    byte[] output = shell.redirectErrorStream(true).start().getInputStream().readAllBytes();
    return new String(output, UTF_8).lines().toList();
  }

  @Test
  void eachRunGetsAnArchiveForItsOwnPointersAndNativeAccess() throws IOException {
    Files.createDirectory(home.resolve("lib"));
    Files.createFile(home.resolve("netrcd.jar"));
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    assertTrue(Files.writeString(java, JAVA).toFile().setExecutable(true));

    List<String> large = launch("64g", "");
    assertEquals(2, large.size(), large.toString());
    assertTrue(large.get(0).contains("-XX:-UseCompressedOops"), large.get(0));
    assertTrue(large.stream().allMatch(line -> line.contains("--enable-native-access=ALL")));
    // Asking for compressed pointers would cap the heap.
    assertFalse(large.get(1).contains("CompressedOops"), large.get(1));
    assertTrue(large.get(1).contains("RAMPercentage=75") && large.get(1).contains("-large"));

    List<String> small = launch("64g", "-Xmx1g");
    assertTrue(small.get(0).contains("-XX:+UseCompressedOops"), small.get(0));
    assertFalse(small.get(1).contains("-large.jsa"), small.get(1));
    assertEquals(large.subList(1, 2), launch("64g", ""));
  }
}
