package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;

/** Two periodic shear layers that roll up into vortices. */
public record ShearLayer(Case size) implements Flow {
  public static ShearLayer ofPaper(int cells) {
    return new ShearLayer(new Case(Lattice.D2Q9, cells, 10_000, 0.04));
  }

  @Override
  public SimulationBuilder setUp() {
    double length = size.cells();
    double speed = size.speed();
    return size.box(size.cells())
        .reynolds(size.reynolds(), speed, length)
        .initial(
            Field.VELOCITY,
            (x, y, z) -> speed * Math.tanh(80 * (0.25 - Math.abs(y / length - 0.5))),
            (x, y, z) -> 0.05 * speed * Math.sin(2 * Math.PI * (x / length + 0.5)));
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(2));
  }

  /** Returns the mean kinetic energy over U². */
  public double energy(Fields fields) {
    return Diagnostics.kineticEnergy(fields) / (size.speed() * size.speed());
  }

  @Override
  public Table results(Fields fields) {
    return new Table("")
        .add("time", "%.4f", fields.time() * size.speed() / size.cells())
        .add("kinetic_energy", "%.6f", energy(fields));
  }
}
