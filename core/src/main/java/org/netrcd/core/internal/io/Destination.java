package org.netrcd.core.internal.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.netrcd.core.InputException;

/**
 * Where an output really goes, after its links: a file that can be replaced whole, or a stream such
 * as a pipe or /dev/stdout that can only be written to.
 */
public record Destination(Path given, Path real, boolean isStream) {
  private static final int MOST_LINKS = 40;
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Path STANDARD_ERROR = Path.of("/dev/stderr");

  public static Destination of(Path given) {
    if (given.toString().isEmpty()) {
      throw new InputException("the name of an output is empty");
    }
    if (given.toString().equals("-")) {
      return new Destination(given, STANDARD_OUTPUT, true);
    }
    try {
      Path at = given.toAbsolutePath();
      for (int links = 0; links < MOST_LINKS; links++) {
        // A descriptor may lead to a plain file, but replacing that would cut the descriptor off.
        if (isDescriptor(at)) {
          return new Destination(given, at, true);
        }
        if (!isLink(at)) {
          boolean special = Files.exists(at) && !Files.isRegularFile(at) && !Files.isDirectory(at);
          return new Destination(given, resolved(at), special);
        }
        at = at.resolveSibling(Files.readSymbolicLink(at));
      }
      throw new IOException("its symbolic links form a loop");
    } catch (IOException e) {
      throw failure(given, Messages.reason(e));
    }
  }

  /** Unlike Files.isSymbolicLink, this fails on a name that no file can have. */
  private static boolean isLink(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
          .isSymbolicLink();
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static boolean isDescriptor(Path path) {
    return path.equals(STANDARD_OUTPUT)
        || path.equals(STANDARD_ERROR)
        || path.startsWith("/dev/fd")
        || path.startsWith("/proc/self/fd");
  }

  /** Resolves the links in as much of a path as exists. */
  private static Path resolved(Path path) throws IOException {
    Path parent = path.getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : resolved(parent).resolve(path.getFileName()).normalize();
  }

  public boolean isSameAs(Path other) {
    try {
      return real.equals(other) || (Files.isRegularFile(real) && Files.isSameFile(real, other));
    } catch (IOException e) {
      return false;
    }
  }

  public boolean isStandardOutput() {
    return isStream && (real.equals(STANDARD_OUTPUT) || real.endsWith("fd/1"));
  }

  /** Refuses a file that could not be written. */
  public void requireWritable() {
    Path folder = real.getParent();
    if (Files.isDirectory(real) || folder == null) {
      throw failure(given, "it is a folder");
    }
    if (!isStream && !Files.isDirectory(folder)) {
      throw failure(given, "the folder " + folder + " does not exist");
    }
    if (!isStream && !Files.isWritable(folder)) {
      throw failure(given, "the folder " + folder + " is not writable");
    }
    if (!isStream && Files.exists(real) && !Files.isWritable(real)) {
      throw failure(given, "it is read-only");
    }
  }

  /** Copies a finished file into the stream. */
  void pour(Path finished) throws IOException {
    if (isStandardOutput()) {
      Files.copy(finished, new FileOutputStream(FileDescriptor.out));
    } else if (real.equals(STANDARD_ERROR) || real.endsWith("fd/2")) {
      Files.copy(finished, new FileOutputStream(FileDescriptor.err));
    } else {
      try (OutputStream out = Files.newOutputStream(real, StandardOpenOption.APPEND)) {
        Files.copy(finished, out);
      }
    }
  }

  public static InputException failure(Path given, String reason) {
    return new InputException(given + ": cannot be written: " + reason);
  }
}
