package io.github.slbm;

import io.github.slbm.api.Scheme;
import io.github.slbm.api.Update;
import io.github.slbm.internal.Require;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * A built-in scheme.
 *
 * @param leastTau the lower end of its linearly stable range at Mach 0.1 on D2Q9, if that is known
 */
record Preset(String name, Scheme steps, double leastTau, double greatestTau) implements Scheme {
  static final Scheme BGK =
      new Preset(
          "bgk",
          tau -> {
            throw new UnsupportedOperationException(
                "bgk holds populations, so it has no Update to analyse or to use near a wall;"
                    + " choose another scheme");
          });

  Preset(String name, Scheme steps) {
    this(name, steps, 0.5, Double.POSITIVE_INFINITY);
  }

  @Override
  public Update update(double tau) {
    return steps.update(Require.tau(tau));
  }

  @Override
  public Scheme named(String newName) {
    return new Preset(Objects.requireNonNull(newName, "name"), steps, leastTau, greatestTau);
  }

  static boolean isBgk(Scheme scheme) {
    return scheme instanceof Preset preset && preset.steps.equals(((Preset) BGK).steps);
  }

  Optional<String> warning(double tau) {
    if (tau >= leastTau && tau <= greatestTau) {
      return Optional.empty();
    }
    String remedy =
        tau < leastTau
            ? "refine the grid, or damp short waves with a lower t4 (Schemes.rslbm)"
            : "lower the lattice speed, which lowers tau, or choose another scheme";
    return Optional.of(
        String.format(
            Locale.ROOT,
            "tau is %.6f, outside the range %.4f to %.4f in which %s is stable at Mach 0.1; %s",
            tau,
            leastTau,
            greatestTau,
            name,
            remedy));
  }

  @Override
  public String toString() {
    return name;
  }
}
