package org.netrcd.agent;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout, and the reference material beside it. */
final class SharedFiles {
  static final Path ROOT =
      Path.of(System.getProperty("netrcd.root", "..")).toAbsolutePath().normalize();

  private SharedFiles() {}

  /** Returns a file of the reference material, or skips the test. */
  static Path file(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "needs ../shared/" + name + ", which is no part of the project");
    return file;
  }
}
