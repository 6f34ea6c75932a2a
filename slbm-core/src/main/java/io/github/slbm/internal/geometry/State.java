package io.github.slbm.internal.geometry;

import java.util.Arrays;
import java.util.Optional;

/** The numbers of a slab: every field of every node that it holds, and the force on them. */
public final class State {
  public final Layout layout;
  public final int fields;
  public final double[] values;

  /** The force density, by axis and cell; empty where it is uniform. */
  public final double[] force;

  /** Added to a cell to find its density: 0 after an even step, the displacement after an odd. */
  public int origin;

  private final Vec uniformForce;

  /**
   * After the fields, {@link #values} has room for a number of scratch values. The force has its
   * own array unless it is uniform.
   */
  public State(Layout layout, int fields, int scratch, Optional<Vec> uniformForce, long step) {
    this.layout = layout;
    this.fields = fields;
    values = new double[Math.addExact(fields * layout.fieldStride, scratch)];
    force = new double[uniformForce.isEmpty() ? layout.grid.dimensions() * layout.fieldStride : 0];
    this.uniformForce = uniformForce.orElse(Vec.ZERO);
    origin = step % 2 == 0 ? 0 : layout.displacement;
    Arrays.fill(values, 0, layout.fieldStride, 1);
  }

  public int nextOrigin() {
    return layout.displacement - origin;
  }

  public int index(int cell, int field) {
    return origin + cell + field * layout.fieldStride;
  }

  /** Returns ρ for field 0, and the components of j for the fields after it. */
  public double get(int cell, int field) {
    return values[index(cell, field)];
  }

  public void set(int cell, int field, double value) {
    values[index(cell, field)] = value;
  }

  public double force(int cell, int axis) {
    return force.length == 0 ? uniformForce.get(axis) : force[cell + axis * layout.fieldStride];
  }

  public void setForce(int cell, int axis, double value) {
    force[cell + axis * layout.fieldStride] = value;
  }

  public void scale(double factor) {
    for (int n = 0; n < fields * layout.fieldStride; n++) {
      values[n] *= factor;
    }
  }
}
