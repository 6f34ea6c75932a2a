package io.github.slbm.examples.hosts;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Schedule;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Units;
import java.util.Locale;

/**
 * An outlet that stands for the vessels downstream: a resistance, and behind it a compliance beside
 * a second resistance .
 *
 * <pre>p = R₁Q + p_c,   C dp_c/dt = Q − p_c/R₂</pre>
 *
 * <p>The library solves the first equation with the flow. The host keeps p_c, and saves it beside a
 * checkpoint if it restarts.
 */
public final class Windkessel implements Observer {
  private final Opening outlet;
  private final double proximal;
  private final double distal;
  private final double compliance;
  private double stored;
  private double time;

  /** Takes R₁, R₂, C and the first p_c, in the units of the set-up. */
  public Windkessel(
      Opening outlet, double proximal, double distal, double compliance, double stored) {
    this.outlet = outlet;
    this.proximal = proximal;
    this.distal = distal;
    this.compliance = compliance;
    this.stored = stored;
  }

  public SimulationBuilder addTo(SimulationBuilder builder) {
    return builder
        .body(outlet, Openings.pressureByFlow((now, flow) -> proximal * flow + stored))
        .observe(Schedule.every(1), this);
  }

  @Override
  public void init(Fields fields) {
    time = fields.time();
  }

  /** The step is exact for a flow that stays as it is. */
  @Override
  public void observe(Fields fields) {
    double goal = distal * Diagnostics.flowRate(fields, outlet);
    stored = goal + (stored - goal) * Math.exp(-(fields.time() - time) / (distal * compliance));
    time = fields.time();
  }

  /**
   * Beats once a second through a carotid artery of 6 mm, as a plane channel. Returns the outlet's
   * pressure in Pa, 20 times a beat.
   */
  public static double[] pressures(int beats) {
    double width = 6e-3;
    double meanFlow = 0.1 * width;
    Units blood = Units.of(width, 0.2, 3.5e-6, 1060, 10).withSuitableTimeStep();
    Opening in = Shapes.opening(new double[] {0, width / 2}, new double[] {-1, 0}, width / 2);
    Opening out = Shapes.opening(new double[] {0.03, width / 2}, new double[] {1, 0}, width / 2);
    // The mean pressure is 13 kPa, and the compliance empties in half a second.
    double resistance = 13_000 / meanFlow;
    SimulationBuilder builder =
        Simulation.inSi(Lattice.D2Q9, blood, 0.03, width)
            .threads(1)
            .boundaries(Walls.noSlip())
            .body(
                in, Openings.developedFlow(time -> meanFlow * (1 + Math.sin(2 * Math.PI * time))));
    try (Simulation artery =
        new Windkessel(out, 0.1 * resistance, 0.9 * resistance, 0.5 / (0.9 * resistance), 8300)
            .addTo(builder)
            .build()) {
      double[] pressures = new double[20 * beats];
      for (int n = 0; n < pressures.length; n++) {
        artery.runUntil(Stop.atTime((n + 1) / 20.0));
        pressures[n] = Diagnostics.meanPressure(artery.fields(), out);
      }
      return pressures;
    }
  }

  public static void main(String[] args) {
    double[] pressures = pressures(3);
    for (int n = 0; n < pressures.length; n++) {
      System.out.printf(Locale.ROOT, "%.2f s: %.1f mmHg%n", (n + 1) / 20.0, pressures[n] / 133.322);
    }
  }
}
