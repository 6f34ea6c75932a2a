package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.measure.DemandGauge;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Outflow;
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
  private final Division division;
  private final List<Body> inlets;
  private final List<Body> outlets;
  private final boolean floats;
  private final boolean absorbs;

  /** The lattice's unit of flow in the set-up's. */
  private final double flowUnit;

  private final Map<Body, Double> admittances = new HashMap<>();
  private List<Outlet> open = List.of();

  OpeningDrives(Geometry geometry, Division division) {
    this.geometry = geometry;
    this.division = division;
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

  boolean isEmpty() {
    return inlets.isEmpty() && outlets.isEmpty();
  }

  /** Sets them for the step from a time, from the state alone. */
  void update(double time) {
    double inflow = 0;
    for (Body inlet : inlets) {
      double admittance = demand(inlet, time).admittance();
      admittances.put(inlet, admittance);
      double rate = admittance > 0 ? rate(inlet, time + 0.5) : 0;
      if (!(Math.abs(rate) <= admittance)) {
        throw tooFast(inlet, rate / admittance, time + 0.5);
      }
      inlet.port().orElseThrow().drive = rate == 0 ? 0 : rate / admittance;
      inflow += rate;
    }
    open =
        outlets.stream()
            .map(body -> new Outlet(body, demand(body, time)))
            .filter(outlet -> outlet.demand.admittance() > 0)
            .toList();
    // A flow that has diverged is reported as that.
    if (!open.isEmpty()
        && open.stream().allMatch(outlet -> Math.abs(outlet.flow()) < outlet.demand.area())) {
      solve(inflow, time + 0.5);
    }
  }

  private DemandGauge.Demand demand(Body body, double time) {
    return DemandGauge.Demand.of(division.read(new DemandGauge(body), time));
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

  /** Returns an opening whose pressure draws fluid in faster than a mean speed, if there is one. */
  public Optional<Body> drawingIn(double speed) {
    return open.isEmpty()
        ? Optional.empty()
        : open.stream()
            .filter(outlet -> -outlet.flow() > speed * outlet.demand.area())
            .map(outlet -> outlet.body)
            .findFirst();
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
    open.forEach(outlet -> outlet.body.port().orElseThrow().drive = outlet.pressure);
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
