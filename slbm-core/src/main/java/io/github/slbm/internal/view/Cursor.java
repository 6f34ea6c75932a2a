package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Node;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The {@link Node} that fields are evaluated on. */
final class Cursor implements Node {
  private final Domain domain;
  private final Grid grid;
  private Block block;
  private int x;
  private int y;
  private int z;
  private int cell;
  private boolean solid;
  private boolean atRest;
  private double massFactor;
  private final double[] gradient = new double[9];
  private boolean differentiated;

  /** The density, velocity and scalars that the flow would have at a solid node, or null. */
  private double[] ghost;

  /** The step from such a node to the one whose gradients and force it shows. */
  private Offset source = Offset.ZERO;

  Cursor(Domain domain) {
    this.domain = domain;
    grid = domain.setup.grid();
    // The factor takes a pass over the grid. Alone we can wait to see whether it is needed.
    massFactor = domain.ranks.isAlone() ? 0 : domain.massFactor();
  }

  /** Goes to the node that lies some way along x from another. */
  Cursor moveTo(Block holder, Offset first, int along) {
    block = holder;
    x = first.x() + along;
    y = first.y();
    z = first.z();
    cell = block.layout.cell(first) + along;
    solid = block.map.isSolid(cell);
    atRest = solid;
    ghost = null;
    differentiated = false;
    source = Offset.ZERO;
    return this;
  }

  /** Lets a node just behind a surface show the flow around a point, extrapolated to it. */
  void revealGhost(Vec point) {
    atRest = false;
    if (block.map.hasState(cell)) {
      return;
    }
    Offset node = new Offset(x, y, z);
    // The corners of the point's cell are on its side of a thin body. The nearest of them serve.
    List<Offset> steps =
        block.map.neighbours().stream()
            .filter(
                step ->
                    IntStream.range(0, 3)
                            .allMatch(
                                axis ->
                                    step.get(axis) == 0
                                        || step.get(axis) * (point.get(axis) - node.get(axis)) > 0)
                        || Corners.around(point).size() == 1)
            .filter(step -> hasState(node.plus(step)))
            .sorted(Comparator.comparingDouble(step -> Vec.of(step).length()))
            .toList();
    if (steps.isEmpty()) {
      atRest = true;
      return;
    }
    List<Offset> nearest =
        steps.stream()
            .filter(step -> Vec.of(step).length() == Vec.of(steps.get(0)).length())
            .toList();
    Layout layout = block.state.layout;
    ghost = new double[1 + grid.dimensions() + block.state.scalars.count()];
    for (Offset step : nearest) {
      int near = cell + layout.distance(step);
      int far = hasState(node.plus(step.times(2))) ? near + layout.distance(step) : near;
      ghost[0] += (2 * block.state.get(near, 0) - block.state.get(far, 0)) / nearest.size();
      for (int field = 1 + grid.dimensions(); field < ghost.length; field++) {
        ghost[field] +=
            (2 * block.state.get(near, field) - block.state.get(far, field)) / nearest.size();
      }
      for (int axis = 0; axis < grid.dimensions(); axis++) {
        ghost[1 + axis] += (2 * velocity(near, axis) - velocity(far, axis)) / nearest.size();
      }
    }
    source = nearest.get(0);
  }

  private boolean hasState(Offset node) {
    return grid.contains(node) && block.map.hasState(node);
  }

  @Override
  public int dimensions() {
    return grid.dimensions();
  }

  @Override
  public int index(int axis) {
    return grid.wrap(Require.index("axis", axis, 3) == 0 ? x : axis == 1 ? y : z, axis);
  }

  @Override
  public boolean isSolid() {
    return solid;
  }

  @Override
  public double density() {
    return atRest ? 1 : massFactor() * (ghost == null ? block.state.get(cell, 0) : ghost[0]);
  }

  double massFactor() {
    if (massFactor == 0) {
      massFactor = domain.massFactor();
    }
    return massFactor;
  }

  @Override
  public double velocity(int axis) {
    return isZero(axis) ? 0 : ghost == null ? velocity(cell, axis) : ghost[1 + axis];
  }

  private double velocity(int at, int axis) {
    return block.state.get(at, 1 + axis) / block.state.get(at, 0);
  }

  private boolean isZero(int axis) {
    return Require.index("axis", axis, 3) >= grid.dimensions() || atRest;
  }

  @Override
  public double velocityGradient(int component, int axis) {
    if (isZero(component) || isZero(axis)) {
      return 0;
    }
    if (!differentiated) {
      if (block.meters.gradients().isSpecial(shown())) {
        domain.prepare();
      }
      block.meters.gradients().fill(shown(), gradient);
      differentiated = true;
    }
    return gradient[3 * component + axis];
  }

  private int shown() {
    return cell + block.state.layout.distance(source);
  }

  @Override
  public double viscosity() {
    domain.prepare();
    return block.state.viscosity(shown());
  }

  @Override
  public double valueOf(Field field) {
    Scalars scalars = block.state.scalars;
    boolean isSource = scalars.isSource(field);
    if (isSource) {
      domain.prepare();
    }
    double value = block.state.valueOf(shown(), field);
    return atRest
        ? 0
        : ghost == null || isSource ? value : ghost[scalars.field(scalars.find(field))];
  }

  @Override
  public double wallShearStress(int axis) {
    if (isZero(axis) || block.map.isSolid(shown())) {
      return 0;
    }
    domain.prepare();
    return block.meters.wallShear().at(shown()).get(axis);
  }

  @Override
  public double force(int axis) {
    return isZero(axis) ? 0 : block.state.force(shown(), axis);
  }

  @Override
  public String toString() {
    return "Node" + grid.describe(new Offset(index(0), index(1), index(2)));
  }
}
