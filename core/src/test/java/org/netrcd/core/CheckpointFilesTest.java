package org.netrcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Who may write in a part's folder, and what a run leaves there. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CheckpointFilesTest {
  @TempDir Path folder;
  private DistributedRcd plain;
  private DistributedRcd saving;

  @BeforeEach
  void split() {
    Network path = DescentCases.network("path", 4);
    Distribution uniform = Distributions.uniform(PathSet.of(path, 2));
    Split.of(Problems.random(path, 3), Partition.of(path, new int[] {0, 0, 1, 1}), uniform)
        .write(folder);
    plain = DistributedRcd.of(folder);
    saving = plain.checkpointEvery(Duration.ofDays(1));
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    }
  }

  private static void assertSolves(DistributedRcd rcd) {
    assertEquals(Solution.Status.SOLVED, rcd.solve().own().status());
  }

  private static void assertRefused(DistributedRcd rcd, String words) {
    String message = assertThrows(InputException.class, rcd::solve).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void whileOneRunSavesNoOtherUsesItsCheckpoints() {
    DistributedRcd byAnotherName = DistributedRcd.of(folder.resolve("part-0/.."));
    DistributedRcd first =
        saving.stopWhen(
            () -> {
              assertRefused(saving, "another run");
              assertRefused(byAnotherName.resume(), "another run");
              assertSolves(plain);
              return true;
            });
    assertEquals(Solution.Status.INTERRUPTED, first.solve().own().status());
    assertSolves(saving.resume());
  }

  @Test
  void aRunThatSavesNothingWritesNothing() throws IOException {
    List<Path> before = files();
    assertSolves(plain);
    assertSolves(plain.resume());
    assertEquals(before, files());
  }

  @Test
  void aFullDiskLeavesNoDraftAndNoLock() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs /dev/full");
    Path draft = folder.resolve("part-0/checkpoint.tmp");
    DistributedRcd failing =
        saving.stopWhen(
            () -> {
              try {
                Files.createSymbolicLink(draft, full);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return true;
            });
    assertRefused(failing, "cannot be written");
    assertEquals(List.of(), files().stream().filter(f -> f.toString().endsWith(".tmp")).toList());
    assertSolves(saving.resume());
  }

  @Test
  void theDraftOfAKilledRunIsRemoved() throws IOException {
    Path draft = Files.writeString(folder.resolve("part-1/checkpoint.tmp"), "half");
    assertSolves(saving);
    assertFalse(Files.exists(draft));
  }
}
