package io.github.slbm.bench;

import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Viscosities;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.Random;

/** The flows that are timed. */
enum Scene {
  PERIODIC,
  DAMPED,
  VREMAN,

  /** One scalar with buoyancy. */
  HEATED,
  FORCED,
  /** 380 spheres of radius 8 in 96³ nodes, which fill 60 % of them. */
  PACK,
  CAVITY,
  MIDWAY_CAVITY,
  /** That cavity at Re 10⁶; then with Vreman's model; and then with the log law at its walls. */
  DAMPED_CAVITY,
  LES_CAVITY,
  LAW_CAVITY,
  /** A turbulent stream in a periodic box; then between walls, with a field of force. */
  LES_STREAM,
  LES_CHANNEL,
  SLIP_CHANNEL,
  LAW_CHANNEL,
  CYLINDER,
  /** A sphere of 20 nodes between an inlet, an outflow and free-slip sides. */
  TUNNEL,

  /** Such a tunnel with two levels around a sphere of 48 finest cells, and one over its wake. */
  REFINED_TUNNEL,
  /** Those two at a Reynolds number that needs damping. */
  DAMPED_TUNNEL,
  DAMPED_REFINED_TUNNEL,
  /** A sphere of 20 nodes in a closed box. */
  FIXED_SPHERE,
  MOVING_SPHERE;

  private static final double SPEED = 0.05;

  /** A stream with fewer cells across gets the shape of the launcher's channel, with odd rows. */
  private static final int SMALL = 32;

  private static final Field HEAT = Field.transported("heat");

  /** Tells whether it leaves the scheme to the library, which then damps it. */
  boolean isDamped() {
    return switch (this) {
      case DAMPED, DAMPED_TUNNEL, DAMPED_REFINED_TUNNEL, DAMPED_CAVITY, LES_CAVITY, LAW_CAVITY ->
          true;
      case LES_STREAM, LES_CHANNEL, SLIP_CHANNEL, LAW_CHANNEL -> true;
      default -> false;
    };
  }

  SimulationBuilder setUp(Lattice lattice, int cells) {
    BoundaryTreatment lid = Walls.moving(Arrays.copyOf(new double[] {SPEED}, lattice.dimensions()));
    double depth = lattice.dimensions() == 3 ? cells / 2.0 : 0;
    return switch (this) {
      case PERIODIC -> sheared(lattice, cells);
      case DAMPED -> sheared(lattice, cells).reynolds(1e6, SPEED, cells);
      case VREMAN -> sheared(lattice, cells).viscosityModel(Viscosities.vreman());
      case HEATED ->
          sheared(lattice, cells)
              .scalar(HEAT, 0.025)
              .initial(HEAT, (x, y, z) -> Math.sin(2 * Math.PI * x / cells))
              .buoyancy(HEAT, 0, Arrays.copyOf(new double[] {0, 1e-6}, lattice.dimensions()));
      case FIXED_SPHERE ->
          MIDWAY_CAVITY
              .setUp(lattice, cells)
              .body(Shapes.sphere(cells / 2.0, cells / 2.0, depth, 10));
      case MOVING_SPHERE ->
          MIDWAY_CAVITY
              .setUp(lattice, cells)
              .movingBody(
                  Shapes.sphere(0, 0, 0, 10),
                  time ->
                      Pose.at(cells / 2.0 + 25 * Math.sin(SPEED * time / 25), cells / 2.0, depth));
      case FORCED -> box(lattice, cells).tau(0.7).force(1e-6, 0, 0);
      case PACK -> FORCED.setUp(lattice, cells).body(pack(cells));
      case CAVITY -> box(lattice, cells + 1).boundaries(Walls.noSlip()).boundary(Face.Y_MAX, lid);
      case MIDWAY_CAVITY ->
          box(lattice, cells + 2)
              .boundaries(Walls.midway(Walls.noSlip()))
              .boundary(Face.Y_MAX, Walls.midway(lid));
      case DAMPED_CAVITY -> MIDWAY_CAVITY.setUp(lattice, cells).reynolds(1e6, SPEED, cells);
      case LES_CAVITY -> DAMPED_CAVITY.setUp(lattice, cells).viscosityModel(Viscosities.vreman());
      case LAW_CAVITY ->
          LES_CAVITY
              .setUp(lattice, cells)
              .boundaries(Walls.logLaw())
              .boundary(Face.Y_MAX, Walls.logLaw(0, lid));
      case LES_STREAM ->
          (cells < SMALL
                  ? Simulation.on(lattice, 3 * cells + 2, cells + 2, 3 * cells / 2 + 1)
                  : box(lattice, cells))
              .reynolds(1e5, SPEED, cells)
              .viscosityModel(Viscosities.vreman())
              .initial(
                  Field.VELOCITY,
                  (x, y, z) -> SPEED,
                  (x, y, z) -> 0,
                  (x, y, z) -> 0.1 * SPEED * Math.sin(x + y));
      case LES_CHANNEL -> channel(lattice, cells, Walls.midway(Walls.noSlip()));
      case SLIP_CHANNEL -> channel(lattice, cells, Walls.midway(Walls.freeSlip()));
      case LAW_CHANNEL -> channel(lattice, cells, Walls.logLaw());
      case CYLINDER ->
          Simulation.on(lattice, 22 * cells + 1, 41 * cells / 10 + 1)
              .tau(0.55)
              .boundaries(Walls.noSlip())
              .boundary(Face.X_MIN, Openings.inlet(SPEED, 0))
              .boundary(Face.X_MAX, Openings.outflow())
              .body(Shapes.circle(2.0 * cells, 2.0 * cells, cells / 2.0));
      case TUNNEL ->
          tunnel(lattice, cells).body(Shapes.sphere(cells / 3.0, cells / 2.0, cells / 2.0, 10));
      case REFINED_TUNNEL -> refinedTunnel(lattice, cells);
      case DAMPED_TUNNEL -> TUNNEL.setUp(lattice, cells).tau(0.501);
      case DAMPED_REFINED_TUNNEL -> refinedTunnel(lattice, cells).tau(0.50025);
    };
  }

