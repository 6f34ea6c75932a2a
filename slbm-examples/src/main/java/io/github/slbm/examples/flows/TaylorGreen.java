package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;

/** The decaying Taylor–Green vortex in a periodic square, which has an exact solution. */
public record TaylorGreen(Case size) implements Flow {
  /** Returns the paper's case: Re 10 at τ = 0.75. */
  public static TaylorGreen ofPaper(int cells) {
    return new TaylorGreen(new Case(Lattice.D2Q9, cells, 10, 10 / (12.0 * cells)));
  }

  private double wavenumber() {
    return 2 * Math.PI / size.cells();
  }

  @Override
  public SimulationBuilder setUp() {
    double k = wavenumber();
    double speed = size.speed();
    return size.box(size.cells())
        .reynolds(size.reynolds(), speed, size.cells())
        .initial(
            Field.DENSITY,
            (x, y, z) -> 1 - 0.75 * speed * speed * (Math.cos(2 * k * x) + Math.cos(2 * k * y)))
        .initial(
            Field.VELOCITY,
            (x, y, z) -> -speed * Math.cos(k * x) * Math.sin(k * y),
            (x, y, z) -> speed * Math.sin(k * x) * Math.cos(k * y));
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(1));
  }

  /** Returns the relative L2 error of u. */
  public double error(Fields fields) {
    double k = wavenumber();
    double amplitude = size.speed() * Math.exp(-2 * fields.viscosity() * k * k * fields.time());
    return Diagnostics.relativeError(
        fields,
        Field.VELOCITY.component(0),
        (x, y, z) -> -amplitude * Math.cos(k * x) * Math.sin(k * y));
  }

  @Override
  public Table results(Fields fields) {
    return new Table("")
        .add("time", "%.4f", fields.time() * size.speed() / size.cells())
        .add("l2_error", "%.6e", error(fields));
  }
}
