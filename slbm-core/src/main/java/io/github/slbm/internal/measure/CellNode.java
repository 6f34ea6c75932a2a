package io.github.slbm.internal.measure;

import io.github.slbm.api.Field;
import io.github.slbm.api.Node;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.kernel.Offset;

/** A fluid cell of a block as a {@link Node}, in lattice units or in those of a set-up. */
public abstract class CellNode implements Node {
  protected Meters block;
  protected int cell;

  private final double[] gradient = new double[9];
  private boolean differentiated;

  /** The lattice's units in those that it shows. */
  protected final double spacing;

  protected final double rate;
  private final double densityUnit;

  protected CellNode(Scales scales) {
    spacing = scales.of(Quantity.LENGTH);
    rate = scales.of(Quantity.FREQUENCY);
    densityUnit = scales.of(Quantity.DENSITY);
  }

  protected final void show(Meters holder, int shown) {
    block = holder;
    cell = shown;
    differentiated = false;
  }

  /** Returns the derivatives, ready for this cell. */
  protected abstract Gradients gradients();

  /** Tells whether the components along an axis are 0. */
  protected boolean isZero(int axis) {
    return Require.index("axis", axis, 3) >= dimensions();
  }

  /** Returns its index on its own level, within the domain. */
  public abstract int ownIndex(int axis);

  @Override
  public int index(int axis) {
    return block.geometry.scales.level() == 0 ? ownIndex(axis) : (int) Math.rint(position(axis));
  }

  @Override
  public double position(int axis) {
    Scales scales = block.geometry.scales;
    return (ownIndex(axis) + scales.corner().get(axis)) / scales.fineness();
  }

  @Override
  public double spacing() {
    return spacing;
  }

  @Override
  public int dimensions() {
    return block.dimensions;
  }

  @Override
  public double density() {
    return densityUnit * block.state.get(cell, 0);
  }

  @Override
  public double pressure() {
    return densityUnit
        * Math.pow(spacing * rate, 2)
        * block.state.datum.pressureAt(density() / densityUnit);
  }

  @Override
  public double velocity(int axis) {
    return isZero(axis)
        ? 0
        : spacing * rate * block.state.get(cell, 1 + axis) / block.state.get(cell, 0);
  }

  @Override
  public double velocityGradient(int component, int axis) {
    if (isZero(component) || isZero(axis)) {
      return 0;
    }
    if (!differentiated) {
      gradients().fill(cell, gradient);
      differentiated = true;
    }
    return rate * gradient[3 * component + axis];
  }

  @Override
  public double force(int axis) {
    return isZero(axis)
        ? 0
        : densityUnit * spacing * rate * rate * block.state.sharedForce(cell, axis);
  }

  @Override
  public double valueOf(Field field) {
    return block.state.valueOf(cell, field);
  }

  @Override
  public String toString() {
    return "Node" + block.layout.grid.describe(new Offset(index(0), index(1), index(2)));
  }
}
