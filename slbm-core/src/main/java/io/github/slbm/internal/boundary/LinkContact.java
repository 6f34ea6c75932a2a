package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.stream.IntStream;

/**
 * The wedge of fluid between a body and a wall that it rests on. It is too thin for any node, so no
 * link feels its pressure, which we take to be that of the nodes around it.
 */
public final class LinkContact {
  /** The numbers that {@link #addTo} sums. */
  public static final int SUMS = 6;

  /** A body that lies flat on the wall covers the points this near one that it covers. */
  private static final double ASIDE = 1e-3;

  private final State state;
  private final int[] rim;
  private Vec moment = Vec.ZERO;
  private int area;

  LinkContact(State state, NodeMap map, Links links, Face face, int body) {
    this.state = state;
    Geometry geometry = map.geometry();
    Offset inward = Geometry.inward(face);
    BoundaryTreatment wall = geometry.faces().get(face);
    int depth = wall.inset() > 0 ? 1 : 0;
    IntStream.Builder around = IntStream.builder();
    state
        .layout
        .owned
        .slice(face.axis(), geometry.index(face) + depth * inward.get(face.axis()))
        .forEach(
            node -> {
              int cell = state.layout.cell(node);
              Vec onWall = Vec.of(node).plus(wall.inset() - depth, Vec.of(inward));
              // The nodes of a wall on nodes rest, too, where the body covers the next ones.
              boolean covered =
                  geometry.solids().distance(body, onWall.plus(1 - wall.inset(), Vec.of(inward)))
                      <= 0;
              if (!map.hasState(cell) && covered && isWet(map, face, onWall)) {
                moment = moment.plus(1, onWall);
                area++;
              } else if (links.wallNode(cell) >= 0) {
                links.forEachAt(
                    links.wallNode(cell),
                    (wallNode, direction, link) -> {
                      if (links.surfaces[link] == Links.FIRST_BODY + body) {
                        around.add(cell);
                      }
                    });
              }
            });
    rim = around.build().toArray();
  }

  private static boolean isWet(NodeMap map, Face face, Vec point) {
    int diagonal = map.layout().grid.dimensions() - 1;
    return map.neighbours().stream()
        .filter(step -> step.get(face.axis()) == 0 && Vec.of(step).dot(Vec.of(step)) == diagonal)
        .allMatch(step -> map.geometry().solids().distance(point.plus(ASIDE, Vec.of(step))) > 0);
  }

  /**
   * Adds the wedge's area and first moment, and the count and the densities of the nodes around.
   */
  public void addTo(double[] sums) {
    sums[0] += area;
    for (int axis = 0; axis < 3; axis++) {
      sums[1 + axis] += moment.get(axis);
    }
    for (int cell : rim) {
      sums[4]++;
      sums[5] += state.get(cell, 0);
    }
  }

  /**
   * Adds the wedge's push on the body, or with the sign −1 on the wall, from the sums of all
   * blocks.
   */
  public static void push(double[] sums, Face face, int sign, double massFactor, LoadSum load) {
    if (sums[0] > 0 && sums[4] > 0) {
      double pressure = (massFactor * sums[5] / sums[4] - 1) / 3;
      load.add(
          new Vec(sums[1], sums[2], sums[3]).times(1 / sums[0]),
          Vec.of(Geometry.inward(face)).times(sign * pressure * sums[0]));
    }
  }
}
