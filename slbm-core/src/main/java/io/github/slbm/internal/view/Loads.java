package io.github.slbm.internal.view;

import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.engine.State;
import io.github.slbm.internal.geometry.Body;
import io.github.slbm.internal.geometry.Geometry;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.LocalFit;
import io.github.slbm.internal.geometry.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Integrates the stress σ = −pI + ρν(∇u + ∇uᵀ) over surfaces. Each grid line that crosses a surface
 * stands for a unit of its area as projected along that line, so a uniform pressure cancels
 * exactly.
 */
final class Loads {
  /** A crossing at {@code point}, relative to a node, with its area vector into the fluid. */
  private record Element(Slab slab, int cell, Vec point, Vec area, Pattern pattern) {}

  private record Support(Vec point, List<Offset> nodes) {}

  /** A fit, with its nodes as distances in memory. */
  private record Pattern(LocalFit fit, List<Integer> distances) {}

  private final Domain domain;
  private final Geometry geometry;
  private final int dimensions;
  private final Map<Face, List<Element>> faces = new EnumMap<>(Face.class);
  private final Map<Body, List<Element>> bodies = new HashMap<>();

  Loads(Domain domain) {
    this.domain = domain;
    geometry = domain.setup.geometry();
    dimensions = geometry.grid().dimensions();
  }

  /** Returns three components of the force, and three of the torque about the origin. */
  double[] on(Face face) {
    if (!geometry.faces().containsKey(face)) {
      throw new IllegalArgumentException(
          face + " has no boundary; ask for one of " + geometry.faces().keySet());
    }
    return integrate(faces.computeIfAbsent(face, this::elements));
  }

  double[] on(Shape shape) {
    for (Body body : geometry.bodies()) {
      if (body.shape().equals(shape)) {
        return integrate(bodies.computeIfAbsent(body, this::elements));
      }
    }
    throw new IllegalArgumentException(
        shape + " is no body of this simulation; pass the shape that the builder was given");
  }

  private List<Element> elements(Face face) {
    List<Element> elements = new ArrayList<>();
    Map<Support, Pattern> patterns = new HashMap<>();
    Vec normal = Vec.of(Geometry.inward(face));
    Vec point = Vec.ZERO.plus(geometry.faces().get(face).inset(), normal);
    for (Slab slab : domain.slabs()) {
      for (Offset node : slab.map.boundary()) {
        if (node.get(face.axis()) == geometry.index(face)
            && slab.state.layout.owns(node)
            && !slab.map.isInBody(node)) {
          elements.add(element(slab, node, point, Geometry.inward(face), normal, patterns));
        }
      }
    }
    return elements;
  }

  private List<Element> elements(Body body) {
    List<Element> elements = new ArrayList<>();
    Map<Support, Pattern> patterns = new HashMap<>();
    for (Slab slab : domain.slabs()) {
      for (Offset node : slab.map.boundary()) {
        if (slab.state.layout.owns(node) && slab.map.isInBody(node)) {
          addCrossings(body, slab, node, patterns, elements);
        }
      }
    }
    return elements;
  }

  private void addCrossings(
      Body body, Slab slab, Offset node, Map<Support, Pattern> patterns, List<Element> elements) {
    for (Offset step : slab.map.neighbours()) {
      Vec direction = Vec.of(step);
      if (direction.length() == 1
          && slab.map.hasState(node.plus(step))
          && !slab.map.isInBody(node.plus(step))) {
        Vec point = Vec.ZERO.plus(geometry.depth(Vec.of(node), direction, 1), direction);
        Vec crossing = Vec.of(node).plus(1, point);
        if (geometry.nearestBody(crossing).equals(body)) {
          elements.add(
              element(
                  slab, node, point, step, geometry.normal(crossing).orElse(direction), patterns));
        }
      }
    }
  }

  private Element element(
      Slab slab, Offset node, Vec point, Offset line, Vec normal, Map<Support, Pattern> patterns) {
    double area = 1;
    for (Face face : geometry.facesAt(node)) {
      area *= line.get(face.axis()) == 0 ? 0.5 - geometry.faces().get(face).inset() : 1;
    }
    // The far side of a thin body is another flow.
    List<Offset> nodes =
        LocalFit.support(
            point,
            step ->
                slab.map.hasState(node.plus(step))
                    && Vec.of(step).plus(-1, point).dot(normal) > -1.5);
    Layout layout = slab.state.layout;
    Pattern pattern =
        patterns.computeIfAbsent(
            new Support(point, nodes),
            key ->
                new Pattern(
                    new LocalFit(dimensions, point, nodes),
                    nodes.stream().map(layout::distance).toList()));
    return new Element(
        slab,
        layout.cell(node),
        Vec.of(node).plus(1, point),
        Vec.ZERO.plus(area, Vec.of(line)),
        pattern);
  }

  private double[] integrate(List<Element> elements) {
    double massFactor = domain.massFactor();
    double[] load = new double[6];
    for (Element element : elements) {
      double[] force = force(element, massFactor);
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        load[axis] += force[axis];
        load[3 + axis] +=
            element.point.get(next) * force[last] - element.point.get(last) * force[next];
      }
    }
    domain.ranks.sum(load);
    return load;
  }

  private double[] force(Element element, double massFactor) {
    State state = element.slab.state;
    LocalFit fit = element.pattern.fit;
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
    double[] force = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      force[axis] =
          (density * (domain.setup.tau() - 0.5) * strain[axis]
                  - (density - 1) * element.area.get(axis))
              / 3;
    }
    return force;
  }
}
