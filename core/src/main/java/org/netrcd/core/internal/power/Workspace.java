package org.netrcd.core.internal.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is known of a case's variables and their fields, by names such as "mpc.bus". */
final class Workspace {
  /** What a name holds. */
  sealed interface Value permits Matrix, Numbers, Unknown {}

  /** A number, or a short list, set on some line. */
  record Numbers(double[] values, long line) implements Value {}

  /** The result of code on some line, fields and all. */
  record Unknown(long line) implements Value {}

  /** The cells that statements may copy or compute in all, which keeps reading linear in time. */
  private static final long MOST_WORK = 1 << 25;

  private final TreeMap<String, Value> values = new TreeMap<>();
  private long work;

  /** Stands for every name not set since a statement that may have changed anything. */
  private @Nullable Unknown others;

  /** Returns a name's value, which is unknown if its owner's is; null if it has none. */
  @Nullable Value get(String name) {
    Value value = values.get(name);
    for (int dot = name.lastIndexOf('.'); value == null && dot > 0; ) {
      value = values.get(name.substring(0, dot)) instanceof Unknown owner ? owner : null;
      dot = name.lastIndexOf('.', dot - 1);
    }
    return value != null ? value : others;
  }

  /** Returns whether a statement has set this very name. */
  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns whether a statement has set this name or one of its fields. */
  boolean isVariable(String name) {
    return has(name) || !fields(name).isEmpty();
  }

  /** Returns the first line that gave a name or its fields anything but []; 0 for a matrix too. */
  long lineOf(String name) {
    List<Value> parts = new ArrayList<>(fields(name).values());
    if (has(name)) {
      parts.add(values.get(name));
    }
    long first = 0;
    for (Value part : parts) {
      long line = part instanceof Unknown unknown ? unknown.line() : 0;
      line = part instanceof Numbers list && list.values().length > 0 ? list.line() : line;
      first = first == 0 || (line > 0 && line < first) ? line : first;
    }
    return first;
  }

  void set(String name, Value value) {
    fields(name).clear();
    values.put(name, value);
  }

  private Map<String, Value> fields(String name) {
    return values.subMap(name + '.', name + (char) ('.' + 1));
  }

  void forgetAll(long line) {
    values.clear();
    others = new Unknown(line);
  }

  /** Sets a name to a struct whose fields, or whose self for "", are copies of variables. */
  void assemble(String name, Map<String, String> sources, long line) {
    Map<String, Value> copies = new HashMap<>();
    sources.forEach(
        (field, source) -> {
          Value value = get(source);
          if (value instanceof Matrix matrix) {
            boolean fits = (name + field).endsWith(matrix.name()) && affords(matrix.size());
            value = fits ? matrix.copy() : null;
          }
          if (!field.isEmpty() && !has(source) && lineOf(source) > 0) {
            value = new Unknown(lineOf(source)); // A struct within the struct.
          }
          if (value != null) {
            copies.put(name + field, value);
          }
        });
    set(name, new Unknown(line));
    values.putAll(copies);
  }

  /** Books some work, and returns whether it may be done. */
  boolean affords(long cells) {
    work += cells;
    return work <= MOST_WORK;
  }

  /** Returns the names that hold a bus matrix, less "bus": "mpc." for "mpc.bus". */
  List<String> cases() {
    List<String> owners = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Matrix && Matrix.nameOf(name).equals("bus")) {
            owners.add(name.substring(0, name.length() - "bus".length()));
          }
        });
    return owners;
  }

  /** Returns the numbers of a variable, a cell or a built-in name; null if they are not known. */
  double @Nullable [] numbers(String name, double... indices) {
    if (!has(name)) {
      Double builtIn = Builtins.value(name, indices);
      return builtIn == null ? null : new double[] {builtIn};
    }
    Value value = values.get(name);
    if (value instanceof Matrix matrix && indices.length == 2) {
      return new double[] {matrix.peek(indices[0] - 1, indices[1])};
    }
    return value instanceof Numbers numbers && indices.length == 0 ? numbers.values() : null;
  }
}
