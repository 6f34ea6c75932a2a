package io.github.slbm.internal.setup;

import io.github.slbm.Schemes;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Update;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.step.Damping;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * A built-in scheme.
 *
 * @param leastTau the lower end of its linearly stable range at Mach 0.1 on D2Q9, if that is known
 */
public record Preset(String name, Scheme steps, double leastTau, double greatestTau)
    implements Scheme {
  public static final Scheme BGK =
      new Preset(
          "bgk",
          tau -> {
            throw new UnsupportedOperationException(
                "bgk holds populations, so it has no Update to analyse or to use near a wall;"
                    + " choose another scheme");
          });

  /**
   * Case E with the {@link Damping} of flows that are not resolved. Its update is that of fluid at
   * rest.
   */
  public static final Scheme DAMPED_E = new Preset("rslbm-e-damped", new Damped(), 0.5, 1);

  /** Marks the steps of that scheme, under any name. */
  private record Damped() implements Scheme {
    @Override
    public Update update(double tau) {
      return Schemes.rslbm(0, tau / 12 - 1.0 / 24, 0, Damping.densityT4(tau)).update(tau);
    }
  }

  public Preset(String name, Scheme steps) {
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

  static boolean isDamped(Scheme scheme) {
    return scheme instanceof Preset preset && preset.steps instanceof Damped;
  }

  boolean knowsItsRange() {
    return Double.isFinite(greatestTau);
  }

  /** Tells whether the lower limit comes from the flow's speed, and so falls with it. */
  private boolean isLimitedBySpeed() {
    return leastTau < 0.51;
  }

  /** Returns what to do if τ is outside the range at any speed. */
  public Optional<String> warning(double tau) {
    if (tau > greatestTau) {
      return Optional.of(
          outside(tau)
              + "; lower the lattice speed, which lowers tau (refining the grid raises it), or"
              + " choose another scheme");
    }
    return tau < leastTau && !isLimitedBySpeed()
        ? Optional.of(outside(tau) + "; refine the grid, or choose another scheme")
        : Optional.empty();
  }

  /** Returns the least stable τ for a flow. The limit of τ − ½ goes as the Mach number to 3/2. */
  double leastTau(double mach) {
    return isLimitedBySpeed() ? 0.5 + (leastTau - 0.5) * Math.pow(mach / 0.1, 1.5) : leastTau;
  }

  /** Returns what to do if τ is too low for a flow. */
  public Optional<String> warning(double tau, double mach) {
    return isLimitedBySpeed() && tau < leastTau(Math.min(0.1, mach))
        ? Optional.of(
            outside(tau)
                + "; refine the grid, or let the default scheme damp short waves, and tell it the"
                + " speed with topSpeed")
        : Optional.empty();
  }

  private String outside(double tau) {
    return String.format(
        Locale.ROOT,
        "tau is %.6f, outside the range %.4f to %.4f in which %s is stable at Mach 0.1",
        tau,
        leastTau,
        greatestTau,
        name);
  }

  @Override
  public String toString() {
    return name;
  }
}
