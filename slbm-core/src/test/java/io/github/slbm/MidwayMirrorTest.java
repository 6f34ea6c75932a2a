package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Half a model behind a midway mirror is the whole model, whatever meets the mirror. */
class MidwayMirrorTest {
  private static final Field HEAT = Field.transported("heat");
  private static final int HALF = 9;

  /** What the set-up holds, beside a ball on the plane. */
  enum Extra {
    NOTHING,
    WALLS,
    OPENINGS,
    MOVER,
    MODEL
  }

  /** The plane of symmetry lies at y = plane. */
  private static Simulation build(Lattice lattice, Extra extra, double plane, int rows) {
    Shape ball = Shapes.sphere(7.3, plane, lattice == Lattice.D2Q9 ? 0 : 3.2, 2.4);
    int[] size = Arrays.copyOf(new int[] {22, rows, 9}, lattice.dimensions());
    double[] stream = Arrays.copyOf(new double[] {0.03}, size.length);
    SimulationBuilder builder =
        Simulation.on(lattice, size)
            .threads(1)
            .tau(0.6)
            .boundary(Face.Y_MIN, plane < 1 ? Walls.midway(Walls.freeSlip()) : Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .force(Arrays.copyOf(new double[] {1e-4}, size.length))
            .body(ball)
            .scalar(HEAT, 0.01)
            .exchange(HEAT, ball, Exchange.value(1));
    switch (extra) {
      case NOTHING -> {}
      case WALLS ->
          builder.boundary(Face.X_MIN, Fixtures.MIDWAY).boundary(Face.X_MAX, Fixtures.MIDWAY);
      case OPENINGS ->
          builder
              .boundary(Face.X_MIN, Openings.inlet(stream))
              .boundary(Face.X_MAX, Openings.outflow())
              .exchange(HEAT, Face.X_MIN, Exchange.value(0.5));
      case MOVER ->
          builder.movingBody(
              Shapes.sphere(0, 0, 0, 2.1),
              t -> Pose.at(15.2 + 0.04 * t, plane, lattice == Lattice.D2Q9 ? 0 : 4.1));
      case MODEL -> builder.viscosityModel(Viscosities.smagorinsky(0.5));
    }
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(Extra.class)
  void halfIsTheWhole(Extra extra) {
    compare(Lattice.D2Q9, extra);
  }

  @ParameterizedTest
  @EnumSource(
      value = Extra.class,
      names = {"OPENINGS", "MOVER"})
  @Tag("published")
  void halfIsTheWholeInThreeDimensions(Extra extra) {
    compare(Lattice.D3Q19, extra);
  }

  private static void compare(Lattice lattice, Extra extra) {
    try (Simulation half = build(lattice, extra, 0.5, HALF + 2);
        Simulation whole = build(lattice, extra, HALF + 0.5, 2 * HALF + 2)) {
      half.step(30);
      whole.step(30);
      for (int n = 0; n < 22 * HALF; n++) {
        for (Field field : List.of(Field.VELOCITY, Field.PRESSURE, HEAT)) {
          int[] node = Arrays.copyOf(new int[] {n % 22, 1 + n / 22, 3}, lattice.dimensions());
          double[] ours = half.fields().at(field, node);
          node[1] += HALF;
          assertThat(ours)
              .as("%s at %s", field, Arrays.toString(node))
              .containsExactly(whole.fields().at(field, node), within(1e-9));
        }
      }
      assertThat(totals(half.fields()))
          .containsExactly(
              Arrays.stream(totals(whole.fields())).map(total -> total / 2).toArray(),
              within(1e-9));
    }
  }

  private static double[] totals(Fields fields) {
    Shape ball = fields.bodies().get(0);
    return new double[] {
      fields.loadOn(ball).force(0),
      Diagnostics.flowRate(fields, 0, 3.5),
      Diagnostics.amount(fields, HEAT),
      Diagnostics.transferRate(fields, HEAT, ball)
    };
  }
}
