package org.netrcd.mpi;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.netrcd.core.Partitioner;

/** The recursive bisection of METIS 5 (Karypis and Kumar 1998), if its library is installed. */
public final class Metis implements Partitioner {
  private static final List<String> NAMES = List.of("libmetis.so.5", "metis");
  private static final int OPTIONS = 40;
  private static final int OK = 1;

  /** With a node this heavy beside a part, METIS leaves parts empty and complains on stdout. */
  private static final double HEAVIEST_NODE = 0.25;

  private final NativeLibrary library;

  /** Whether the library was built with 64-bit indices. */
  private final boolean wide;

  private Metis(NativeLibrary library) {
    this.library = library;
    try (Memory options = new Memory((long) OPTIONS * Long.BYTES)) {
      options.clear();
      library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
      wide = options.getLong((OPTIONS - 1L) * Long.BYTES) != 0;
    }
  }

  /** Returns METIS, unless its library cannot be loaded. */
  public static Optional<Metis> find() {
    for (String name : NAMES) {
      try {
        return Optional.of(new Metis(NativeLibrary.getInstance(name)));
      } catch (LinkageError e) {
        // It may go by the next name.
      }
    }
    return Optional.empty();
  }

  /** Leaves to the built-in method a graph that is too coarse for METIS, or that METIS fails on. */
  @Override
  public int[] assign(
      int[] start, int[] neighbours, int[] linkWeights, int[] nodeWeights, int parts) {
    double fair = Arrays.stream(nodeWeights).asDoubleStream().sum() / parts;
    if (parts > 1
        && neighbours.length > 0
        && Arrays.stream(nodeWeights).allMatch(weight -> weight <= HEAVIEST_NODE * fair)) {
      Object owners = indices(new int[nodeWeights.length]);
      Object[] arguments = {
        indices(nodeWeights.length),
        indices(1),
        indices(start),
        indices(neighbours),
        indices(nodeWeights),
        null,
        indices(linkWeights),
        indices(parts),
        null,
        null,
        null,
        indices(0),
        owners
      };
      // The k-way method allows parts 3% too heavy, and the heaviest part sets the pace.
      Function bisect = library.getFunction("METIS_PartGraphRecursive");
      if (MetisSignals.guard(library, () -> bisect.invokeInt(arguments)) == OK) {
        return owners instanceof long[] longs
            ? Arrays.stream(longs).mapToInt(Math::toIntExact).toArray()
            : (int[]) owners;
      }
    }
    return Partitioner.builtIn().assign(start, neighbours, linkWeights, nodeWeights, parts);
  }

  private Object indices(int... values) {
    return wide ? Arrays.stream(values).asLongStream().toArray() : values;
  }

  @Override
  public String toString() {
    return "METIS";
  }
}
