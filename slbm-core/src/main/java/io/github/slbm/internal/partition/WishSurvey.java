package io.github.slbm.internal.partition;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the cells that a refinement asks to halve last, but for those deep in a fixed body. */
final class WishSurvey {
  /** Cells are taken in cubes of this side. */
  static final int SIDE = 2;

  /** A region goes this many cells into a body, so that its seam there is far from the fluid. */
  private static final int INTO_BODIES = 4;

  /** A mask's distance may be this much steeper than a true one. */
  private static final double STEEPEST = Math.sqrt(3);

  private final Refinement wish;
  private final Geometry base;
  private final Grid grid;
  private final Scales scales;

  /** The size of a cell on the builder's grid. */
  private final double cell;

  private final List<Box> found = new ArrayList<>();

  /** The grid and the scales are those of the level before the finest that it asks for. */
  WishSurvey(Refinement wish, Geometry base, Grid grid, Scales scales) {
    this.wish = wish;
    this.base = base;
    this.grid = grid;
    this.scales = scales;
    cell = 1.0 / scales.fineness();
  }

  /**
   * Returns boxes that may overlap. A distance need not be true far from its shape, so the reach is
   * counted in cells.
   */
  List<Box> cells() {
    search(grid.box());
    int reach =
        (int)
            Math.min(
                Math.ceil(wish.reach() / cell),
                Math.max(grid.size(0), Math.max(grid.size(1), grid.size(2))));
    return found.stream().flatMap(box -> grid.around(box, reach).stream()).toList();
  }

  /**
   * Tells whether some of those cells can be left out, as they are too far from the shape, or too
   * deep in a body.
   */
  boolean spares(Box box) {
    // Across a periodic face another image of the shape may be nearer.
    boolean isFar =
        wish.shape().isTrueDistance()
            && grid.periodicAxes() == 0
            && distance(middle(box)) > wish.reach() + radius(box);
    return isFar || (wish.reach() > 0 && isDeep(box));
  }

  private Vec middle(Box box) {
    return scales.onBuilder(
        Vec.of(box.low().plus(box.high())).plus(-1, new Vec(1, 1, 1)).times(0.5));
  }

  private double radius(Box box) {
    return cell
        * new Vec(box.size(0), box.size(1), grid.dimensions() == 3 ? box.size(2) : 0).length()
        / 2;
  }

  private double distance(Vec point) {
    return Body.distance(wish.shape(), point);
  }

  private boolean isDeep(Box box) {
    return base.fixedSolids.isTrueDistance()
        && base.fixedSolids.distance(middle(box)) < -STEEPEST * (radius(box) + INTO_BODIES * cell);
  }

  private void search(Box box) {
    double distance = distance(middle(box));
    boolean isClear = isClear(box, distance);
    if ((isClear && distance > 0) || isDeep(box)) {
      return;
    }
    int axis = box.longestAxis();
    if (isClear
        && (base.fixedSolids.isEmpty()
            || (base.fixedSolids.isTrueDistance()
                && base.fixedSolids.distance(middle(box)) > STEEPEST * radius(box)))) {
      found.add(box);
    } else if (box.size(axis) > SIDE) {
      int cut = box.low().get(axis) + (box.size(axis) + SIDE) / (2 * SIDE) * SIDE;
      search(box.below(axis, cut));
      search(box.from(axis, cut));
    } else if ((isClear || meetsShape(box)) && isNearFluid(box)) {
      found.add(box);
    }
  }

  /**
   * Tells whether the shape's surface misses a box. Another distance than a true one is trusted
   * only within a cell of the builder's grid.
   */
  private boolean isClear(Box box, double distance) {
    if (wish.shape().isTrueDistance()) {
      return Math.abs(distance) > STEEPEST * radius(box);
    }
    return radius(box) < 1
        && Math.abs(distance)
            > 4
                * radius(box)
                * Body.gradient(this::distance, middle(box), grid.dimensions()).length();
  }

  /** A body that is given a reach may be thinner than a cell. */
  private boolean meetsShape(Box box) {
    double tolerance =
        wish.reach() > 0 && wish.shape().isTrueDistance() && !(wish.shape() instanceof Mask)
            ? cell / 2
            : 0;
    return anyChild(box, point -> distance(point) <= tolerance);
  }

  private boolean isNearFluid(Box box) {
    Predicate<Vec> isFluid = point -> base.fixedSolids.distance(point) > 0;
    return anyChild(box, isFluid)
        || Box.around(INTO_BODIES / SIDE, grid.dimensions()).stream()
            .map(step -> middle(box.shifted(step.times(SIDE))))
            .anyMatch(isFluid);
  }

  private boolean anyChild(Box box, Predicate<Vec> test) {
    for (Offset node : box) {
      for (int child = 0; child < 1 << grid.dimensions(); child++) {
        Vec way =
            new Vec(
                (child & 1) - 0.5,
                (child >> 1 & 1) - 0.5,
                grid.dimensions() == 3 ? (child >> 2) - 0.5 : 0);
        if (test.test(scales.onBuilder(Vec.of(node).plus(0.5, way)))) {
          return true;
        }
      }
    }
    return false;
  }
}
