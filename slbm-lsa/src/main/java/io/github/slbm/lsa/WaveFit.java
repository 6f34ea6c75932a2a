package io.github.slbm.lsa;

import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Update;
import io.github.slbm.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The fit of v = A·exp(−ν k²t)·cos(k(x − ct) + φ) to a simulated shear wave. */
public final class WaveFit {
  private static final double AMPLITUDE = 1e-4;

  /** The run ends when the amplitude has changed by this factor, well clear of round-off. */
  private static final double DYNAMIC_RANGE = 1e3;

  private final double wavenumber;
  private final double effectiveViscosity;
  private final double phaseSpeed;
  private final double determination;

  /** Fits straight lines to the logarithm of the wave's Fourier coefficient. */
  private WaveFit(double wavenumber, List<Complex> history) {
    this.wavenumber = wavenumber;
    double middle = (history.size() - 1) / 2.0;
    double phase = 0;
    double spread = 0;
    Complex mean = Complex.ZERO;
    Complex slope = Complex.ZERO;
    for (int t = 0; t < history.size(); t++) {
      phase += history.get(t).over(t == 0 ? Complex.ONE : history.get(t - 1)).arg();
      Complex logarithm = new Complex(Math.log(history.get(t).abs()), phase);
      mean = mean.plus(logarithm.times(1.0 / history.size()));
      slope = slope.plus(logarithm.times(t - middle));
      spread += (t - middle) * (t - middle);
    }
    slope = slope.times(1 / spread);
    effectiveViscosity = -slope.re() / (wavenumber * wavenumber);
    phaseSpeed = -slope.im() / wavenumber;
    double residual = 0;
    double total = 0;
    for (int t = 0; t < history.size(); t++) {
      Complex logarithm = mean.plus(slope.times(t - middle));
      Complex fitted =
          new Complex(Math.cos(logarithm.im()), Math.sin(logarithm.im()))
              .times(Math.exp(logarithm.re()));
      residual += history.get(t).minus(fitted).squared();
      total += history.get(t).squared();
    }
    determination = 1 - residual / total;
  }

  static WaveFit measure(
      Lattice lattice, Scheme scheme, double tau, double[] flow, int nodes, int waves, int steps) {
    Require.atLeast("waves", waves, 1);
    Require.atLeast("nodes", nodes, 2L * waves + 1);
    Require.atLeast("steps", steps, 2);
    double k = 2 * Math.PI * waves / nodes;
    SpaceFunction[] velocity = new SpaceFunction[flow.length];
    Arrays.setAll(
        velocity, axis -> (x, y, z) -> flow[axis] + (axis == 1 ? AMPLITUDE * Math.cos(k * x) : 0));
    Field coefficient =
        Field.vector(
            "coefficient",
            Quantity.VELOCITY,
            (node, part) ->
                (node.velocity(1) - flow[1]) * Math.cos(k * node.index(0) + part * Math.PI / 2));
    Update update = scheme.update(tau);
    Scheme unchecked =
        anyTau -> update; // the experiment goes outside a preset's stable range on purpose
    List<Complex> history = new ArrayList<>();
    try (Simulation wave =
        Simulation.on(lattice, Arrays.copyOf(new int[] {nodes, 1, 1}, flow.length))
            .tau(tau)
            .scheme(unchecked)
            .initial(Field.VELOCITY, velocity)
            .threads(1)
            .build()) {
      do {
        wave.step(history.isEmpty() ? 0 : 1);
        double[] parts = wave.fields().mean(coefficient);
        history.add(new Complex(parts[0], parts[1]));
      } while (history.size() <= steps
          && Math.abs(Math.log(history.get(history.size() - 1).abs() / history.get(0).abs()))
              < Math.log(DYNAMIC_RANGE));
    }
    return new WaveFit(k, history);
  }

  /** {@return the wavenumber k} */
  public double wavenumber() {
    return wavenumber;
  }

  /** {@return the fitted viscosity ν} */
  public double effectiveViscosity() {
    return effectiveViscosity;
  }

  /** {@return the fitted phase speed c} */
  public double phaseSpeed() {
    return phaseSpeed;
  }

  /** {@return the coefficient of determination R² of the fit to the wave's Fourier component} */
  public double determination() {
    return determination;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "WaveFit[k=%.4f, viscosity=%.6g, speed=%.6g, R2=%.6f]",
        wavenumber,
        effectiveViscosity,
        phaseSpeed,
        determination);
  }
}
