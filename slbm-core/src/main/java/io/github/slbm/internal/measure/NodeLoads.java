package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.NodeFit;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Solids;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Integrates the stress σ = −pI + ρν(∇u + ∇uᵀ) over a surface that has nodes of its own. Each grid
 * line that crosses it stands for a unit of its area as projected along that line, so a uniform
 * pressure cancels exactly.
 */
final class NodeLoads extends BlockContext implements Gauge.Meter {
  /** A crossing at {@code point}, relative to a node, with its area vector into the fluid. */
  private record Element(int cell, Vec point, Vec area, Pattern pattern) {}

  private record Support(Vec point, List<Offset> nodes) {}

  /** A fit, with its nodes as distances in memory. */
  private record Pattern(NodeFit fit, List<Integer> distances) {}

  private final List<Element> elements = new ArrayList<>();
  private final Map<Support, Pattern> patterns = new HashMap<>();

  NodeLoads(BlockContext block, Surface surface) {
    super(block);

    surface.asSide().ifPresent(side -> addSide(side));
    for (Offset node :
        surface.isBody() && surface.treatmentAt(Offset.ZERO).setsNodes()
            ? map.imposedNodes()
            : List.<Offset>of()) {
      if (layout.owns(node) && map.isInBody(node)) {
        addCrossings(surface, node);
      }
    }
    patterns.clear();
  }

  private void addSide(Side side) {
    Vec normal = Vec.of(side.inward());
    for (Offset node : side.nodesIn(layout.owned, 0)) {
      if (map.hasState(node) && !map.isInBody(node) && !map.isRefined(layout.cell(node))) {
        add(node, normal.times(side.treatmentAt(node).inset()), side.inward(), normal);
      }
    }
  }

  private void addCrossings(Surface body, Offset node) {
    Solids solids = geometry.nodeSolids;
    for (Offset step : map.neighbours()) {
      Vec direction = Vec.of(step);
      if (direction.length() == 1 && isUsable(node.plus(step)) && !map.isInBody(node.plus(step))) {
        Vec point = direction.times(solids.depth(Vec.of(node), direction, 1));
        Vec crossing = Vec.of(node).plus(1, point);
        if (solids.nearest(crossing).equals(body)) {
          add(node, point, step, solids.normal(crossing).orElse(direction));
        }
      }
    }
  }

  private boolean isUsable(Offset node) {
    return geometry.grid().contains(node) && map.hasState(node);
  }

  private void add(Offset node, Vec point, Offset line, Vec normal) {
    double area = 1;
    for (Side side : sides.at(node)) {
      area *= line.get(side.axis()) == 0 ? 0.5 - side.treatmentAt(node).inset() : 1;
    }
    // The far side of a thin body is another flow.
    List<Offset> nodes =
        NodeFit.support(
            point,
            step -> isUsable(node.plus(step)) && Vec.of(step).plus(-1, point).dot(normal) > -1.5);
    Pattern pattern =
        patterns.computeIfAbsent(
            new Support(point, nodes),
            key ->
                new Pattern(
                    new NodeFit(dimensions, point, nodes),
                    nodes.stream().map(layout::distance).toList()));
    elements.add(
        new Element(
            layout.cell(node), Vec.of(node).plus(1, point), Vec.of(line).times(area), pattern));
  }

  @Override
  public void addTo(Measurement measurement) {
    elements.forEach(
        element ->
            measurement.addForce(
                element.point,
                force(element, measurement.massFactor).plus(-measurement.pressure, element.area)));
  }

  private Vec force(Element element, double massFactor) {
    NodeFit fit = element.pattern.fit;
    double density = 0;
    double[] strain = new double[3]; // (∇u + ∇uᵀ)·area
    for (int n = 0; n < element.pattern.distances.size(); n++) {
      int cell = element.cell + element.pattern.distances.get(n);
      double inverse = 1 / state.get(cell, 0);
      density += fit.valueWeight(n) * massFactor * state.get(cell, 0);
      for (int a = 0; a < dimensions; a++) {
        for (int b = 0; b < dimensions; b++) {
          double gradient = fit.gradientWeight(n, b) * state.get(cell, 1 + a) * inverse;
          strain[a] += gradient * element.area.get(b);
          strain[b] += gradient * element.area.get(a);
        }
      }
    }
    return Vec.of(strain)
        .times(density * state.viscosity(element.cell))
        .plus((1 - density) / 3, element.area);
  }
}
