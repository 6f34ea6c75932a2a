package io.github.slbm.internal.geometry;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Variable;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The numbers of a slab: every field of every node that it holds, and the force and viscosity
 * there.
 */
public final class State {
  public final Layout layout;
  public final int fields;
  public final Numbers values;

  /** What the values leave out of the density. */
  public final double densityOffset;

  /** The force density, by axis and cell; empty where it is uniform. */
  public final Numbers force;

  /** The viscosity that a step uses, and after it the fluid's own if that differs; or empty. */
  public final Numbers viscosity;

  /** Added to a cell to find its density: 0 after an even step, the displacement after an odd. */
  public int origin;

  private final Vec uniformForce;
  private final double uniformViscosity;

  /**
   * After the fields, {@link #values} has room for a number of scratch values. The force and the
   * viscosity have their own arrays unless they are uniform.
   */
  public State(
      Layout layout,
      int fields,
      int scratch,
      Optional<Vec> uniformForce,
      double uniformViscosity,
      int viscosityFields,
      long step) {
    this.uniformViscosity = uniformViscosity;
    densityOffset = layout.precision == Precision.SINGLE ? 1 : 0;
    viscosity = Numbers.zeros(layout.precision, viscosityFields * layout.fieldStride);
    viscosity.fill(0, viscosity.length(), uniformViscosity);
    this.layout = layout;
    this.fields = fields;
    values = Numbers.zeros(layout.precision, Math.addExact(fields * layout.fieldStride, scratch));
    force =
        Numbers.zeros(
            layout.precision,
            uniformForce.isEmpty() ? layout.grid.dimensions() * layout.fieldStride : 0);
    this.uniformForce = uniformForce.orElse(Vec.ZERO);
    origin = step % 2 == 0 ? 0 : layout.displacement;
    values.fill(0, layout.fieldStride, 1 - densityOffset);
  }

  public int nextOrigin() {
    return layout.displacement - origin;
  }

  public int index(int cell, int field) {
    return origin + cell + field * layout.fieldStride;
  }

  /** Returns ρ for field 0, and the components of j for the fields after it. */
  public double get(int cell, int field) {
    double stored = values.get(index(cell, field));
    return field == 0 ? stored + densityOffset : stored;
  }

  public void set(int cell, int field, double value) {
    values.set(index(cell, field), field == 0 ? value - densityOffset : value);
  }

  public double force(int cell, int axis) {
    return force.length() == 0
        ? uniformForce.get(axis)
        : force.get(cell + axis * layout.fieldStride);
  }

  public boolean isForcedAlong(int axis) {
    return force.length() > 0 || uniformForce.get(axis) != 0;
  }

  public void setForce(int cell, int axis, double value) {
    force.set(cell + axis * layout.fieldStride, value);
  }

  public double viscosity(int cell) {
    return viscosity.length() == 0 ? uniformViscosity : viscosity.get(cell);
  }

  /** Returns the viscosity that the builder was given. */
  public double uniformViscosity() {
    return uniformViscosity;
  }

  /** Returns the viscosity that the host has set. */
  public double givenViscosity(int cell) {
    return viscosity.get(viscosity.length() - layout.fieldStride + cell);
  }

  public void setGivenViscosity(int cell, double value) {
    viscosity.set(viscosity.length() - layout.fieldStride + cell, value);
  }

  public Numbers array(Content content) {
    return content == Content.VALUES ? values : content == Content.FORCE ? force : viscosity;
  }

  /** Returns how many numbers of a kind a node holds. */
  public int fields(Content content) {
    return content == Content.VALUES ? fields : array(content).length() / layout.fieldStride;
  }

  /** Returns the arrays that kernels take first, followed by their own. */
  public Numbers[] arraysWith(double[]... others) {
    return Stream.concat(Stream.of(values, force, viscosity), Stream.of(others).map(Numbers::of))
        .toArray(Numbers[]::new);
  }

  /** Returns the precision of one of those arrays. */
  public Precision precisionOf(int array) {
    return array <= arrayOf(Variable.Store.VISCOSITY) ? layout.precision : Precision.DOUBLE;
  }

  /** Returns which of those arrays holds a store. */
  public static int arrayOf(Variable.Store store) {
    return store == Variable.Store.FORCE ? 1 : store == Variable.Store.VISCOSITY ? 2 : 0;
  }

  public void scale(double factor) {
    for (int n = 0; n < fields * layout.fieldStride; n++) {
      double offset = n < layout.fieldStride ? densityOffset : 0;
      values.set(n, (values.get(n) + offset) * factor - offset);
    }
  }
}
