package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What walls on links change in a program. The stages first sum as if there were no walls. A
 * correction then adds, for each tap that met a wall, what the {@link Walk} finds less what was
 * read. Each pass is made once, so that its kernel can be kept.
 */
public final class LinkPasses {
  /** The fraction q of the link ahead, the node's share θ, or a mass that it gains. */
  public static final Variable NUMBER = new Variable(Variable.Store.LINK, 0);

  /**
   * The velocities of the walls are the variables from these on. A source has its momentum in the
   * first.
   */
  public static final int WALL_AHEAD = 1;

  public static final int WALL_BEHIND = 4;

  private enum Kind {
    CORRECTION,

    SOURCE,
    INFLOW,
    SLOWING,
    LOAD,
    MASS_FLUX,
    SCALAR_FLUX,
    HANDED_ON
  }

  /** The number is that of a stage or of a scalar. */
  private record Key(Kind kind, int number, int direction, WallsOnLine walls) {}

  public final LawPasses laws;
  public final FlatPasses flat;

  private final Program program;
  private final Physics physics;
  private final Lattice lattice;
  private final Moments old;
  private final List<ScalarTerms> scalars;
  private final double[] areas;
  private final List<Expr> evenParts;
  private final Map<Integer, double[]> atRest = new ConcurrentHashMap<>();

  private final Map<Key, Pass> made = new ConcurrentHashMap<>();

  public LinkPasses(Program program) {
    this.program = program;
    physics = program.physics();
    lattice = physics.lattice();
    old = physics.moments(Variable.Store.OLD);
    scalars = ScalarTerms.of(physics);
    areas = areas();
    Moments whole = new Moments(lattice, Variable.Store.OLD, Physics.Density.WHOLE);
    evenParts = IntStream.range(0, lattice.size()).mapToObj(whole::even).toList();
    laws = new LawPasses(this);
    flat = new FlatPasses(this);
  }

  public Program program() {
    return program;
  }

  private Optional<Pass> once(Key key, Supplier<Map<Variable, Expr>> assignments) {
    return Optional.of(made.computeIfAbsent(key, absent -> new Pass(assignments.get())))
        .filter(pass -> pass.size() > 0);
  }

  /**
   * Returns the pass that mends a stage at nodes that see some walls in a direction, if it needs
   * one.
   */
  public Optional<Pass> correction(int stage, int direction, WallsOnLine walls) {
    Stage mended = program.stages().get(stage);
    return once(
        new Key(Kind.CORRECTION, stage, direction, walls),
        () -> adding(mended, change(mended, direction, walls)));
  }

  static Map<Variable, Expr> adding(Stage stage, Expr[] sums) {
    Map<Variable, Expr> assignments = new LinkedHashMap<>();
    for (int field = 0; field < sums.length; field++) {
      if (!sums[field].isZero()) {
        Variable target = stage.variable(field);
        assignments.put(target, target.here().plus(sums[field]));
      }
    }
    return assignments;
  }

  /**
   * Returns the pass that keeps a share θ of a stage's change of j, if it follows its corrections.
   */
  public Optional<Pass> slowing(int stage) {
    if (stage != program.frictionStage() || !physics.hasLinks() || !program.hasPredictor()) {
      return Optional.empty();
    }
    return once(new Key(Kind.SLOWING, stage, 0, WallsOnLine.AT_WALL), () -> slowed(stage));
  }

