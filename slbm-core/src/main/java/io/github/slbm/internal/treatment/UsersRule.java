package io.github.slbm.internal.treatment;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Scales;
import java.util.Optional;

/**
 * A rule that we know nothing of, such as a user's own. It sets nodes, or else the velocity of the
 * links that it cuts.
 */
public record UsersRule(BoundaryTreatment rule, boolean cutsLinks) implements Treatment {
  /** The rule goes on working in the lattice units of the builder's grid. */
  @Override
  public Treatment inLattice(Scales scales) {
    return scales.level() == 0
        ? this
        : new UsersRule(new OnFinerLevel(rule, scales.ofBuilder()), cutsLinks);
  }

  @Override
  public void apply(BoundaryNode node) {
    if (cutsLinks) {
      node.setDensity(node.density(1));
    }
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
  public Optional<SpaceTimeFunction> pressure() {
    return rule instanceof Treatment builtIn ? builtIn.pressure() : Optional.empty();
  }

  @Override
  public double inset() {
    return cutsLinks ? 0.5 : rule.inset();
  }

  @Override
  public String toString() {
    return rule + (cutsLinks ? ", on links" : "");
  }
}