  private static SimulationBuilder box(Lattice lattice, int nodes) {
    int[] size = new int[lattice.dimensions()];
    Arrays.fill(size, nodes);
    return Simulation.on(lattice, size).tau(0.55);
  }

  private static SimulationBuilder channel(Lattice lattice, int cells, BoundaryTreatment wall) {
    return LES_STREAM
        .setUp(lattice, cells)
        .boundary(Face.Y_MIN, wall)
        .boundary(Face.Y_MAX, wall)
        .force((x, y, z) -> 1e-7 * Math.cos(y), (x, y, z) -> 0, (x, y, z) -> 0);
  }

  private static SimulationBuilder tunnel(Lattice lattice, int cells) {
    return box(lattice, cells)
        .boundaries(Walls.freeSlip())
        .boundary(Face.X_MIN, Openings.inlet(SPEED, 0, 0))
        .boundary(Face.X_MAX, Openings.outflow())
        .initial(Field.VELOCITY, (x, y, z) -> SPEED, (x, y, z) -> 0, (x, y, z) -> 0);
  }

  private static SimulationBuilder refinedTunnel(Lattice lattice, int cells) {
    double middle = cells / 2.0;
    Shape sphere = Shapes.sphere(middle, middle, middle, 6);
    return tunnel(lattice, cells)
        .tau(0.5125)
        .body(sphere)
        .refineAround(sphere, 3, 2)
        .refine(
            Shapes.box(
                middle - 12, middle - 12, middle - 12, middle + 24, middle + 12, middle + 12),
            1);
  }

  private static SimulationBuilder sheared(Lattice lattice, int cells) {
    SpaceFunction[] shear = new SpaceFunction[lattice.dimensions()];
    Arrays.setAll(shear, axis -> (x, y, z) -> SPEED * Math.abs((axis == 0 ? y : x) / cells - 0.5));
    return box(lattice, cells).initial(Field.VELOCITY, shear);
  }

  private static Shape pack(int side) {
    boolean[] solid = new boolean[side * side * side];
    Random random = new Random(1);
    for (int grain = 0; grain < 380; grain++) {
      int[] centre = {random.nextInt(side), random.nextInt(side), random.nextInt(side)};
      for (int n = 0; n < 17 * 17 * 17; n++) {
        int[] step = {n % 17 - 8, n / 17 % 17 - 8, n / 289 - 8};
        int node = 0;
        for (int axis = 2; axis >= 0; axis--) {
          node = node * side + Math.floorMod(centre[axis] + step[axis], side);
        }
        solid[node] |= step[0] * step[0] + step[1] * step[1] + step[2] * step[2] <= 64;
      }
    }
    return Shapes.mask(solid, side, side, side);
  }
}
