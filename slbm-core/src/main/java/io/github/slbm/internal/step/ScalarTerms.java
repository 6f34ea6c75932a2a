package io.github.slbm.internal.step;

import io.github.slbm.internal.ScalarScheme;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The terms of a transported scalar, by {@link ScalarScheme}. Its predicted variable holds ρ*(θ* −
 * θ), so that walls and sources only add to it.
 *
 * <p>What the density's terms move between two nodes carries the mean of their θ. So a uniform θ
 * stays as it is, Σρθ is kept, and advection does not raise Σρθ².
 */
final class ScalarTerms {
  final int field;
  private final Physics physics;
  private final Diffusion diffusion;
  private final WalkedValue value;
  private final WalkedValue change;
  private final WalkedValue diffusivity;
  private final Optional<WalkedValue> damping;
  private final Moments predicted;

  private ScalarTerms(Physics physics, int number) {
    this.physics = physics;
    int dimensions = physics.lattice().dimensions();
    field = 1 + dimensions + number;
    diffusion = physics.scalars().get(number);
    Moments old = physics.moments(Variable.Store.OLD);
    predicted = physics.moments(Variable.Store.PREDICTED);
    value = WalkedValue.even(old.field(field), 0);
    change = WalkedValue.even(predicted.field(field).times(predicted.inverse()), 0);
    diffusivity = WalkedValue.even(diffusion.localDiffusivity(dimensions), 0);
    Expr squared = Expr.zero();
    for (int axis = 0; axis < dimensions; axis++) {
      squared = squared.plus(old.velocity(axis), old.velocity(axis));
    }
    Expr wanted =
        squared.sqrt().atMost(ScalarScheme.DAMPED_SPEED).times(ScalarScheme.DAMPING_PER_SPEED);
    damping =
        Optional.of(WalkedValue.even(wanted.minus(diffusivity.value()).atLeast(0), 0))
            .filter(local -> ScalarScheme.damping(1, diffusion.diffusivity()) > 0);
  }

  static List<ScalarTerms> of(Physics physics) {
    return IntStream.range(0, physics.scalars().size())
        .mapToObj(n -> new ScalarTerms(physics, n))
        .toList();
  }

  /** Returns what the node gains by some readings of the density, where no link is cut. */
  Expr advected(Stage stage, List<Reading> readings) {
    Map<Offset, List<Reading>> byTap = new LinkedHashMap<>();
    for (Reading reading : readings) {
      if (reading.field() == 0) {
        byTap
            .computeIfAbsent(
                reading.direction().times(reading.distance()), tap -> new ArrayList<>())
            .add(reading);
      }
    }
    // Taps of one weight share a multiplication, and their masses the same ratios.
    Map<Double, Expr> byWeight = new LinkedHashMap<>();
    byTap.forEach(
        (tap, ofTap) -> {
          double weight = ofTap.get(0).weight();
          Expr mass = Expr.zero();
          for (Reading reading : ofTap) {
            mass =
                mass.plus(
                    reading.weight() / weight, moved(stage.line(reading.direction()), reading, 0));
          }
          Expr rise = value.value().shifted(tap).minus(value.value());
          byWeight.put(weight, byWeight.getOrDefault(weight, Expr.zero()).plus(mass, rise));
        });
    Expr sum = Expr.zero();
    for (Map.Entry<Double, Expr> part : byWeight.entrySet()) {
      sum = sum.plus(part.getKey() / 2, part.getValue());
    }
    return sum;
  }

  /** Returns the mass that a reading brings to the node at a place, over its weight. */
  private static Expr moved(LocalTerms.Line line, Reading reading, int place) {
    return line.at(reading.what(), place + reading.distance())
        .plus(-reading.parity(), line.at(reading.what(), place));
  }

  /** Adds diffusion, damping and the source to the predictor. */
  void addSpreading(Stage stage) {
    for (int axis = 0; axis < physics.lattice().dimensions(); axis++) {
      Offset e = Offset.along(axis, 1);
      stage.add(field, spread(stage.line(e)).gathering(spread(stage.line(e.times(-1)))));
    }
    stage.add(field, diffusion.source());
  }

  /** Returns what a node gains by those from the taps ahead on an axis. */
  private Expr spread(LocalTerms.Line line) {
    Expr rise = rise(line, value, 0);
    if (damping.isEmpty()) {
      return conductance(line).times(rise);
    }
    return conductance(line)
        .plus(2, line.at(damping.get(), 0))
        .times(rise)
        .plus(line.at(damping.get(), 1), rise.minus(rise(line, value, 1)));
  }

  private Expr conductance(LocalTerms.Line line) {
    return diffusion.eddyViscosity().isEmpty()
        ? diffusivity.value()
        : line.at(diffusivity, 0).plus(line.at(diffusivity, 1)).times(0.5);
  }

  private static Expr rise(LocalTerms.Line line, WalkedValue what, int place) {
    return line.at(what, place + 1).minus(line.at(what, place));
  }

