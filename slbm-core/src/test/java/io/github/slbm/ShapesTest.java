package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShapesTest {
  @Test
  void rotationsFollowTheRightHandRuleInTheOrderGiven() {
    Shape ball = Shapes.sphere(2, 0, 0, 1);
    assertThat(ball.rotated(Math.PI / 2).distance(0, 2, 0)).isCloseTo(-1, within(1e-15));
    assertThat(ball.rotated(2 * Math.PI / 3, 1, 1, 1).translated(5).distance(5, 2, 0))
        .isCloseTo(-1, within(1e-14));
    Pose pose = Pose.at(1, 2, 3).rotated(Math.PI / 2).rotated(Math.PI / 2, 1, 0, 0);
    assertThat(pose.place(ball).distance(1, 2, 5)).isCloseTo(-1, within(1e-14));
    assertThat(Pose.at().rotated(3).rotated(1).rotation(2))
        .isCloseTo(4 - 2 * Math.PI, within(1e-15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ball.rotated(1, 0, 0, 0))
        .withMessageContaining("axis");
  }

  @Test
  void anExtrudedPolygonIsABox() {
    Shape box = Shapes.box(0, 0, -1, 3, 2, 1);
    Shape prism = Shapes.polygon(0, 0, 0, 2, 3, 2, 3, 0).extruded(-1, 1);
    double[] p = Fixtures.noise(1, 300, 1, 3);
    for (int n = 0; n < p.length; n += 3) {
      assertThat(prism.distance(p[n], p[n + 1], p[n + 2]))
          .isCloseTo(box.distance(p[n], p[n + 1], p[n + 2]), within(1e-14));
    }
    assertThat(Shapes.polygon(0, 0, 4, 0, 4, 4, 2, 1, 0, 4).distance(2, 2, 0))
        .isCloseTo(2 / Math.sqrt(13), within(1e-15));
  }

  @Test
  void aCylinderLiesBetweenItsEnds() {
    Shape rod = Shapes.cylinder(new double[] {1, 1, 1}, new double[] {1, 4, -3}, 0.5);
    assertThat(rod.distance(3, 2.5, -1)).isCloseTo(1.5, within(1e-14));
    assertThat(rod.distance(1, 7, -7)).isCloseTo(5, within(1e-14));
    assertThat(rod.intersection(Shapes.sphere(1, 1, 1, 1)).distance(1, 2.5, -1))
        .isCloseTo(1.5, within(1e-14));
  }

  /** A lambda is sampled at every node, and a true distance only near its surface. */
  @Test
  void passingOverWhatIsFarFromASurfaceChangesNothing() {
    Shape pipe =
        Shapes.circle(150, 30, 25)
            .union(Shapes.rectangle(-9, 26, 400, 35.2))
            .minus(Shapes.polygon(150, 20, 152, 37))
            .complement();
    List<double[]> states =
        Stream.<Shape>of(pipe, pipe::distance)
            .map(
                shape ->
                    Fixtures.stateAfter(
                        30,
                        Simulation.on(Lattice.D2Q9, 320, 64)
                            .tau(0.7)
                            .threads(2)
                            .force(1e-4, 0)
                            .body(shape)))
            .toList();
    assertThat(states.get(0)).isEqualTo(states.get(1));
  }

  /** The same channel, once beside a solid so thick that the sweep passes over most of it. */
  @Test
  void passingOverWhatIsDeepInASolidChangesNothing() {
    Shape channel = Shapes.rectangle(1.3, -99, 9.4, 99).complement();
    List<double[]> profiles = new ArrayList<>();
    for (int width : new int[] {12, 400}) {
      try (Simulation simulation =
          Simulation.on(Lattice.D2Q9, width, 5).tau(0.7).force(0, 1e-4).body(channel).build()) {
        simulation.step(51);
        profiles.add(Arrays.copyOf(simulation.fields().toArray(Field.VELOCITY), 24));
      }
    }
    assertThat(profiles.get(1)).isEqualTo(profiles.get(0));
    assertThat(profiles.get(0)[11]).isGreaterThan(1e-3);
  }
}
