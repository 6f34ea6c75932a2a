package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curved walls with their fringes, and moving bodies, against the literal walk around a ball. */
class BallEquivalenceTest {
  private static final double TAU = 0.7;
  private static final int STEPS = 6;

  /** The library finds crossings by a search, and normals by differences. */
  private static final double TOLERANCE = 1e-10;

  @ParameterizedTest
  @CsvSource({"D2Q9,0,false", "D2Q9,0.01,false", "D2Q9,0.01,true", "D3Q19,0.01,true"})
  @Tag("published")
  void theStepIsTheLiteralOne(Lattice lattice, double spin, boolean moves) {
    boolean flat = lattice.dimensions() == 2;
    int[] size = flat ? new int[] {18, 17} : new int[] {11, 10, 10};
    double[] start = flat ? new double[] {8.23, 8.41, 0} : new double[] {4.73, 4.61, 4.37};
    double[] velocity = moves ? new double[] {0.11, -0.04, flat ? 0 : 0.03} : new double[3];
    IntFunction<LiteralBall> ballAt =
        step ->
            new LiteralBall(
                new int[] {size[0], size[1], flat ? 1 : size[2]},
                IntStream.range(0, 3).mapToDouble(a -> start[a] + step * velocity[a]).toArray(),
                flat ? 4.3 : 2.2,
                velocity,
                spin,
                moves);

    double[][] state = EquivalenceTest.start(size);
    for (int step = 0; step < STEPS; step++) {
      LiteralBall ball = ballAt.apply(step);
      LiteralWalk walk = new LiteralWalk(lattice, ball, TAU, new double[state.length][3]);
      walk.sources = ball.fringes(state, walk.weights.keySet(), TAU);
      assertThat(Arrays.stream(walk.sources).filter(source -> Math.abs(source[0]) > 1e-5))
          .hasSizeGreaterThan(10);
      state = walk.step(Schemes.rslbmE().update(TAU), 0, 2 * (TAU - 0.5), state);
      ballAt.apply(step + 1).arriveFrom(ball, state, walk.weights);
    }

    Shape shape = Shapes.sphere(0, 0, 0, ballAt.apply(0).radius());
    SimulationBuilder builder =
        Fixtures.random(1, lattice, size)
            .tau(TAU)
            .scheme(Schemes.rslbmE())
            .restoreMass(false)
            .threads(2);
    if (moves) {
      builder.movingBody(shape, t -> Pose.at(ballAt.apply((int) t).centre()).rotated(spin * t));
    } else {
      builder.body(
          shape.translated(start),
          Walls.moving(
              (x, y, z, t) -> -spin * (y - start[1]), (x, y, z, t) -> spin * (x - start[0])));
    }
    assertThat(Fixtures.stateAfter(STEPS, builder))
        .containsExactly(EquivalenceTest.flattened(state, size.length), within(TOLERANCE));
  }
}
