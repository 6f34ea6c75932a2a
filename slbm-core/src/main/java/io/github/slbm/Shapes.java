package io.github.slbm;

import io.github.slbm.api.Opening;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Polygon;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Ready shapes, in node coordinates. {@link Shape} combines and scales them. */
public final class Shapes {
  private Shapes() {}

  /**
   * {@return a circle; in three dimensions, an endless cylinder along z}
   *
   * @param x the centre's first coordinate
   * @param y the centre's second coordinate
   * @param radius the radius
   */
  public static Shape circle(double x, double y, double radius) {
    Shape sphere = sphere(x, y, 0, radius);
    Shape circle = (px, py, pz) -> sphere.distance(px, py, 0);
    return new PureShape("circle" + List.of(x, y, radius), circle);
  }

  /**
   * {@return a sphere}
   *
   * @param x the centre's first coordinate
   * @param y the centre's second coordinate
   * @param z the centre's third coordinate
   * @param radius the radius
   */
  public static Shape sphere(double x, double y, double z, double radius) {
    Vec centre = new Vec(Require.finite("x", x), Require.finite("y", y), Require.finite("z", z));
    Require.positive("radius", radius);
    Shape sphere = (px, py, pz) -> new Vec(px, py, pz).plus(-1, centre).length() - radius;
    return new PureShape("sphere" + List.of(x, y, z, radius), sphere);
  }

  /**
   * {@return a rectangle; in three dimensions, an endless bar along z}
   *
   * @param xMin the lower end along x
   * @param yMin the lower end along y
   * @param xMax the upper end along x
   * @param yMax the upper end along y
   */
  public static Shape rectangle(double xMin, double yMin, double xMax, double yMax) {
    Shape box = box(xMin, yMin, -Double.MAX_VALUE / 2, xMax, yMax, Double.MAX_VALUE / 2);
    return box.named("rectangle" + List.of(xMin, yMin, xMax, yMax));
  }

  /**
   * {@return a box}
   *
   * @param xMin the lower end along x
   * @param yMin the lower end along y
   * @param zMin the lower end along z
   * @param xMax the upper end along x
   * @param yMax the upper end along y
   * @param zMax the upper end along z
   */
  public static Shape box(
      double xMin, double yMin, double zMin, double xMax, double yMax, double zMax) {
    Require.positive("xMax - xMin", xMax - xMin);
    Require.positive("yMax - yMin", yMax - yMin);
    Require.positive("zMax - zMin", zMax - zMin);
    Shape box =
        (x, y, z) -> {
          double dx = Math.max(xMin - x, x - xMax);
          double dy = Math.max(yMin - y, y - yMax);
          double dz = Math.max(zMin - z, z - zMax);
          double outside = new Vec(Math.max(dx, 0), Math.max(dy, 0), Math.max(dz, 0)).length();
          return outside + Math.min(0, Math.max(dx, Math.max(dy, dz)));
        };
    return new PureShape("box" + List.of(xMin, yMin, zMin, xMax, yMax, zMax), box);
  }

  /**
   * {@return a round cylinder with flat ends}
   *
   * @param from the three coordinates of the centre of one end
   * @param to those of the other
   * @param radius the radius
   */
  public static Shape cylinder(double[] from, double[] to, double radius) {
    Require.count("from", from.length, 3);
    Require.count("to", to.length, 3);
    Vec axis = Vec.of(to).plus(-1, Vec.of(from));
    double length = Require.positive("the cylinder's length", axis.length());
    double aside = Math.hypot(axis.x(), axis.y());
    Shape tilted =
        circle(0, 0, radius)
            .extruded(0, length)
            .rotated(Math.atan2(aside, axis.z()), aside == 0 ? 1 : -axis.y(), axis.x(), 0);
    return tilted
        .translated(from)
        .named(
            "cylinder[" + Arrays.toString(from) + ", " + Arrays.toString(to) + ", " + radius + "]");
  }

  /**
   * {@return a round opening, for a passage that is made of other shapes} It may be wider than the
   * passage, whose walls then bound it. In two dimensions it is a line of twice the radius.
   *
   * @param centre one coordinate for each dimension
   * @param normal as many components of the direction out of the fluid
   * @param radius the radius
   */
  public static Opening opening(double[] centre, double[] normal, double radius) {
    Require.count("the normal", normal.length, centre.length);
    Require.count("the centre", centre.length, Math.max(2, Math.min(3, centre.length)));
    Arrays.stream(centre).forEach(value -> Require.finite("the centre", value));
    Vec out =
        Vec.of(normal).times(1 / Require.positive("the normal's length", Vec.of(normal).length()));
    return Aperture.disc(Vec.of(centre), out, Require.positive("radius", radius));
  }

  /**
   * {@return a polygon; in three dimensions, an endless prism along z} Two corners make a line that
   * no flow crosses.
   *
   * @param corners x and y of each corner in turn, either way round
   */
  public static Shape polygon(double... corners) {
    if (corners.length < 4 || corners.length % 2 != 0) {
      throw new IllegalArgumentException(
          "the polygon has " + corners.length + " coordinates; give x and y of 2 corners or more");
    }
    double[] xy = Arrays.stream(corners).map(value -> Require.finite("a corner", value)).toArray();
    return new PureShape(
        "polygon[" + xy.length / 2 + " corners]", (x, y, z) -> Polygon.distance(xy, x, y));
  }

  /**
   * {@return the shape whose surface runs midway between marked and unmarked nodes}
   *
   * @param solid whether each node is solid, in C order {@code [(z)][y][x]}
   * @param size the nodes along each dimension
   */
  public static Shape mask(boolean[] solid, int... size) {
    if (size.length != 2 && size.length != 3) {
      throw new IllegalArgumentException(
          "size is " + Arrays.toString(size) + "; give 2 or 3 numbers");
    }
    long nodes =
        Arrays.stream(size)
            .mapToLong(n -> Require.atLeast("size", n, 1))
            .reduce(1, Math::multiplyExact);
    Require.count("the mask", solid.length, nodes);
    BitSet marked = new BitSet(solid.length);
    IntStream.range(0, solid.length).filter(n -> solid[n]).forEach(marked::set);
    return new Mask(
        "mask" + Arrays.toString(size),
        marked,
        new Offset(size[0], size[1], size.length == 3 ? size[2] : 1),
        0);
  }
}
