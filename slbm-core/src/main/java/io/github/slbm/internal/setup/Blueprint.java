package io.github.slbm.internal.setup;

import io.github.slbm.Backend;
import io.github.slbm.Schemes;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Transport;
import io.github.slbm.api.Units;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Forcing;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.partition.Refinement;
import io.github.slbm.internal.surface.Patch;
import io.github.slbm.internal.treatment.Treatment;
import io.github.slbm.internal.view.Assignment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** All that a builder has been told. */
public final class Blueprint {
  /** A body that stays in place. */
  public record FixedBody(Shape shape, Treatment treatment) {}

  /**
   * A body that moves. One that the host drives takes only its start from the path, and so does a
   * free one, which has a density.
   */
  public record MovingBody(
      Shape shape,
      DoubleFunction<Pose> path,
      boolean driven,
      OptionalDouble density,
      BoundaryTreatment surface) {
    public MovingBody {
      Objects.requireNonNull(shape, "shape");
      Objects.requireNonNull(path, "path");
      Treatment wall = Treatment.of(Objects.requireNonNull(surface, "surface"));
      if (!wall.isAtRest()) {
        throw new IllegalArgumentException(
            "the surface of the moving body "
                + shape
                + " is "
                + surface
                + "; give Walls.noSlip() or Walls.logLaw(...), as its velocity is the body's");
      }
    }
  }

  private static final int MOST_LEVELS = 12;

  private static final String UNITS_DROPPED =
      "a viscosity was given after units(...), and replaced them: it counts in lattice units, times"
          + " are in steps, and nothing reads in SI. Give the viscosity to Units.of, or begin with"
          + " Simulation.inSi";

  /** What a later call has replaced, and the user should know of. */
  final Set<String> dropped = new LinkedHashSet<>();

  /**
   * The units as they were given, and the share of their time step that the numbers here are for.
   */
  Optional<Units> told = Optional.empty();

  private double timeStepShare = 1;

  public final Lattice lattice;

  /** The nodes along each axis, unless the set-up is in SI; then it has the lengths in m. */
  final int[] size;

  final double[] extent;
  public final Map<Face, Treatment> faces = new EnumMap<>(Face.class);
  public final List<Patch> patches = new ArrayList<>();
  public final List<FixedBody> bodies = new ArrayList<>();
  public final List<MovingBody> movingBodies = new ArrayList<>();
  public final Map<Field, BiFunction<Grid, Scales, Assignment>> initial = new LinkedHashMap<>();

  public final Map<Face, Double> sponges = new EnumMap<>(Face.class);
  final Map<Field, ScalarBlueprint> scalars = new LinkedHashMap<>();
  final List<Refinement> refinements = new ArrayList<>();
  public OptionalDouble tau = OptionalDouble.empty();
  public Optional<Units> units = Optional.empty();

  /** A viscosity that varies in space, which takes the place of τ. */
  public Optional<SpaceFunction> profile = Optional.empty();

  public boolean hasViscosityField;
  public Optional<ViscosityModel> model = Optional.empty();

  /** The speed of a Reynolds number or of units, or 0. */
  public double referenceSpeed;

  public OptionalDouble topSpeed = OptionalDouble.empty();
  public Optional<Scheme> scheme = Optional.empty();
  public Optional<Scheme> nearWall = Optional.empty();
  public Forcing forcing = Forcing.NONE;
  public Vec gravity = Vec.ZERO;
  public Precision precision = Precision.DOUBLE;
  public boolean restoreMass = true;
  public int threads = Runtime.getRuntime().availableProcessors();
  public Grain grain = Grain.TUNED;
  public Optional<Backend> backend = Optional.empty();
  public Optional<Transport> transport = Optional.empty();
  public Optional<Path> checkpoint = Optional.empty();

  public Blueprint(Lattice lattice, int... size) {
    this.lattice = Objects.requireNonNull(lattice, "lattice");
    Require.count(
        "the size " + Arrays.toString(size) + " for " + lattice, size.length, lattice.dimensions());
    Arrays.stream(size)
        .forEach(nodes -> Require.atLeast("the number of nodes along an axis", nodes, 1));
    this.size = size.clone();
    extent = new double[0];
  }

