package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.measure.DemandGauge;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Outflow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Works out the speeds of the openings that have a flow rate, and the pressures of those that have
 * a law.
 *
 * <p>If these are the only outlets, the level of the pressure follows them: the fluid is
 * incompressible, so what they share acts on nothing. The density that they share is then free to
 * absorb sound. It is c/A times the volume that the fluid loses, which is 0 for an incompressible
 * flow.
 */
public final class OpeningDrives {
  private static final int MOST_ROUNDS = 20;

  /** A law's slope is taken over a flow of this speed. */
  private static final double PROBE = 1e-6;

  private final Geometry geometry;
  private final List<Level> levels;

  /** By opening and level: its last demand there, in the units of the builder's grid. */
  private final Map<Body, DemandGauge.Demand[]> demands = new HashMap<>();

  private final List<Body> inlets;
  private final List<Body> outlets;
  private final boolean floats;
  private final boolean absorbs;

  /** The lattice's unit of flow in the set-up's. */
  private final double flowUnit;

  private final Map<Body, Double> admittances = new HashMap<>();
  private List<Outlet> open = List.of();

  OpeningDrives(List<Level> levels) {
    this.levels = levels;
    geometry = levels.get(0).geometry;
    inlets =
        geometry.bodies().stream()
            .filter(body -> body.treatment() instanceof OpeningLaw.Flow)
            .toList();
    outlets =
        geometry.bodies().stream()
            .filter(body -> body.treatment() instanceof OpeningLaw.Pressure)
            .toList();
    floats = !geometry.has(any -> any.isOpening() && !any.cutsLinks());
    absorbs = !geometry.has(any -> any.isOpening() && !(any instanceof OpeningLaw));
    flowUnit = geometry.scales.of(new Quantity(0, geometry.grid().dimensions(), -1));
  }

  /**
   * Sets them for the next step of the levels from one on, from the state alone. The coarser ones
   * are in the middle of theirs.
   */
  void update(int coarsest) {
    if (inlets.isEmpty() && outlets.isEmpty()) {
      return;
    }
    List<Level> due = levels.subList(coarsest, levels.size());
    double inflow = 0;
    for (Body inlet : inlets) {
      admittances.put(inlet, demand(inlet, due).admittance());
      double rate = 0;
      for (Level level : due) {
        rate = drive(inlet, level);
      }
      inflow += rate;
    }
    open =
        outlets.stream()
            .map(body -> new Outlet(body, demand(body, due)))
            .filter(outlet -> outlet.demand.admittance() > 0)
            .toList();
    // A flow that has diverged is reported as that.
    if (!open.isEmpty()
        && open.stream().allMatch(outlet -> Math.abs(outlet.flow()) < outlet.demand.area())) {
      solve(inflow, middle(due.get(due.size() - 1)));
      open.forEach(
          outlet ->
              due.forEach(
                  level -> level.own(outlet.body).port().orElseThrow().drive = outlet.pressure));
    }
    due.forEach(Level::changed);
  }

  /** Returns the middle of a level's coming step, in steps of the builder's grid. */
  private static double middle(Level level) {
    return (level.time() + 0.5) * level.unit(Quantity.TIME);
  }

  /** Sets an inlet's speed on a level, and returns its rate. */
  private double drive(Body inlet, Level level) {
    double admittance = admittances.get(inlet);
    double rate = admittance > 0 ? rate(inlet, middle(level)) : 0;
    if (!(Math.abs(rate) <= admittance)) {
      throw tooFast(inlet, rate / admittance, middle(level));
    }
    level.own(inlet).port().orElseThrow().drive = rate == 0 ? 0 : rate / admittance;
    return rate;
  }

  private DemandGauge.Demand demand(Body body, List<Level> due) {
    DemandGauge.Demand[] byLevel =
        demands.computeIfAbsent(body, key -> new DemandGauge.Demand[levels.size()]);
    for (Level level : due) {
      byLevel[level.number] =
          DemandGauge.Demand.of(
              level.division.read(new DemandGauge(level.own(body)), level.time()),
              level.volume() / level.unit(Quantity.LENGTH));
    }
    return Arrays.stream(byLevel).reduce(DemandGauge.Demand::plus).orElseThrow();
  }

  private double rate(Body inlet, double time) {
    return ((OpeningLaw.Flow) inlet.treatment())
            .rate()
            .applyAsDouble(time * geometry.scales.of(Quantity.TIME))
        / flowUnit;
  }

