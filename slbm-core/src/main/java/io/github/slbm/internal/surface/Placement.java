package io.github.slbm.internal.surface;

import io.github.slbm.api.Pose;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Similarity;
import io.github.slbm.internal.grid.Vec;

/**
 * A pose in lattice units, as the six numbers that a checkpoint keeps.
 *
 * @param rotation the axis times the angle
 */
public record Placement(Vec position, Vec rotation) {
  public static Placement of(Pose pose, Scales scales) {
    Similarity move = Similarity.of(pose);
    return new Placement(
        move.shift().times(1 / scales.of(Quantity.LENGTH)).plus(-1, scales.origin()),
        move.rotation());
  }

  private static Pose turned(Pose pose, Vec rotation) {
    return rotation.length() == 0
        ? pose
        : pose.rotated(rotation.length(), rotation.x(), rotation.y(), rotation.z());
  }

  /** Returns the pose, where a cell has a length and the first node lies at an origin, in cells. */
  public Pose pose(double length, Vec origin) {
    Vec at = position.plus(1, origin).times(length);
    return turned(Pose.at(at.x(), at.y(), at.z()), rotation);
  }

  /** Returns a shape turned, but not shifted. */
  public Shape turn(Shape shape) {
    return rotation.length() == 0 ? shape : turned(Pose.at(), rotation).place(shape);
  }

  public Vec turn(Vec point) {
    return point.turned(rotation);
  }

  public Placement after(Vec velocity, Vec spin) {
    return new Placement(
        position.plus(1, velocity),
        spin.length() == 0
            ? rotation
            : Similarity.of(turned(turned(Pose.at(), rotation), spin)).rotation());
  }

  /** Returns the least rotation that leads to another placement. */
  public Vec spinTo(Placement next) {
    return Similarity.of(turned(turned(Pose.at(), rotation.times(-1)), next.rotation)).rotation();
  }

  /** Takes it from one level to another. */
  public Placement on(Scales from, Scales to) {
    return new Placement(to.fromBuilder(from.onBuilder(position)), rotation);
  }
}
