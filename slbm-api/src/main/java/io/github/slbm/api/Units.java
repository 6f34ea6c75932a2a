package io.github.slbm.api;

import java.util.Locale;

/** The scales between lattice units and SI. The lattice density 1 is the fluid's density. */
public final class Units {
  private static final double DEFAULT_LATTICE_SPEED = 0.05;

  private static final double SUITABLE_TAU = 0.8;

  private final double length;
  private final double speed;
  private final double viscosity;
  private final double density;
  private final double cells;
  private final double latticeSpeed;
  private final boolean mayShorten;

  private Units(
      double length,
      double speed,
      double viscosity,
      double density,
      double cells,
      double latticeSpeed,
      boolean mayShorten) {
    this.mayShorten = mayShorten;
    this.length = positive("length", length);
    this.speed = positive("speed", speed);
    this.viscosity = positive("viscosity", viscosity);
    this.density = positive("density", density);
    this.cells = positive("cells", cells);
    this.latticeSpeed = positive("the lattice speed", latticeSpeed);
  }

  /**
   * {@return the units of a case, with the lattice speed 0.05} See {@link #withSuitableTimeStep}.
   *
   * @param length the characteristic length in m
   * @param speed the characteristic speed in m/s
   * @param viscosity the kinematic viscosity in m²/s
   * @param density the density in kg/m³
   * @param cells the number of cells along the characteristic length
   */
  public static Units of(
      double length, double speed, double viscosity, double density, double cells) {
    return new Units(length, speed, viscosity, density, cells, DEFAULT_LATTICE_SPEED, false);
  }

  private static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " is " + value + "; give a finite number above 0");
    }
    return value;
  }

  /**
   * {@return the same case with the time step that gives a lattice speed}
   *
   * @param latticeSpeed the characteristic speed in nodes per step; 0.1 or less is usual
   */
  public Units withLatticeSpeed(double latticeSpeed) {
    return new Units(length, speed, viscosity, density, cells, latticeSpeed, false);
  }

  /**
   * {@return the same case with the time step that gives a relaxation time}
   *
   * @param tau the relaxation time, above ½
   */
  public Units withTau(double tau) {
    return withLatticeSpeed(positive("tau - 0.5", tau - 0.5) / 3 * reynolds() / cells);
  }

  /**
   * {@return the same case with the longest time step that keeps both the lattice speed at 0.05 or
   * less and τ at 0.8 or less} The speed limits a fast flow, and the viscosity a slow or small one.
   *
   * <p>{@code Simulation.inSi} shortens this time step where the rest of its set-up would not fit
   * it, so read the time step from {@code Simulation.units()}.
   */
  public Units withSuitableTimeStep() {
    double suitable = Math.min(DEFAULT_LATTICE_SPEED, withTau(SUITABLE_TAU).latticeSpeed);
    return new Units(length, speed, viscosity, density, cells, suitable, true);
  }

  /**
   * {@return whether a builder may shorten the time step, which is so after {@link
   * #withSuitableTimeStep}}
   */
  public boolean allowsShorterTimeStep() {
    return mayShorten;
  }

  /** {@return δx in m} */
  public double spacing() {
    return length / cells;
  }

  /** {@return δt in s} */
  public double timeStep() {
    return latticeSpeed * spacing() / speed;
  }

  /** {@return the relaxation time τ} */
  public double tau() {
    return 0.5 + 3 * toLattice(Quantity.VISCOSITY, viscosity);
  }

  /** {@return the characteristic speed over the lattice's speed of sound} */
  public double mach() {
    return latticeSpeed * Math.sqrt(3);
  }

  /** {@return the Reynolds number} */
  public double reynolds() {
    return speed * length / viscosity;
  }

  /**
   * {@return a lattice value in SI}
   *
   * @param quantity its dimension
   * @param value the value in lattice units
   */
  public double toSi(Quantity quantity, double value) {
    return value
        * Math.pow(density, quantity.density())
        * Math.pow(spacing(), quantity.length())
        * Math.pow(timeStep(), quantity.time());
  }

  /**
   * {@return an SI value in lattice units}
   *
   * @param quantity its dimension
   * @param value the value in SI
   */
  public double toLattice(Quantity quantity, double value) {
    return value / toSi(quantity, 1);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Units[dx=%.4g m, dt=%.4g s, tau=%.5f, Ma=%.3f, Re=%.5g]",
        spacing(),
        timeStep(),
        tau(),
        mach(),
        reynolds());
  }
}
