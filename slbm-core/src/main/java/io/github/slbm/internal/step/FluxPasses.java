package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The passes that add up what a step takes through whole links. They run within the sweep, and read
 * its intermediate values. Each adds to a link's fluxes of ρ, j and each ρθ, from its node to the
 * next.
 */
public final class FluxPasses {
  private record Key(int stage, int direction, WallsOnLine walls) {}

  private final LinkPasses links;
  private final Program program;
  private final Physics physics;
  private final List<ScalarTerms> scalars;
  private final Map<Key, Optional<Pass>> made = new ConcurrentHashMap<>();

  public FluxPasses(LinkPasses links) {
    this.links = links;
    program = links.program();
    physics = program.physics();
    scalars = ScalarTerms.of(physics);
  }

  /** Returns that of a stage, unless the stage takes nothing along the direction. */
  public Optional<Pass> of(int stage, int direction, WallsOnLine walls) {
    return made.computeIfAbsent(new Key(stage, direction, walls), key -> subtracting(gains(key)));
  }

  private Expr[] gains(Key key) {
    Stage stage = program.stages().get(key.stage);
    Walk walk = new Walk(physics, stage, Offset.of(physics.lattice(), key.direction), key.walls);
    Expr[] gains =
        IntStream.range(0, program.fields())
            .mapToObj(field -> gain(walk, field))
            .toArray(Expr[]::new);
    if (stage.predicts()) {
      links.addLocalTerms(gains, key.direction, terms -> terms.flux(walk));
      for (int axis = 0; axis < physics.lattice().dimensions(); axis++) {
        gains[1 + axis] = gains[1 + axis].times(program.response());
      }
    }
    scalars.forEach(
        scalar ->
            gains[scalar.field] =
                stage.predicts() ? scalar.predictedGain(walk) : scalar.correctedGain(walk));
    return gains;
  }

  /**
   * Returns what the nodes up to 0 gain of a field by the stage's readings. Each value is
   * multiplied once, and the components of j share their sum.
   */
  private static Expr gain(Walk walk, int field) {
    Map<Expr, Double> weights = new LinkedHashMap<>();
    walk.forEachCrossing(
        (reading, value, weight) -> {
          if (reading.field() == field) {
            weights.merge(value, weight, Double::sum);
          }
        });
    int sign = weights.values().stream().findFirst().orElse(0.0) < 0 ? -1 : 1;
    Expr sum = Expr.zero();
    for (Map.Entry<Expr, Double> term : weights.entrySet()) {
      sum = sum.plus(sign * term.getValue(), term.getKey());
    }
    return sum.times(sign);
  }

  /**
   * Returns the predictor's pass for the mass that a node hands on to the wall node ahead, with its
   * scalars.
   */
  public Optional<Pass> handedOn(int direction) {
    return made.computeIfAbsent(
        new Key(-1, direction, WallsOnLine.AT_WALL),
        key -> {
          Expr[] gains = Stage.zeros(program.fields());
          gains[0] = Expr.zero().minus(links.handedOn(direction, 0));
          for (ScalarTerms scalar : scalars) {
            Expr own = new Variable(Variable.Store.OLD, scalar.field).here();
            gains[scalar.field] =
                Expr.zero()
                    .plus(
                        gains[0].times(0.5),
                        own.plus(own.shifted(Offset.of(physics.lattice(), direction))));
          }
          return subtracting(gains);
        });
  }

  private static Optional<Pass> subtracting(Expr[] gains) {
    Map<Variable, Expr> assignments = new LinkedHashMap<>();
    for (int field = 0; field < gains.length; field++) {
      Variable flux = new Variable(Variable.Store.FLUX, field);
      if (!gains[field].isZero()) {
        assignments.put(flux, flux.here().minus(gains[field]));
      }
    }
    return assignments.isEmpty() ? Optional.empty() : Optional.of(new Pass(assignments));
  }
}
