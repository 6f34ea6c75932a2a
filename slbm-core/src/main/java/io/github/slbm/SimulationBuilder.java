package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Transport;
import io.github.slbm.api.Units;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Forcing;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.setup.Assembly;
import io.github.slbm.internal.setup.Blueprint;
import io.github.slbm.internal.surface.Patch;
import io.github.slbm.internal.treatment.Treatment;
import io.github.slbm.internal.view.Assignment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/**
 * Sets up a {@link Simulation}. Only the viscosity must be given, through {@link #tau}, {@link
 * #viscosity}, {@link #reynolds} or {@link #units}. All values are in lattice units, or after
 * {@link Simulation#inSi} in SI. A later call replaces an earlier one for the same thing, and one
 * builder can build many simulations.
 */
public final class SimulationBuilder {
  private final Blueprint blueprint;
  private final List<Consumer<Simulation>> observers = new ArrayList<>();

  SimulationBuilder(Blueprint blueprint) {
    this.blueprint = blueprint;
  }

  /**
   * Sets the viscosity ν = (τ − ½)/3.
   *
   * @param tau the relaxation time, above ½
   * @return this builder
   */
  public SimulationBuilder tau(double tau) {
    blueprint.setTau(tau);
    return this;
  }

  /**
   * Sets the viscosity.
   *
   * @param viscosity the kinematic viscosity
   * @return this builder
   */
  public SimulationBuilder viscosity(double viscosity) {
    return tau(
        0.5
            + 3
                * blueprint.inLattice(
                    Quantity.VISCOSITY, Require.positive("viscosity", viscosity)));
  }

  /**
   * Sets a viscosity that varies in space. {@link Simulation#set} can change it later.
   *
   * @param viscosity the kinematic viscosity, as a pure function
   * @return this builder
   */
  public SimulationBuilder viscosity(SpaceFunction viscosity) {
    blueprint.profile = Optional.of(viscosity);
    return this;
  }

  /**
   * Lets the host set {@link Field#VISCOSITY} node by node. It starts at the builder's viscosity,
   * which should be the least that is to come.
   *
   * @return this builder
   */
  public SimulationBuilder viscosityField() {
    blueprint.hasViscosityField = true;
    return this;
  }

  /**
   * Lets the viscosity follow the flow; see {@link Viscosities}. For a fluid that is not Newtonian,
   * give the builder the viscosity of the flow's fast parts.
   *
   * @param model the model
   * @return this builder
   */
  public SimulationBuilder viscosityModel(ViscosityModel model) {
    blueprint.model = Optional.of(model);
    return this;
  }

  /**
   * Raises the viscosity smoothly towards a face, so that eddies fade before they reach an outlet.
   *
   * @param face a face that is not periodic
   * @param thickness how far from the face the rise begins
   * @return this builder
   */
  public SimulationBuilder sponge(Face face, double thickness) {
    blueprint.sponges.put(
        existing(face),
        blueprint.inLattice(
            Quantity.LENGTH, Require.positive("the sponge's thickness", thickness)));
    return this;
  }

  /**
   * Sets the viscosity ν = speed · length / Re.
   *
   * @param reynolds the Reynolds number
   * @param speed the characteristic speed
   * @param length the characteristic length
   * @return this builder
   */
  public SimulationBuilder reynolds(double reynolds, double speed, double length) {
    viscosity(
        Require.positive("speed", speed)
            * Require.positive("length", length)
            / Require.positive("the Reynolds number", reynolds));
    blueprint.referenceSpeed = blueprint.inLattice(Quantity.VELOCITY, speed);
    return this;
  }

  /**
   * Sets the viscosity from a case in SI, and enables {@link Fields#inSi}. The rest of the set-up
   * keeps its units; {@link Simulation#inSi} takes all of it in SI.
   *
   * @param units the case's scales
   * @return this builder
   */
  public SimulationBuilder units(Units units) {
    blueprint.adopt(units);
    return this;
  }

  /**
   * Sets the scheme, which is then never altered. The default is {@link Schemes#rslbmE}, with as
   * much damping as the flow needs; see {@link Simulation#schemeReason}.
   *
   * @param scheme the scheme
   * @return this builder
   */
  public SimulationBuilder scheme(Scheme scheme) {
    blueprint.scheme = Optional.of(Objects.requireNonNull(scheme, "scheme"));
    return this;
  }