  public Blueprint(Lattice lattice, Units scales, double... extent) {
    this.lattice = Objects.requireNonNull(lattice, "lattice");
    Require.count(
        "the extent " + Arrays.toString(extent) + " for " + lattice,
        extent.length,
        lattice.dimensions());
    this.extent = Arrays.stream(extent).map(side -> Require.positive("the extent", side)).toArray();
    size = new int[0];
    adopt(scales);
  }

  public void adopt(Units scales) {
    if (isInSi() && units.isPresent()) {
      throw new IllegalArgumentException(
          "this set-up is in SI with " + units.get() + "; give other units to Simulation.inSi");
    }
    if (tau.isPresent() && units.isEmpty() && Math.abs(tau.getAsDouble() - scales.tau()) > 1e-9) {
      dropped.add(
          String.format(
              Locale.ROOT,
              "units(...) replaced tau = %.6f by its own %.6f; give the viscosity only once",
              tau.getAsDouble(),
              scales.tau()));
    }
    units = Optional.empty();
    setTau(scales.tau());
    units = Optional.of(scales);
    told = units;
    dropped.removeIf(UNITS_DROPPED::equals);
    referenceSpeed = scales.mach() / Math.sqrt(3);
  }

  /** Units that only gave the viscosity go with it. */
  public void setTau(double value) {
    tau = OptionalDouble.of(Require.tau(value));
    profile = Optional.empty();
    if (!isInSi()) {
      if (units.isPresent()) {
        dropped.add(UNITS_DROPPED);
      }
      units = Optional.empty();
      referenceSpeed = 0;
    }
  }

  /** Takes a share of the time step that a set-up in SI was given. */
  void shortenTimeStep(double share) {
    double factor = share / timeStepShare;
    timeStepShare = share;
    if (factor != 1) {
      Units given = told.orElseThrow();
      units =
          Optional.of(
              share == 1 ? given : given.withLatticeSpeed(share * given.mach() / Math.sqrt(3)));
      tau = OptionalDouble.of(0.5 + factor * (tau.orElseThrow() - 0.5));
      referenceSpeed *= factor;
      topSpeed = topSpeed.stream().map(speed -> factor * speed).findFirst();
    }
  }

  public void refine(Shape shape, double reach, int levels) {
    Objects.requireNonNull(shape, "shape");
    if (Require.index("levels", levels, MOST_LEVELS + 1) > 0) {
      refinements.add(new Refinement(shape, reach, levels));
    }
  }

  /** Returns the cells of the finest level in one of the builder's grid, along an axis. */
  int fineness() {
    return 1 << refinements.stream().mapToInt(Refinement::levels).max().orElse(0);
  }

  public ScalarBlueprint scalar(Field field) {
    return scalars.computeIfAbsent(field, ScalarBlueprint::new);
  }

  /** Returns those of the bodies and the patches. */
  Stream<Shape> shapes() {
    return Stream.of(
            bodies.stream().map(FixedBody::shape),
            movingBodies.stream().map(MovingBody::shape),
            patches.stream().map(Patch::shape))
        .flatMap(some -> some);
  }

  public boolean isInSi() {
    return extent.length > 0;
  }

  /** Returns a number of the set-up in lattice units. */
  public double inLattice(Quantity quantity, double value) {
    return isInSi() ? units.orElseThrow().toLattice(quantity, value) : value;
  }

  public int dimensions() {
    return lattice.dimensions();
  }

  @Override
  public String toString() {
    return lattice
        + " "
        + (isInSi() ? Arrays.toString(extent) + " m" : Arrays.toString(size))
        + ", "
        + scheme.orElse(Schemes.rslbmE()).name()
        + (tau.isPresent() ? ", tau=" + tau.getAsDouble() : "")
        + ", faces="
        + faces
        + ", bodies="
        + (bodies.size() + movingBodies.size());
  }
}
