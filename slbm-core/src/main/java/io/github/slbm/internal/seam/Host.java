package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.surface.BlockContext;
import java.util.function.IntToDoubleFunction;

/**
 * A coarse node that gives a fine one its values: its own, and a slope along each axis. The slopes
 * are central, which keeps the mean of a cell, and one-sided beside a wall.
 */
public final class Host {
  /** The coarse block, and the node's cell there. */
  public final BlockContext block;

  public final int cell;

  /**
   * By side, the lower of each axis first: the distance to the neighbour, and the weights of the
   * difference to it.
   */
  private final int[] steps;

  private final double[] weights;
  private final double[] flowWeights;

  /** The momentum gains Σ weight·(wall's − own) of the walls whose velocity is known. */
  private double wallWeight;

  private Vec fromWalls = Vec.ZERO;

  /** The part of the way along which no slope is known. */
  private Vec blind = Vec.ZERO;

  /** The way leads from the coarse node to the fine one, in coarse cells. */
  Host(Links coarse, int cell, Vec way, boolean withSlopes) {
    block = coarse;
    this.cell = cell;
    steps = new int[2 * coarse.dimensions];
    weights = new double[steps.length];
    flowWeights = new double[steps.length];
    int wallNode = coarse.wallNode(cell);
    for (int axis = 0; axis < coarse.dimensions; axis++) {
      int ahead = coarse.directions.of(Offset.along(axis, 1));
      int behind = Directions.opposite(ahead);
      steps[2 * axis] = coarse.directions.step(behind);
      steps[2 * axis + 1] = coarse.directions.step(ahead);
      boolean back =
          withSlopes
              && !coarse.isCut(wallNode, behind)
              && coarse.map.isFluid(cell + steps[2 * axis]);
      boolean front =
          withSlopes
              && !coarse.isCut(wallNode, ahead)
              && coarse.map.isFluid(cell + steps[2 * axis + 1]);
      if (back && front) {
        setWeight(2 * axis, -way.get(axis) / 2);
        setWeight(2 * axis + 1, way.get(axis) / 2);
      } else if (back || front) {
        int open = 2 * axis + (front ? 1 : 0);
        setWeight(open, front ? way.get(axis) : -way.get(axis));
        coarse
            .link(wallNode, front ? behind : ahead)
            .filter(Host::hasKnownVelocity)
            .ifPresent(wall -> bendTo(wall, open));
      } else {
        blind = blind.with(axis, way.get(axis));
      }
    }
  }

  private void setWeight(int side, double weight) {
    weights[side] = weight;
    flowWeights[side] = weight;
  }

  private static boolean hasKnownVelocity(Link link) {

    return link.set().velocities.constant.get(link.velocity())
        && !link.hasLaw()
        && !link.treatment().isOpening();
  }

  /**
   * The momentum takes the slope of the parabola through the wall's, and less of it if that is
   * nearer than half a cell.
   */
  private void bendTo(Link wall, int open) {
    double fraction = wall.fraction();
    double share = Math.min(1, 2 * fraction) / (1 + fraction);
    double weight = -weights[open] * share / fraction;
    flowWeights[open] *= 1 - share;
    wallWeight += weight;
    fromWalls = fromWalls.plus(weight, wall.set().numbers.velocities.vector(wall.velocity()));
  }

  /** Returns a field at the fine node, as a state stores it. */
  double stored(int field) {
    State state = block.state;
    int index = state.index(cell, field);
    double own = state.values.get(index);
    boolean isFlow = field >= 1 && field <= block.dimensions;
    double gained = isFlow ? fromWalls.get(field - 1) - wallWeight * own : 0;
    for (int side = 0; side < steps.length; side++) {
      double weight = isFlow ? flowWeights[side] : weights[side];
      gained += weight == 0 ? 0 : weight * (state.values.get(index + steps[side]) - own);
    }
    for (int axis = 0; field == 0 && axis < block.dimensions; axis++) {
      gained += blind.get(axis) == 0 ? 0 : 3 * blind.get(axis) * state.sharedForce(cell, axis);
    }
    return own + gained;
  }

  /** Returns ρ or a component of j at the fine node. */
  public double flow(int field) {
    return stored(field) + (field == 0 ? block.state.densityOffset : 0);
  }

  /**
   * Returns a number of the coarse cells at the fine node, with the lesser slope of the two sides.
   * So a jump does not overshoot.
   */
  public double bounded(IntToDoubleFunction number) {
    double own = number.applyAsDouble(cell);
    double value = own;
    for (int side = 0; side < steps.length; side += 2) {
      if (weights[side] != 0 && weights[side + 1] != 0) {
        double back = own - number.applyAsDouble(cell + steps[side]);
        double front = number.applyAsDouble(cell + steps[side + 1]) - own;
        value +=
            back * front > 0
                ? 2 * weights[side + 1] * (Math.abs(back) < Math.abs(front) ? back : front)
                : 0;
      }
    }
    return value;
  }
}