  private IllegalArgumentException tooFast(Body inlet, double speed, double time) {
    Scales scales = geometry.scales;
    return new IllegalArgumentException(
        String.format(
            "the flow rate of %s needs the speed %s at time %s; check its units, and %s",
            inlet.given(),
            scales.describe(Quantity.VELOCITY, speed),
            scales.describe(Quantity.TIME, time),
            scales.adviceOnSpeeds()));
  }

  /**
   * Returns the greatest speed that the inlets have at a time, as far as their functions are
   * defined there.
   */
  double topSpeed(double time) {
    double top = 0;
    for (Body inlet : inlets) {
      double admittance = admittances.getOrDefault(inlet, 0.0);
      try {
        double speed = Math.abs(rate(inlet, time)) / admittance;
        top = speed < 1 ? Math.max(top, speed) : top;
      } catch (RuntimeException e) {
        // A table may end before this time; a step that needs the value will say so.
      }
    }
    return top;
  }

  /**
   * Returns an opening whose pressure draws fluid in above a cell Reynolds number, if there is one.
   */
  public Optional<Body> drawingIn(double cellReynolds) {
    return open.isEmpty()
        ? Optional.empty()
        : open.stream()
            .filter(
                outlet ->
                    -outlet.flow() > cellReynolds * viscosityAt(outlet.body) * outlet.demand.area())
            .map(outlet -> outlet.body)
            .findFirst();
  }

  /** Returns that of the coarsest level that has a part of an opening. */
  private double viscosityAt(Body opening) {
    return levels.stream()
        .filter(level -> demands.get(opening)[level.number].area() > 0)
        .findFirst()
        .orElse(levels.get(0))
        .setup
        .viscosity();
  }

  /** Newton's method. */
  private void solve(double inflow, double time) {
    double level = geometry.datum.pressure();
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-12; round++) {
      open.forEach(outlet -> outlet.linearise(time));
      level = floats ? level(inflow) : level;
      change = 0;
      for (Outlet outlet : open) {
        double next = outlet.share * (outlet.wanted - level);
        change = Math.max(change, Math.abs(next - outlet.pressure));
        outlet.pressure = next;
      }
    }
    geometry.datum.setPressure(level);
  }

  /**
   * The outlets' mean pressure is weighted by 1/R, so that they only take energy out of the sound.
   */
  private double level(double inflow) {
    double conductance = open.stream().mapToDouble(outlet -> outlet.conductance).sum();
    double impedance =
        absorbs
            ? Outflow.SOUND_SPEED / open.stream().mapToDouble(outlet -> outlet.demand.area()).sum()
            : 0;
    double sum = impedance * inflow;
    double weights = 0;
    for (Outlet outlet : open) {
      double weight =
          outlet.share
              * (outlet.conductance / conductance + impedance * outlet.demand.admittance());
      sum += weight * outlet.wanted - impedance * outlet.demand.undriven();
      weights += weight;
    }
    return sum / weights;
  }

  /**
   * An outlet whose law is taken as a line: its pressure less the level is {@code share·(wanted −
   * level)}.
   */
  private final class Outlet {
    final Body body;
    final DemandGauge.Demand demand;
    double pressure;
    double wanted;
    double share;
    double conductance;

    Outlet(Body body, DemandGauge.Demand demand) {
      this.body = body;
      this.demand = demand;
    }

    double flow() {
      return demand.undriven() - demand.admittance() * pressure;
    }

    void linearise(double time) {
      double value = law(time, flow());
      double probe = PROBE * demand.area();
      double stiffness =
          Math.max(0, law(time, flow() + probe) - value) / probe * demand.admittance();
      wanted = value + stiffness * pressure;
      share = 1 / (1 + stiffness);
      conductance = demand.admittance() / (stiffness + 1e-9);
    }

    private double law(double time, double flow) {
      Scales scales = geometry.scales;
      double given =
          ((OpeningLaw.Pressure) body.treatment())
              .law()
              .applyAsDouble(time * scales.of(Quantity.TIME), flow * flowUnit);
      if (!Double.isFinite(given)) {
        Require.finite(
            String.format(
                "the pressure of %s at time %s, for the flow %s,",
                body.given(), scales.describe(Quantity.TIME, time), flow * flowUnit),
            given);
      }
      return given / scales.of(Quantity.PRESSURE);
    }
  }
}