  /** Adds the new θ to the corrector, and the force of its change to j. */
  void addCorrector(Stage stage) {
    Expr[] terms = Stage.zeros(field + 1);
    terms[field] = stage.at(value.value().plus(change.value()), Offset.ZERO);
    for (int axis = 0; axis < physics.lattice().dimensions(); axis++) {
      Offset e = Offset.along(axis, 1);
      Expr sum =
          corrected(stage.line(e.times(-1)), e.times(-1)).gathering(corrected(stage.line(e), e));
      terms[field] = terms[field].plus(sum, correctorWeight());
      terms[1 + axis] =
          stage
              .again(change.value(), Offset.ZERO)
              .times(ScalarScheme.CORRECTOR * diffusion.lift().get(axis));
      stage.add(terms);
      terms = Stage.zeros(field + 1);
    }
  }

  private Expr correctorWeight() {
    return predicted.inverse().times(ScalarScheme.CORRECTOR);
  }

  private Expr corrected(LocalTerms.Line line, Offset e) {
    return conductance(line)
        .times(rise(line, change, 0))
        .plus(-0.5 * sign(e), carriedChange(line, e, 1));
  }

  private static int sign(Offset e) {
    return e.x() + e.y() + e.z();
  }

  private Expr carriedChange(LocalTerms.Line line, Offset e, int place) {
    Expr momentum = predicted.momentum(e.axis());
    return line.at(WalkedValue.odd(momentum, e, 0), place).times(line.at(change, place));
  }

  /** Returns what a wall changes in the node's sums. The mass that it brings has the node's θ. */
  Expr mended(Walk walk) {
    Stage stage = walk.stage();
    Offset e = walk.e();
    LocalTerms.Line read = (what, place) -> stage.again(what.value(), e.times(place));
    if (!stage.predicts()) {
      return e.isAxis() && walk.walls().ahead() == 0
          ? corrected(walk, e).minus(corrected(read, e)).times(correctorWeight())
          : Expr.zero();
    }
    Expr sum =
        e.isAxis() && !spread(walk).equals(spread(read))
            ? spread(walk).minus(spread(read))
            : Expr.zero();
    sum = sum.plus(unbent(walk));
    for (Reading reading : stage.readings()) {
      int distance = reading.distance();
      if (reading.field() != 0
          || !reading.direction().equals(e)
          || distance <= walk.walls().ahead()) {
        continue;
      }
      sum =
          sum.plus(
              moved(read, reading, 0).times(-reading.weight() / 2),
              read.at(value, distance).minus(value.value()));
      if (distance == 2 && !walk.walls().closedBehind()) {
        // The two nodes before a wall read each other. The one at the wall gives what the other
        // gets.
        Expr gets =
            moved(new Walk(physics, stage, e, new WallsOnLine(1, false, false)), reading, 0);
        Expr gained =
            walk.walls().ahead() == 1 ? gets : Expr.zero().minus(gets.shifted(e.times(-1)));
        sum =
            sum.plus(
                gained.times(reading.weight() / 2), walk.at(value, distance).minus(value.value()));
      }
    }
    return sum;
  }

  /**
   * The walk mirrors θ at a wall, which would bend a straight profile. So the damping takes the
   * curvature of a wall's node to be 0, and this returns what that changes.
   */
  private Expr unbent(Walk walk) {
    WallsOnLine walls = walk.walls();
    if (damping.isEmpty() || !walk.e().isAxis() || walls.closedBehind()) {
      return Expr.zero();
    }
    Expr bend = walk.at(damping.get(), walls.ahead()).times(rise(walk, value, walls.ahead() - 1));
    return walls.ahead() == 0 ? bend : Expr.zero().minus(bend);
  }

  /** Returns what the node gains with a mass that comes from a neighbour. */
  Expr broughtBy(Expr mass, Offset from) {
    return Expr.zero().plus(mass.times(0.5), value.value().shifted(from).minus(value.value()));
  }

  /** Returns the ρθ that a whole step takes through the link ahead to the nodes up to 0. */
  Expr gainThroughLink(Walk walk) {
    return predictedGain(walk).plus(correctedGain(walk));
  }

  /** Returns the corrector's part of that. */
  Expr correctedGain(Walk walk) {
    Offset e = walk.e();
    return !e.isAxis()
        ? Expr.zero()
        : corrected(walk, e)
            .plus(-0.5 * sign(e), carriedChange(walk, e, 0))
            .times(ScalarScheme.CORRECTOR);
  }

  /** Returns the predictor's. */
  Expr predictedGain(Walk walk) {
    Expr sum = Expr.zero();
    Offset e = walk.e();
    for (Reading reading : walk.stage().readings()) {
      for (int place = 0;
          reading.field() == 0 && reading.direction().equals(e) && place > -reading.distance();
          place--) {
        sum =
            sum.plus(
                moved(walk, reading, place).times(reading.weight() / 2),
                walk.at(value, place).plus(walk.at(value, place + reading.distance())));
      }
    }
    if (!e.isAxis()) {
      return sum;
    }
    sum = sum.plus(conductance(walk), rise(walk, value, 0));
    for (int place = 0; damping.isPresent() && place <= 1; place++) {
      Expr curvature = rise(walk, value, place).minus(rise(walk, value, place - 1));
      boolean atWall = place == 0 ? walk.walls().closedBehind() : walk.walls().ahead() == 1;
      sum =
          atWall
              ? sum
              : sum.plus(place == 0 ? 1 : -1, walk.at(damping.get(), place).times(curvature));
    }
    return sum;
  }
}
