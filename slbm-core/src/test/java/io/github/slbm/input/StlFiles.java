package io.github.slbm.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Meshes whose volumes are known, and their files. A triangle is nine coordinates. */
final class StlFiles {
  private StlFiles() {}

  /** Returns the 12 triangles of a cube, facing outward. */
  static List<double[]> cube(double low, double high) {
    List<double[]> triangles = new ArrayList<>();
    for (int face = 0; face < 6; face++) {
      int axis = face / 2;
      boolean upper = face % 2 == 1;
      for (int[] corners : new int[][] {{0, 1, 3}, {0, 3, 2}}) {
        double[] triangle = new double[9];
        for (int n = 0; n < 3; n++) {
          int corner = corners[upper ? n : 2 - n];
          triangle[3 * n + axis] = upper ? high : low;
          triangle[3 * n + (axis + 1) % 3] = corner % 2 == 1 ? high : low;
          triangle[3 * n + (axis + 2) % 3] = corner >= 2 ? high : low;
        }
        triangles.add(triangle);
      }
    }
    return triangles;
  }

  /**
   * Returns a cube, with each triangle cut into four a number of times, blown up to a unit sphere.
   */
  static List<double[]> sphere(int cuts) {
    List<double[]> triangles = cube(-1, 1);
    for (int n = 0; n < cuts; n++) {
      triangles = triangles.stream().flatMap(StlFiles::quarters).toList();
    }
    return new ArrayList<>(
        triangles.stream()
            .map(
                t ->
                    IntStream.range(0, 9)
                        .mapToDouble(
                            n ->
                                t[n]
                                    / Math.hypot(
                                        t[n / 3 * 3],
                                        Math.hypot(t[n / 3 * 3 + 1], t[n / 3 * 3 + 2])))
                        .toArray())
            .toList());
  }

  private static Stream<double[]> quarters(double[] t) {
    // Each corner is the middle of two of the triangle's.
    return Stream.of("000102", "011112", "021222", "011202")
        .map(
            pairs ->
                IntStream.range(0, 9)
                    .mapToDouble(
                        n ->
                            (t[3 * (pairs.charAt(n / 3 * 2) - '0') + n % 3]
                                    + t[3 * (pairs.charAt(n / 3 * 2 + 1) - '0') + n % 3])
                                / 2)
                    .toArray());
  }

  static double[] flipped(double[] t) {
    return new double[] {t[3], t[4], t[5], t[0], t[1], t[2], t[6], t[7], t[8]};
  }

  static byte[] binary(String header, List<double[]> triangles) {
    ByteBuffer out = ByteBuffer.allocate(84 + 50 * triangles.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put(String.format("%-80s", header).getBytes(StandardCharsets.US_ASCII))
        .putInt(triangles.size());
    for (double[] triangle : triangles) {
      out.putFloat(Float.NaN).putFloat(7).putFloat(0);
      Arrays.stream(triangle).forEach(value -> out.putFloat((float) value));
      out.putShort((short) 0x7fff);
    }
    return out.array();
  }

  static String text(String name, List<double[]> triangles) {
    StringBuilder text = new StringBuilder("solid " + name + "\n");
    for (double[] t : triangles) {
      text.append(" facet normal 0 0 0\n  outer loop\n");
      for (int n = 0; n < 9; n += 3) {
        text.append(String.format(Locale.ROOT, "   vertex %e %e %e\n", t[n], t[n + 1], t[n + 2]));
      }
      text.append("  endloop\n endfacet\n");
    }
    return text.append("endsolid ").append(name).append("\n").toString();
  }

  /**
   * Returns the side of a tube along x, through rings that each have an x and a radius. A ring of
   * radius 0 caps it.
   */
  static List<double[]> tube(int corners, double... rings) {
    List<double[]> triangles = new ArrayList<>();
    for (int ring = 2; ring < rings.length; ring += 2) {
      for (int corner = 0; corner < corners; corner++) {
        for (int[] steps : new int[][] {{0, 0, 0, 1, 1, 1}, {0, 0, 1, 1, 1, 0}}) {
          double[] triangle = new double[9];
          for (int n = 0; n < 3; n++) {
            int at = ring - 2 + 2 * steps[2 * n];
            double angle = 2 * Math.PI * ((corner + steps[2 * n + 1]) % corners) / corners;
            triangle[3 * n] = rings[at];
            triangle[3 * n + 1] = rings[at + 1] * Math.cos(angle);
            triangle[3 * n + 2] = rings[at + 1] * Math.sin(angle);
          }
          triangles.add(triangle);
        }
      }
    }
    return triangles;
  }

  /** Returns a box between two corners. */
  static List<double[]> box(double... ends) {
    return cube(0, 1).stream()
        .map(t -> IntStream.range(0, 9).mapToDouble(n -> ends[n % 3 + 3 * (int) t[n]]).toArray())
        .toList();
  }

  static List<double[]> joined(List<double[]> first, List<double[]> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
