package org.netrcd.mpi;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says which MPI libraries to try, in order. Several may be installed, some under the same name,
 * and a process gets one try at starting MPI.
 */
final class LibrarySearch {
  private static final String STANDARD_ABI = "libmpi_abi.so.1";

  /** The programs through which Open MPI and Hydra start a process, on any host. */
  private static final String STARTERS = "orterun|orted|prterun|prted?|hydra_pmi_proxy";

  private LibrarySearch() {}

  /** Returns the candidates for this process, whose launch is null if it had no launcher. */
  static List<String> candidates(@Nullable Launch launch) {
    List<File> folders = new ArrayList<>();
    if (launch != null && launch.launcher().isPartOfAnMpi()) {
      if (!launch.folder().isEmpty()) {
        folders.add(new File(launch.folder()));
      }
      starter().ifPresent(program -> folders.addAll(foldersBeside(program)));
    }
    // This is where an environment module puts the MPI that its user chose.
    for (String folder : System.getenv().getOrDefault("LD_LIBRARY_PATH", "").split(":", -1)) {
      if (!folder.isEmpty()) {
        folders.add(new File(folder));
      }
    }
    return candidates(launch == null ? null : launch.launcher(), folders);
  }

  /** The launcher's family goes first, and within it the folders go before the system's own. */
  static List<String> candidates(@Nullable Launcher launcher, List<File> folders) {
    Set<String> candidates = new LinkedHashSet<>();
    if (launcher != null && launcher.family != null) {
      add(launcher.family.libraryNames(), folders, candidates);
    }
    if (launcher == null || !launcher.isPartOfAnMpi()) {
      List<String> all =
          Stream.of(Family.values()).flatMap(family -> family.libraryNames().stream()).toList();
      add(all, folders, candidates);
    }
    add(List.of(STANDARD_ABI), folders, candidates);
    return List.copyOf(candidates);
  }

  private static void add(List<String> names, List<File> folders, Set<String> candidates) {
    for (File folder : folders) {
      names.stream()
          .map(name -> new File(folder, name))
          .filter(File::isFile)
          .forEach(file -> candidates.add(file.getAbsolutePath()));
    }
    candidates.addAll(names);
  }

  /** Returns the launcher's program that is nearest among this process's ancestors. */
  private static Optional<File> starter() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(process -> process.flatMap(handle -> handle.info().command()).stream())
        .map(File::new)
        .filter(program -> program.getName().matches(STARTERS))
        .findFirst();
  }

  /** Returns where an installation with this program in its bin folder may keep libraries. */
  static List<File> foldersBeside(File program) {
    File prefix = new File(program.getParentFile(), "..").toPath().normalize().toFile();
    File lib = new File(prefix, "lib");
    List<File> folders = new ArrayList<>(List.of(lib, new File(prefix, "lib64")));
    // Debian has a folder for each architecture, and Intel MPI one named release.
    File[] inner = lib.listFiles((unused, name) -> name.matches(".*-linux-gnu|release"));
    Collections.addAll(folders, Objects.requireNonNullElse(inner, new File[0]));
    return folders;
  }
}
