package org.netrcd.core.internal.power;

import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.problem.Require;

/** The matrices of a MATPOWER case. A bus is known by its row, and its number is its id. */
public final class PowerCase {
  static final int LOAD = 3;

  private static final int NUMBER = 1;
  private static final int TYPE = 2;
  private static final int ISOLATED = 4;

  private final InputFile file;
  private final Workspace workspace;
  private final String owner;
  private final Matrix buses;
  private final Ids ids = new Ids();

  /** One more than the row of each bus with a small whole number, which spares most look-ups. */
  private final int[] byNumber;

  /** Takes the matrices whose names start with the owner's, which is "mpc." as a rule. */
  PowerCase(InputFile file, Workspace workspace, String owner) {
    this.file = file;
    this.workspace = workspace;
    this.owner = owner;
    buses = matrix("bus");
    byNumber = new int[(int) Math.min(1 << 24, 16L * buses.rows())];
    for (int bus = 0; bus < buses.rows(); bus++) {
      double number = buses.finite(bus, NUMBER);
      if (isSmall(number)) {
        byNumber[(int) number] = bus + 1;
      }
      int first = ids.intern(Require.text(number));
      if (first < bus) {
        throw buses.error(
            bus, "bus " + id(first) + " is listed twice, first on line " + buses.line(first));
      }
    }
  }

  public static PowerCase read(InputFile file) {
    return new CaseParser(file).parse();
  }

  /** Returns a matrix, and refuses one that is missing or computed. */
  public Matrix matrix(String name) {
    Workspace.Value value = workspace.get(owner + name);
    if (value instanceof Matrix matrix) {
      return matrix;
    }
    throw value instanceof Workspace.Unknown unknown
        ? Matrix.refusal(file, unknown.line(), "mpc." + name)
        : file.error("there is no matrix mpc." + name + "; this is not a whole MATPOWER case");
  }

  /** Returns whether the file sets a matrix, or may do so. */
  boolean has(String name) {
    return workspace.get(owner + name) != null;
  }

  /** Returns the line that sets an optional field, or 0. A case of version 1 has no such fields. */
  long lineOf(String field) {
    return owner.isEmpty() ? 0 : workspace.lineOf(owner + field);
  }

  /**
   * Notes the constraints and costs of its own that the case has, and that a dispatch leaves out.
   */
  public void reportExtensions() {
    Extensions.report(this);
  }

  /** Returns the number of rows of a matrix; 0 if it is missing or computed. */
  public int rows(String name) {
    return workspace.get(owner + name) instanceof Matrix matrix ? matrix.rows() : 0;
  }

  public String id(int bus) {
    return ids.get(bus);
  }

  public boolean isIsolated(int bus) {
    return buses.finite(bus, TYPE) == ISOLATED;
  }

  double load(int bus) {
    return buses.finite(bus, LOAD);
  }

  /** Returns the bus whose number stands in a cell of another matrix. */
  public int busAt(Matrix matrix, int row, int column) {
    double number = matrix.finite(row, column);
    int bus = isSmall(number) ? byNumber[(int) number] - 1 : ids.indexOf(Require.text(number));
    if (bus < 0) {
      throw matrix.error(row, "there is no bus " + Require.text(number) + " in mpc.bus");
    }
    return bus;
  }

  private boolean isSmall(double number) {
    return number >= 0 && number < byNumber.length && number == (int) number;
  }

  InputFile file() {
    return file;
  }
}
