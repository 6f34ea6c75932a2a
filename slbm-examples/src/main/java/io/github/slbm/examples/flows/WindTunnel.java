package io.github.slbm.examples.flows;

import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import io.github.slbm.input.Stl;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The body of an STL file in a stream along x, with lift along y. The case's cells span its longest
 * side, and its coefficients are by its frontal area.
 */
public final class WindTunnel implements Flow {
  /** The room around the body, in its frontal size. */
  private record Room(double upstream, double downstream, double aside) {}

  /** A uniform grid can afford only the first. The second keeps the blockage below 1 %. */
  private static final Room NARROW = new Room(1.5, 3, 1.25);

  private static final Room WIDE = new Room(5, 8, 4.6);

  /** In convective times L/U. */
  private static final double DURATION = 10;

  private final Case size;
  private final List<String> doubts;
  private final double cellsPerUnit;
  private final int[] nodes = new int[3];
  private final double[] corner = new double[3];
  private final double[] sides;
  private final Shape body;
  private final double area;
  private final Coefficients coefficients;

  public WindTunnel(Case size, Stl stl) {
    this.size = size;
    doubts = stl.doubts();
    sides = IntStream.range(0, 3).mapToDouble(axis -> stl.max(axis) - stl.min(axis)).toArray();
    cellsPerUnit = size.length() / Arrays.stream(sides).max().orElseThrow();
    Arrays.setAll(sides, axis -> sides[axis] * cellsPerUnit);
    double frontal = Math.max(Math.sqrt(sides[1] * sides[2]), size.length() / 4);
    int[] spanned = nodesAcross(sides);
    Room room = size.levels() == 0 ? NARROW : WIDE;
    for (int axis = 0; axis < 3; axis++) {
      int before = 2 + (int) ((axis == 0 ? room.upstream : room.aside) * frontal);
      nodes[axis] =
          before + spanned[axis] + (axis == 0 ? 2 + (int) (room.downstream * frontal) : before);
      corner[axis] = before + (spanned[axis] - 1 - sides[axis]) / 2;
    }
    body =
        stl.translated(-stl.min(0), -stl.min(1), -stl.min(2))
            .scaled(cellsPerUnit)
            .translated(corner)
            .named(stl.toString());
    double shadow = shadow();
    area = shadow > 0 ? shadow : size.length() * size.length();
    coefficients = new Coefficients(size, body, area);
  }

  /**
   * Returns the nodes that the body spans. Of the two counts along z, that which keeps its area.
   */
  private static int[] nodesAcross(double[] sides) {
    int[] counts = Arrays.stream(sides).mapToInt(side -> (int) Math.round(side)).toArray();
    double wanted = sides[1] * sides[2] / Math.max(1, counts[1]);
    counts[2] =
        (int)
            Math.max(
                Math.floor(sides[2] + 0.1),
                Math.min(Math.ceil(sides[2] - 0.1), (double) Math.round(wanted)));
    return counts;
  }

  /** Returns the area of the rays along x that meet the body. */
  private double shadow() {
    int rays = 100;
    long hits =
        IntStream.range(0, rays * rays)
            .filter(
                ray -> {
                  int row = ray / rays;
                  double y = corner[1] + (ray % rays + 0.5) / rays * sides[1];
                  double z = corner[2] + (row + 0.5) / rays * sides[2];
                  for (double x = corner[0] - 1; x < corner[0] + sides[0] + 1; ) {
                    double distance = body.distance(x, y, z);
                    if (distance < 0.01 * size.length() / size.cells()) {
                      return true;
                    }
                    x += distance;
                  }
                  return false;
                })
            .count();
    return sides[1] * sides[2] * hits / (rays * rays);
  }

  @Override
  public SimulationBuilder setUp() {
    return size.refined(
        coefficients.watch(size.tunnel(nodes)).body(body),
        body,
        corner,
        IntStream.range(0, 3).mapToDouble(axis -> corner[axis] + sides[axis]).toArray());
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(DURATION));
  }

  @Override
  public Table results(Fields fields) {
    return coefficients
        .addMeans(new Table(""), fields, 0.6 * fields.time(), Double.NaN)
        .add("frontal_area", "%.6g", area / (cellsPerUnit * cellsPerUnit))
        .add("blockage", "%.4f", area / ((nodes[1] - 1.0) * (nodes[2] - 1)))
        .add("solid_volume", "%.6g", volume(fields.surfaceOf(body)) / Math.pow(cellsPerUnit, 3));
  }

  /** By Gauss's theorem. A count of the solid nodes would miss up to a layer at each flat face. */
  private static double volume(BodySurface surface) {
    double[] areas = surface.areas();
    double[] normals = surface.normals();
    double[] centres = surface.centres();
    return IntStream.range(0, centres.length)
            .mapToDouble(n -> areas[n / 3] * normals[n] * centres[n])
            .sum()
        / 3;
  }

  @Override
  public List<String> remarks() {
    return doubts;
  }

  @Override
  public void writeViews(Fields fields, Path folder) {
    coefficients.writeSurface(fields, folder);
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot(body.toString(), folder);
  }
}
