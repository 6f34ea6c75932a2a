package io.github.slbm.internal.grid;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Units;
import io.github.slbm.internal.kernel.Offset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The units that a set-up was given in, and how they turn into the lattice's.
 *
 * @param si absent if they are the lattice's
 * @param first where the first node of the builder's grid lies, in its cells
 * @param level how often the lattice's cell and time step are halved
 * @param corner where the lattice's first node lies from that of the builder's grid, in its own
 *     cells
 */
public record Scales(Optional<Units> si, Vec first, int level, Vec corner) {
  public static final Scales LATTICE = new Scales(Optional.empty(), Vec.ZERO);

  private static final Map<Quantity, String> SYMBOLS =
      Map.of(
          Quantity.LENGTH,
          "m",
          Quantity.TIME,
          "s",
          Quantity.VELOCITY,
          "m/s",
          Quantity.VISCOSITY,
          "m^2/s",
          Quantity.PRESSURE,
          "Pa");

  /** Takes those of the builder's grid. */
  public Scales(Optional<Units> si, Vec first) {
    this(si, first, 0, Vec.ZERO);
  }

  /** Returns those of the next finer level. */
  public Scales halved(Halving halving) {
    return new Scales(si, first, level + 1, corner.times(2).plus(-1, halving.inFine(Vec.ZERO)));
  }

  /** Returns those for which the lattice units of the builder's grid are the set-up's. */
  public Scales ofBuilder() {
    return new Scales(Optional.empty(), Vec.ZERO, level, corner);
  }

  /** Returns the cells of the lattice in one of the builder's grid, along an axis. */
  public int fineness() {
    return 1 << level;
  }

  /** Returns where the first node lies, in cells. */
  public Vec origin() {
    return level == 0 ? first : corner.plus(fineness(), first);
  }

  /** Returns where a point of the lattice lies on the builder's grid. */
  public Vec onBuilder(Vec point) {
    return point.plus(1, corner).times(1.0 / fineness());
  }

  /** Returns where a point of the builder's grid lies on the lattice. */
  public Vec fromBuilder(Vec point) {
    return point.times(fineness()).plus(-1, corner);
  }

  /** Returns the node of the builder's grid in whose cell a node lies. */
  public Offset onBuilder(Offset node) {
    return onBuilder(Vec.of(node)).nearestNode();
  }

  /** Returns one lattice unit in those of the builder's grid. */
  public double inBuilder(Quantity quantity) {
    return Math.scalb(1.0, -level * (quantity.length() + quantity.time()));
  }

  /** Returns one lattice unit in the set-up's. */
  public double of(Quantity quantity) {
    return (si.isPresent() ? si.get().toSi(quantity, 1) : 1) * inBuilder(quantity);
  }

  private boolean changesNothing() {
    return si.isEmpty() && level == 0;
  }

  public SpaceTimeFunction inLattice(SpaceTimeFunction function, Quantity quantity) {
    double length = of(Quantity.LENGTH);
    double time = of(Quantity.TIME);
    double unit = of(quantity);
    Vec origin = origin();
    return changesNothing()
        ? function
        : (x, y, z, t) ->
            function.at(
                    (x + origin.x()) * length,
                    (y + origin.y()) * length,
                    (z + origin.z()) * length,
                    t * time)
                / unit;
  }

  public SpaceFunction inLattice(SpaceFunction function, Quantity quantity) {
    SpaceTimeFunction steady = inLattice((x, y, z, t) -> function.at(x, y, z), quantity);
    return changesNothing() ? function : (x, y, z) -> steady.at(x, y, z, 0);
  }

