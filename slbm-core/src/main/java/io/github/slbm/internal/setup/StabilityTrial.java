package io.github.slbm.internal.setup;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Update;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Forcing;
import io.github.slbm.internal.engine.Rheology;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Nesting;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.seam.DampingFloor;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.view.Assignment;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/**
 * Tries a scheme whose stable range is unknown on noise in a small periodic box. The plane waves of
 * D2Q9 are those of the other lattices too. Slow growth is left to the analysis.
 */
final class StabilityTrial {
  private static final int SIDE = 12;
  private static final int STEPS = 30;
  private static final double NOISE = 1e-10;

  /** Over the steps; about 2 % in each. */
  private static final double GROWTH = 2;

  private StabilityTrial() {}

  static Optional<String> warning(SchemeChoice choice, Update update, double tau) {
    Geometry box =
        GeometryRules.checked(
            new int[] {SIDE, SIDE},
            new EnumMap<>(Face.class),
            List.of(),
            List.of(),
            new Scalars(2, List.of(), new Datum(0)),
            Scales.LATTICE);
    Setup setup =
        new Setup(
            Lattice.D2Q9,
            box,
            Nesting.NONE,
            DampingFloor.NONE,
            tau,
            Optional.of(update),
            false,
            NearWallChoice.of(Optional.empty(), Lattice.D2Q9, tau),
            Forcing.NONE,
            Rheology.UNIFORM,
            false,
            Precision.DOUBLE,
            Kernel.Mode.SCALAR,
            1,
            Grain.TUNED);
    double speed = Math.min(choice.speed(), SchemeChoice.USUAL_SPEED);
    Random random = new Random(1);
    List<SpaceFunction> velocity =
        List.of(
            (x, y, z) -> speed + NOISE * random.nextGaussian(),
            (x, y, z) -> NOISE * random.nextGaussian());
    try (Domain domain =
        Initializer.start(
            List.of(setup),
            new Ranks(Optional.empty()),
            List.of(Assignment.of(Field.VELOCITY, box.grid(), Scales.LATTICE, velocity)))) {
      double early = noiseAfterSteps(domain);
      if (early < 1e3 * NOISE && noiseAfterSteps(domain) < GROWTH * early) {
        return Optional.empty();
      }
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s is unstable at tau = %.6f and the speed %.3g: noise grows by 2 %% a step or more;"
                + " find its range with Tuner.stableTauRange",
            choice.scheme().name(),
            tau,
            speed));
  }

  /** Returns the root of the summed squares of how the fields differ from those of one node. */
  private static double noiseAfterSteps(Domain domain) {
    for (int step = 0; step < STEPS; step++) {
      domain.advance(false);
    }
    State state = domain.base.division.blocks().get(0).state;
    double[] squares = {0};
    state.layout.owned.forEach(
        node -> {
          for (int field = 0; field < state.fields; field++) {
            squares[0] +=
                Math.pow(
                    state.get(state.layout.cell(node), field)
                        - state.get(state.layout.cell(Offset.ZERO), field),
                    2);
          }
        });
    // What has decayed to round-off does not grow.
    return NOISE * 1e-3 + Math.sqrt(squares[0]);
  }
}
