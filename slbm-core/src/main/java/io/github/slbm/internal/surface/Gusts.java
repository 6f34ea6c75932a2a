package io.github.slbm.internal.surface;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Eddies;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.OpeningLaw;
import io.github.slbm.internal.treatment.Treatment;
import io.github.slbm.internal.treatment.Turbulence;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A turbulent inlet in its domain: where its eddies lie, how fast they pass, and where they die
 * away. All levels agree on that.
 */
public final class Gusts {
  /** The eddies of a period must not overlap themselves. */
  private static final int LEAST_IN_PERIOD = 3;

  /** The steps over which an inlet's speed is looked at. */
  private static final double HORIZON = 1e6;

  public final Surface surface;
  public final Treatment inlet;

  /** The stream's direction, and two across it. */
  public final List<Vec> axes;

  /** In cells. */
  public final double length;

  private final Geometry geometry;
  private final Turbulence turbulence;
  private final DoubleUnaryOperator speed;
  private final double passing;

  /**
   * By axis: the spacing of the eddies' lattice, and across the stream the spacings in a period or
   * 0.
   */
  private final double[] spacings = new double[3];

  private final int[] periods = new int[2];

  private Gusts(Geometry geometry, Surface surface, Treatment inlet) {
    this.geometry = geometry;
    this.surface = surface;
    this.inlet = inlet;
    turbulence = inlet.turbulence().orElseThrow();
    length = turbulence.length() / geometry.scales.of(Quantity.LENGTH);
    Vec inward =
        surface
            .asSide()
            .map(side -> Vec.of(side.inward()))
            .orElseGet(() -> opening().normal.times(-1));
    axes = List.of(inward, inward.across(), inward.cross(inward.across()));
    Arrays.fill(spacings, length / Eddies.LENGTH);
    IntStream.range(1, geometry.grid().dimensions())
        .filter(axis -> !surface.isBody())
        .forEach(this::fitPeriod);
    speed = speed();
    passing =
        DoubleStream.iterate(0, time -> time < HORIZON, time -> 1 + 1.1 * time)
            .map(time -> speedIfKnown(time * geometry.scales.fineness()))
            .max()
            .orElseThrow();
    if (passing == 0) {
      throw new IllegalArgumentException(
          "the "
              + inlet
              + " has no speed at its middle, and its intensity is a share of that; give the stream"
              + " a patch of its own");
    }
  }

  static List<Gusts> of(Geometry geometry) {
    Stream<Gusts> ofSides =
        geometry.sides.all().stream()
            .flatMap(
                side ->
                    side.treatments()
                        .distinct()
                        .filter(inlet -> inlet.turbulence().isPresent())
                        .map(inlet -> new Gusts(geometry, side, inlet)));
    return Stream.concat(
            ofSides,
            geometry.bodies().stream()
                .filter(body -> body.treatment().turbulence().isPresent())
                .map(body -> new Gusts(geometry, body, body.treatment())))
        .toList();
  }

