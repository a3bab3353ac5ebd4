package org.netrcd.mpi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps SIGTERM with the JVM while METIS runs.
 *
 * <p>METIS reports its own errors by raising SIGTERM or SIGABRT, so each call installs handlers for
 * them that jump back into the call. A SIGTERM from outside reaches another thread, where that jump
 * is a segmentation fault. METIS has no setting for this, but it installs no handlers once a
 * thread's stack of jump targets is full (gk_sigtrap, in GKlib's error.c). So that stack is marked
 * as full for the call.
 */
final class MetisSignals {
  private static final int SIGABRT = 6;
  private static final int SIGTERM = 15;

  /** More than struct sigaction takes on any system. */
  private static final int ACTION_BYTES = 512;

  private static final int EMPTY = -1;
  private static final int FULL = 127;

  private MetisSignals() {}

  /** Makes one call of METIS at a time, since all threads share the handlers. */
  static synchronized int guard(NativeLibrary metis, IntSupplier call) {
    if (Platform.isWindows()) {
      return call.getAsInt();
    }
    try (Memory onTerm = new Memory(ACTION_BYTES);
        Memory onAbort = new Memory(ACTION_BYTES)) {
      sigaction(SIGTERM, null, onTerm);
      sigaction(SIGABRT, null, onAbort);
      Pointer top = fillJumpStack(metis);
      try {
        return call.getAsInt();
      } finally {
        // METIS resets both handlers as it returns, and never to quite what they were.
        sigaction(SIGTERM, onTerm, null);
        sigaction(SIGABRT, onAbort, null);
        if (top != null) {
          top.setInt(0, EMPTY);
        }
      }
    }
  }

  /** Returns the address of the stack's top index, or null if this METIS does not show it. */
  private static @Nullable Pointer fillJumpStack(NativeLibrary metis) {
    // The index is thread-local, and only Linux looks such a symbol up as a plain address.
    if (!Platform.isLinux()) {
      return null;
    }
    try {
      Pointer top = metis.getGlobalVariableAddress("gk_cur_jbufs");
      Pointer jump = metis.getFunction("gk_sigthrow");
      if (top.getInt(0) != EMPTY) {
        return null;
      }
      // SIGABRT is how METIS returns when it is out of memory, so it keeps that one.
      NativeLibrary.getProcess().getFunction("signal").invokePointer(new Object[] {SIGABRT, jump});
      top.setInt(0, FULL);
      return top;
    } catch (UnsatisfiedLinkError hidden) {
      return null;
    }
  }

  private static void sigaction(int signal, @Nullable Pointer action, @Nullable Pointer previous) {
    NativeLibrary.getProcess()
        .getFunction("sigaction")
        .invokeInt(new Object[] {signal, action, previous});
  }
}