  /** Returns a shape of the builder's grid on the lattice. Voxels stay cubes. */
  public Shape fromBuilder(Shape shape) {
    if (level == 0) {
      return shape;
    }
    if (shape instanceof Mask mask) {
      return mask.repeated(
          fineness(),
          fromBuilder(Vec.of(mask.first()))
              .plus(-(fineness() - 1) / 2.0, new Vec(1, 1, corner.z() == 0 ? 0 : 1))
              .nearestNode());
    }
    if (shape instanceof Aperture opening) {
      return opening.moved(new Similarity(fineness(), Vec.ZERO, corner.times(-1)));
    }
    double cell = 1.0 / fineness();
    Shape finer =
        (x, y, z) ->
            shape.distance(
                    (x + corner.x()) * cell, (y + corner.y()) * cell, (z + corner.z()) * cell)
                / cell;
    return shape.isTrueDistance()
        ? new PureShape(shape.toString(), finer)
        : finer.named(shape.toString());
  }

  /**
   * Returns a shape on the builder's grid. Voxels are cells in any units. Behind a wall they begin
   * at the first node inside.
   */
  public Shape inLattice(Shape shape) {
    if (si.isEmpty()) {
      return shape;
    }
    Vec origin = origin();
    Offset inside =
        new Offset(origin.x() < 0 ? 1 : 0, origin.y() < 0 ? 1 : 0, origin.z() < 0 ? 1 : 0);
    if (shape instanceof Mask mask) {
      return mask.startingAt(inside);
    }
    double length = of(Quantity.LENGTH);
    if (shape instanceof Aperture opening) {
      return opening.moved(new Similarity(1 / length, Vec.ZERO, origin.times(-1)));
    }
    Vec firstNode = origin.plus(1, Vec.of(inside)).times(length);
    Shape placed = shape.onGrid(length, firstNode.x(), firstNode.y(), firstNode.z());
    SpaceFunction distance = inLattice((x, y, z) -> placed.distance(x, y, z), Quantity.LENGTH);
    // A surface that runs through nodes in metres must not miss them by round-off.
    Shape converted =
        (x, y, z) -> {
          double cells = distance.at(x, y, z);
          return Math.abs(cells) < 1e-11 ? 0 : cells;
        };
    return shape.isTrueDistance()
        ? new PureShape(shape.toString(), converted)
        : converted.named(shape.toString());
  }

  /**
   * Names a node for the user: by its indices on the builder's grid, and in SI by its place too.
   */
  public String describe(Grid grid, Offset node) {
    return grid.describe(onBuilder(node)) + (si.isPresent() ? " at " + describe(Vec.of(node)) : "");
  }

  /** Gives a point of the lattice in the set-up's units. */
  public String describe(Vec point) {
    Vec at = point.plus(1, origin()).times(of(Quantity.LENGTH));
    return si.isEmpty()
        ? onBuilder(point).toString()
        : String.format(Locale.ROOT, "[%.4g, %.4g, %.4g] m", at.x(), at.y(), at.z());
  }

  /** Gives a number of the lattice in the set-up's units. */
  public String describe(Quantity quantity, double value) {
    return si.isEmpty()
        ? Double.toString(value * of(quantity))
        : String.format(Locale.ROOT, "%.4g %s", value * of(quantity), SYMBOLS.get(quantity));
  }

  /** Names a point and a time. */
  public String describe(Vec point, double time) {
    return describe(point) + ", time " + describe(Quantity.TIME, time);
  }

  /** Names a step, and in SI its time too. */
  public String describeStep(long step) {
    return "step "
        + (step >> level)
        + (si.isPresent() ? " (" + describe(Quantity.TIME, (double) step) + ")" : "");
  }

  /** Returns how to get a flow whose speeds suit the lattice. */
  public String adviceOnSpeeds() {
    return si.isPresent()
        ? "give Units.of the flow's greatest speed, and use withSuitableTimeStep()"
        : "give velocities in lattice units, 0.1 or less as a rule";
  }

  /** Returns how to get a flow whose differences of pressure suit it. */
  public String adviceOnPressures() {
    return si.isPresent()
        ? "shorten it with Units.withLatticeSpeed"
        : "halve the speeds and the viscosity, and take a quarter of the forces and pressures";
  }
}
