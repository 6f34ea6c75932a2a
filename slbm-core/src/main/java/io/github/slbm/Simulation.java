package io.github.slbm;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.run.Callbacks;
import io.github.slbm.internal.run.Residual;
import io.github.slbm.internal.run.RunControl;
import io.github.slbm.internal.run.Watchdog;
import io.github.slbm.internal.setup.Assembly;
import io.github.slbm.internal.setup.BackendChoice;
import io.github.slbm.internal.setup.Blueprint;
import io.github.slbm.internal.setup.Initializer;
import io.github.slbm.internal.setup.SchemeChoice;
import io.github.slbm.internal.setup.Warnings;
import io.github.slbm.internal.view.Assignment;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A flow on a grid, and the steps that advance it.
 *
 * <pre>{@code
 * try (Simulation cavity = Simulation.on(Lattice.D2Q9, 130, 130)
 *     .reynolds(1000, 0.1, 128)
 *     .boundaries(Walls.midway(Walls.noSlip()))
 *     .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.1, 0)))
 *     .build()) {
 *   cavity.runUntil(Stop.steady(1e-8));
 *   double[] velocity = cavity.fields().velocityAt(64, 22);
 * }
 * }</pre>
 *
 * <p>Use a simulation from one thread at a time; only {@link #cancel} may be called from any. Any
 * number of simulations can run side by side. Results do not depend on the number of threads.
 */
public final class Simulation implements AutoCloseable {
  private static final Stop NEVER = Stop.when(fields -> false);

  private final Domain domain;
  private final SchemeChoice scheme;
  private final BackendChoice backend;
  private final Warnings warnings;
  private final Watchdog watchdog;
  private final Residual meter;
  private final Fields fields;
  private final Callbacks callbacks;
  private final RunControl control;
  private final Scales scales;
  private final double timeStep;
  private OptionalDouble residual = OptionalDouble.empty();
  private long steppingNanos;
  private long stepsTaken;
  private boolean running;
  private boolean torn;
  private boolean closed;

  Simulation(Assembly.Parts parts) {
    domain = parts.domain();
    scheme = parts.scheme();
    backend = parts.backend();
    warnings = parts.warnings();
    Optional<Units> units = parts.units();
    scales = parts.scales();
    watchdog = new Watchdog(domain, scheme, warnings, DivergenceException::new);
    fields =
        new LiveFields(
            new RunData(
                domain,
                scheme.scheme().name(),
                units,
                scales,
                parts.means(),
                warnings::addOnce,
                this::requireSoundState),
            scales.si().isPresent());
    timeStep = units.map(Units::timeStep).orElse(1.0);
    callbacks = new Callbacks(fields);
    meter = new Residual(domain);
    control = new RunControl(domain.ranks);
    watchdog.checkIfDue();
  }

  /**
   * {@return a builder for a periodic box of fluid at rest, with density 1}
   *
   * @param lattice the lattice
   * @param size the nodes along each of its dimensions
   */
  public static SimulationBuilder on(Lattice lattice, int... size) {
    return new SimulationBuilder(new Blueprint(lattice, size));
  }

  /**
   * {@return a builder for a box from the origin to a corner, whose set-up and results are all in
   * SI} Its walls lie midway between nodes. Fields and boundary treatments of your own still work
   * in lattice units.
   *
   * @param lattice the lattice
   * @param units the fluid, the size of a cell and the time step
   * @param extent the length in m along each dimension
   */
  public static SimulationBuilder inSi(Lattice lattice, Units units, double... extent) {
    return new SimulationBuilder(new Blueprint(lattice, units, extent));
  }

  /** Takes one step, as {@link #step(long)} does. */
  public void step() {
    step(1);
  }

  /**
   * Takes a number of steps, and runs the observers that fall due.
   *
   * @param count the steps, 0 or more
   * @throws DivergenceException if the flow blows up
   * @throws CancellationException after {@link #cancel} or an interrupt; the simulation can go on
   */
  public void step(long count) {
    run(
        NEVER,
        domain.step()
            + Math.min(Require.atLeast("count", count, 0), Long.MAX_VALUE - domain.step()));
  }

  /**
   * Steps until a stop is reached, and runs the observers that fall due.
   *
   * @param stop when to end
   * @return how the run ended; a steady state that was sought in vain is also logged
   * @throws DivergenceException if the flow blows up
   * @throws CancellationException after {@link #cancel} or an interrupt; the simulation can go on
   */
  public Outcome runUntil(Stop stop) {
    boolean steady = run(stop, stop.lastStep(fields, domain.setup.slowestDiffusion(), timeStep));
    watchdog.requireHealthy();
    Optional<String> stalled = steady ? meter.lostDigits(residual.orElseThrow()) : Optional.empty();
    stalled.ifPresent(warnings::add);
    if (steady) {
      watchdog.checkSettled();
    }
    return outcome(stop, steady && stalled.isEmpty(), stalled.isPresent());
  }

  /** Returns whether the flow became steady. */
  private boolean run(Stop stop, long lastStep) {
    begin();
    try {
      callbacks.notifyDue(control.seconds());
      residual = OptionalDouble.empty();
      boolean steady = false;
      while (!steady && domain.step() < lastStep && !stop.isMetBy(fields)) {
        boolean tested = stop.seeksSteadyState() && (domain.step() + 1) % Residual.EVERY == 0;
        advance(tested);
        if (tested) {
          residual = meter.ofLastStep();
          steady =
              residual.isPresent()
                  && stop.isSteady(residual.getAsDouble(), domain.step())
                  && !watchdog.findsPocket();
        }
      }
      return steady;
    } catch (RuntimeException | Error e) {
      abortOtherRanks(e);
      throw e;
    } finally {
      running = false;
    }
  }

  private void advance(boolean measureChange) {
    if (control.isCancelled(domain.step())) {
      throw new CancellationException("the run was cancelled at step " + domain.step());
    }
    long start = System.nanoTime();
    domain.checkMotions();
    torn = true;
    domain.advance(measureChange);
    torn = false;
    watchdog.checkIfDue();
    steppingNanos += System.nanoTime() - start;
    stepsTaken++;
    callbacks.notifyDue(control.seconds());
  }

  private Outcome outcome(Stop stop, boolean steady, boolean explained) {
    String summary = "stopped at step " + domain.step();
    if (stop.seeksSteadyState()) {
      summary =
          (steady ? "steady" : "not steady")
              + " at step "
              + domain.step()
              + (residual.isPresent()
                  ? String.format(Locale.ROOT, ", residual %.2e", residual.getAsDouble())
                  : ", with no motion measured");
      if (!steady && !explained) {
        warnings.add(summary + "; run longer, or check that the flow is driven and can settle");
      }
    }
    return new Outcome(domain.step(), steady, residual, summary);
  }

  private void begin() {
    requireUsable();
    if (running) {
      throw new IllegalStateException(
          "the simulation is already running; do not step it from an observer or a second thread");
    }
    watchdog.checkIfDue();
    running = true;
  }

  private void requireUsable() {
    if (closed) {
      throw new IllegalStateException("the simulation is closed; build a new one");
    }
    requireWholeStep();
  }

  private void requireWholeStep() {
    if (torn) {
      throw new IllegalStateException(
          "a boundary treatment, a function or a viscosity model threw in the middle of a step;"
              + " build a new simulation, or restart from a checkpoint");
    }
  }

  private void requireSoundState() {
    requireWholeStep();
    watchdog.requireHealthy();
  }

  /** Divergence and cancellation reach all ranks by themselves. */
  private void abortOtherRanks(Throwable failure) {
    if (!(failure instanceof DivergenceException || failure instanceof CancellationException)) {
      domain.ranks.abort(failure);
    }
  }

  /** Ends the current run, or else the next one, between two steps. Any thread may call this. */
  public void cancel() {
    control.requestCancel();
  }

  /**
   * {@return a live view of the fields, in the units of the set-up} It stays readable after
   * closing.
   */
  public Fields fields() {
    return fields;
  }

  /**
   * Replaces a field between steps. Solid nodes are ignored, boundary nodes get their treatment's
   * values, and after a new density a closed domain keeps its new mass. Refused values change
   * nothing.
   *
   * @param field {@link Field#DENSITY}, {@link Field#PRESSURE}, {@link Field#VELOCITY}, {@link
   *     Field#FORCE_DENSITY} after {@link SimulationBuilder#forceField}, or {@link Field#VISCOSITY}
   *     after {@link SimulationBuilder#viscosityField}; a transported scalar, or its {@link
   *     Field#source} after {@link SimulationBuilder#sourceField}
   * @param values the whole field in the units of the set-up, in C order {@code
   *     [(z)][y][x][component]}; finer levels interpolate it
   */
  public void set(Field field, double[] values) {
    requireUsable();
    try {
      Initializer.replace(domain, Assignment.of(field, domain.setup.grid(), scales, values));
    } catch (RuntimeException e) {
      abortOtherRanks(e);
      throw e;
    }
  }

  /**
   * Gives a moving body the velocity of its position, from the next step on.
   *
   * @param body a shape that {@link SimulationBuilder#movingBody(Shape, Pose)} or {@link
   *     SimulationBuilder#freeBody} was given, which stands for all bodies that have it; or one of
   *     {@link Fields#bodies}
   * @param velocity one component for each dimension
   * @throws IllegalArgumentException if its surface would pass 0.2 cells a step
   */
  public void setVelocity(Shape body, double... velocity) {
    requireUsable();
    Require.count("the velocity", velocity.length, fields.dimensions());
    Vec given = Vec.of(velocity).times(1 / scales.of(Quantity.VELOCITY));
    domain.drive(body, last -> given, UnaryOperator.identity());
  }

  /**
   * Gives a moving body its rate of turning about its position, in the same way.
   *
   * @param body its shape
   * @param spin in radians per time: about z in two dimensions, and else three components
   */
  public void setAngularVelocity(Shape body, double... spin) {
    requireUsable();
    Require.count("the angular velocity", spin.length, fields.dimensions() == 2 ? 1 : 3);

    Vec all = spin.length == 1 ? new Vec(0, 0, spin[0]) : Vec.of(spin);
    domain.drive(
        body, UnaryOperator.identity(), last -> all.times(1 / scales.of(Quantity.FREQUENCY)));
  }

  /**
   * Adds an observer, after those that are there. Running averages go before all others.
   *
   * @param schedule when it runs
   * @param observer what runs
   */
  public void observe(Schedule schedule, Observer observer) {
    requireUsable();
    Objects.requireNonNull(schedule, "schedule");
    // Averages go first, so that a checkpoint holds the sample of its own step.
    callbacks.add(
        (step, seconds) -> schedule.ticks(step, timeStep, seconds),
        observer,
        observer instanceof RunningAverage || observer instanceof BodySurface);
  }

  /** {@return the scheme} */
  public Scheme scheme() {
    return scheme.scheme();
  }

  /**
   * {@return why that is the scheme: for the default, its damping and the speed that asks for it}
   */
  public String schemeReason() {
    return scheme.reason();
  }

  /**
   * {@return the units that the run has, with the time step that the builder chose; none in lattice
   * units}
   */
  public Optional<Units> units() {
    return RunData.of(fields).units;
  }

  /** {@return the relaxation time τ on the builder's grid} */
  public double tau() {
    return domain.setup.tau();
  }

  /** {@return the precision of the state and of the steps} */
  public Precision precision() {
    return domain.setup.precision();
  }

  /**
   * {@return the back end that steps this simulation} On a JVM whose vector code proves slow, that
   * changes to scalar after 15 s of stepping.
   */
  public Backend backend() {
    return backend.after(domain.shareLeftScalar()).backend();
  }

  /** {@return why that back end was chosen, and what would allow a faster one} */
  public String backendReason() {
    return backend.after(domain.shareLeftScalar()).reason();
  }

  /** {@return the threads in use, which on a small grid are fewer than allowed} */
  public int threads() {
    return domain.team.size();
  }

  /**
   * {@return the millions of node updates per second so far, on all levels and with observers
   * excluded; 0 at first}
   */
  public double mlups() {
    return steppingNanos == 0 ? 0 : 1e3 * stepsTaken * domain.updatesPerStep() / steppingNanos;
  }

  /** {@return the warnings so far, which also went to the {@code io.github.slbm} logger} */
  public List<String> warnings() {
    return warnings.list();
  }

  /** Finishes the observers and ends the simulation's threads. A second call does nothing. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        callbacks.finish();
      } finally {
        domain.close();
      }
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Simulation[%s %s, %s, tau=%.6f, step %d, %s back end, threads=%d%s]",
        domain.setup.lattice(),
        domain.setup.grid(),
        scheme().name(),
        tau(),
        domain.step(),
        backend(),
        threads(),
        fields.levels() == 0
            ? ""
            : domain.levels().stream().map(this::describe).collect(Collectors.joining()));
  }

  private String describe(Level level) {
    return String.format(
        Locale.ROOT,
        "; level %d: %d nodes, %.0f %% of the work",
        level.number,
        level.setup.nodes(),
        100.0 * (level.setup.nodes() << level.number) / domain.updatesPerStep());
  }
}
