package io.github.slbm.internal.engine;

import io.github.slbm.api.Field;
import io.github.slbm.api.Node;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.measure.Gradients;

/** The {@link Node} that a viscosity model sees. It shows the fluid's own viscosity. */
final class ModelNode implements Node {
  private final State state;
  private final Layout layout;
  private final Gradients gradients;
  private final boolean hasGivenViscosity;
  private final double[] gradient = new double[9];

  /** The lattice's units in the model's. */
  private final double spacing;

  private final double rate;
  private final double densityUnit;
  private int cell;
  private boolean differentiated;

  ModelNode(State state, Gradients gradients, boolean hasGivenViscosity, Scales scales) {
    spacing = scales.of(Quantity.LENGTH);
    rate = scales.of(Quantity.FREQUENCY);
    densityUnit = scales.of(Quantity.DENSITY);
    this.state = state;
    this.gradients = gradients;
    this.hasGivenViscosity = hasGivenViscosity;
    layout = state.layout;
  }

  ModelNode moveTo(int place) {
    cell = place;
    differentiated = false;
    return this;
  }

  /** Returns the viscosity that a model gives here, in lattice units. */
  double ask(ViscosityModel model) {
    return model.viscosity(this) / (spacing * spacing * rate);
  }

  @Override
  public double spacing() {
    return spacing;
  }

  @Override
  public int dimensions() {
    return layout.grid.dimensions();
  }

  @Override
  public int index(int axis) {
    return layout.grid.wrap(layout.index(cell, Require.index("axis", axis, 3)), axis);
  }

  @Override
  public boolean isSolid() {
    return false;
  }

  @Override
  public double density() {
    return densityUnit * state.get(cell, 0);
  }

  @Override
  public double velocity(int axis) {
    return Require.index("axis", axis, 3) < dimensions()
        ? spacing * rate * state.get(cell, 1 + axis) / state.get(cell, 0)
        : 0;
  }

  @Override
  public double velocityGradient(int component, int axis) {
    return rate
        * gradient()[3 * Require.index("component", component, 3) + Require.index("axis", axis, 3)];
  }

  private double[] gradient() {
    if (!differentiated) {
      gradients.fill(cell, gradient);
      differentiated = true;
    }
    return gradient;
  }

  @Override
  public double force(int axis) {
    return Require.index("axis", axis, 3) < dimensions()
        ? densityUnit * spacing * rate * rate * state.force(cell, axis)
        : 0;
  }

  @Override
  public double valueOf(Field field) {
    return state.valueOf(cell, field);
  }

  @Override
  public double viscosity() {
    return spacing
        * spacing
        * rate
        * (hasGivenViscosity ? state.givenViscosity(cell) : state.uniformViscosity());
  }

  @Override
  public double wallShearStress(int axis) {
    throw new IllegalStateException(
        "the wall shear stress depends on the viscosity, so a viscosity model cannot read it; use"
            + " the strain rate");
  }

  @Override
  public String toString() {
    return "Node" + layout.grid.describe(layout.grid.wrap(layout.node(cell)));
  }
}
