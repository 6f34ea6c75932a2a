package io.github.slbm.internal.surface;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A solid in the domain, and the treatment of its surface. Beyond the faces it has its images. */
public final class Body implements Surface {
  /**
   * A body before it has its place in a domain.
   *
   * @param shape in lattice units
   * @param given the shape as the user knows it, in the units of the set-up
   */
  public record Description(Shape shape, Treatment treatment, Shape given, Optional<Mover> mover) {}

  public final BodyScalars scalars;

  private final Shape handle;
  private final int id;
  private final Sides sides;
  private final Description description;
  private final Shape shape;
  private final Optional<Port> port;

  Body(int id, Sides sides, Description description, Shape handle, int scalarCount, Scales scales) {
    this.handle = handle;
    scalars = new BodyScalars(scalarCount);
    this.id = id;
    this.sides = sides;
    this.description = description;
    port =
        description.shape instanceof Aperture opening
            ? Optional.of(new Port(opening.within(sides.corner(false), sides.corner(true))))
            : Optional.empty();
    shape =
        description.shape instanceof Mask mask
            ? mask.on(sides.grid())
            : port.<Shape>map(any -> any.opening)
                .orElseGet(
                    () ->
                        description.treatment.isAtRest() && scales.level() == 0
                            ? FlushEnds.opened(description.shape, sides)
                            : description.shape);
  }

  /** Returns its state as an opening, if it is one. */
  public Optional<Port> port() {
    return port;
  }

  /** Tells whether it is an opening that fluid may cross. */
  public boolean isOpenPort() {
    return port.isPresent() && treatment().isOpening() && treatment().cutsLinks();
  }

  /**
   * Returns the fraction at which a link from a point along e meets the front of such an opening,
   * or NONE.
   */
  public double fractionToFront(Vec start, Vec e) {
    return isOpenPort()
        ? port.orElseThrow().opening.fractionToFront(sides.fold(start), sides.turned(start, e))
        : Crossings.NONE;
  }

  @Override
  public int id() {
    return id;
  }

  public Shape shape() {
    return shape;
  }

  public Shape given() {
    return description.given;
  }

  /** Returns the shape by which a user tells it from others that were given the same one. */
  public Shape handle() {
    return handle;
  }

  /** Tells whether its distance is a true one. */
  public boolean hasTrueDistance() {
    return mover().map(Mover::ownShape).orElse(shape).isTrueDistance() && !isMask();
  }

  public Treatment treatment() {
    return description.treatment;
  }

  @Override
  public Treatment treatmentAt(Offset node) {
    return treatment();
  }

  public Optional<Mover> mover() {
    return description.mover;
  }

  @Override
  public boolean moves() {
    return mover().isPresent();
  }

  /** Tells whether it is made of marked nodes, and so has no smooth surface. */
  public boolean isMask() {
    return shape instanceof Mask;
  }

  /** Returns the signed distance from a point, which may lie beyond a face. */
  public double distance(Vec point) {
    return distance(shape, sides.fold(point));
  }

  public static double distance(Shape shape, Vec point) {
    double distance = shape.distance(point.x(), point.y(), point.z());
    if (Double.isNaN(distance)) {
      throw new IllegalArgumentException(
          "the distance to " + shape + " is NaN at " + point + "; define it everywhere");
    }
    return distance;
  }

  public Vec gradient(Vec point) {
    return gradient(this::distance, point, sides.grid().dimensions());
  }

  /** Returns the normal of the shape itself where a point or its image lies, even on a face. */
  public Optional<Vec> ownNormal(Vec point) {
    return gradient(at -> distance(shape, at), sides.fold(point), sides.grid().dimensions()).unit();
  }

  /**
   * Looks a little before the surface, so that a sheet gives the normal of this side. A link's
   * least fraction may lie beyond the true one.
   */
  @Override
  public Vec normalOn(Vec start, Vec e, double fraction) {
    if (fractionToFront(start, e) != Crossings.NONE) {
      return sides.turned(start, port.orElseThrow().opening.normal.times(-1));
    }
    double before = fraction > Friction.LEAST_FRACTION ? 0.99 * fraction : -Friction.LEAST_FRACTION;
    return gradient(start.plus(before, e)).unit().orElse(e.times(-1));
  }

  /** Central differences. */
  public static Vec gradient(ToDoubleFunction<Vec> distance, Vec point, int dimensions) {
    Vec gradient = Vec.ZERO;
    for (int axis = 0; axis < dimensions; axis++) {
      Vec e = Vec.of(Offset.along(axis, 1));
      gradient =
          gradient.plus(
              distance.applyAsDouble(point.plus(1e-4, e))
                  - distance.applyAsDouble(point.plus(-1e-4, e)),
              e);
    }
    return gradient.times(1 / 2e-4);
  }

  @Override
  public boolean follows(Scalar.Rule rule, Vec point) {
    return rule.face().isEmpty() && rule.shape().orElseThrow().equals(given());
  }

  @Override
  public Optional<Body> asBody() {
    return Optional.of(this);
  }

  @Override
  public double areaFactor() {
    return scalars.areaFactor;
  }

  @Override
  public boolean isBody() {
    return true;
  }
}
