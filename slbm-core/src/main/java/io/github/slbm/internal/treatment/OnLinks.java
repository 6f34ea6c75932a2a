package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;

/** A user's wall, whose velocity the links that it cuts take. */
public record OnLinks(BoundaryTreatment wall) implements Treatment {
  @Override
  public void apply(BoundaryNode node) {
    node.setDensity(node.density(1));
    wall.apply(node);
  }

  @Override
  public void init(BoundaryNode node) {
    wall.init(node);
  }

  @Override
  public Role role() {
    return wall.role();
  }

  @Override
  public boolean cutsLinks() {
    return true;
  }

  @Override
  public double inset() {
    return 0.5;
  }

  @Override
  public String toString() {
    return wall + ", on links";
  }
}