  /**
   * Tells the default scheme the speed to damp for, in place of the greatest that the set-up shows.
   * A flow that a force or a pressure drives shows none.
   *
   * @param speed the speed of the stream; the builder allows for its rise around bodies
   * @return this builder
   */
  public SimulationBuilder topSpeed(double speed) {
    blueprint.topSpeed =
        OptionalDouble.of(
            blueprint.inLattice(Quantity.VELOCITY, Require.positive("the top speed", speed)));
    return this;
  }

  /**
   * Sets the scheme of the nodes next to a wall on nodes, where a two-layer stencil does not fit.
   * The default is {@link Schemes#nearWallMame}, or {@link Schemes#nearWallCaseA} at a τ too high
   * for it.
   *
   * @param scheme a scheme that reaches one node
   * @return this builder
   */
  public SimulationBuilder nearWallScheme(Scheme scheme) {
    blueprint.nearWall = Optional.of(Objects.requireNonNull(scheme, "scheme"));
    return this;
  }

  /**
   * Gives every face one treatment.
   *
   * @param treatment the treatment
   * @return this builder
   */
  public SimulationBuilder boundaries(BoundaryTreatment treatment) {
    Arrays.stream(Face.values())
        .filter(face -> face.axis() < blueprint.dimensions())
        .forEach(face -> boundary(face, treatment));
    return this;
  }

  /**
   * Gives one face a treatment. Its opposite needs one too.
   *
   * @param face the face
   * @param treatment the treatment
   * @return this builder
   */
  public SimulationBuilder boundary(Face face, BoundaryTreatment treatment) {
    blueprint.faces.put(
        existing(face), Treatment.of(Objects.requireNonNull(treatment, "treatment")));
    return this;
  }

  /**
   * Gives a patch of a face a treatment of its own, as for a jet or an outlet in a wall. The rest
   * of the face needs one too. Where patches overlap, the last one wins.
   *
   * @param face the face
   * @param patch a shape; the patch is where it meets the plane of the face's nodes
   * @param treatment the treatment
   * @return this builder
   */
  public SimulationBuilder boundary(Face face, Shape patch, BoundaryTreatment treatment) {
    blueprint.patches.add(
        new Patch(
            existing(face),
            Objects.requireNonNull(patch, "patch"),
            Treatment.of(Objects.requireNonNull(treatment, "treatment"))));
    return this;
  }

  private Face existing(Face face) {
    if (face.axis() >= blueprint.dimensions()) {
      throw new IllegalArgumentException(
          blueprint.lattice + " has no face " + face + "; use D3Q19 or D3Q27");
    }
    return face;
  }

  /**
   * Makes faces periodic again, as they are at first.
   *
   * @param periodic the faces, in opposite pairs
   * @return this builder
   */
  public SimulationBuilder periodic(Face... periodic) {
    List.of(periodic).forEach(blueprint.faces::remove);
    blueprint.patches.removeIf(patch -> List.of(periodic).contains(patch.face()));
    return this;
  }

  /**
   * Adds a body with a no-slip wall.
   *
   * @param shape its shape
   * @return this builder
   */
  public SimulationBuilder body(Shape shape) {
    return body(shape, Walls.noSlip());
  }

  /**
   * Adds a body. Bodies may overlap, and touch or cross faces.
   *
   * @param shape its shape, which also names it in {@link Fields#loadOn(Shape)}
   * @param surface the treatment of its surface
   * @return this builder
   */
  public SimulationBuilder body(Shape shape, BoundaryTreatment surface) {
    blueprint.bodies.add(
        new Blueprint.FixedBody(
            Objects.requireNonNull(shape, "shape"),
            Treatment.of(Objects.requireNonNull(surface, "surface"))));
    return this;
  }

  /**
   * Adds a rigid body with a no-slip wall that follows a path. All other walls must cut links.
   *
   * @param shape its shape around its own origin, as a pure function
   * @param path its pose at each time, in steps or in seconds as the set-up is
   * @return this builder
   */
  public SimulationBuilder movingBody(Shape shape, DoubleFunction<Pose> path) {
    return movingBody(shape, path, Walls.noSlip());
  }

  /**
   * Adds a body that follows a path, with a surface of your choice.
   *
   * @param shape its shape around its own origin, as a pure function
   * @param path its pose at each time
   * @param surface {@link Walls#noSlip} or {@link Walls#logLaw()}, which may be rough
   * @return this builder
   */
  public SimulationBuilder movingBody(
      Shape shape, DoubleFunction<Pose> path, BoundaryTreatment surface) {
    blueprint.movingBodies.add(
        new Blueprint.MovingBody(shape, path, false, OptionalDouble.empty(), surface));
    return this;
  }

