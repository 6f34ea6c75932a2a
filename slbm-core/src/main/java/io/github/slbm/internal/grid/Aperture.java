package io.github.slbm.internal.grid;

import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An opening, as a thin lid. Its front lies just before all of its rim, and it reaches a little
 * into the wall, so that links meet it before they meet the end of the passage.
 *
 * <pre>
 *   wall ------------+-+
 *                    | |  → normal
 *        fluid  front| |
 *   wall ------------+-+
 * </pre>
 */
public final class Aperture implements Opening {
  /** The least depth, as a share of the radius. */
  private static final double LEAST_DEPTH = 1e-4;

  private static final int MOST_CORNERS = 128;

  public final Vec centre;
  public final Vec normal;

  /** The axes of its plane. */
  public final Vec first;

  public final Vec second;

  /** The greatest distance of the lid's edge from its centre. */
  public final double radius;

  private final String name;
  private final List<Vec> rim;
  private final double area;
  private final double[] outline;

  /** How far the front lies before the centre, and how far the lid reaches beyond the outline. */
  private final double depth;

  private final double margin;

  /** The distance of the outline from the centre; below 0 where that lies outside it. */
  private final double inner;

  /** The lid is at least a depth before the centre. */
  public Aperture(
      String name, Vec centre, Vec normal, double area, List<Vec> rim, double leastDepth) {
    this.name = name;
    this.centre = centre;
    this.normal = normal;
    this.area = area;
    this.rim = rim;
    first = normal.across();
    second = normal.cross(first);
    List<Vec> local = rim.stream().map(this::local).toList();
    double outer = local.stream().mapToDouble(at -> Math.hypot(at.x(), at.y())).max().orElseThrow();
    double warp = local.stream().mapToDouble(at -> Math.abs(at.z())).max().orElseThrow();
    depth = Math.max(warp + LEAST_DEPTH * outer, leastDepth);
    int skip = (local.size() + MOST_CORNERS - 1) / MOST_CORNERS;
    outline =
        IntStream.range(0, local.size())
            .filter(n -> n % skip == 0)
            .mapToObj(local::get)
            .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y()))
            .toArray();
    margin =
        2 * depth
            + local.stream()
                .mapToDouble(at -> Polygon.distance(outline, at.x(), at.y()))
                .max()
                .orElseThrow();
    inner = -Polygon.distance(outline, 0, 0);
    radius = outer + margin;
  }

  public static Aperture disc(Vec centre, Vec normal, double radius) {
    Vec spoke = normal.across().times(radius / Math.cos(Math.PI / MOST_CORNERS));
    List<Vec> rim =
        IntStream.range(0, MOST_CORNERS)
            .mapToObj(
                n -> centre.plus(1, spoke.turned(normal.times(2 * Math.PI * n / MOST_CORNERS))))
            .toList();
    return new Aperture(
        "opening[" + centre + ", " + radius + "]",
        centre,
        normal,
        Math.PI * radius * radius,
        rim,
        0);
  }

  /** Returns a point's coordinates in the plane, and its height beyond the centre. */
  public Vec local(Vec point) {
    Vec arm = point.plus(-1, centre);
    return new Vec(arm.dot(first), arm.dot(second), arm.dot(normal));
  }

  /** Returns the point of the front that has two coordinates. */
  public Vec onFront(double x, double y) {
    return centre.plus(x, first).plus(y, second).plus(-depth, normal);
  }

  /** Returns the fraction at which a link from a point along e meets the front, or infinity. */
  public double fractionToFront(Vec start, Vec e) {
    double fraction = (-depth - local(start).z()) / e.dot(normal);
    if (!(e.dot(normal) > 0 && fraction > 0 && fraction <= 1 + 1e-6)) {
      return Double.POSITIVE_INFINITY;
    }
    Vec met = local(start.plus(fraction, e));
    return met.length() < 2 * radius && aside(met.x(), met.y()) <= 1e-6
        ? fraction
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the signed distance from the lid's edge, within its plane. */
  public double aside(double x, double y) {
    return Polygon.distance(outline, x, y) - margin;
  }

  @Override
  public double distance(double x, double y, double z) {
    Vec at = local(new Vec(x, y, z));
    double slab = Math.abs(at.z()) - depth;
    double out = Math.sqrt(at.x() * at.x() + at.y() * at.y());
    if (slab >= out - inner - margin) {
      return slab;
    }
    return Math.max(slab, out > 2 * radius ? out - radius : aside(at.x(), at.y()));
  }

  /**
   * Returns this opening, with its front within a box if it lies along a side of that and at most a
   * cell beyond.
   */
  public Aperture within(Vec low, Vec high) {
    for (int axis = 0; axis < 3; axis++) {
      double beyond =
          normal.get(axis) * (centre.get(axis) - (normal.get(axis) > 0 ? high : low).get(axis));
      if (Math.abs(normal.get(axis)) > 0.999 && beyond > 0 && beyond <= 1) {
        return moved(new Similarity(1, Vec.ZERO, normal.times(-beyond)))
            .widened(1 + beyond / radius);
      }
    }
    return this;
  }

  private Aperture widened(double factor) {
    return new Aperture(
        name,
        centre,
        normal,
        area,
        rim.stream().map(at -> centre.plus(factor, at.plus(-1, centre))).toList(),
        depth);
  }

  public Aperture moved(Similarity move) {
    return new Aperture(
        name,
        move.apply(centre),
        normal.turned(move.rotation()),
        area * move.scale() * move.scale(),
        rim.stream().map(move::apply).toList(),
        depth * move.scale());
  }

  @Override
  public Opening scaled(double factor) {
    return moved(Similarity.scaling(factor));
  }

  @Override
  public Opening translated(double... offset) {
    return moved(Similarity.of(Pose.at(offset)));
  }

  @Override
  public Opening rotated(double angle, double... axis) {
    return moved(Similarity.of(Pose.at().rotated(angle, axis)));
  }

  @Override
  public Aperture named(String newName) {
    return new Aperture(Objects.requireNonNull(newName, "name"), centre, normal, area, rim, depth);
  }

  @Override
  public double[] centre() {
    return centre.toArray();
  }

  @Override
  public double[] normal() {
    return normal.toArray();
  }

  @Override
  public double area() {
    return area;
  }

  @Override
  public boolean isTrueDistance() {
    return true;
  }

  @Override
  public String toString() {
    return name;
  }
}
