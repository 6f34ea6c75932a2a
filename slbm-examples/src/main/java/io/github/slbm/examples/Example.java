package io.github.slbm.examples;

import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Ahmed;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Cavity;
import io.github.slbm.examples.flows.Channel;
import io.github.slbm.examples.flows.Cylinder;
import io.github.slbm.examples.flows.Duct;
import io.github.slbm.examples.flows.Flow;
import io.github.slbm.examples.flows.HeatedCavity;
import io.github.slbm.examples.flows.OpenCylinder;
import io.github.slbm.examples.flows.OscillatingCylinder;
import io.github.slbm.examples.flows.ShearLayer;
import io.github.slbm.examples.flows.Sphere;
import io.github.slbm.examples.flows.SquareCylinder;
import io.github.slbm.examples.flows.TaylorGreen;
import io.github.slbm.examples.flows.TaylorGreen3d;
import io.github.slbm.examples.flows.Vessel;
import io.github.slbm.examples.flows.WindTunnel;
import io.github.slbm.input.Stl;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The flows that the launcher runs, with their defaults. */
enum Example {
  CAVITY("lid-driven cavity", Lattice.D2Q9, 128, 1000, 0.1),
  TAYLOR_GREEN("decaying vortex with an exact solution", Lattice.D2Q9, 50, 10, 0),
  SHEAR_LAYER("double shear layer", Lattice.D2Q9, 256, 10_000, 0.04),
  CYLINDER("cylinder in a channel", Lattice.D2Q9, 40, 100, 0.04),
  OPEN_CYLINDER("cylinder in open flow, on a refined grid", Lattice.D2Q9, 32, 100, 0.06),
  CAVITY_3D("cubic lid-driven cavity", Lattice.D3Q19, 64, 1000, 0.1),
  TAYLOR_GREEN_3D("transition to turbulence", Lattice.D3Q27, 128, 1600, 0.05),
  SPHERE("sphere in a stream", Lattice.D3Q19, 16, 100, 0.06),
  SQUARE_CYLINDER("turbulent wake of a square cylinder", Lattice.D3Q27, 12, 22_000, 0.1),
  CHANNEL("turbulent channel, with Re by the friction speed", Lattice.D3Q27, 72, 180, 0.1),
  PIPE("turbulent pipe with heat, and the log law at its wall", Lattice.D3Q27, 24, 100_000, 0.1),
  AHMED(
      "car body over a floor, with the log law on a refined grid",
      Lattice.D3Q27,
      192,
      4_290_000,
      0.1),
  WIND_TUNNEL("an STL file's body in a stream, on a refined grid", Lattice.D3Q19, 48, 100, 0.08),
  VESSEL("flow inside an STL file", Lattice.D3Q19, 10, 50, 0.05),
  PERMEABILITY("creeping flow through an image", Lattice.D3Q19, 0, 0, 0),
  OSCILLATING_CYLINDER("cylinder that swings in still fluid", Lattice.D2Q9, 24, 100, 0.05),
  HEATED_CAVITY("natural convection in a square box (N = 128, Ra = 1e5)", Lattice.D2Q9, 128, 0, 0);

  private enum Wall {
    NODES,
    MIDWAY
  }

  private enum ChannelWall {
    MIDWAY,
    LOG_LAW
  }

  /** The defaults of a channel with the log law. */
  private static final int MODELLED_CELLS = 20;

  private static final int MODELLED_REYNOLDS = 2000;

  /** From here on the wake of a body is turbulent. */
  private static final int TURBULENT = 1000;

  private static final int MOST_LEVELS = 8;
  private static final int UNIFORM_TUNNEL_CELLS = 24;

  /** That of τ = 1, beyond which a refined grid is refused. */
  private static final double GREATEST_VISCOSITY = 1.0 / 6;

  private final String title;
  private final Lattice lattice;
  private final int cells;
  private final int reynolds;

  /** 0 stands for the speed that gives τ = 0.75. */
  private final double speed;

  Example(String title, Lattice lattice, int cells, int reynolds, double speed) {
    this.title = title;
    this.lattice = lattice;
    this.cells = cells;
    this.reynolds = reynolds;
    this.speed = speed;
  }

  String summary() {
    return reynolds == 0
        ? title
        : title
            + " ("
            + lattice
            + ", N = "
            + cells
            + ", Re = "
            + reynolds
            + (speed > 0 ? ", U = " + speed : ", tau = 0.75")
            + ")";
  }

  /** Returns the options that it takes. */
  Set<Option> options() {
    Set<Option> options = EnumSet.allOf(Option.class);
    options.removeAll(EnumSet.of(Option.TAU, Option.PART, Option.FULL));
    if (this != CAVITY && this != CAVITY_3D) {
      options.removeAll(EnumSet.of(Option.WALL, Option.NEAR_WALL, Option.LEAK_MASS));
    }
    if (this == CHANNEL) {
      options.add(Option.WALL);
    } else {
      options.remove(Option.SLANTED);
    }
    options.removeAll(
        this == HEATED_CAVITY ? EnumSet.of(Option.RE, Option.U) : EnumSet.of(Option.RA));
    if (!EnumSet.of(CYLINDER, OPEN_CYLINDER, SPHERE, WIND_TUNNEL, AHMED).contains(this)) {
      options.remove(Option.LEVELS);
    }
    if (this != WIND_TUNNEL && this != VESSEL) {
      options.remove(Option.STL);
    }
    options.removeAll(
        this == PERMEABILITY
            ? EnumSet.of(Option.N, Option.RE, Option.U, Option.LES)
            : Scans.OPTIONS);
    return options;
  }

