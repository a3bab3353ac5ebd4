package org.netrcd.core.internal.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.power.ControlFlow.Runs;
import org.netrcd.core.internal.power.Workspace.Numbers;
import org.netrcd.core.internal.power.Workspace.Unknown;

/**
 * Carries out the assignments that are plain arithmetic or copies. Of any other it records the
 * least that it can be known to change: some columns, a field or a whole variable.
 */
final class Assignments {
  /** Stands for a cell's old number in the expression of its new one. No real name has a blank. */
  private static final String OLD = "old cell";

  private final Workspace workspace;
  private final Runs runs;
  private final long line;

  Assignments(Workspace workspace, Runs runs, long line) {
    this.workspace = workspace;
    this.runs = runs;
    this.line = line;
  }

  /** In a loop, a later statement may have changed a variable; MATPOWER's constants stay put. */
  double @Nullable [] numbers(String name, double... indices) {
    double[] numbers = workspace.numbers(name, indices);
    if (runs != Runs.REPEATEDLY) {
      return numbers;
    }
    Double constant = Builtins.value(name, indices);
    return constant != null && Arrays.equals(numbers, new double[] {constant}) ? numbers : null;
  }

  /** Takes {@code left = right}, where left may end in an operator, as in Octave's {@code *=}. */
  void assign(List<String> left, List<String> right) {
    int end = left.size();
    while (end > 1 && left.get(end - 1).matches("[-+*/^.|&\\\\]")) {
      end--;
    }
    List<String> target = left.subList(0, end);
    List<String> value = right;
    if (end < left.size()) {
      value = new ArrayList<>(left);
      value.add("(");
      value.addAll(right);
      value.add(")");
    }
    String name = target.get(0);
    if (name.equals("[")) {
      assignSeveral(target.subList(1, Math.max(1, end - 1)), value);
    } else if (!MatlabTokens.isName(name)) {
      workspace.forgetAll(line);
    } else if (target.size() == 1) {
      assignWhole(name, value);
    } else if (workspace.get(name) instanceof Matrix matrix) {
      assignCells(matrix, target, value);
    } else if (!(workspace.get(name) instanceof Unknown
        && Matrix.NAMES.contains(Matrix.nameOf(name)))) {
      // A matrix that is unknown already keeps the line that made it so.
      forget(name);
    }
  }

  private void assignSeveral(List<String> targets, List<String> value) {
    boolean constants = !value.isEmpty() && value.get(0).startsWith("idx_");
    for (List<String> target : Arithmetic.split(targets, ",;")) {
      if (!target.isEmpty() && !(constants && Builtins.value(target.get(0)) != null)) {
        forget(target.get(0));
      }
    }
  }

  private void assignWhole(String name, List<String> value) {
    String first = value.isEmpty() ? "" : value.get(0);
    double[] numbers = Arithmetic.list(value, this::numbers);
    if (first.equals("scale_load") && scalesOwnLoad(name, value)) {
      return;
    }
    if (runs != Runs.ONCE) {
      forget(name);
    } else if (numbers != null && workspace.affords(numbers.length)) {
      workspace.set(name, new Numbers(numbers, line));
    } else if (value.size() == 1 && workspace.isVariable(first)) {
      Map<String, String> sources = new HashMap<>(Map.of("", first));
      Stream.concat(Matrix.NAMES.stream(), Extensions.FIELDS.stream())
          .filter(field -> workspace.isVariable(first + "." + field))
          .forEach(field -> sources.put("." + field, first + "." + field));
      workspace.assemble(name, sources, line);
    } else {
      workspace.assemble(name, first.equals("struct") ? fieldsOf(value) : Map.of(), line);
    }
  }

  /** Reads {@code struct('bus', bus, ...)}. */
  private static Map<String, String> fieldsOf(List<String> call) {
    Map<String, String> sources = new HashMap<>();
    List<List<String>> arguments = arguments(call);
    for (int k = 0; k + 1 < arguments.size(); k += 2) {
      if (arguments.get(k).size() == 1 && arguments.get(k + 1).size() == 1) {
        sources.put(arguments.get(k).get(0).replaceFirst("\"", "."), arguments.get(k + 1).get(0));
      }
    }
    return sources;
  }

