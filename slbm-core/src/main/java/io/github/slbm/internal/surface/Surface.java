package io.github.slbm.internal.surface;

import io.github.slbm.api.Exchange;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Optional;

/** What bounds the fluid: a side of the domain, or a body. */
public sealed interface Surface permits Side, Body {
  /** Returns the small number by which {@link Geometry#surface} finds it. */
  int id();

  Treatment treatmentAt(Offset node);

  /** Returns the normal into the fluid where it cuts a link, which leads from a point along e. */
  Vec normalOn(Vec start, Vec e, double fraction);

  /** Tells whether a scalar's rule is meant for this surface near a point. */
  boolean follows(Scalar.Rule rule, Vec point);

  /** Returns how a scalar crosses the surface near a point; not at all if it is insulated. */
  default Optional<Exchange> exchangeAt(Scalar scalar, Vec point) {
    for (int n = scalar.rules().size() - 1; n >= 0; n--) {
      if (follows(scalar.rules().get(n), point)) {
        return Optional.of(scalar.rules().get(n).exchange());
      }
    }
    return Optional.empty();
  }

  /** Returns its true area over that which its links stand for. */
  default double areaFactor() {
    return 1;
  }

  default Optional<Side> asSide() {
    return Optional.empty();
  }

  default Optional<Body> asBody() {
    return Optional.empty();
  }

  default boolean isBody() {
    return false;
  }

  /** Tells whether it moves through the grid. */
  default boolean moves() {
    return false;
  }
}
