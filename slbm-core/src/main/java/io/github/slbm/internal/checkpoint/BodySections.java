package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The sections that keep the bodies which the host drives: twelve numbers for each. */
final class BodySections {
  private static final List<String> VECTORS = List.of("position", "rotation", "velocity", "spin");

  private BodySections() {}

  private static List<Mover> driven(Geometry geometry) {
    return geometry.movers().stream().filter(mover -> !mover.followsPath()).toList();
  }

  private static String name(int body, int vector, int axis) {
    return Section.BODY + body + " " + VECTORS.get(vector) + " " + "xyz".charAt(axis);
  }

  static List<Section> of(Geometry geometry) {
    List<Section> sections = new ArrayList<>();
    List<Mover> movers = driven(geometry);
    for (int body = 0; body < movers.size(); body++) {
      Mover mover = movers.get(body);
      List<Vec> vectors =
          List.of(
              mover.placement().position(),
              mover.placement().rotation(),
              mover.velocity(),
              mover.spin());
      for (int n = 0; n < 3 * vectors.size(); n++) {
        sections.add(new Section(name(body, n / 3, n % 3), vectors.get(n / 3).get(n % 3), 0));
      }
    }
    return sections;
  }

  /** Bodies that the file does not hold stay at their start. */
  static void restore(Geometry geometry, Map<String, Double> numbers, Rescaling rescaling) {
    List<Mover> movers = driven(geometry);
    for (int n = 0; n < movers.size() && numbers.containsKey(name(n, 0, 0)); n++) {
      int body = n;
      IntFunction<Vec> read =
          vector ->
              Vec.of(
                  IntStream.range(0, 3)
                      .mapToDouble(axis -> numbers.getOrDefault(name(body, vector, axis), 0.0))
                      .toArray());
      movers.get(body).place(new Placement(read.apply(0), read.apply(1)));
      movers
          .get(body)
          .drive(
              read.apply(2).times(rescaling.of(Quantity.VELOCITY)),
              read.apply(3).times(rescaling.of(Quantity.FREQUENCY)));
    }
  }

  /** Puts those of a finer level where the builder's grid has them. */
  static void follow(Geometry base, Geometry finer) {
    List<Mover> movers = driven(finer);
    for (int n = 0; n < movers.size(); n++) {
      Mover original = driven(base).get(n);
      movers.get(n).place(original.placement().on(base.scales, finer.scales));
      movers
          .get(n)
          .drive(original.velocity(), original.spin().times(1.0 / finer.scales.fineness()));
    }
  }
}
