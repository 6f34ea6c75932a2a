package io.github.slbm.internal.grid;

import io.github.slbm.api.Pose;
import io.github.slbm.internal.Require;

/** Takes a point p to shift + scale·(p turned). */
public record Similarity(double scale, Vec rotation, Vec shift) {
  public static Similarity scaling(double factor) {
    return new Similarity(Require.positive("factor", factor), Vec.ZERO, Vec.ZERO);
  }

  /** Turns and shifts as a pose does. */
  public static Similarity of(Pose pose) {
    return new Similarity(
        1,
        new Vec(pose.rotation(0), pose.rotation(1), pose.rotation(2)),
        new Vec(pose.position(0), pose.position(1), pose.position(2)));
  }

  public Vec apply(Vec point) {
    return shift.plus(scale, point.turned(rotation));
  }
}
