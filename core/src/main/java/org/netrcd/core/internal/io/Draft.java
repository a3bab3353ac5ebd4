package org.netrcd.core.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A hidden file that takes an output's place once it is whole. */
public final class Draft {
  private final Destination destination;
  private final Path file;
  private @Nullable Path replaced;

  public Draft(Destination destination) throws IOException {
    this.destination = destination;
    file =
        destination.isStream()
            ? Files.createTempFile("netrcd-", ".tmp")
            : createBeside(destination.real());
    file.toFile().deleteOnExit();
  }

  /** Drafts in a file of the caller's choice, which it can find again after a killed run. */
  public Draft(Destination destination, Path file) {
    this.destination = destination;
    this.file = file;
  }

  /** Unlike createTempFile, this gives the permissions that any new file would get. */
  private static Path createBeside(Path target) throws IOException {
    for (long number = System.nanoTime(); ; number++) {
      try {
        return Files.createFile(
            target.resolveSibling(".netrcd-" + Long.toHexString(number) + ".tmp"));
      } catch (FileAlreadyExistsException e) {
        // Another writer has this name; take the next.
      }
    }
  }

  public Destination destination() {
    return destination;
  }

  public OutputStream open() throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (posix != null && !destination.isStream() && Files.exists(destination.real())) {
      posix.setPermissions(Files.getPosixFilePermissions(destination.real()));
    }
    OutputStream out = Files.newOutputStream(file);
    return destination.given().toString().endsWith(".gz")
        ? new GZIPOutputStream(out, 1 << 16)
        : out;
  }

  /** Waits for the disk: some file systems report that they are full only now. */
  public void seal() throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  public void publish(boolean retractable) throws IOException {
    if (destination.isStream()) {
      destination.pour(file);
      return;
    }
    if (retractable && Files.exists(destination.real())) {
      replaced = file.resolveSibling(file.getFileName() + ".old");
      try {
        Files.createLink(replaced, destination.real());
      } catch (IOException | UnsupportedOperationException e) {
        Files.copy(destination.real(), replaced, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    Files.move(file, destination.real(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Undoes {@link #publish}, as far as the file system allows. */
  public void retract() {
    if (replaced != null) {
      try {
        Files.move(replaced, destination.real(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        // This is now the only copy of the old file, so it must outlive discard().
        replaced = null;
      }
    } else if (!destination.isStream()) {
      deleteIfPossible(destination.real());
    }
  }

  public void discard() {
    deleteIfPossible(file);
    if (replaced != null) {
      deleteIfPossible(replaced);
    }
  }

  public static void deleteIfPossible(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // A leftover is no reason to hide the outcome that the caller is about to report.
    }
  }
}
