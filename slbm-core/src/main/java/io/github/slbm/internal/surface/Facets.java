package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The surface of a body, with a facet for each link along an axis that it cuts. That is the face
 * between the link's two cells, with its corners moved onto the surface, so the facets close up as
 * those faces do.
 *
 * <pre>
 *   +---o---+     node, and the corners of its cell
 *   v~~~|~~~v     the surface, and the facet's vertices
 * </pre>
 */
public final class Facets {
  /** Where a link from a node along e meets the surface, and the normal there. */
  public record Crossing(Offset node, Offset e, Vec point, Vec normal) {
    public static final int NUMBERS = 12;

    public DoubleStream numbers() {
      return Stream.of(Vec.of(node), Vec.of(e), point, normal)
          .map(Vec::toArray)
          .flatMapToDouble(Arrays::stream);
    }

    public static Crossing of(double[] numbers, int start) {
      IntFunction<Vec> vector =
          n -> Vec.of(Arrays.copyOfRange(numbers, start + 3 * n, start + 3 * n + 3));
      return new Crossing(
          Offset.at(numbers, start),
          Offset.at(numbers, start + 3),
          vector.apply(2),
          vector.apply(3));
    }
  }

  /** Planes that differ by a small angle meet far away, so this many rounds do not go there. */
  private static final int ROUNDS = 12;

  public final List<Crossing> crossings;
  public final List<Vec> vertices = new ArrayList<>();
  public final int[] corners;

  /** The corners of a facet. */
  public final int width;

  /** With {@code clipped}, no vertex lies beyond a side. */
  public Facets(List<Crossing> crossings, Sides sides, boolean clipped) {
    this.crossings = crossings;
    int dimensions = sides.grid().dimensions();
    width = 2 * (dimensions - 1);
    corners = new int[width * crossings.size()];
    Map<Vec, Integer> numbers = new LinkedHashMap<>();
    List<List<Crossing>> around = new ArrayList<>();
    for (int n = 0; n < corners.length; n++) {
      corners[n] =
          numbers.computeIfAbsent(
              corner(crossings.get(n / width), n % width), key -> around.size());
      if (corners[n] == around.size()) {
        around.add(new ArrayList<>());
      }
      around.get(corners[n]).add(crossings.get(n / width));
    }
    numbers.forEach(
        (corner, number) ->
            vertices.add(onSurface(corner, around.get(number), clipped ? sides.all() : List.of())));
  }

  private Vec corner(Crossing crossing, int number) {
    Vec e = Vec.of(crossing.e);
    Vec first = e.across().times(0.5);
    Vec corner =
        Vec.of(crossing.node).plus(0.5, e).plus(number == 0 || number == 3 ? -1 : 1, first);
    return width == 2 ? corner : corner.plus(number < 2 ? -1 : 1, first.cross(e));
  }

  /**
   * Moves a corner towards the tangent planes of its crossings, which also finds the edges of a
   * shape.
   */
  private static Vec onSurface(Vec corner, List<Crossing> crossings, List<Side> sides) {
    Vec vertex = corner;
    for (int round = 0; round < ROUNDS; round++) {
      Vec from = vertex;
      for (Crossing crossing : crossings) {
        vertex =
            vertex.plus(
                crossing.point.plus(-1, from).dot(crossing.normal) / crossings.size(),
                crossing.normal);
      }
      for (Side side : sides) {
        vertex = side.gapTo(vertex) < 0 ? vertex.with(side.axis(), side.plane()) : vertex;
      }
    }
    return vertex;
  }

  private Vec vertex(int facet, int corner) {
    return vertices.get(corners[width * facet + corner]);
  }

  /** Returns the normal times the area. */
  public Vec area(int facet) {
    return width == 2
        ? new Vec(0, 0, 1).cross(vertex(facet, 1).plus(-1, vertex(facet, 0)))
        : vertex(facet, 2)
            .plus(-1, vertex(facet, 0))
            .cross(vertex(facet, 3).plus(-1, vertex(facet, 1)))
            .times(0.5);
  }

  public Vec normal(int facet) {
    return area(facet).length() > 1e-6
        ? area(facet).unit().orElseThrow()
        : crossings.get(facet).normal;
  }

  public Vec centre(int facet) {
    return IntStream.range(0, width)
        .mapToObj(corner -> vertex(facet, corner))
        .reduce(Vec.ZERO, (sum, at) -> sum.plus(1.0 / width, at));
  }

  /** Returns the point of the true surface at a facet's centre. */
  public Vec point(int facet) {
    Crossing crossing = crossings.get(facet);
    return centre(facet)
        .plus(crossing.point.plus(-1, centre(facet)).dot(crossing.normal), crossing.normal);
  }
}
