package io.github.slbm.internal.setup;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Field;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import io.github.slbm.internal.checkpoint.Restart;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Nesting;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Platform;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.view.Assignment;
import io.github.slbm.internal.view.Restored;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds one simulation from a blueprint. */
public final class Assembly {

  /** At a τ that needs no damping at this speed, the speed does not matter. */
  private static final double FASTEST = 0.2;

  /** What a simulation is made of. */
  public record Parts(
      Domain domain,
      SchemeChoice scheme,
      BackendChoice backend,
      Optional<Units> units,
      Scales scales,
      Warnings warnings,
      Restored means) {}

  private final Blueprint blueprint;
  private final Ranks ranks;
  private final Warnings warnings;
  private BackendChoice backend;
  private Conversion converted;
  private Geometry geometry;
  private Hierarchy hierarchy;
  private double tau;

  public Assembly(Blueprint blueprint) {
    this.blueprint = blueprint;
    ranks = new Ranks(blueprint.transport);
    warnings = new Warnings(ranks.rank() == 0);
  }

  public Parts parts() {
    try {
      backend = BackendChoice.of(blueprint.backend, Platform.CURRENT);
      Warnings.LOG.log(
          System.Logger.Level.DEBUG, () -> backend.backend() + " back end: " + backend.reason());
      blueprint.shortenTimeStep(1);
      blueprint.shortenTimeStep(TimeStepChoice.share(blueprint));
      blueprint.dropped.forEach(warnings::add);
      blueprint.shapes().flatMap(shape -> shape.doubts().stream()).forEach(warnings::repeat);
      converted = new Conversion(blueprint, warnings);
      tau = ViscosityRules.tau(blueprint, converted.size, converted.scales);
      geometry = converted.geometry();
      UnitRules.check(blueprint, geometry, warnings);
      ScalarBlueprint.check(blueprint, geometry);
      hierarchy = new Hierarchy(blueprint, converted, geometry, warnings);
      ViscosityRules.checkFinest(blueprint, tau, hierarchy.geometries.size() - 1);
      if (blueprint.checkpoint.isEmpty()) {
        return parts(Optional.empty());
      }
      try (Restart file =
          new Restart(
              blueprint.checkpoint.get(),
              setups(choose(0), Optional.empty()),
              choose(0).scheme().name(),
              blueprint.units,
              ranks)) {
        return parts(Optional.of(file));
      }
    } catch (RuntimeException | Error e) {
      ranks.abort(e);
      throw e;
    }
  }

  private Parts parts(Optional<Restart> file) {
    SchemeChoice choice = choose(toldSpeed());
    if (!choice.chosen() && !choice.isDamped() && wasDamped(file, 0)) {
      choice = SchemeChoice.damped(choice.speed(), "the checkpoint's run had it");
    }
    SchemeChoice first = choice;
    Domain domain = filled(choice, file);
    try {
      SchemeChoice second = reconsider(choice, domain, file.isEmpty());
      if (levels()
          .anyMatch(
              level ->
                  onLevel(second, level, file).isDamped()
                      != onLevel(first, level, file).isDamped())) {
        domain.close();
        domain = null; // lets the memory go
        domain = filled(second, file);
      }
      return finish(domain, second, file);
    } catch (RuntimeException | Error e) {
      Optional.ofNullable(domain).ifPresent(Domain::close);
      throw e;
    }
  }

  /** A force, a pressure or a moving body does not show the speed that it will drive. */
  private double toldSpeed() {
    boolean pushed =
        !blueprint.forcing.isZero()
            || !geometry.movers().isEmpty()
            || geometry.scalars().lift()
            || (geometry.isOpen() && !geometry.has(BoundaryTreatment.Role.INLET));
    return Math.max(
        geometry.constantSpeed(),
        blueprint.referenceSpeed == 0 && pushed
            ? SchemeChoice.USUAL_SPEED
            : blueprint.referenceSpeed);
  }

  private SchemeChoice choose(double speed) {
    return SchemeChoice.of(blueprint, geometry, tau, blueprint.topSpeed.orElse(speed));
  }

  /** Functions show their speeds only at the nodes and links of a domain. */
  private SchemeChoice reconsider(SchemeChoice first, Domain domain, boolean fresh) {
    if (first.chosen() || blueprint.topSpeed.isPresent() || !choose(FASTEST).isDamped()) {
      return first;
    }
    double shown =
        Math.max(
            first.speed(),
            Math.max(fresh ? domain.totals().mach() / Math.sqrt(3) : 0, wallSpeed(domain)));
    SchemeChoice second =
        choose(
            shown == 0 && fresh && blueprint.initial.isEmpty() ? SchemeChoice.USUAL_SPEED : shown);
    return first.isDamped() && !second.isDamped() ? first : second;
  }

