package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;

/** A rule that sets the nodes of a face or a body: a user's own, or an outlet on a body. */
record OnNodes(BoundaryTreatment rule) implements Treatment {
  @Override
  public void apply(BoundaryNode node) {
    rule.apply(node);
  }

  @Override
  public void init(BoundaryNode node) {
    rule.init(node);
  }

  @Override
  public Role role() {
    return rule.role();
  }

  @Override
  public double inset() {
    return rule.inset();
  }

  @Override
  public String toString() {
    return rule.toString();
  }
}
