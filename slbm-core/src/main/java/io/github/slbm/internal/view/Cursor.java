package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.measure.CellNode;
import io.github.slbm.internal.measure.Gradients;
import io.github.slbm.internal.measure.WallShear;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The node that fields are evaluated on, in the lattice units of the builder's grid. */
final class Cursor extends CellNode {
  final Level level;
  private final Grid grid;
  private Block holder;
  private Offset rowStart = Offset.ZERO;
  private int along;
  private boolean solid;
  private boolean fixedSolid;
  private boolean atRest;
  private double massFactor;

  /**
   * The density, velocity and scalars that the flow would have at a solid node, or null. All else
   * is then that of the nearest fluid cell.
   */
  private double[] ghost;

  /** That of the node, or null until it is read. */
  private Vec wallShear;

  Cursor(Level level) {
    super(level.geometry.scales.ofBuilder());
    this.level = level;
    grid = level.setup.grid();
    // The factor takes a pass over the grid. Alone we can wait to see whether it is needed.
    massFactor = level.domain.ranks.isAlone() ? 0 : level.domain.massFactor();
  }

  /** Goes to the node that lies some way along x from another. */
  Cursor moveTo(Block to, Offset first, int distance) {
    holder = to;
    show(holder.meters, holder.layout.cell(first) + distance);
    rowStart = first;
    along = distance;
    solid = block.map.isSolid(cell);
    fixedSolid = solid && block.map.isFixedSolid(cell);
    atRest = solid;
    ghost = null;
    wallShear = null;
    return this;
  }

  /**
   * Does the same for a node that lies in no block. At rest nothing is read, so any cell serves.
   */
  Cursor moveToSolid(Offset first, int distance) {
    Block any = level.division.blocks().get(0);
    moveTo(any, any.layout.owned.low(), 0);
    rowStart = first;
    along = distance;
    solid = true;
    fixedSolid = true;
    atRest = true;
    return this;
  }

  /** Returns what a field shows at this node in the solid, if no fluid ever comes here. */
  OptionalDouble inFixedSolid(Field field, int component) {
    if (!fixedSolid) {
      return OptionalDouble.empty();
    }
    boolean rested = atRest;
    atRest = true;
    double value = field.at(this, component);
    atRest = rested;
    return OptionalDouble.of(value);
  }

  /** Lets a node just behind a surface show the flow around a point, extrapolated to it. */
  void revealGhost(Vec point) {
    Offset node = rowStart.plus(Offset.along(0, along));
    atRest = !block.map.hasState(cell);
    // The corners of the point's cell are on its side of a thin body. The nearest of them serve.
    Vec way = point.plus(-1, Vec.of(node));
    List<Offset> steps =
        block.map.neighbours().stream()
            .filter(
                step ->
                    atRest
                        && hasState(node.plus(step))
                        && (way.length() == 0 || follows(step, way)))
            .toList();
    double least = steps.stream().mapToDouble(step -> Vec.of(step).length()).min().orElse(0);
    List<Offset> nearest = steps.stream().filter(step -> Vec.of(step).length() == least).toList();
    if (nearest.isEmpty()) {
      return;
    }
    ghost = new double[1 + grid.dimensions() + block.state.scalars.count()];
    for (Offset step : nearest) {
      int near = cell + block.layout.distance(step);
      int far = hasState(node.plus(step.times(2))) ? near + block.layout.distance(step) : near;
      Arrays.setAll(
          ghost, n -> ghost[n] + (2 * primitive(near, n) - primitive(far, n)) / nearest.size());
    }
    atRest = false;
    show(block, cell + block.layout.distance(nearest.get(0)));
  }

  private static boolean follows(Offset step, Vec way) {
    return IntStream.range(0, 3).allMatch(n -> step.get(n) == 0 || step.get(n) * way.get(n) > 0);
  }

  /** Returns a field, with the velocity in place of the momentum. */
  private double primitive(int at, int field) {
    boolean isMomentum = field >= 1 && field <= grid.dimensions();
    return block.state.get(at, field) / (isMomentum ? block.state.get(at, 0) : 1);
  }

  private boolean hasState(Offset node) {
    return grid.contains(node) && block.map.hasState(node);
  }

  @Override
  protected boolean isZero(int axis) {
    return super.isZero(axis) || atRest;
  }

  @Override
  protected Gradients gradients() {
    if (block.gradients().isSpecial(cell)) {
      level.prepare(holder);
    }
    return block.gradients();
  }

  @Override
  public int ownIndex(int axis) {
    return grid.wrap(rowStart.get(Require.index("axis", axis, 3)) + (axis == 0 ? along : 0), axis);
  }

  @Override
  public boolean isSolid() {
    return solid;
  }

  @Override
  public double density() {
    return atRest ? 1 : massFactor() * (ghost == null ? super.density() : ghost[0]);
  }

  @Override
  public double pressure() {
    return atRest ? 0 : super.pressure();
  }

  boolean isAtRest() {
    return atRest;
  }

  double massFactor() {
    if (massFactor == 0) {
      massFactor = level.domain.massFactor();
    }
    return massFactor;
  }

  @Override
  public double velocity(int axis) {
    return ghost == null || isZero(axis) ? super.velocity(axis) : ghost[1 + axis];
  }

  @Override
  public double viscosity() {
    if (atRest && fixedSolid) {
      return spacing * block.state.uniformViscosity();
    }
    level.prepare(holder);
    return spacing * block.state.viscosity(cell);
  }

  @Override
  public double valueOf(Field field) {
    int number = block.state.scalars.numberOf(field);
    if (number < 0 && !atRest) {
      level.prepare(holder); // it is a source
    }
    if (atRest || number < 0) {
      double source = super.valueOf(field);
      return atRest ? 0 : rate * source;
    }
    return ghost == null
        ? block.state.scalar(cell, number)
        : ghost[1 + dimensions() + number] + block.state.datum.scalar(number);
  }

  @Override
  public double wallShearStress(int axis) {
    if (isZero(axis) || block.map.isSolid(cell)) {
      return 0;
    }
    if (wallShear == null) {
      wallShear = atWall(WallShear::at);
    }
    return wallShear.get(axis);
  }

  @Override
  public double yPlus() {
    return block.map.isSolid(cell) ? 0 : atWall(WallShear::yPlus);
  }

  /** The fit reaches as far as the halo, so the block that owns the node knows best. */
  private <T> T atWall(BiFunction<WallShear, Integer, T> reading) {
    Offset node = block.layout.node(cell);
    Block owner = block.layout.owns(node) ? holder : level.division.owner(node).orElse(holder);
    level.prepare(owner);
    return reading.apply(owner.meters.wallShear(), owner.layout.cell(node));
  }
}
