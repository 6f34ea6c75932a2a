package io.github.slbm.internal.engine;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Update;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Nesting;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.seam.DampingFloor;
import io.github.slbm.internal.step.Bgk;
import io.github.slbm.internal.step.Diffusion;
import io.github.slbm.internal.step.EddyViscosity;
import io.github.slbm.internal.step.FluxPasses;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.step.Program;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that defines the step of one level.
 *
 * @param update the scheme's step; absent for BGK
 * @param damped whether its t₄ follows the local speed
 * @param nearWall the step of the nodes where the scheme's stencil does not fit
 * @param floor the least damping at its seams
 * @param threads the most threads to use
 */
public record Setup(
    Lattice lattice,
    Geometry geometry,
    Nesting nesting,
    DampingFloor floor,
    double tau,
    Optional<Update> update,
    boolean damped,
    Update nearWall,
    Forcing forcing,
    Rheology rheology,
    boolean restoreMass,
    Precision precision,
    Kernel.Mode mode,
    int threads,
    Grain grain) {

  public Grid grid() {
    return geometry.grid();
  }

  /** Returns the viscosity that τ gives. */
  public double viscosity() {
    return (tau - 0.5) / 3;
  }

  /** Returns the least of that and the diffusivities above 0. */
  public double slowestDiffusion() {
    return scalars().all().stream()
        .mapToDouble(Scalar::diffusivity)
        .filter(value -> value > 0)
        .reduce(viscosity(), Math::min);
  }

  /** Returns the numbers of a node that a step advances. */
  public int fields() {
    return flowFields() + scalars().count();
  }

  public Scalars scalars() {
    return geometry.scalars();
  }

  public int flowFields() {
    return update.isPresent() ? 1 + lattice.dimensions() : lattice.size();
  }

  int tile() {
    return lattice.dimensions() == 2
        ? grain.tile2d() * Double.BYTES / precision.bytes()
        : grain.tile3d();
  }

  /** A corrector that reads j* itself damps enough, and could not take more. */
  boolean hasFloor() {
    boolean mayFall =
        rheology.given()
            || rheology.model().filter(model -> !(model instanceof EddyViscosity)).isPresent();
    return floor.exceeds(mayFall ? rheology.least() : viscosity())
        && Program.greatestLocalTau(update.orElseThrow(), tau).isPresent();
  }

  /** Returns the nodes of the level. */
  public List<Box> boxes() {
    return nesting.boxes(grid());
  }

  public long nodes() {
    return boxes().stream().mapToLong(Box::nodes).sum();
  }

  int halo(Ranks ranks) {
    return geometry.halo(
        !ranks.isAlone(),
        grid()
            .grown(boxes().stream().reduce(Box::joined).orElseThrow(), 2 * Layout.STEP_REACH)
            .intersection(grid().box()));
  }

  /** Tells whether the scheme reaches too far for the nodes next to imposed ones. */
  public boolean isWide() {
    return update.filter(step -> step.reach() > 1).isPresent();
  }

  /**
   * The steps as arithmetic: for the sweep, with its fluxes, for scattered nodes, and for those
   * beside a wall on nodes; and the model of an eddy viscosity.
   */
  record Programs(
      LinkPasses swept,
      FluxPasses fluxes,
      LinkPasses scattered,
      LinkPasses nearWall,
      Optional<EddyViscosity.Passes> eddy) {}

  private Physics physics(boolean swept, boolean withDamping) {
    Physics.Density density =
        precision == Precision.DOUBLE
            ? Physics.Density.WHOLE
            : swept ? Physics.Density.EXCESS : Physics.Density.EXCESS_IN_STATE;
    return new Physics(
        lattice,
        tau,
        force(),
        geometry.linkWalls(),
        geometry.hasWallLaw(),
        rheology.form(),
        withDamping,
        !nesting.hasSeams()
            ? Physics.Seams.NONE
            : hasFloor() ? Physics.Seams.DAMPED : Physics.Seams.PLAIN,
        density,
        IntStream.range(0, scalars().count()).mapToObj(this::diffusion).toList());
  }

  /** Returns the force density with the buoyancy. */
  private List<Expr> force() {
    List<Expr> force = new ArrayList<>(forcing.expressions());
    for (int n = 0; n < scalars().count(); n++) {
      Scalar scalar = scalars().all().get(n);
      Expr excess =
          new Variable(Variable.Store.OLD, scalars().field(n)).here(); // its level is the reference

      for (int axis = 0; axis < force.size(); axis++) {
        force.set(axis, force.get(axis).plus(scalar.lift().get(axis), excess));
      }
    }
    return force;
  }

  /** Returns the outlets among the sides that have no sponge. */
  public Stream<Side> bareOutlets() {
    return geometry.sides.all().stream()
        .filter(side -> side.treatment().isOpen() && !rheology.sponges().containsKey(side.face()));
  }

  public boolean isForced() {
    return !forcing.isZero() || scalars().lift();
  }

  /** Returns the fluid's viscosity at a node, before a model adds to it. */
  private Expr ownViscosity() {
    return rheology.given()
        ? new Variable(Variable.Store.VISCOSITY, 1).here()
        : Expr.of(viscosity());
  }

  private Diffusion diffusion(int number) {
    Scalar scalar = scalars().all().get(number);

    return new Diffusion(
        scalar.diffusivity(),
        rheology
            .model()
            .filter(EddyViscosity.class::isInstance)
            .map(model -> new Variable(Variable.Store.VISCOSITY, 0).here().minus(ownViscosity())),
        scalar.hasSource()
            ? new Variable(Variable.Store.SOURCE, scalars().sourcesBefore(number)).here()
            : Expr.zero(),
        List.of(scalar.lift().x(), scalar.lift().y(), scalar.lift().z()));
  }

  Programs programs() {

    Function<Boolean, LinkPasses> bulk =
        swept ->
            new LinkPasses(
                update
                    .map(step -> Program.of(physics(swept, damped), step, swept))
                    .orElseGet(() -> Bgk.program(physics(swept, false), swept)));
    LinkPasses inSweep = bulk.apply(true);
    return new Programs(
        inSweep,
        new FluxPasses(inSweep),
        bulk.apply(false),
        new LinkPasses(Program.of(physics(false, false), nearWall, false)),
        rheology
            .model()
            .filter(EddyViscosity.class::isInstance)
            .map(EddyViscosity.class::cast)
            .map(eddy -> eddy.passes(physics(true, false), ownViscosity(), rheology.greatest())));
  }

  /** Returns all numbers that a node holds, those of the force and the viscosity too. */
  int numbersPerNode() {
    return fields()
        + scalars().sourcesBefore(scalars().count())
        + rheology.fields()
        + (hasFloor() ? 1 : 0)
        + (forcing.varies() ? lattice.dimensions() : 0);
  }
}
