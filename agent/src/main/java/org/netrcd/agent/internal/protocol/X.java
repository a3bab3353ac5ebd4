package org.netrcd.agent.internal.protocol;
public final class X {
public static double scale = .15, relax = .9, silence = 14, shape = 1, mode = 4, a = .7, b = .01, c = 40, d = 2, e = .004, f = 2, g = 2, h = 1, i = .25, j = .4, k = 1;
public interface F { double of(String a, String b); }
public static F rate, pen;
}
