package io.github.slbm.internal.boundary;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.List;
import java.util.Optional;

/** What the faces and bodies are to one scalar. */
public record ScalarSurfaces(Geometry geometry, int number) {
  Scalar scalar() {
    return geometry.scalars().all().get(number);
  }

  int field() {
    return geometry.scalars().field(number);
  }

  /** Returns the exchange on a surface near a point; none if it is insulated. */
  Optional<Exchange> at(int surface, Vec point) {
    List<Scalar.Rule> rules = scalar().rules();
    for (int n = rules.size() - 1; n >= 0; n--) {
      Scalar.Rule rule = rules.get(n);
      boolean applies =
          surface < Links.FIRST_BODY
              ? rule.face().equals(Optional.of(Links.face(surface)))
                  && rule.shape()
                      .map(patch -> geometry.covers(patch, Links.face(surface), point))
                      .orElse(true)
              : rule.face().isEmpty()
                  && rule.shape()
                      .orElseThrow()
                      .equals(geometry.bodies().get(surface - Links.FIRST_BODY).given());
      if (applies) {
        return Optional.of(rule.exchange());
      }
    }
    return Optional.empty();
  }

  /** Returns a function of an exchange at a point. */
  double finite(SpaceTimeFunction function, Vec point, double time) {
    double value = function.at(point.x(), point.y(), point.z(), time);
    if (!Double.isFinite(value)) {
      Require.finite(
          "the value or flux of "
              + scalar().field()
              + " at "
              + List.of(point.x(), point.y(), point.z())
              + ", time "
              + time
              + ",",
          value);
    }
    return value;
  }

  /** Returns the face that sets the scalar at a stepped node, or lets it come and go there. */
  Optional<Face> openingAt(Offset node) {
    Offset home = geometry.home(node).orElse(node);
    return geometry.facesAt(home).stream()
        .filter(
            face ->
                geometry.closureAt(face, home) == Closure.OPEN
                    || at(Links.surface(face), Vec.of(home)).isPresent())
        .findFirst();
  }

  /**
   * Returns the share of a node that a balance counts: none on an opening, and half on a mirror.
   */
  public double share(NodeMap map, int cell) {
    if (map.isRegular(cell) || !map.isFluid(cell)) {
      return map.isFluid(cell) ? 1 : 0;
    }
    Offset node = map.layout().node(cell);
    return openingAt(node).isPresent() ? 0 : geometry.insideShare(node, node);
  }
}
