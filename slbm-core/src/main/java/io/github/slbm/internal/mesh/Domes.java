package io.github.slbm.internal.mesh;

import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.PureShape;
import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the rounded ends of a passage, and cuts each where its tube begins. A ball fits into such
 * an end, and behind that the passage goes on about as wide. A sac has a ball too, but a narrower
 * neck.
 *
 * <pre>
 *   --------+--+-.
 *    behind |  o   ) tip
 *   --------+--+-'
 *          cut
 * </pre>
 */
final class Domes {
  private static final int MOST_TRIED = 4000;

  /** The tube is looked at this many times, a radius of the ball apart. */
  private static final int STATIONS = 4;

  /** It is cut this many radii behind the ball's centre. */
  private static final double CUT = 0.3;

  /** The tube's wall lies within these distances of its axis, in those radii. */
  private static final double NARROWEST = 0.6;

  private static final double WIDEST = 1.6;

  private static final int SPOKES = 12;
  private static final int CORNERS = 64;

  /** A rounded end, and how far its tube is from a cylinder. */
  private record Dome(Vec centre, Vec axis, double radius, double flaw) {}

  private final Mesh solid;

  private Domes(Mesh solid) {
    this.solid = solid;
  }

  /** Returns the cuts, but for those near some ends that are known. */
  static List<Mesh.End> of(Mesh solid, Triangles mesh, List<Aperture> known) {
    Domes domes = new Domes(solid);
    List<Dome> found =
        IntStream.iterate(
                0,
                triangle -> triangle < mesh.count,
                triangle -> triangle + 1 + mesh.count / MOST_TRIED)
            .mapToObj(triangle -> domes.at(mesh.centre(triangle), mesh.normal(triangle)))
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(Dome::flaw))
            .toList();
    List<Vec> taken = new ArrayList<>(known.stream().map(end -> end.centre).toList());
    List<Mesh.End> cuts = new ArrayList<>();
    for (Dome dome : found) {
      if (taken.stream()
          .allMatch(other -> other.plus(-1, dome.centre).length() > 1.8 * dome.radius)) {
        taken.add(dome.centre);
        cuts.add(domes.cut(dome));
      }
    }
    return cuts;
  }

  private Optional<Dome> at(Vec tip, Vec axis) {
    double size = solid.high.plus(-1, solid.low).length();
    // Facets and a blunt tip keep the ball a little short of the wall.
    double radius = 1e-3 * size;
    while (radius < size && solid.depth(tip.plus(-1.05 * radius, axis)) > 0.92 * 1.05 * radius) {
      radius *= 1.05;
    }
    Vec centre = tip.plus(-radius, axis);
    double flaw = 0;
    Vec point = centre;
    Vec heading = axis;
    for (int station = 0; station < STATIONS; station++) {
      // The tube may bend, so each station is put in its middle.
      Vec ahead = point.plus(station == 0 ? 0 : -radius, heading);
      if (solid.depth(ahead) < 0.3 * radius) {
        return Optional.empty();
      }
      Vec next = centred(ahead, heading, radius, SPOKES);
      heading =
          station == 0 ? heading : point.plus(-1, next).times(1 / point.plus(-1, next).length());
      point = next;
      for (Vec wall : ring(point, heading, radius, SPOKES)) {
        double reach = wall.plus(-1, point).length() / radius;
        if (reach < NARROWEST || reach > WIDEST) {
          return Optional.empty();
        }
        flaw += (reach - 1) * (reach - 1);
      }
    }
    return Optional.of(new Dome(centre, axis, radius, flaw));
  }

  /** Returns the wall around a point, in the plane across an axis. */
  private List<Vec> ring(Vec point, Vec axis, double radius, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> axis.across().turned(axis.times(2 * Math.PI * n / count)))
        .map(
            spoke ->
                point.plus(Math.min(2 * radius, solid.way(point, spoke, 0.01 * radius)), spoke))
        .toList();
  }

  private Vec centred(Vec point, Vec axis, double radius, int count) {
    return ring(point, axis, radius, count).stream()
        .reduce(Vec.ZERO, (sum, corner) -> sum.plus(1.0 / count, corner));
  }

  private Mesh.End cut(Dome dome) {
    Vec centre = dome.centre.plus(-CUT * dome.radius, dome.axis);
    Vec behind = centre.plus(-dome.radius, dome.axis);
    Vec axis = dome.axis;
    for (int round = 0; round < 6; round++) {
      centre = centred(centre, axis, dome.radius, CORNERS);
      behind = centred(behind, axis, dome.radius, CORNERS);
      axis = centre.plus(-1, behind).times(1 / centre.plus(-1, behind).length());
    }
    List<Vec> rim = ring(centre, axis, dome.radius, CORNERS);
    Aperture opening =
        new Aperture("", centre, axis, EarClipping.area(rim).length(), rim, 0.02 * dome.radius);
    // The plug is a capsule that fills the dome.
    double length = Math.max(0, solid.way(centre, axis, 0.01 * dome.radius) - 0.9 * opening.radius);
    Shape plug =
        (x, y, z) -> {
          Vec at = opening.local(new Vec(x, y, z));
          return Math.max(
              -at.z(), at.with(2, Math.max(0, at.z() - length)).length() - 1.05 * opening.radius);
        };
    return new Mesh.End(opening, Optional.of(new PureShape("plug", plug)));
  }
}
