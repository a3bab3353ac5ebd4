package org.netrcd.agent.internal.protocol;

/** Knobs for tuning. */
public final class X {
  private X() {}

  public static double scale = 1,
      relax = 0.9,
      silence = 5,
      jitter = 0,
      shape = 0,
      mode = 0,
      a = 0,
      b = 0,
      c = 0,
      d = 0,
      e = 0,
      f = 0;
}