  /**
   * Adds such a body that the host moves, through {@link Simulation#setVelocity} and {@link
   * Simulation#setAngularVelocity}. It starts at rest.
   *
   * @param shape its shape around its own origin, as a pure function
   * @param start its first pose
   * @return this builder
   */
  public SimulationBuilder movingBody(Shape shape, Pose start) {
    return movingBody(shape, start, Walls.noSlip());
  }

  /**
   * Adds a body that the host moves, with a surface of your choice.
   *
   * @param shape its shape around its own origin, as a pure function
   * @param start its first pose
   * @param surface {@link Walls#noSlip} or {@link Walls#logLaw()}, which may be rough
   * @return this builder
   */
  public SimulationBuilder movingBody(Shape shape, Pose start, BoundaryTreatment surface) {
    Objects.requireNonNull(start, "start");
    blueprint.movingBodies.add(
        new Blueprint.MovingBody(shape, time -> start, true, OptionalDouble.empty(), surface));
    return this;
  }

  /**
   * Adds a rigid body that moves by its loads and by {@link #gravity}. Its mass and inertia follow
   * from its shape. It starts at rest, unless {@link Simulation#setVelocity} gives it a push. Walls
   * and other bodies stop it a quarter of a cell away, with no friction and no bounce.
   *
   * @param shape a pure function, in the body's own frame
   * @param start its first pose
   * @param density its own; in lattice units the fluid's is 1
   * @return this builder
   */
  public SimulationBuilder freeBody(Shape shape, Pose start, double density) {
    return freeBody(shape, start, density, Walls.noSlip());
  }

  /**
   * Adds a free body with a surface of your choice.
   *
   * @param shape a pure function, in the body's own frame
   * @param start its first pose
   * @param density its own; in lattice units the fluid's is 1
   * @param surface {@link Walls#noSlip} or {@link Walls#logLaw()}, which may be rough
   * @return this builder
   */
  public SimulationBuilder freeBody(
      Shape shape, Pose start, double density, BoundaryTreatment surface) {
    Objects.requireNonNull(start, "start");
    OptionalDouble checked = OptionalDouble.of(Require.positive("the body's density", density));
    blueprint.movingBodies.add(
        new Blueprint.MovingBody(shape, time -> start, true, checked, surface));
    return this;
  }

  /**
   * Gives free bodies their weight, less their buoyancy. The fluid's own weight moves nothing, so
   * it is left out, and so is its pressure.
   *
   * @param acceleration one component for each dimension
   * @return this builder
   */
  public SimulationBuilder gravity(double... acceleration) {
    Require.count("gravity", acceleration.length, blueprint.dimensions());
    Arrays.stream(acceleration).forEach(component -> Require.finite("gravity", component));
    blueprint.gravity = Vec.of(acceleration);
    return this;
  }

  /**
   * Halves the cells in a region, and their time step with them. Coarser levels are added around
   * it, and where regions overlap the finest counts. Coordinates, steps and sizes stay those of
   * this grid. Walls must cut links, and a moving body must stay on one level.
   *
   * @param region a shape; the finer level covers at least its fluid
   * @param levels how often to halve; 0 does nothing
   * @return this builder
   */
  public SimulationBuilder refine(Shape region, int levels) {
    blueprint.refine(region, 0, levels);
    return this;
  }

  /**
   * Refines, as {@link #refine} does, within a distance of a body.
   *
   * @param body its shape
   * @param distance how far from its surface the finest cells reach
   * @param levels how often to halve; 0 does nothing
   * @return this builder
   */
  public SimulationBuilder refineAround(Shape body, double distance, int levels) {
    blueprint.refine(body, Require.positive("distance", distance), levels);
    return this;
  }

  /**
   * Sets a constant body force.
   *
   * @param force the force per volume, one component for each dimension
   * @return this builder
   */
  public SimulationBuilder force(double... force) {
    Require.count("the force", force.length, blueprint.dimensions());
    double[] all =
        Arrays.stream(Arrays.copyOf(force, 3)).map(f -> Require.finite("the force", f)).toArray();
    blueprint.forcing = new Forcing(new Vec(all[0], all[1], all[2]), List.of(), true, false);
    return this;
  }

  /**
   * Sets a body force that is evaluated at every node, at the middle of every step.
   *
   * @param force the force per volume, one component for each dimension
   * @return this builder
   */
  public SimulationBuilder force(SpaceTimeFunction... force) {
    Require.count("the force", force.length, blueprint.dimensions());
    blueprint.forcing = new Forcing(Vec.ZERO, List.of(force), false, false);
    return this;
  }

