package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.step.Physics;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The places at which walls have a law. The links of one node that meet one surface with much the
 * same normal share a site.
 */
public final class LawSites extends BlockContext {
  /** The site of all other links, whose numbers are 0. */
  public static final int NONE = 0;

  /** Normals whose cosine is less than this belong to two walls. */
  private static final double ALIKE = 0.7;

  /**
   * A node before a wall. Its distance and the normal, which points into the fluid, are the means
   * over its links.
   */
  public record Site(
      int wallNode, int cell, Surface surface, LogLaw law, Vec normal, double distance) {}

  /** The links of a site so far, each weighted by the area that it stands for. */
  private static final class Gathered {
    private final Surface surface;
    private final LogLaw law;
    private final Vec first;
    private Vec normal = Vec.ZERO;
    private double distance;
    private double area;

    Gathered(Surface surface, LogLaw law, Vec first) {
      this.surface = surface;
      this.law = law;
      this.first = first;
    }
  }

  private final List<Site> sites = new ArrayList<>();

  /** By link; empty if no wall has a law. */
  private final int[] ofLinks;

  /** By site: the cell of its node. */
  public final int[] cells;

  /** Where each site reads the flow. */
  public final LawSamples samples;

  /** By site: the friction speed of the coming step. */
  public final double[] frictions;

  /**
   * By site and axis: its wall's velocity, and the force that the wall's fringes and loops give its
   * node.
   */
  public final double[] sliding;

  public final double[] pushes;

  /** Takes the number of each wall node's first link. */
  LawSites(BlockContext block, LinkList found, int[] firsts) {
    super(block);
    ofLinks = new int[physics.wallLaw() ? found.size() : 0];
    for (int node = 0; physics.wallLaw() && node < firsts.length; node++) {
      if (map.isFluid(found.cell(firsts[node]))) {
        gather(
            found, node, firsts[node], node + 1 < firsts.length ? firsts[node + 1] : found.size());
      }
    }
    cells = IntStream.range(0, end()).map(site -> site == NONE ? 0 : get(site).cell).toArray();
    samples = new LawSamples(this, sites);
    frictions = new double[end()];
    pushes = new double[3 * end()];
    sliding = new double[pushes.length];
  }

  private void gather(LinkList found, int wallNode, int from, int to) {
    int cell = found.cell(from);
    List<Gathered> walls = new ArrayList<>();
    for (int link = from; link < to; link++) {
      Surface surface = geometry.surface(found.surfaceId(link));
      int direction = found.direction(link);
      LogLaw law =
          surface
              .treatmentAt(layout.node(cell).plus(directions.offset(direction)))
              .wallLaw()
              .orElse(null);
      if (law == null) {
        continue;
      }
      Vec e = directions.vector(direction);
      Vec normal =
          surface.normalOn(
              layout.position(cell), e, Math.max(Friction.LEAST_FRACTION, found.fraction(link)));
      int number = 0;
      while (number < walls.size()
          && !(walls.get(number).surface.equals(surface)
              && walls.get(number).law.equals(law)
              && walls.get(number).first.dot(normal) > ALIKE)) {
        number++;
      }
      if (number == walls.size()) {
        walls.add(new Gathered(surface, law, normal));
      }
      Gathered wall = walls.get(number);
      double area = area(direction, normal);
      wall.area += area;
      wall.normal = wall.normal.plus(area, normal);
      wall.distance += area * found.fraction(link) * Math.abs(e.dot(normal));
      ofLinks[link] = end() + number;
    }
    walls.forEach(
        wall ->
            sites.add(
                new Site(
                    wallNode,
                    cell,
                    wall.surface,
                    wall.law,
                    wall.normal.unit().orElse(wall.first),
                    wall.distance / wall.area)));
  }

  /** Returns the area that a link stands for. It is never 0, so that it can serve as a weight. */
  public double area(int direction, Vec normal) {
    return 6
        * lattice.weight(direction)
        * Math.max(1e-6, Math.abs(directions.vector(direction).dot(normal)));
  }

  /** Returns the fluid's own viscosity, without what a model or a sponge adds. */
  public double viscosity(int cell) {
    return physics.viscosity() == Physics.Viscosity.LAYERED
        ? state.givenViscosity(cell)
        : state.uniformViscosity();
  }

  /** Returns the share that a site's law has in the flux of a scalar. */
  public double scalarShare(int site, double diffusivity) {
    double viscosity = viscosity(get(site).cell);
    return get(site).law.share(frictions[site] / viscosity, prandtl(viscosity, diffusivity));
  }

  /**
   * Returns the flux that the law gives it, over its difference between the wall and the sample.
   */
  public double transfer(int site, double diffusivity) {
    double viscosity = viscosity(get(site).cell);
    return frictions[site]
        / LogLaw.scalar(
            frictions[site] * LogLaw.HEIGHTS.get(samples.height(site)) / viscosity,
            prandtl(viscosity, diffusivity));
  }

  /** A scalar may have no diffusivity at all. */
  private static double prandtl(double viscosity, double diffusivity) {
    return Math.min(1e6, viscosity / diffusivity);
  }

  public boolean isEmpty() {
    return sites.isEmpty();
  }

  /** Returns the number after that of the last site. The first follows {@link #NONE}. */
  public int end() {
    return 1 + sites.size();
  }

  public Site get(int site) {
    return sites.get(site - 1);
  }

  int of(int link) {
    return ofLinks.length == 0 ? NONE : ofLinks[link];
  }
}
