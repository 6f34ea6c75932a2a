package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;

/** The distances from the fixed bodies that cut links. Nodes that are no image of any have NaN. */
public final class FixedDistances extends Distances {
  /** From further than this true distance, no link meets a body. */
  private static final float REACH = 2;

  private final Sides sides;
  private final int[] strides;
  private final float[] slopes;

  public FixedDistances(Geometry geometry, Layout layout) {
    super(geometry.linkSolids, layout);
    sides = geometry.sides;
    strides = layout.strides();
    slopes = new float[values.length];
    if (solids.isEmpty()) {
      return;
    }
    if (solids.isTrueDistance() && !solids.isOneMask()) {
      search(layout.held);
    } else {
      layout.held.forEach(this::sample);
    }
    float reach = solids.isTrueDistance() ? REACH : Float.POSITIVE_INFINITY;
    Cells.held(layout).stream()
        .forEach(
            cell -> {
              if (values[cell] <= 0) {
                inside.set(cell);
              } else if (values[cell] <= reach) {
                findSlope(cell);
              }
            });
  }

  @Override
  double slope(int cell) {
    return slopes[cell];
  }

  /** That saves a mesh three searches. */
  @Override
  boolean brackets(int outside, int within) {
    return values[outside] - values[within] <= REACH && values[outside] != -values[within];
  }

  @Override
  double clearance(Vec centre, double radius) {
    double distance = solids.distance(centre);
    // A mask's distance may be that much steeper than a true one.
    return Math.abs(distance) > LONGEST_LINK * radius + REACH + 1 ? distance : 0;
  }

  @Override
  void takeFar(Box box, double distance) {
    box.forEachRow(first -> fillRow(first, box.size(0), distance));
  }

  private void fillRow(Offset first, int count, double distance) {
    int cell = layout.cell(first);
    Arrays.fill(values, cell, cell + count, (float) distance);
    for (int n = 0; n < count && !layout.grid.contains(first); n++) {
      values[cell + n] = exists(first.with(0, first.x() + n)) ? (float) distance : Float.NaN;
    }
  }

  @Override
  void sample(Offset node) {
    values[layout.cell(node)] = evaluate(node);
  }

  private boolean exists(Offset node) {
    return layout.grid.contains(node) || sides.home(node).isPresent();
  }

  private float evaluate(Offset node) {
    return exists(node) ? (float) solids.distance(Vec.of(node)) : Float.NaN;
  }

  /** A shape need not be a true distance, so its slope is measured. A flat one hides nothing. */
  private void findSlope(int cell) {
    Offset node = layout.node(cell);
    float steepest = 0;
    for (int n = 0; n < 2 * strides.length; n++) {
      int side = n % 2 == 0 ? -1 : 1;
      Offset next = node.plus(Offset.along(n / 2, side));
      float change =
          Math.abs(
              values[cell]
                  - (layout.holds(next) ? values[cell + side * strides[n / 2]] : evaluate(next)));
      steepest = change > steepest ? change : steepest;
    }
    slopes[cell] = steepest > 1.001 ? 2 * steepest : 1;
    if (steepest > 0 && values[cell] <= LONGEST_LINK * slopes[cell]) {
      near.set(cell);
    }
  }
}
