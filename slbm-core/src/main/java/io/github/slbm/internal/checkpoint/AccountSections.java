package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.BodyScalars;
import io.github.slbm.internal.surface.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sections that keep what each moving body holds of each scalar. */
final class AccountSections {
  private static final List<String> NAMES = List.of("beside", "owed", "returned", "displaced");

  private AccountSections() {}

  /** Takes the name of a number, and its place in an array. */
  private interface Visitor {
    void visit(String name, double[] numbers, int index);
  }

  private static void forEach(Geometry geometry, Visitor visitor) {
    List<Body> moving = geometry.bodies().stream().filter(Body::moves).toList();
    for (int body = 0; body < moving.size(); body++) {
      BodyScalars account = moving.get(body).scalars;
      List<double[]> numbers =
          List.of(account.beside, account.owed, account.returned, account.displaced);
      for (int n = 0; n < NAMES.size() * geometry.scalars().count(); n++) {
        int scalar = n / NAMES.size();
        String field = geometry.scalars().all().get(scalar).field().name();
        visitor.visit(
            Section.ACCOUNT + body + " " + NAMES.get(n % NAMES.size()) + " " + field,
            numbers.get(n % NAMES.size()),
            scalar);
      }
    }
  }

  static List<Section> of(Geometry geometry) {
    List<Section> sections = new ArrayList<>();
    forEach(
        geometry,
        (name, numbers, index) -> {
          if (!Double.isNaN(numbers[index])) {
            sections.add(new Section(name, numbers[index], 0));
          }
        });
    return sections;
  }

  static void restore(Geometry geometry, Map<String, Double> kept) {
    forEach(
        geometry,
        (name, numbers, index) -> numbers[index] = kept.getOrDefault(name, numbers[index]));
  }
}
