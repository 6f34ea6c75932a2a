package io.github.slbm.internal.view;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.measure.AmountGauge;
import io.github.slbm.internal.measure.BulkGauge;
import io.github.slbm.internal.measure.ContactGauge;
import io.github.slbm.internal.measure.FlowGauge;
import io.github.slbm.internal.measure.Gauge;
import io.github.slbm.internal.measure.LoadGauge;
import io.github.slbm.internal.measure.Measurement;
import io.github.slbm.internal.measure.OpeningGauge;
import io.github.slbm.internal.measure.TransferGauge;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Surface;
import java.util.List;

/** Reads gauges in all blocks and ranks, for the coming step and in lattice units. */
final class Gauges {
  private final Domain domain;
  private final Geometry geometry;

  Gauges(Domain domain) {
    this.domain = domain;
    geometry = domain.setup.geometry();
  }

  private Measurement.Conditions conditions(Shape part) {
    domain.prepare();
    return new Measurement.Conditions(
        domain.time(), domain.massFactor(), geometry.datum.pressure(), part);
  }

  private double[] read(Gauge gauge) {
    return domain.division.measure(gauge, conditions(Measurement.EVERYWHERE)).totals(domain.ranks);
  }

  /** Returns three components of the force, and three of the torque about the origin. */
  double[] loadOn(Surface surface) {
    Measurement.Conditions conditions = conditions(Measurement.EVERYWHERE);
    TeamSums load = domain.division.measure(new LoadGauge(surface), conditions);
    for (Side side : surface.asSide().map(List::of).orElse(geometry.sides.all())) {
      for (Body body : surface.asBody().map(List::of).orElse(geometry.bodies())) {
        ContactGauge contact = new ContactGauge(side, body);
        if (contact.mayTouch()) {
          double[] wedge = read(contact);
          if (domain.ranks.rank() == 0) {
            contact.push(wedge, surface, new Measurement(load.of(0), conditions));
          }
        }
      }
    }
    return load.totals(domain.ranks);
  }

  private double total(Gauge gauge) {
    return read(gauge)[0] * domain.massFactor();
  }

  /** Returns what a surface gives the fluid of a scalar. */
  double transferRate(Surface surface, int scalar) {
    if (surface.asBody().filter(body -> body.treatment().setsNodes()).isPresent()) {
      throw new IllegalArgumentException(
          surface.asBody().orElseThrow().shape()
              + " is an outlet inside the domain, which has no exact transfer rate; multiply the"
              + " scalar beside it by the flow rate, or make it a Shapes.opening");
    }

    return read(new TransferGauge(surface, scalar))[0] * scalarFactor();
  }

  /** Returns the sums of an {@link OpeningGauge}. */
  private double[] opening(Body body) {
    if (!body.treatment().isOpening() || !body.treatment().cutsLinks()) {
      throw new IllegalArgumentException(
          String.format(
              "%s has the treatment %s; ask for an Opening that is an inlet or an outlet",
              body.given(), body.treatment()));
    }
    return read(new OpeningGauge(body));
  }

  private double[] wetOpening(Body body) {
    double[] sums = opening(body);
    if (sums[OpeningGauge.AREA] == 0) {
      throw new IllegalArgumentException(
          "no fluid touches "
              + body.given()
              + ", so it has no mean; check its position and its normal, or refine the grid");
    }
    return sums;
  }

  double flowOut(Body opening) {
    return opening(opening)[OpeningGauge.FLOW] * domain.massFactor();
  }

  /** An outlet has just the pressure that it was given. */
  double meanPressure(Body opening) {
    double[] sums = wetOpening(opening);
    return opening.treatment().role() == BoundaryTreatment.Role.OUTLET
        ? geometry.datum.pressure() + opening.port().orElseThrow().drive
        : geometry.datum.pressureAt(
            domain.massFactor() * sums[OpeningGauge.DENSITY] / sums[OpeningGauge.AREA]);
  }

  double bulkValue(Body opening, int scalar) {
    wetOpening(opening);
    return BulkGauge.mean(read(new BulkGauge(opening, scalar)));
  }

  /** Returns the amount of a scalar, with what moving bodies hold of it. */
  double amount(int scalar) {
    double held =
        geometry.bodies().stream()
            .mapToDouble(body -> body.scalars.owed[scalar] + body.scalars.displaced[scalar])
            .sum();
    return read(new AmountGauge(scalar))[0] * scalarFactor() + held;
  }

  /** Moving bodies keep account of the mass that is restored, too. */
  private double scalarFactor() {
    return geometry.movers().isEmpty() ? domain.massFactor() : 1;
  }

  /** Returns the flow out through the part of a face that lies in a shape. */
  double flowOut(Face face, Shape part) {
    int size = geometry.grid().size(face.axis());
    int lower = geometry.grid().isPeriodic(face.axis()) ? size - 1 : face.isUpper() ? size - 2 : 0;
    Shape projected = (x, y, z) -> geometry.sides.covers(part, face, new Vec(x, y, z)) ? -1 : 1;
    Measurement.Conditions conditions =
        conditions(part.isTrueDistance() ? new PureShape(part.toString(), projected) : projected);
    return (face.isUpper() ? 1 : -1)
        * (domain.division.measure(new FlowGauge(face.axis(), lower), conditions)
                .totals(domain.ranks)[0]
            * domain.massFactor());
  }

  /** Returns the flow along an axis at a coordinate, between those through the nearest planes. */
  double flowAlong(int axis, double coordinate) {
    Grid grid = geometry.grid();
    double place =
        grid.isPeriodic(axis)
            ? coordinate - 0.5
            : Math.max(0, Math.min(grid.size(axis) - 2, coordinate - 0.5));
    int lower = (int) Math.floor(place);
    double below = total(new FlowGauge(axis, grid.wrap(lower, axis)));
    return place == lower
        ? below
        : below
            + (place - lower) * (total(new FlowGauge(axis, grid.wrap(lower + 1, axis))) - below);
  }
}
