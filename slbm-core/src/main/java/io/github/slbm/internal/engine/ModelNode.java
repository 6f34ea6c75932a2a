package io.github.slbm.internal.engine;

import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.measure.CellNode;
import io.github.slbm.internal.measure.Gradients;
import io.github.slbm.internal.measure.Meters;

/** The node that a viscosity model sees. It shows the fluid's own viscosity. */
final class ModelNode extends CellNode {
  private final Gradients gradients;
  private final boolean hasGivenViscosity;

  ModelNode(Meters block, Gradients gradients, Rheology rheology) {
    super(rheology.scales());
    this.block = block;
    this.gradients = gradients;
    hasGivenViscosity = rheology.given();
  }

  /** Goes to a cell, and returns the viscosity that a model gives there, in lattice units. */
  double ask(ViscosityModel model, int place) {
    show(block, place);
    return model.viscosity(this) / (spacing * spacing * rate);
  }

  @Override
  protected Gradients gradients() {
    return gradients;
  }

  @Override
  public int ownIndex(int axis) {
    return block.layout.grid.wrap(block.layout.index(cell, Require.index("axis", axis, 3)), axis);
  }

  @Override
  public boolean isSolid() {
    return false;
  }

  @Override
  public double viscosity() {
    State state = block.state;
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
  public double yPlus() {
    return wallShearStress(0);
  }
}