  /**
   * A wall or an inlet may start slowly, so this looks as far ahead as a slow stream needs to pass
   * the grid.
   */
  private double wallSpeed(Domain domain) {
    double horizon = 100.0 * Arrays.stream(converted.size).max().orElseThrow();
    return ranks.greatest(
        DoubleStream.iterate(0, time -> time < horizon, time -> 1 + 1.3 * time)
            .map(domain::topSpeed)
            .max()
            .orElse(0));
  }

  private Domain filled(SchemeChoice choice, Optional<Restart> file) {
    List<Setup> setups = setups(choice, file);
    Setup setup = setups.get(0);
    Stream<Assignment> profile =
        blueprint.profile.stream()
            .map(
                function ->
                    Assignment.of(
                        Field.VISCOSITY,
                        setup.grid(),
                        converted.scales,
                        List.of(SpaceFunction.pure(function))));
    // A scalar that a checkpoint lacks starts from its initial values.
    Stream<Assignment> initial =
        blueprint.initial.entrySet().stream()
            .filter(
                entry ->
                    file.isEmpty()
                        || setup.scalars().numberOf(entry.getKey()) >= 0
                        || setup.scalars().fedBy(entry.getKey()) >= 0)
            .map(entry -> entry.getValue().apply(setup.grid(), converted.scales));
    List<Assignment> assignments = Stream.concat(profile, initial).toList();
    assignments.forEach(assignment -> assignment.requireSettable(setup));
    return file.isPresent()
        ? Initializer.restart(setups, ranks, file.get(), assignments)
        : Initializer.start(setups, ranks, assignments);
  }

  private IntStream levels() {
    return IntStream.range(0, hierarchy.geometries.size());
  }

  private static boolean wasDamped(Optional<Restart> file, int level) {
    return file.flatMap(reader -> reader.scheme(level))
        .filter(Preset.DAMPED_E.name()::equals)
        .isPresent();
  }

  /** A finer level may resolve the flow, and need no damping. */
  private SchemeChoice onLevel(SchemeChoice choice, int level, Optional<Restart> file) {
    return level == 0 || !choice.isDamped() || wasDamped(file, level)
        ? choice
        : SchemeChoice.of(blueprint, geometry, ViscosityRules.onLevel(tau, level), choice.speed());
  }

  private List<Setup> setups(SchemeChoice choice, Optional<Restart> file) {
    return levels().mapToObj(level -> setup(onLevel(choice, level, file), level)).toList();
  }

  private Setup setup(SchemeChoice choice, int level) {
    double own = ViscosityRules.onLevel(tau, level);
    Geometry walls = hierarchy.geometries.get(level);
    Nesting nesting = hierarchy.nesting(level);
    TurbulenceRules.check(walls, choice.scheme(), own);
    return new Setup(
        blueprint.lattice,
        walls,
        nesting,
        hierarchy.floor(level),
        own,
        Preset.isBgk(choice.scheme()) ? Optional.empty() : Optional.of(choice.scheme().update(own)),
        choice.isDamped(),
        NearWallChoice.of(blueprint.nearWall, blueprint.lattice, own),
        converted.forcing(walls.scales),
        ViscosityRules.rheology(blueprint, walls, nesting.boxes(walls.grid()), choice, own),
        blueprint.restoreMass,
        blueprint.precision,
        backend.mode(),
        blueprint.threads,
        blueprint.grain);
  }

  private Parts finish(Domain domain, SchemeChoice choice, Optional<Restart> file) {
    file.flatMap(reader -> reader.difference(choice.scheme().name())).ifPresent(warnings::add);
    Warnings.LOG.log(System.Logger.Level.DEBUG, choice::reason);
    if (choice.scheme() instanceof Preset preset && preset.knowsItsRange()) {
      preset
          .warning(tau)
          .map(
              text ->
                  blueprint.units.isPresent()
                      ? text + ". Units.withSuitableTimeStep() lowers it as far as needed"
                      : text)
          .ifPresent(warnings::add);
    } else {
      domain.levels().stream()
          .flatMap(
              level ->
                  level
                      .setup
                      .update()
                      .flatMap(update -> StabilityTrial.warning(choice, update, level.setup.tau()))
                      .stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    NearWallChoice.warn(blueprint.nearWall, domain.setup, warnings);
    domain.checkMotions();
    GeometryRules.warn(domain, warnings);
    TurbulenceRules.warn(domain, warnings);
    Restored means =
        file.map(reader -> reader.means(domain, warnings::add)).orElse(Restored.NOTHING);
    return new Parts(domain, choice, backend, blueprint.units, converted.scales, warnings, means);
  }
}
