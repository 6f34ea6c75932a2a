package io.github.slbm.examples.hosts;

import io.github.slbm.Diagnostics;
import io.github.slbm.Schedule;
import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Scheme;
import java.util.List;

/**
 * An observer of one's own: it adds up what viscosity dissipates, to set against the lost energy.
 */
public final class EnergyBudget implements Observer {
  private double firstEnergy;
  private double lastTime;
  private double lastRate;
  private double dissipated;
  private double lost;

  @Override
  public void init(Fields fields) {
    firstEnergy = Diagnostics.kineticEnergy(fields);
    lastTime = fields.time();
  }

  @Override
  public void observe(Fields fields) {
    double rate = 2 * fields.viscosity() * Diagnostics.enstrophy(fields);
    dissipated += (fields.time() - lastTime) * (rate + lastRate) / 2;
    lastTime = fields.time();
    lastRate = rate;
  }

  @Override
  public void finish(Fields fields) {
    lost = firstEnergy - Diagnostics.kineticEnergy(fields);
  }

  /** Returns the share of a decaying shear wave's lost energy that viscosity accounts for. */
  public static double physicalShare(Scheme scheme) {
    EnergyBudget budget = new EnergyBudget();
    try (Simulation wave =
        Simulation.on(Lattice.D2Q9, 4, 48)
            .viscosity(0.001)
            .scheme(scheme)
            .initial(
                Field.VELOCITY, (x, y, z) -> 0.05 * Math.sin(2 * Math.PI * y / 48), (x, y, z) -> 0)
            .observe(Schedule.every(100), budget)
            .build()) {
      wave.step(5000);
    }
    return budget.dissipated / budget.lost;
  }

  public static void main(String[] args) {
    for (Scheme scheme : List.of(Schemes.rslbmE(), Schemes.slbm())) {
      System.out.println(scheme + ": " + physicalShare(scheme));
    }
  }
}
