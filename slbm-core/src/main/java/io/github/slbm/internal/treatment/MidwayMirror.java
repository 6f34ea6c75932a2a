package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;

/**
 * A free-slip face half a cell inside its nodes. Those are images themselves, and read as solid.
 */
record MidwayMirror() implements Treatment {
  @Override
  public void apply(BoundaryNode node) {
    new FreeSlip(true).apply(node);
  }

  @Override
  public boolean mirrors() {
    return true;
  }

  @Override
  public double inset() {
    return 0.5;
  }

  @Override
  public boolean isFrictionless() {
    return true;
  }

  @Override
  public boolean readsPreviousState() {
    return false;
  }

  @Override
  public Role role() {
    return Role.SLIP;
  }

  @Override
  public String toString() {
    return "midway free-slip wall";
  }
}
