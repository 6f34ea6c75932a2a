package io.github.slbm.internal.surface;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.treatment.GivenVelocity;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** A rigid body that moves through the grid, as the shape that it has now. All blocks share it. */
public final class Mover implements Shape {
  /**
   * In cells a step. The fluid beside a body is up to twice as fast, and near the speed of sound.
   */
  public static final double GREATEST_SPEED = 0.2;

  /** The points on each side of the origin at which the body's middle is sought, along an axis. */
  private static final int SAMPLES = 8;

  /**
   * Of a body that moves by its loads: its density over the fluid's, and the acceleration of
   * gravity.
   */
  public record Weight(double density, Vec gravity) {}

  /** The placement at each step; absent if the host gives the velocities. */
  private final Optional<LongFunction<Placement>> path;

  private final Shape shape;
  private final Optional<Weight> weight;
  private Grid grid;

  /** In the body's own frame. Of its periodic images, the one whose middle is nearest counts. */
  private Vec middle = Vec.ZERO;

  private Vec turnedMiddle;
  private Shape turned;
  private Placement placement;
  private Placement next;
  private Vec velocity = Vec.ZERO;
  private Vec spin = Vec.ZERO;

  public Mover(
      Shape shape,
      Placement start,
      Optional<LongFunction<Placement>> path,
      Optional<Weight> weight) {
    this.weight = weight;
    this.shape = shape;
    this.path = path;
    placement = start;
  }

  /** Returns the body, whose surface has the velocity of the coming step. */
  public Body.Description body(Shape given, int dimensions, Optional<LogLaw> law) {
    SpaceTimeFunction[] components = new SpaceTimeFunction[dimensions];
    Arrays.setAll(components, axis -> (x, y, z, time) -> velocityAt(new Vec(x, y, z)).get(axis));
    GivenVelocity wall =
        new GivenVelocity("moving body", BoundaryTreatment.Role.MOVING_WALL, components);
    return new Body.Description(
        this, law.map(wall::with).orElse(wall).onBody(), given, Optional.of(this));
  }

  void enter(Grid within) {
    grid = within;
    if (grid.periodicAxes() != 0) {
      middle = findMiddle();
    }
    place(placement);
  }

  private Vec findMiddle() {
    List<Vec> points =
        Box.around(SAMPLES, grid.dimensions()).stream()
            .map(at -> new Vec(at.x() * grid.size(0), at.y() * grid.size(1), at.z() * grid.size(2)))
            .map(at -> at.times(1.0 / SAMPLES))
            .toList();
    double[] distances =
        points.stream().mapToDouble(point -> Body.distance(shape, point)).toArray();
    double near =
        Math.max(0, Arrays.stream(distances).min().orElseThrow())
            + Vec.of(grid.size()).length() / (2 * SAMPLES);
    List<Vec> close =
        IntStream.range(0, distances.length)
            .filter(n -> distances[n] <= near)
            .mapToObj(points::get)
            .toList();
    return close.stream().reduce(Vec.ZERO, (sum, point) -> sum.plus(1.0 / close.size(), point));
  }

  private Placement checked(Placement now) {
    if (grid.dimensions() == 2
        && (now.position().z() != 0 || now.rotation().x() != 0 || now.rotation().y() != 0)) {
      throw new IllegalArgumentException(
          String.format(
              "the pose of %s is %s; in two dimensions keep z at 0, and turn about z only",
              shape, now.pose(1, Vec.ZERO)));
    }
    return now;
  }

  public void place(Placement now) {
    placement = checked(now);
    turned = now.turn(shape);
    turnedMiddle = now.turn(middle);
    next = null;
  }

  /** Puts a body that follows a path where it is at a step. */
  public void begin(long step) {
    path.ifPresent(function -> place(function.apply(step)));
  }

  /** Works out where the step from a time takes it. */
  public void plan(long step) {
    if (next == null && path.isPresent()) {
      next = checked(path.get().apply(step + 1));
      velocity = next.position().plus(-1, placement.position());
      spin = placement.spinTo(next);
    }
  }

