package io.github.slbm.internal.view;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.engine.BodyAreas;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Scales;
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
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads gauges in all blocks, levels and ranks, for the coming step and in the lattice units of the
 * builder's grid.
 */
final class Gauges {
  private final Domain domain;
  private final Geometry geometry;

  Gauges(Domain domain) {
    this.domain = domain;
    geometry = domain.setup.geometry();
  }

  private Measurement.Conditions conditions(Level level, double pressure, Shape part) {
    domain.prepare();
    return new Measurement.Conditions(level.time(), domain.massFactor(), pressure, part);
  }

  /** Returns the sums of a level's gauge, for the area of its cells' faces. */
  private double[] read(Level level, Gauge gauge, Shape part) {
    return Arrays.stream(
            level
                .division
                .measure(gauge, conditions(level, geometry.datum.pressure(), part))
                .totals(domain.ranks))
        .map(sum -> sum * face(level))
        .toArray();
  }

  private static double face(Level level) {
    return level.volume() / level.unit(Quantity.LENGTH);
  }

  private double[] sumOver(List<Level> levels, Function<Level, double[]> numbers) {
    return levels.stream().map(numbers).reduce((sums, more) -> plus(sums, 1, more)).orElseThrow();
  }

  private static double[] plus(double[] sums, double factor, double[] more) {
    return IntStream.range(0, sums.length).mapToDouble(n -> sums[n] + factor * more[n]).toArray();
  }

  private double[] read(Function<Level, Gauge> gauge) {
    return sumOver(
        domain.levels(), level -> read(level, gauge.apply(level), Measurement.EVERYWHERE));
  }

  /** Returns three components of the force, and three of the torque about the origin. */
  double[] loadOn(Surface surface) {
    double pressure = geometry.datum.pressure();
    List<Level> levels =
        surface
            .asBody()
            .filter(body -> pressure != 0)
            .map(body -> BodyAreas.levelsAt(body, domain.levels()))
            .orElse(List.of());
    if (levels.size() < 2) {
      return sumOver(domain.levels(), level -> loadOn(level, surface, pressure, false));
    }
    // The staircases of two levels do not close up, so a uniform pressure acts on that of the
    // coarsest alone.
    double[] uniform =
        plus(
            loadOn(levels.get(0), surface, pressure, true),
            -1,
            loadOn(levels.get(0), surface, 0, true));
    return plus(sumOver(domain.levels(), level -> loadOn(level, surface, 0, false)), 1, uniform);
  }

  private double[] loadOn(Level level, Surface loaded, double pressure, boolean withRefined) {
    Surface surface = level.own(loaded);
    Measurement.Conditions conditions = conditions(level, pressure, Measurement.EVERYWHERE);
    TeamSums load = level.division.measure(new LoadGauge(surface, withRefined), conditions);
    for (Side side : surface.asSide().map(List::of).orElse(level.geometry.sides.all())) {
      for (Body body : surface.asBody().map(List::of).orElse(level.geometry.bodies())) {
        ContactGauge contact = new ContactGauge(side, body, withRefined);
        if (contact.mayTouch()) {
          double[] wedge = level.division.measure(contact, conditions).totals(domain.ranks);
          if (domain.ranks.rank() == 0) {
            contact.push(wedge, surface, new Measurement(load.of(0), conditions));
          }
        }
      }
    }
    double[] sums = load.totals(domain.ranks);
    Vec force = Vec.of(sums).times(face(level));
    Vec torque =
        new Vec(sums[3], sums[4], sums[5])
            .times(level.volume())
            .plus(1, level.geometry.scales.onBuilder(Vec.ZERO).cross(force));
    return Stream.of(force, torque).map(Vec::toArray).flatMapToDouble(Arrays::stream).toArray();
  }

  /**
   * Returns the flow through a part of the plane between some nodes of the builder's grid and the
   * next.
   */
  private double flow(int axis, int lower, Shape part) {
    return domain.massFactor()
        * sumOver(
            domain.levels(),
            level -> {
              Scales scales = level.geometry.scales;
              int own =
                  (int) Math.floor(scales.fromBuilder(Vec.ZERO.with(axis, lower + 0.5)).get(axis));
              return read(level, new FlowGauge(axis, own), scales.fromBuilder(part));
            })[0];
  }

  /** Returns what a surface gives the fluid of a scalar. */
  double transferRate(Surface surface, int scalar) {
    if (surface.asBody().filter(body -> body.treatment().setsNodes()).isPresent()) {
      throw new IllegalArgumentException(
          surface.asBody().orElseThrow().shape()
              + " is an outlet inside the domain, which has no exact transfer rate; multiply the"
              + " scalar beside it by the flow rate, or make it a Shapes.opening");
    }

    return read(level -> new TransferGauge(level.own(surface), scalar))[0] * scalarFactor();
  }

  /** Returns the sums of an {@link OpeningGauge}. */
  private double[] opening(Body body) {
    if (!body.treatment().isOpening() || !body.treatment().cutsLinks()) {
      throw new IllegalArgumentException(
          String.format(
              "%s has the treatment %s; ask for an Opening that is an inlet or an outlet",
              body.given(), body.treatment()));
    }
    return read(level -> new OpeningGauge(level.own(body)));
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
    return BulkGauge.mean(read(level -> new BulkGauge(level.own(opening), scalar)));
  }

  /** Returns the amount of a scalar, with what moving bodies hold of it. */
  double amount(int scalar) {
    return sumOver(
        domain.levels(),
        level -> {
          double held =
              level.geometry.bodies().stream()
                  .mapToDouble(body -> body.scalars.owed[scalar] + body.scalars.displaced[scalar])
                  .sum();
          return new double[] {
            level.unit(Quantity.LENGTH)
                    * read(level, new AmountGauge(scalar), Measurement.EVERYWHERE)[0]
                    * scalarFactor()
                + level.volume() * held
          };
        })[0];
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
    return (face.isUpper() ? 1 : -1)
        * flow(
            face.axis(),
            lower,
            part.isTrueDistance() ? new PureShape(part.toString(), projected) : projected);
  }

  /** Returns the flow along an axis at a coordinate, between those through the nearest planes. */
  double flowAlong(int axis, double coordinate) {
    Grid grid = geometry.grid();
    double place =
        grid.isPeriodic(axis)
            ? coordinate - 0.5
            : Math.max(0, Math.min(grid.size(axis) - 2, coordinate - 0.5));
    int lower = (int) Math.floor(place);
    double below = flow(axis, grid.wrap(lower, axis), Measurement.EVERYWHERE);
    return place == lower
        ? below
        : below
            + (place - lower)
                * (flow(axis, grid.wrap(lower + 1, axis), Measurement.EVERYWHERE) - below);
  }
}
