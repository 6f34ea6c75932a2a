package io.github.slbm.internal;

/** Checks of arguments. Each message names the value and the remedy. */
public final class Require {
  private Require() {}

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " is " + value + "; give a finite number");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " is " + value + "; give a finite number above 0");
    }
    return value;
  }

  public static long atLeast(String name, long value, long least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " is " + value + "; give " + least + " or more");
    }
    return value;
  }

  public static int index(String name, int value, int count) {
    if (value < 0 || value >= count) {
      throw new IllegalArgumentException(name + " is " + value + "; give 0 to " + (count - 1));
    }
    return value;
  }

  public static void count(String name, long found, long expected) {
    if (found != expected) {
      throw new IllegalArgumentException(name + " has " + found + " entries; give " + expected);
    }
  }

  public static double tau(double tau) {
    if (!(tau > 0.5 && Double.isFinite(tau))) {
      throw new IllegalArgumentException(
          "tau is " + tau + "; give a finite number above 0.5, as the viscosity is (tau - 0.5)/3");
    }
    return tau;
  }
}
