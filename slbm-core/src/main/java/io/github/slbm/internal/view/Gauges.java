package io.github.slbm.internal.view;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.boundary.Boundaries;
import io.github.slbm.internal.boundary.Closure;
import io.github.slbm.internal.boundary.Geometry;
import io.github.slbm.internal.boundary.LinkContact;
import io.github.slbm.internal.boundary.LinkFlows;
import io.github.slbm.internal.boundary.LoadSum;
import io.github.slbm.internal.boundary.ScalarSurfaces;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Vec;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures loads and flows over all blocks and ranks. What a measurement needs is kept for the
 * next.
 */
final class Gauges {
  private record Contact(Face face, int body) {}

  private record Gate(Face face, int scalar) {}

  private record Plane(int axis, int lower) {}

  /** A host that scans every plane must not fill the heap. */
  private static final int KEPT_PLANES = 16;

  private final Domain domain;
  private final Geometry geometry;
  private final Map<Face, List<Boundaries.LoadMeter>> faces = new EnumMap<>(Face.class);
  private final Map<Integer, List<Boundaries.LoadMeter>> bodies = new HashMap<>();
  private final Map<Contact, List<LinkContact>> contacts = new HashMap<>();
  private final Map<Gate, List<DoubleUnaryOperator>> gates = new HashMap<>();
  private final Map<Plane, List<LinkFlows>> planes = new HashMap<>();

  Gauges(Domain domain) {
    this.domain = domain;
    geometry = domain.setup.geometry();
  }

  /** Returns three components of the force, and three of the torque about the origin. */
  double[] loadOn(Face face) {
    requireBoundary(face);
    prepare();
    LoadSum load =
        sum(
            faces.computeIfAbsent(
                face, key -> inBlocks(boundaries -> boundaries.loadOn(face, domain.time()))));
    for (int body = 0; body < geometry.bodies().size(); body++) {
      addContact(new Contact(face, body), -1, load);
    }
    return load.components;
  }

  double[] loadOn(Shape shape) {
    prepare();
    int body = numberOf(shape);
    LoadSum load =
        sum(
            bodies.computeIfAbsent(
                body, key -> inBlocks(boundaries -> boundaries.loadOnBody(body, domain.time()))));
    geometry.faces().keySet().forEach(face -> addContact(new Contact(face, body), 1, load));
    return load.components;
  }

  private int numberOf(Shape shape) {
    return IntStream.range(0, geometry.bodies().size())
        .filter(n -> geometry.bodies().get(n).given().equals(shape))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    shape
                        + " is no body of this simulation; pass the shape that the builder was"
                        + " given"));
  }

  /** Returns what a face gives the fluid of a scalar in the coming step. */
  double exchangeOn(Face face, int scalar) {
    requireBoundary(face);
    prepare();
    return total(
        gates
            .computeIfAbsent(
                new Gate(face, scalar),
                key -> inBlocks(boundaries -> boundaries.exchangeOn(face, scalar, domain.time())))
            .stream()
            .mapToDouble(meter -> meter.applyAsDouble(domain.time())));
  }

  double exchangeOn(Shape shape, int scalar) {
    int body = numberOf(shape);
    prepare();
    return total(
        domain.division.blocks().stream()
            .mapToDouble(block -> block.boundaries.exchangeOnBody(body, scalar, domain.time())));
  }

  /** Returns Σρθ over the nodes that those fluxes enclose. */
  double amount(int scalar) {
    ScalarSurfaces surfaces = new ScalarSurfaces(geometry, scalar);
    int field = geometry.scalars().field(scalar);
    double[] sum = new double[1];
    domain.division.forEachRow(
        (block, first, count) -> {
          for (int cell = block.layout.cell(first);
              cell < block.layout.cell(first) + count;
              cell++) {
            double share = surfaces.share(block.map, cell);
            sum[0] +=
                share == 0 ? 0 : share * block.state.get(cell, 0) * block.state.get(cell, field);
          }
        });
    return total(DoubleStream.of(sum));
  }

  private double total(DoubleStream parts) {
    double[] sum = {parts.sum()};
    domain.ranks.sum(sum);
    return sum[0] * domain.massFactor();
  }

  private void prepare() {
    domain.prepare();
    if (!geometry.movers().isEmpty()) {
      Stream.of(faces, bodies, planes, gates).forEach(Map::clear);
    }
  }

  private void requireBoundary(Face face) {
    if (!geometry.faces().containsKey(face)) {
      throw new IllegalArgumentException(
          face + " has no boundary; ask for one of " + geometry.faces().keySet());
    }
  }

  private <T> List<T> inBlocks(Function<Boundaries, T> make) {
    return domain.division.blocks().stream().map(block -> make.apply(block.boundaries)).toList();
  }

  private LoadSum sum(List<Boundaries.LoadMeter> meters) {
    LoadSum load = new LoadSum();
    double massFactor = domain.massFactor();
    meters.forEach(meter -> meter.addTo(load, massFactor));
    domain.ranks.sum(load.components);
    return load;
  }

  private void addContact(Contact contact, int sign, LoadSum load) {
    BoundaryTreatment.Role role = geometry.faces().get(contact.face).role();
    if (role == BoundaryTreatment.Role.INLET
        || role == BoundaryTreatment.Role.OUTLET
        || geometry.bodies().get(contact.body).closure() != Closure.LINKS) {
      return;
    }
    double[] sums = new double[LinkContact.SUMS];
    contacts
        .computeIfAbsent(
            contact, key -> inBlocks(boundaries -> boundaries.contact(key.face, key.body)))
        .forEach(part -> part.addTo(sums));
    domain.ranks.sum(sums);
    LinkContact.push(sums, contact.face, sign, domain.massFactor(), load);
  }

  /** Returns the flow out through the part of a face that lies in a shape. */
  double flowOut(Face face, Shape part) {
    int size = geometry.grid().size(face.axis());
    int lower = !face.isUpper() ? 0 : size - 2;
    Predicate<Vec> counts = point -> geometry.covers(part, face, point);
    return (face.isUpper() ? 1 : -1)
        * flow(
            new Plane(face.axis(), geometry.grid().isPeriodic(face.axis()) ? size - 1 : lower),
            counts);
  }

  /** Returns the flow along an axis at a coordinate, between those through the nearest planes. */
  double flowAlong(int axis, double coordinate) {
    Grid grid = geometry.grid();
    double place =
        grid.isPeriodic(axis)
            ? coordinate - 0.5
            : Math.max(0, Math.min(grid.size(axis) - 2, coordinate - 0.5));
    int lower = (int) Math.floor(place);
    double below = flow(new Plane(axis, grid.wrap(lower, axis)), point -> true);
    return place == lower
        ? below
        : below
            + (place - lower)
                * (flow(new Plane(axis, grid.wrap(lower + 1, axis)), point -> true) - below);
  }

  private double flow(Plane plane, Predicate<Vec> counts) {
    if (planes.size() >= KEPT_PLANES && !planes.containsKey(plane)) {
      planes.clear();
    }
    prepare();
    double[] sum = new double[1];
    for (LinkFlows part :
        planes.computeIfAbsent(
            plane,
            key -> inBlocks(boundaries -> boundaries.flows(key.axis, key.lower, domain.time())))) {
      sum[0] = part.addTo(sum[0], counts);
    }
    domain.ranks.sum(sum);
    return sum[0] * domain.massFactor();
  }
}