  /** MATPOWER's scale_load changes the loads, and the generators that stand for loads. */
  private boolean scalesOwnLoad(String name, List<String> call) {
    List<List<String>> arguments = arguments(call);
    if (arguments.size() < 2
        || !arguments.get(1).equals(List.of(name))
        || !(workspace.get(name + ".bus") instanceof Matrix buses)
        || !(workspace.get(name + ".gen") instanceof Matrix units)
        || !workspace.affords(units.rows())) {
      return false;
    }
    buses.markComputed(PowerCase.LOAD, line);
    if (!IntStream.range(0, units.rows()).allMatch(row -> units.peek(row, Dispatch.MIN) >= 0)) {
      units.markComputed(Dispatch.MIN, line);
    }
    return true;
  }

  /** Returns the arguments of {@code name(...)}; none if the tokens are anything more. */
  private static List<List<String>> arguments(List<String> call) {
    int size = call.size();
    boolean whole =
        size > 2
            && call.get(1).equals("(")
            && Arithmetic.split(call, ")").get(0).size() == size - 1;
    return whole ? Arithmetic.split(call.subList(2, size - 1), ",") : List.of();
  }

  private void assignCells(Matrix matrix, List<String> target, List<String> value) {
    List<List<String>> index = arguments(target);
    int[] columns = index.size() == 2 ? indices(index.get(1), matrix.width()) : null;
    boolean deletes = List.of(List.of("[", "]"), List.of("\"")).contains(value);
    if (columns == null || deletes) {
      forget(target.get(0));
      return;
    }
    int[] rows = indices(index.get(0), matrix.rows());
    if (rows != null && Arrays.stream(rows).anyMatch(row -> row > matrix.rows())) {
      forget(target.get(0));
      return;
    }
    columns = Arrays.stream(columns).filter(matrix::keeps).toArray();
    double[] numbers =
        rows == null || runs != Runs.ONCE
            ? null
            : compute(matrix, rows, columns, replace(value, target));
    for (int c = 0; c < columns.length; c++) {
      if (rows == null || numbers == null) {
        matrix.markComputed(columns[c], line);
        continue;
      }
      for (int r = 0; r < rows.length; r++) {
        matrix.set(rows[r] - 1, columns[c], numbers[c * rows.length + r], line);
      }
    }
  }

  /** Returns the cells' new numbers by columns, all before any is changed; or null. */
  private double @Nullable [] compute(
      Matrix matrix, int[] rows, int[] columns, List<String> value) {
    if (!workspace.affords((long) rows.length * columns.length * value.size())) {
      return null;
    }
    double[] numbers = new double[rows.length * columns.length];
    for (int k = 0; k < numbers.length; k++) {
      double[] old = {matrix.peek(rows[k % rows.length] - 1, columns[k / rows.length])};
      Double number =
          Arithmetic.scalar(value, (name, at) -> name.equals(OLD) ? old : numbers(name, at));
      if (number == null) {
        return null;
      }
      numbers[k] = number;
    }
    return numbers;
  }

  /** Only the first mention is replaced, as a product of two would be one of matrices. */
  private List<String> replace(List<String> value, List<String> target) {
    boolean affordable = workspace.affords((long) value.size() * target.size());
    int at = affordable ? Collections.indexOfSubList(value, target) : -1;
    if (at < 0) {
      return value;
    }
    List<String> replaced = new ArrayList<>(value);
    replaced.subList(at, at + target.size()).clear();
    replaced.add(at, OLD);
    return replaced;
  }

  /** Returns the rows or columns that an index names, from 1; null if they are not known. */
  private int @Nullable [] indices(List<String> index, int count) {
    if (index.equals(List.of(":"))) {
      return count > 0 && workspace.affords(count)
          ? IntStream.rangeClosed(1, count).toArray()
          : null;
    }
    double[] end = count > 0 ? new double[] {count} : null;
    double[] numbers =
        Arithmetic.list(index, (name, at) -> name.equals("end") ? end : numbers(name, at));
    boolean whole =
        numbers != null && Arrays.stream(numbers).allMatch(k -> k >= 1 && k == Math.rint(k));
    // A list of trues is a mask, and not a list of ones.
    return numbers != null
            && whole
            && !(numbers.length > 1 && Arrays.stream(numbers).allMatch(k -> k == 1))
        ? Arrays.stream(numbers).mapToInt(k -> (int) k).toArray()
        : null;
  }

  void forget(String name) {
    workspace.set(name, new Unknown(line));
  }
}
