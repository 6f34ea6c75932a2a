package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;

/** The distances from the moving bodies, where they are now. */
public final class MovingDistances extends Distances {
  private final Geometry geometry;

  public MovingDistances(Geometry geometry, Layout layout) {
    super(geometry.movingSolids, layout);
    this.geometry = geometry;
  }

  /** Tells whether no body is in or near the block. */
  public boolean isAway() {
    return inside.isEmpty() && near.isEmpty();
  }

  public void update() {
    inside.clear();
    near.clear();
    search(layout.held);
  }

  @Override
  double slope(int cell) {
    return 1;
  }

  /** A node inside may still have the value of an earlier step. */
  @Override
  boolean brackets(int outside, int within) {
    return false;
  }

  @Override
  double clearance(Vec centre, double radius) {
    Vec home = geometry.sides.fold(centre);
    double least = Double.POSITIVE_INFINITY;
    for (Mover mover : geometry.movers()) {
      least = Math.min(least, mover.clearance(home, radius + 1));
    }
    return least;
  }

  @Override
  void takeFar(Box box, double distance) {
    if (distance < 0) {
      box.forEachRow(first -> inside.set(layout.cell(first), layout.cell(first) + box.size(0)));
    }
  }

  @Override
  void sample(Offset node) {
    int cell = layout.cell(node);
    values[cell] = (float) solids.distance(Vec.of(node));
    if (values[cell] <= LONGEST_LINK) {
      (values[cell] <= 0 ? inside : near).set(cell);
    }
  }

  /** Returns the velocity that the nearest body has at a cell. */
  public Vec velocityAt(int cell) {
    Vec place = layout.position(cell);
    return solids.nearest(place).mover().orElseThrow().velocityAt(place);
  }

  /** Tells whether a thin body has passed a near cell whole in the last step. */
  public boolean hasPassed(int cell) {
    if (values[cell] >= Mover.GREATEST_SPEED) {
      return false;
    }
    Vec step = velocityAt(cell);
    return values[cell] < step.length()
        && Crossings.dip(along(cell, step), step.length(), 0, values[cell], 1, 0) != Crossings.NONE;
  }
}
