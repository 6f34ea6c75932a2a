package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A link through an opening of a given pressure. Beyond it the flow goes on as it is, and the
 * density runs through the given one.
 *
 * <pre>
 *   ρ₋₁      ρ₀      ρ_given
 *    o-------o---q---|
 * </pre>
 *
 * <p>The slope to a plane nearer than half a link would be too stiff, so it gives way to that from
 * ρ₋₁.
 */
final class OutletLink {
  /** The square of the distance at which a node's weight in the fit has fallen to 1/e. */
  private static final double SPREAD = 1;

  /** A fit whose weights add up to more than this in size would amplify noise. */
  private static final double GREATEST_WEIGHTS = 3;

  final Link link;
  final Vec e;

  private final State state;
  private final Vec normal;
  private final int cell;
  private final int behind;

  /** The weights of the two slopes. */
  private final double near;

  private final double far;

  /** The weighted sum of these cells' momenta is that at the link's middle. */
  private final int[] cells;

  private final double[] weights;

  OutletLink(Link link, Aperture opening) {
    this.link = link;
    Links links = link.set();
    state = links.state;
    e = link.vector();
    cell = link.cell();
    behind = link.isClosedBehind() ? cell : link.cellBehind();
    Vec start = links.layout.position(cell);
    normal = link.surface().normalOn(start, e, link.fraction()).times(-1);
    double fraction =
        Math.max(
            link.isClosedBehind() ? 0.5 : 1e-9,
            -opening.local(links.sides.fold(start)).z() / e.dot(normal));
    near = Math.min(2, 1 / fraction);
    far = Math.max(0, 1 - 2 * fraction) / (1 + fraction);
    cells = new int[links.directions.count()];
    weights = new double[cells.length];
    fitAlongPlane(links);
  }

  /**
   * The flow does not change along the normal, so the neighbours and the walls at rest, seen along
   * that, give it at the link's end. Where a parabola through them would swing, a lower degree
   * serves.
   */
  private void fitAlongPlane(Links links) {
    Vec first = normal.across();
    Vec second = normal.cross(first);
    List<Vec> places = new ArrayList<>();
    List<Integer> known = new ArrayList<>();
    for (int direction = 0; direction < cells.length; direction++) {
      Optional<Link> cut = links.link(link.wallNode(), direction);
      cells[direction] = cut.isPresent() ? -1 : cell + links.directions.step(direction);
      if (cut.filter(any -> any.velocity() != WallVelocities.REST).isEmpty()) {
        Vec step =
            links
                .directions
                .vector(direction)
                .times(cut.map(Link::fraction).orElse(1.0))
                .plus(-1, e);
        places.add(new Vec(step.dot(first), step.dot(second), 0));
        known.add(direction);
      }
    }
    double size = Double.POSITIVE_INFINITY;
    for (int degree = 2; degree >= 0 && size > GREATEST_WEIGHTS; degree--) {
      NodeFit fit = new NodeFit(NodeFit.powers(2, degree), places, SPREAD);
      IntStream.range(0, known.size()).forEach(n -> weights[known.get(n)] = fit.valueWeight(n) / 2);
      size = 2 * Arrays.stream(weights).map(Math::abs).sum();
    }
    weights[0] += 0.5;
  }

  /**
   * Returns j at the link's middle. Fluid that enters comes along the normal, as nothing upstream
   * would hold its direction.
   */
  Vec momentum() {
    Vec fitted = new Vec(fitted(0), fitted(1), state.layout.grid.dimensions() == 3 ? fitted(2) : 0);
    return fitted.dot(normal) < 0 ? normal.times(fitted.dot(normal)) : fitted;
  }

  private double fitted(int axis) {
    double sum = 0;
    for (int n = 0; n < cells.length; n++) {
      sum += cells[n] < 0 ? 0 : weights[n] * state.get(cells[n], 1 + axis);
    }
    return sum;
  }

  /** Returns by how much the density rises along the link, beyond what a force holds up. */
  double rise(double pressure) {
    double given = 1 + 3 * pressure;
    double rise = near * (given - state.get(cell, 0)) + far * (given - state.get(behind, 0));
    for (int axis = 0; axis < state.layout.grid.dimensions(); axis++) {
      rise -= 3 * e.get(axis) * state.force(cell, axis);
    }
    return rise;
  }

  /** Returns what that gains for each unit of the pressure. */
  double stiffness() {
    return 3 * (near + far);
  }
}
