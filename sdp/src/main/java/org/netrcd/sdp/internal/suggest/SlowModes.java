package org.netrcd.sdp.internal.suggest;

import java.util.function.BooleanSupplier;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.spectrum.BlockEigensolver;
import org.netrcd.sdp.internal.spectrum.Laplacian;
import org.netrcd.sdp.internal.spectrum.Modes;
import org.netrcd.sdp.internal.spectrum.ShiftedSolver;
import org.netrcd.sdp.internal.spectrum.Spread;

/** Approximates several slowest modes of a step matrix, with a factorisation if that is cheap. */
final class SlowModes {
  private static final int BLOCK_ITERATIONS = 25;

  private SlowModes() {}

  static Modes of(
      SetSystem system,
      Laplacian matrix,
      Spread spread,
      double[][] guesses,
      int wanted,
      BooleanSupplier stop) {
    ShiftedSolver solver = system.cheapSolver();
    if (solver == null || !solver.isBelowSpectrum(matrix, spread, 0)) {
      return new BlockEigensolver(1e-3, stop)
          .modes(matrix, spread, guesses, wanted, BLOCK_ITERATIONS);
    }
    double[][] start = guesses.length > 0 ? guesses : new double[1][spread.mass().length];
    return solver.modes(matrix, spread, start, wanted, 2 * wanted + 10);
  }
}