  private Map<Variable, Expr> slowed(int stage) {
    Map<Variable, Expr> slowed = new LinkedHashMap<>();
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      Variable target = program.stages().get(stage).variable(1 + axis);
      Expr before = oldMomentum(axis, Offset.ZERO);
      // θ = 1 leaves the very bits, so it does not matter whether the pass runs there.
      slowed.put(
          target, target.here().plus(NUMBER.here().minus(Expr.of(1)), target.here().minus(before)));
    }
    return slowed;
  }

  private Expr oldMomentum(int axis, Offset offset) {
    return program.stages().get(program.frictionStage()).at(old.momentum(axis), offset);
  }

  /**
   * Returns the pass j* ← j* + ṁ(u_wall − j*), if it follows the corrections of a stage. By the
   * walk alone, what an inlet brings would have the node's own velocity, and any disturbance would
   * grow.
   */
  public Optional<Pass> inflow(int stage) {
    if (stage > 0 || !physics.walls().haveVelocities() || !program.hasPredictor()) {
      return Optional.empty();
    }
    return once(new Key(Kind.INFLOW, stage, 0, WallsOnLine.AT_WALL), this::blown);
  }

  private Map<Variable, Expr> blown() {
    Map<Variable, Expr> sums = new LinkedHashMap<>();
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      Variable predicted = new Variable(Variable.Store.PREDICTED, 1 + axis);
      Expr excess = Walk.given(physics, WALL_AHEAD, axis).minus(predicted.here());
      sums.put(
          predicted, predicted.here().plus(NUMBER.here().times(1 / program.response()), excess));
    }
    return sums;
  }

  /**
   * Returns the pass that adds a source of mass, momentum and scalars, if it follows the
   * corrections of a stage.
   */
  public Optional<Pass> source(int stage) {
    if (stage > 0 || !physics.hasLinks()) {
      return Optional.empty();
    }
    return once(new Key(Kind.SOURCE, stage, 0, WallsOnLine.AT_WALL), this::withSources);
  }

  private Map<Variable, Expr> withSources() {
    Map<Variable, Expr> sums = new LinkedHashMap<>();
    for (int field = 0; field <= lattice.dimensions() + scalars.size(); field++) {
      Variable predicted = new Variable(Variable.Store.PREDICTED, field);
      sums.put(
          predicted,
          predicted
              .here()
              .plus(
                  field == 0 || field > lattice.dimensions() ? 1 : 1 / program.response(),
                  new Variable(Variable.Store.LINK, field).here()));
    }
    return sums;
  }

  /** Returns passes that between them read all that may be read after the sums of a stage. */
  public List<Pass> all(int stage) {
    List<Optional<Pass>> passes =
        new ArrayList<>(List.of(source(stage), inflow(stage), slowing(stage), laws.push(stage)));
    for (int direction = 1; physics.hasLinks() && direction < lattice.size(); direction++) {
      for (WallsOnLine walls : WallsOnLine.ALL) {
        if (!walls.moves() || physics.walls() == Physics.LinkWalls.MOVING) {
          passes.add(correction(stage, direction, walls));
          passes.add(laws.ofLink(stage, direction, walls));
        }
      }
    }
    return passes.stream().flatMap(Optional::stream).toList();
  }

  Expr[] change(Stage stage, int direction, WallsOnLine walls) {
    Offset e = Offset.of(lattice, direction);
    Walk walk = new Walk(physics, stage, e, walls);
    Expr[] sums = Stage.zeros(program.fields());
    for (Reading reading : stage.readings()) {
      if (reading.direction().equals(e) && reading.distance() > walls.ahead()) {
        Expr walked = walk.at(reading, reading.distance());
        Expr read = stage.again(reading.what().value(), e.times(reading.distance()));
        if (!walked.equals(read)) {
          sums[reading.field()] = sums[reading.field()].plus(reading.weight(), walked.minus(read));
        }
      }
    }
    if (stage.predicts()) {
      addLocalTerms(sums, direction, terms -> terms.change(walk));
    }
    if (stage == program.stages().get(program.frictionStage())) {
      addFriction(sums, direction, walls);
    }
    if (stage == program.stages().get(0) && !walls.closedBehind()) {
      Expr handed = handedOn(direction, walls.ahead() - 1).times(walls.ahead() == 0 ? 1 : -1);
      sums[0] = sums[0].plus(handed);
      scalars.forEach(
          scalar -> sums[scalar.field] = scalar.broughtBy(handed, e.times(2 * walls.ahead() - 1)));
    }
    scalars.forEach(scalar -> sums[scalar.field] = sums[scalar.field].plus(scalar.mended(walk)));
    return sums;
  }

  private Expr wall(int first, int axis) {
    return Walk.wall(physics, first, axis);
  }

  void addLocalTerms(Expr[] sums, int direction, Function<LocalTerms, Expr> part) {
    if (LocalTerms.existIn(physics) && program.hasPredictor()) {
      int first = direction % 2 == 1 ? direction : direction - 1;
      addAlong(sums, first, 1, part.apply(new LocalTerms(physics, first)));
    }
  }

  private void addAlong(Expr[] sums, int direction, double weight, Expr term) {
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      sums[1 + axis] = sums[1 + axis].plus(weight * lattice.velocity(direction, axis), term);
    }
  }

  /** Adds 2(τ − ½)·3w·e times the extra second difference of e·j. */
  void addFriction(Expr[] sums, int direction, WallsOnLine walls) {
    if (walls.ahead() > 0 || !program.hasPredictor()) {
      return;
    }
    Offset e = Offset.of(lattice, direction);
    Expr own = Moments.project(lattice, direction, axis -> oldMomentum(axis, Offset.ZERO));
    Expr behind = Moments.project(lattice, direction, axis -> oldMomentum(axis, e.times(-1)));
    Expr toWall = Moments.project(lattice, direction, axis -> wall(WALL_AHEAD, axis)).minus(own);
    Expr toBehind = behind.minus(own);
    double weight = 6 * lattice.weight(direction);
    if (physics.viscosityVaries()) {
      Expr viscosity = physics.localViscosity();
      toWall = toWall.times(viscosity.times(3));
      toBehind =
          toBehind.times(
              LocalTerms.twiceMean(physics, viscosity, viscosity.shifted(e.times(-1))).times(1.5));
    } else {
      weight *= physics.tau() - 0.5;
    }
    addAlong(sums, direction, weight, Friction.extra(walls.closedBehind(), toWall, toBehind));
  }

  /**
   * Returns the mass that the node before a wall node hands on to it, given that node's place. The
   * flow between the staircase and the wall is put right at the wall node, but a stencil of two
   * layers misses part of it one node earlier.
   */
  Expr handedOn(int direction, int place) {
    Offset e = Offset.of(lattice, direction);
    Expr sum = Expr.zero();
    for (Reading reading : program.stages().get(0).readings()) {
      WalkedValue what = reading.what();
      if (reading.field() == 0
          && reading.distance() == 2
          && reading.direction().equals(e)
          && what.sign() < 0) {
        // Both ghosts are off by twice the value at the link's middle, less the wall's.
        Expr excess = what.value().shifted(e.times(place));
        for (int axis = 0; axis < lattice.dimensions(); axis++) {
          excess = excess.plus(-what.wall().get(axis) / 2, wall(WALL_AHEAD, axis));
        }
        sum = sum.plus(-2 * reading.weight(), excess);
      }
    }
    Expr fraction = NUMBER.here();
    return Expr.zero()
        .plus(fraction.minus(Expr.of(0.5)).times(fraction.plus(Expr.of(1)).inverse()), sum);
  }

  private Pass result(Key key, Supplier<Expr> value) {
    return made.computeIfAbsent(key, absent -> Pass.results(List.of(value.get())));
  }

  /**
   * Returns the pass that gives the mass that the walk takes from a node's side of a whole link to
   * the other side in a step.
   */
  public Pass massFlux(int direction, WallsOnLine walls) {
    return result(
        new Key(Kind.MASS_FLUX, 0, direction, walls),
        () -> Expr.zero().minus(gains(program.stages().get(0), direction, walls)[0]));
  }

  /** Returns the same for the amount of a scalar. */
  public Pass scalarFlux(int scalar, int direction, WallsOnLine walls) {
    Walk walk = new Walk(physics, program.stages().get(0), Offset.of(lattice, direction), walls);
    return result(
        new Key(Kind.SCALAR_FLUX, scalar, direction, walls),
        () -> Expr.zero().minus(scalars.get(scalar).gainThroughLink(walk)));
  }

  /** Returns the pass that gives the mass that a node hands on to the wall node ahead, besides. */
  public Pass handedOn(int direction) {
    return result(
        new Key(Kind.HANDED_ON, 0, direction, WallsOnLine.AT_WALL), () -> handedOn(direction, 0));
  }

  /** Returns the mass that leaves through a cut link over e·u_wall: 6w as a rule. */
  public double area(int direction) {
    return areas[direction];
  }

  private double[] areas() {
    double[] areas = new double[lattice.size()];
    for (Reading reading : program.stages().get(0).readings()) {
      for (int direction = 1; reading.field() == 0 && direction < areas.length; direction++) {
        Offset e = Offset.of(lattice, direction);
        int axis = e.axis();
        if (reading.direction().equals(e) && !reading.what().wall().isEmpty()) {
          areas[direction] -=
              reading.weight() * reading.distance() * reading.what().wall().get(axis) * e.get(axis);
        }
      }
    }
    return areas;
  }

  /** Returns the pass that gives the momentum that a step takes out through a cut link. */
  public Pass load(int direction, WallsOnLine walls) {
    return made.computeIfAbsent(
        new Key(Kind.LOAD, 0, direction, walls),
        absent -> Pass.results(momentumFlux(direction, walls)));
  }

  /** Returns that momentum for fluid at rest at density 1, whose state leaves out an offset. */
  public double[] loadAtRest(int direction, double densityOffset) {
    return atRest.computeIfAbsent(direction, key -> atRest(key, densityOffset)).clone();
  }

  /** The flux is linear in the density, and what is left at none is the force's. */
  private double[] atRest(int direction, double offset) {
    ToDoubleFunction<Expr> slope =
        flux ->
            flux.evaluate(tap -> resting(tap, 2, offset))
                - flux.evaluate(tap -> resting(tap, 1, offset));
    return momentumFlux(direction, WallsOnLine.AT_WALL).stream().mapToDouble(slope).toArray();
  }

  /**
   * Returns the momentum that fluid of a velocity sends along a link, over that of fluid at rest.
   */
  public double loadInFrame(int direction, IntToDoubleFunction velocity) {
    double even =
        evenParts
            .get(direction)
            .evaluate(
                tap ->
                    tap.variable().index() == 0
                        ? 1
                        : velocity.applyAsDouble(tap.variable().index() - 1));
    return even / lattice.weight(direction);
  }

  private double resting(Expr.Tap tap, double density, double densityOffset) {
    boolean first = tap.variable().index() == 0;
    return switch (tap.variable().store()) {
      case OLD -> first ? density - densityOffset : 0;
      case PREDICTED -> first ? density : 0;
      case VISCOSITY -> (physics.tau() - 0.5) / 3;
      default -> tap.variable().equals(NUMBER) ? 0.5 : 0;
    };
  }

  /** Returns what the predictor gains through a cut link, but for its friction. */
  Expr[] predictedGains(int direction, WallsOnLine walls) {
    Stage predictor = program.stages().get(0);
    Expr[] sums = gains(predictor, direction, walls);
    addLocalTerms(
        sums,
        direction,
        terms -> terms.flux(new Walk(physics, predictor, Offset.of(lattice, direction), walls)));
    return sums;
  }

  private List<Expr> momentumFlux(int direction, WallsOnLine walls) {
    Expr[] first = predictedGains(direction, walls);
    Expr[] second = gains(program.stages().get(1), direction, walls);
    addFriction(second, direction, walls);
    if (physics.wallLaw()) {
      Expr[] byLaw = laws.change(direction, walls);
      Arrays.setAll(first, field -> first[field].plus(byLaw[field]));
    }
    return IntStream.rangeClosed(1, lattice.dimensions())
        .mapToObj(field -> first[field].times(-program.response()).minus(second[field]))
        .toList();
  }

  /**
   * Returns what the nodes up to 0 gain through the link ahead, less what they give to the rest.
   */
  private Expr[] gains(Stage stage, int direction, WallsOnLine walls) {
    Expr[] sums = Stage.zeros(program.fields());
    new Walk(physics, stage, Offset.of(lattice, direction), walls)
        .forEachCrossing(
            (reading, value, weight) ->
                sums[reading.field()] = sums[reading.field()].plus(weight, value));
    return sums;
  }
}