  private Aperture opening() {
    Body body = surface.asBody().orElseThrow();
    return body.port()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the "
                        + inlet
                        + " was given to "
                        + body.given()
                        + ", which is not flat; give it to a face, a patch or an Opening"))
        .opening;
  }

  private void fitPeriod(int across) {
    int axis = axes.get(across).nearestNode().axis();
    int cells = geometry.grid().size(axis);
    if (!geometry.grid().isPeriodic(axis)) {
      return;
    }
    periods[across - 1] = (int) Math.round(cells / spacings[across]);
    if (periods[across - 1] < LEAST_IN_PERIOD) {
      throw new IllegalArgumentException(
          String.format(
              "the eddies of the %s are too long for the period of %s along %s; make them a third"
                  + " of that or less",
              inlet, geometry.scales.describe(Quantity.LENGTH, cells), "xyz".charAt(axis)));
    }
    spacings[across] = (double) cells / periods[across - 1];
  }

  private DoubleUnaryOperator speed() {
    if (inlet instanceof OpeningLaw.Flow flow) {
      Scales scales = geometry.scales;
      double unit =
          scales.of(Quantity.VELOCITY)
              * Math.pow(scales.of(Quantity.LENGTH), geometry.grid().dimensions() - 1)
              * openArea();
      return time -> Math.abs(flow.rate().applyAsDouble(time * scales.of(Quantity.TIME))) / unit;
    }
    Vec middle = surface.asSide().map(this::middle).orElseGet(() -> opening().centre);
    GivenVelocity given = inlet.velocity().orElseThrow();
    return time -> given.vectorAt(middle, time).length();
  }

  /** Returns the area of the opening that no wall hides. */
  private double openArea() {
    Aperture opening = opening();
    boolean flat = geometry.grid().dimensions() == 2;
    int points = flat ? 4096 : 128;
    double spacing = 2 * opening.radius / points;
    long open = 0;
    for (Offset at : new Box(Offset.ZERO, new Offset(points, flat ? 1 : points, 1))) {
      Vec point =
          opening
              .centre
              .plus((at.x() + 0.5) * spacing - opening.radius, axes.get(1))
              .plus(flat ? 0 : (at.y() + 0.5) * spacing - opening.radius, axes.get(2));
      open += gapInOpening(point, 0.5 * geometry.scales.fineness()) > 0 ? 1 : 0;
    }
    return (double) open * spacing * (flat ? 1 : spacing);
  }

  /** Returns how far a point lies within the rim, and within the walls some way downstream. */
  private double gapInOpening(Vec point, double way) {
    Vec local = opening().local(point);
    return Math.min(
        -opening().aside(local.x(), local.y()),
        geometry.fixedSolids.distance(point.plus(way, axes.get(0))));
  }

  private double speedIfKnown(double time) {
    try {
      double known = speed.applyAsDouble(time);
      return known < 1 ? known : 0;
    } catch (RuntimeException e) {
      return 0; // a table may end before this time
    }
  }

  /** Returns the mean place of those of the builder's nodes that have the inlet. */
  private Vec middle(Side side) {
    Scales scales = geometry.scales;
    Box nodes =
        new Box(
            Offset.ZERO,
            scales
                .onBuilder(geometry.grid().box().high().plus(new Offset(-1, -1, -1)))
                .plus(new Offset(1, 1, 1)));
    Vec sum = Vec.ZERO;
    long count = 0;
    for (Offset node : nodes.slice(side.axis(), 0)) {
      Vec point = scales.fromBuilder(Vec.of(node)).with(side.axis(), side.index());
      if (side.treatmentAt(point).equals(inlet)) {
        sum = sum.plus(1, point);
        count++;
      }
    }
    return sum.times(1.0 / (double) Math.max(1, count))
        .with(side.axis(), side.index() - 0.5 * side.outward());
  }

  public Eddies eddies() {
    return new Eddies(turbulence.seed(), geometry.grid().dimensions(), periods);
  }

  /** Returns the root mean square of a component at a time. */
  public double size(double time) {
    return turbulence.intensity() * speed.applyAsDouble(time);
  }

  /** Returns by how many spacings the eddies have moved on at a time. */
  public double passed(double time) {
    return passing * time / spacings[0];
  }

  /** Returns a point's coordinate among the eddies, along one of the axes. */
  public double place(Vec point, int axis) {
    return point.plus(1, geometry.scales.origin()).dot(axes.get(axis)) / spacings[axis];
  }

  /** Returns the factor from a derivative by such a coordinate to a velocity. */
  public double stretch(int axis) {
    return spacings[0] / spacings[axis];
  }

  /**
   * Returns the share of the potential that a point of the inlet has. It is 0 at the rim, so no net
   * flow passes.
   */
  public double share(Vec point) {
    double gap =
        surface
            .asSide()
            .map(side -> gapInSide(side, point))
            .orElseGet(() -> gapInOpening(point, length));
    double way = Math.max(0, Math.min(1, gap / length));
    return way * way * (3 - 2 * way);
  }

  private double gapInSide(Side own, Vec point) {
    double gap =
        Math.min(
            geometry.fixedSolids.isEmpty() ? length : geometry.fixedSolids.distance(point),
            own.gapToOthers(inlet, point));
    for (Side side : geometry.sides.all()) {
      gap = side.axis() == own.axis() ? gap : Math.min(gap, side.gapTo(point));
    }
    return gap;
  }
}