  /**
   * Sets a body force that does not change, and is evaluated only once.
   *
   * @param force the force per volume, one component for each dimension
   * @return this builder
   */
  public SimulationBuilder force(SpaceFunction... force) {
    Require.count("the force", force.length, blueprint.dimensions());
    blueprint.forcing = Forcing.steady(List.of(force));
    return this;
  }

  /**
   * Sets a body force that the host gives through {@link Simulation#set}. It starts at zero.
   *
   * @return this builder
   */
  public SimulationBuilder forceField() {
    blueprint.forcing = new Forcing(Vec.ZERO, List.of(), true, true);
    return this;
  }

  /**
   * Lets the flow carry a scalar. It starts at 0, and walls and bodies are insulated. They must cut
   * links.
   *
   * @param scalar a result of {@link Field#transported}
   * @param diffusivity 0 or more; in lattice units at most 0.2 in two dimensions, and 0.133 in
   *     three
   * @return this builder
   */
  public SimulationBuilder scalar(Field scalar, double diffusivity) {
    blueprint.scalar(scalar).diffusivity =
        OptionalDouble.of(diffusivity == 0 ? 0 : Require.positive("the diffusivity", diffusivity));
    return this;
  }

  /**
   * Sets how a scalar crosses a face. An inlet needs a value. A free-slip or open face takes only a
   * value, which on an open one is that of the fluid that enters.
   *
   * @param scalar a transported scalar
   * @param face the face
   * @param exchange the rule
   * @return this builder
   */
  public SimulationBuilder exchange(Field scalar, Face face, Exchange exchange) {
    return exchange(scalar, Optional.of(existing(face)), Optional.empty(), exchange);
  }

  /**
   * Does the same for a patch of a face. Where rules overlap, the last one wins.
   *
   * @param scalar a transported scalar
   * @param face the face
   * @param patch a shape; the patch is where it meets the plane of the face's nodes
   * @param exchange the rule
   * @return this builder
   */
  public SimulationBuilder exchange(Field scalar, Face face, Shape patch, Exchange exchange) {
    return exchange(scalar, Optional.of(existing(face)), Optional.of(patch), exchange);
  }

  /**
   * Does the same for a body.
   *
   * @param scalar a transported scalar
   * @param body the shape of a fixed or a moving body
   * @param exchange the rule
   * @return this builder
   */
  public SimulationBuilder exchange(Field scalar, Shape body, Exchange exchange) {
    return exchange(scalar, Optional.empty(), Optional.of(body), exchange);
  }

  private SimulationBuilder exchange(
      Field scalar, Optional<Face> face, Optional<Shape> shape, Exchange exchange) {
    blueprint
        .scalar(scalar)
        .rules
        .add(new Scalar.Rule(face, shape, Objects.requireNonNull(exchange, "exchange")));
    return this;
  }

  /**
   * Gives a scalar a source that is evaluated at every node, at the middle of every step.
   *
   * @param scalar a transported scalar
   * @param rate what it adds in unit time
   * @return this builder
   */
  public SimulationBuilder source(Field scalar, SpaceTimeFunction rate) {
    blueprint.scalar(scalar).source = Optional.of(rate);
    blueprint.scalar(scalar).hostSource = false;
    return this;
  }

  /**
   * Gives a scalar a source that the host sets as its {@link Field#source}. It starts at zero.
   *
   * @param scalar a transported scalar
   * @return this builder
   */
  public SimulationBuilder sourceField(Field scalar) {
    blueprint.scalar(scalar).source = Optional.empty();
    blueprint.scalar(scalar).hostSource = true;
    return this;
  }

  /**
   * Lets a scalar drive the flow, by Boussinesq's approximation.
   *
   * @param scalar a transported scalar
   * @param reference the value at which the fluid neither rises nor sinks; take the flow's mean
   * @param acceleration that for each unit above the reference, −βg, with one component for each
   *     dimension
   * @return this builder
   */
  public SimulationBuilder buoyancy(Field scalar, double reference, double... acceleration) {
    Require.count("the acceleration", acceleration.length, blueprint.dimensions());
    Arrays.stream(acceleration).forEach(component -> Require.finite("the acceleration", component));
    blueprint.scalar(scalar).reference = Require.finite("the reference", reference);
    blueprint.scalar(scalar).lift = Vec.of(acceleration);
    return this;
  }