  Flow flow(CommandLine line) {
    return switch (this) {
      case CAVITY, CAVITY_3D ->
          new Cavity(
              size(line), line.choice(Option.WALL, Wall.class).orElse(Wall.NODES) == Wall.MIDWAY);
      case TAYLOR_GREEN -> new TaylorGreen(size(line));
      case SHEAR_LAYER -> new ShearLayer(size(line));
      case CYLINDER -> new Cylinder(size(line));
      case OPEN_CYLINDER -> new OpenCylinder(size(line));
      case TAYLOR_GREEN_3D -> new TaylorGreen3d(size(line));
      case SPHERE -> new Sphere(size(line));
      case SQUARE_CYLINDER -> new SquareCylinder(size(line));
      case CHANNEL -> channel(line);
      case PIPE -> new Duct(size(line), Duct.Section.ROUND);
      case AHMED -> new Ahmed(size(line));
      case WIND_TUNNEL -> new WindTunnel(size(line), Stl.read(line.requiredPath(Option.STL)));
      case OSCILLATING_CYLINDER -> new OscillatingCylinder(size(line));
      case PERMEABILITY -> Scans.permeability(line);
      case VESSEL ->
          new Vessel(size(line), Stl.read(line.requiredPath(Option.STL)), !line.has(Option.U));
      case HEATED_CAVITY ->
          new HeatedCavity(
              size(line).lattice(), size(line).cells(), line.positive(Option.RA).orElse(1e5));
    };
  }

  private Flow channel(CommandLine line) {
    if (hasWallLaw(line)) {
      return new Duct(
          size(line), line.has(Option.SLANTED) ? Duct.Section.SLANTED : Duct.Section.FLAT);
    }
    if (line.has(Option.SLANTED)) {
      throw new IllegalArgumentException(
          "--slanted is for the channel with the log law; add --wall log-law");
    }
    return new Channel(
        size(line), StoredRun.of(line).map(run -> new Channel.Floor(run.length(), run.width())));
  }

  boolean hasWallLaw(CommandLine line) {
    return this == PIPE
        || this == AHMED
        || (this == CHANNEL
            && line.choice(Option.WALL, ChannelWall.class)
                .equals(Optional.of(ChannelWall.LOG_LAW)));
  }

  private Case size(CommandLine line) {
    boolean modelled = this == CHANNEL && hasWallLaw(line);
    double re = line.positive(Option.RE).orElse((double) (modelled ? MODELLED_REYNOLDS : reynolds));
    Lattice chosen =
        line.choice(Option.LATTICE, Lattice.class)
            .or(
                () ->
                    StoredRun.of(line)
                        .flatMap(StoredRun::lattice)
                        .filter(stored -> stored.dimensions() == lattice.dimensions()))
            .orElse(
                (this == SPHERE || this == WIND_TUNNEL) && re >= TURBULENT
                    ? Lattice.D3Q27
                    : lattice);
    if (chosen.dimensions() != lattice.dimensions()) {
      throw new IllegalArgumentException(
          "--lattice is "
              + chosen
              + ", but "
              + Option.spelling(this)
              + " has "
              + lattice.dimensions()
              + " dimensions; use "
              + lattice);
    }
    boolean mayRefine = line.has(Option.LEVELS) || mayRefineUnasked(line);
    int n =
        line.integer(Option.N, 3, 10_000_000)
            .orElse(
                this == WIND_TUNNEL
                        && (!mayRefine
                            || line.integer(Option.LEVELS, 0, MOST_LEVELS).equals(Optional.of(0)))
                    ? UNIFORM_TUNNEL_CELLS
                    : modelled ? MODELLED_CELLS : cells);
    // Beyond Re 1.2·N the speed for τ = 0.75 would be too high.
    double u = line.positive(Option.U).orElse(speed > 0 ? speed : Math.min(0.1, re / (12.0 * n)));
    int levels =
        line.integer(Option.LEVELS, 0, MOST_LEVELS)
            .orElse(mayRefine && u * n / re <= GREATEST_VISCOSITY ? usualLevels(n) : 0);
    if (n >> levels == 0) {
      throw new IllegalArgumentException(
          "--levels is "
              + levels
              + ", which leaves the coarsest cells larger than the body; give fewer, or a greater"
              + " --n");
    }
    return new Case(chosen, n, re, u, levels);
  }

  /** Returns as many as leave the body enough of the coarsest cells. */
  private int usualLevels(int n) {
    int coarsest =
        switch (this) {
          case OPEN_CYLINDER -> 2;
          case WIND_TUNNEL -> 6;
          case AHMED -> 12;
          default -> n;
        };
    return Math.min(
        MOST_LEVELS,
        Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, n / coarsest))));
  }

  /**
   * The wind tunnel stays uniform for what a refined grid may refuse: a chosen scheme, and the
   * checkpoint of a uniform run.
   */
  private boolean mayRefineUnasked(CommandLine line) {
    return this != WIND_TUNNEL
        || (line.scheme().isEmpty() && StoredRun.of(line).filter(StoredRun::isUniform).isEmpty());
  }
}
