package io.github.slbm.internal.step;

import io.github.slbm.internal.ScalarScheme;
import io.github.slbm.internal.kernel.Expr;
import java.util.List;
import java.util.Optional;

/**
 * What a step needs to know of a transported scalar.
 *
 * @param eddyViscosity that of a turbulence model, if there is one
 * @param source the rate at which it is added at a node
 * @param lift the force density for each unit of it, by axis
 */
public record Diffusion(
    double diffusivity, Optional<Expr> eddyViscosity, Expr source, List<Double> lift) {
  public Expr localDiffusivity(int dimensions) {
    return eddyViscosity
        .map(
            eddy ->
                Expr.of(diffusivity)
                    .plus(1 / ScalarScheme.TURBULENT_PRANDTL, eddy.atLeast(0))
                    .atMost(ScalarScheme.greatestDiffusivity(dimensions)))
        .orElse(Expr.of(diffusivity));
  }
}