  /**
   * Sets the viscosity, and a scalar's diffusivity and buoyancy, for convection in lattice units.
   * The scalar is to range from −½ to ½, and lifts along y. The time step is the longest that suits
   * all three, and the diffusivity is {@link Fields#viscosity} over the Prandtl number.
   *
   * @param scalar a result of {@link Field#transported}
   * @param rayleigh gβΔθH³/νκ
   * @param prandtl ν/κ
   * @param height H, in cells
   * @return this builder
   */
  public SimulationBuilder rayleigh(Field scalar, double rayleigh, double prandtl, double height) {
    blueprint.scalar(scalar).convect(blueprint, rayleigh, prandtl, height);
    return this;
  }

  /**
   * Sets a field's first values from functions of position.
   *
   * @param field a field that {@link Simulation#set} takes
   * @param components one function for each component
   * @return this builder
   */
  public SimulationBuilder initial(Field field, SpaceFunction... components) {
    List<SpaceFunction> functions = List.of(components);
    blueprint.initial.put(
        Assignment.target(field), (grid, scales) -> Assignment.of(field, grid, scales, functions));
    return this;
  }

  /**
   * Sets a field's first values from an array, which {@link #build} reads.
   *
   * @param field a field that {@link Simulation#set} takes
   * @param values the whole field, in C order {@code [(z)][y][x][component]}
   * @return this builder
   */
  public SimulationBuilder initial(Field field, double[] values) {
    Objects.requireNonNull(values, "values");
    blueprint.initial.put(
        Assignment.target(field), (grid, scales) -> Assignment.of(field, grid, scales, values));
    return this;
  }

  /**
   * Starts from a checkpoint in place of the initial values. With the set-up that wrote it, the run
   * goes on bit for bit as if it had never stopped.
   *
   * @param file the checkpoint
   * @return this builder
   */
  public SimulationBuilder restartFrom(Path file) {
    blueprint.checkpoint = Optional.of(file);
    return this;
  }

  /**
   * Sets whether a domain with no outlet keeps its mass, as it does by default. Without that, the
   * paper's wall leaks; the velocities are the same unless there is a force or an inlet.
   *
   * @param restore whether to keep the mass
   * @return this builder
   */
  public SimulationBuilder restoreMass(boolean restore) {
    blueprint.restoreMass = restore;
    return this;
  }

  /**
   * Adds an observer.
   *
   * @param schedule when it runs
   * @param observer what runs
   * @return this builder
   */
  public SimulationBuilder observe(Schedule schedule, Observer observer) {
    Objects.requireNonNull(schedule, "schedule");
    Objects.requireNonNull(observer, "observer");
    observers.add(simulation -> simulation.observe(schedule, observer));
    return this;
  }

  /**
   * Sets the most threads to use, the caller's included. The default is one for each processor.
   *
   * @param count 1 or more
   * @return this builder
   */
  public SimulationBuilder threads(int count) {
    blueprint.threads = (int) Require.atLeast("threads", count, 1);
    return this;
  }

  /**
   * Sets the precision of the state and of the steps; the default is double. Single halves the
   * memory, and is faster.
   *
   * @param precision the precision
   * @return this builder
   */
  public SimulationBuilder precision(Precision precision) {
    blueprint.precision = Objects.requireNonNull(precision, "precision");
    return this;
  }

  /**
   * Insists on a back end. The default is the vector one wherever it is fast; it then starts on
   * scalar code, for the second or so that a helper thread needs to have the vector code compiled.
   *
   * @param backend the back end
   * @return this builder
   */
  public SimulationBuilder backend(Backend backend) {
    blueprint.backend = Optional.of(backend);
    return this;
  }

  /**
   * Shares the simulation among the ranks of a transport, such as {@link Mpi}, each of which holds
   * one box of the grid. Every rank runs the same code, in the coordinates of the whole grid.
   *
   * @param transport this rank's end of the transport
   * @return this builder
   */
  public SimulationBuilder transport(Transport transport) {
    blueprint.transport = Optional.of(transport);
    return this;
  }

  /** Lets tests cut a tiny grid into many blocks and tiles. */
  SimulationBuilder grain(Grain grain) {
    blueprint.grain = grain;
    return this;
  }

  /**
   * {@return a new simulation, with the boundaries imposed on its first values}
   *
   * @throws IllegalArgumentException if the set-up is incomplete, contradictory or too large
   * @throws java.io.UncheckedIOException if the checkpoint is unreadable or does not fit
   */
  public Simulation build() {
    Simulation simulation = new Simulation(new Assembly(blueprint).parts());
    observers.forEach(observer -> observer.accept(simulation));
    return simulation;
  }

  @Override
  public String toString() {
    return "SimulationBuilder[" + blueprint + "]";
  }
}
