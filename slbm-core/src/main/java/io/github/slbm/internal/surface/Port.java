package io.github.slbm.internal.surface;

import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What all blocks know of a body that is an opening. It changes only between steps. */
public final class Port {
  public final Aperture opening;

  /**
   * For the coming step: an inlet's speed where its profile is 1, or an outlet's pressure less the
   * level.
   */
  public double drive;

  private ToDoubleFunction<Vec> profile = point -> 1;

  Port(Aperture opening) {
    this.opening = opening;
  }

  /** Gives an inlet the profile of the part that the walls leave open. */
  void develop(Geometry geometry) {
    List<Body> walls =
        geometry.bodies().stream().filter(body -> !body.moves() && body.port().isEmpty()).toList();
    Predicate<Vec> isWet =
        point ->
            walls.stream().allMatch(wall -> wall.distance(point) > 0)
                && geometry.sides.all().stream()
                    .allMatch(side -> side.treatment().hasImage() || side.gapTo(point) > 0);
    profile = new DuctProfile(opening, geometry.grid().dimensions(), isWet)::at;
  }

  /** Returns an inlet's speed at a point, over its greatest. */
  public double profile(Vec point) {
    return profile.applyAsDouble(point);
  }
}