  public void advance() {
    place(path.isPresent() ? next : placement.after(velocity, spin));
  }

  public Optional<Weight> weight() {
    return weight;
  }

  /** Returns the shape in the body's own frame. */
  public Shape ownShape() {
    return shape;
  }

  /** Returns a quadrature of that shape, over one period or else as far as the grid is long. */
  public Quadrature quadrature() {
    Vec low = Vec.ZERO;
    Vec high = Vec.ZERO;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double centre = grid.isPeriodic(axis) ? Math.rint(middle.get(axis)) : 0;
      double half =
          grid.isPeriodic(axis)
              ? grid.size(axis) / 2.0
              : Math.max(grid.size(0), Math.max(grid.size(1), grid.size(2)));
      low = low.with(axis, centre - half);
      high = high.with(axis, centre + half);
    }
    return new Quadrature(
        point -> Body.distance(shape, point),
        shape.isTrueDistance() && !(shape instanceof Mask),
        grid.dimensions(),
        low,
        high);
  }

  public boolean followsPath() {
    return path.isPresent();
  }

  public void drive(Vec newVelocity, Vec newSpin) {
    velocity = newVelocity;
    spin = newSpin;
  }

  public Placement placement() {
    return placement;
  }

  public Vec velocity() {
    return velocity;
  }

  public Vec spin() {
    return spin;
  }

  /** Returns the way from the body's position to a point. */
  public Vec arm(Vec point) {
    Vec at = placement.position();
    return new Vec(
        nearest(point.x() - at.x(), 0),
        nearest(point.y() - at.y(), 1),
        nearest(point.z() - at.z(), 2));
  }

  private double nearest(double arm, int axis) {
    return grid.isPeriodic(axis)
        ? arm - grid.size(axis) * Math.rint((arm - turnedMiddle.get(axis)) / grid.size(axis))
        : arm;
  }

  public Vec velocityAt(Vec point) {
    return velocity.plus(1, spin.cross(arm(point)));
  }

  @Override
  public double distance(double x, double y, double z) {
    Vec at = placement.position();
    return turned.distance(nearest(x - at.x(), 0), nearest(y - at.y(), 1), nearest(z - at.z(), 2));
  }

  /** Returns the distance at a point if no surface comes within a radius of it, and else 0. */
  double clearance(Vec point, double radius) {
    return clearance(arm(point), radius, 0);
  }

  private double clearance(Vec arm, double radius, int axis) {
    if (axis == grid.dimensions()) {
      double distance = Body.distance(turned, arm);
      double slope = shape.isTrueDistance() ? 1 : 2 * slope(arm, distance, radius);
      return slope > 0 && Math.abs(distance) > Math.sqrt(3) * slope * radius ? distance : 0;
    }
    double own = clearance(arm, radius, axis + 1);
    double aside = arm.get(axis) - turnedMiddle.get(axis);
    if (own == 0 || !grid.isPeriodic(axis) || Math.abs(aside) + radius < grid.size(axis) / 2.0) {
      return own;
    }
    double image =
        clearance(
            arm.with(axis, arm.get(axis) - Math.copySign(grid.size(axis), aside)),
            radius,
            axis + 1);
    return own * image > 0 ? own : 0;
  }

  private double slope(Vec arm, double distance, double radius) {
    double steepest = 0;
    for (int n = 0; n < 2 * grid.dimensions(); n++) {
      Vec probe = arm.with(n / 2, arm.get(n / 2) + (n % 2 == 0 ? radius : -radius));
      steepest = Math.max(steepest, Math.abs(Body.distance(turned, probe) - distance));
    }
    return steepest / radius;
  }

  /** A moving shape must be pure in any case. */
  @Override
  public boolean isTrueDistance() {
    return true;
  }

  @Override
  public String toString() {
    return shape.toString();
  }
}
