package org.netrcd.core.internal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An input's file, and the sheet that its name picks, as in {@code book.xlsx#units}, or null. */
public record SheetPath(Path file, @Nullable String sheet) {
  /** Splits a name at a '#' that follows a file's name, unless the whole is the name of a file. */
  public static SheetPath of(Path given) {
    String name = String.valueOf(given.getFileName());
    for (int at = name.lastIndexOf('#');
        at > 0 && !Files.exists(given);
        at = name.lastIndexOf('#', at - 1)) {
      Path file = given.resolveSibling(name.substring(0, at));
      if (Files.isRegularFile(file)) {
        return new SheetPath(file, name.substring(at + 1));
      }
    }
    return new SheetPath(given, null);
  }
}
