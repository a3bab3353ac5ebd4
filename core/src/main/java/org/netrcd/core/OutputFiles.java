package org.netrcd.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Destination;
import org.netrcd.core.internal.io.Draft;
import org.netrcd.core.internal.io.Messages;

/**
 * Writes several files, all or none. Each goes to a draft beside it, and {@link #commit} renames
 * them; closing without a commit leaves everything as it was.
 *
 * <pre>{@code
 * OutputFiles.check(inputs, out, trace); // before the long work; null paths are skipped
 * try (OutputFiles files = new OutputFiles()) {
 *   files.table(out, csv -> csv.row("id", "x"));
 *   files.commit();
 * }
 * }</pre>
 */
public final class OutputFiles implements AutoCloseable {
  /** What goes into a file. */
  public interface Content<T> {
    /** Writes the whole content; the caller closes {@code out}. */
    void writeTo(T out) throws IOException;
  }

  private final List<Draft> drafts = new ArrayList<>();
  private final List<Path> newFolders = new ArrayList<>();

  /** Starts with no drafts. */
  public OutputFiles() {}

  /** Refuses outputs that cannot be written, or that are an input or one another. */
  public static void check(List<Path> inputs, @Nullable Path... outputs) {
    for (Destination output : distinct(inputs, Arrays.asList(outputs))) {
      output.requireWritable();
    }
  }

  /** Does as {@link #check} for files in a folder that {@link #folder} may have to create. */
  public static void checkFolder(List<Path> inputs, Path folder, List<String> names) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw Destination.failure(folder, existing + " is not a writable folder");
    }
    if (Destination.of(folder).isStream()) {
      throw Destination.failure(folder, "these are several files, so name a folder");
    }
    if (Files.exists(folder)) {
      check(inputs, names.stream().map(folder::resolve).toArray(Path[]::new));
    }
  }

  /** Returns whether a name, such as {@code -} or {@code /dev/stdout}, is standard output. */
  public static boolean isStandardOutput(Path output) {
    return Destination.of(output).isStandardOutput();
  }

  private static List<Destination> distinct(List<Path> inputs, List<@Nullable Path> outputs) {
    List<Destination> destinations = new ArrayList<>();
    for (Path output : outputs) {
      if (output == null) {
        continue;
      }
      Destination destination = Destination.of(output);
      for (Path input : inputs) {
        if (destination.isSameAs(input)) {
          throw new InputException(
              output + ": this output is also an input (" + input + "); choose another name");
        }
      }
      for (Destination other : destinations) {
        if (!destination.isStream() && destination.isSameAs(other.real())) {
          throw new InputException(
              output + ": two outputs are the same file (" + other.given() + "); rename one");
        }
      }
      destinations.add(destination);
    }
    return destinations;
  }

  /** Creates a folder and its parents; without a commit they are removed again. */
  public void folder(Path folder) {
    Path absolute = folder.toAbsolutePath();
    if (Files.isDirectory(absolute) || absolute.getParent() == null) {
      return;
    }
    folder(absolute.getParent());
    try {
      if (!Files.isDirectory(absolute)) {
        newFolders.add(0, Files.createDirectory(absolute));
      }
    } catch (IOException e) {
      throw Destination.failure(folder, Messages.reason(e));
    }
  }

  /** Drafts a file of bytes, gzipped if its name ends in .gz. */
  public void bytes(Path path, Content<OutputStream> content) {
    Destination destination = Destination.of(path);
    destination.requireWritable();
    try {
      Draft draft = new Draft(destination);
      drafts.add(draft);
      try (OutputStream out = new BufferedOutputStream(draft.open(), 1 << 16)) {
        content.writeTo(out);
      }
      draft.seal();
    } catch (IOException e) {
      throw Destination.failure(path, Messages.reason(e));
    } catch (UncheckedIOException e) {
      throw Destination.failure(path, Messages.reason(Objects.requireNonNull(e.getCause())));
    }
  }

  /** Drafts a file of UTF-8 text. */
  public void text(Path path, Content<Writer> content) {
    bytes(
        path,
        out -> {
          try (Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8)) {
            content.writeTo(writer);
          }
        });
  }

  /** Drafts a CSV file. */
  public void table(Path path, Consumer<CsvWriter> rows) {
    text(
        path,
        out -> {
          CsvWriter csv = new CsvWriter(out);
          rows.accept(csv);
          csv.flush();
        });
  }

  /** Puts every draft in its place; if one fails, the files already replaced are restored. */
  public void commit() {
    for (int i = 0; i < drafts.size(); i++) {
      try {
        drafts.get(i).publish(i < drafts.size() - 1);
      } catch (IOException e) {
        drafts.subList(0, i).forEach(Draft::retract);
        throw Destination.failure(drafts.get(i).destination().given(), Messages.reason(e));
      }
    }
    newFolders.clear();
    close();
  }

  /** Discards the drafts that were not committed. */
  @Override
  public void close() {
    for (Draft draft : drafts) {
      draft.discard();
    }
    for (Path folder : newFolders) {
      Draft.deleteIfPossible(folder);
    }
    drafts.clear();
    newFolders.clear();
  }
}
