package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.treatment.GivenVelocity;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The flow between the staircase of cut links and the curved wall that it stands for.
 *
 * <pre>
 *      o-------o
 *    a o--→e---o b      the whole link of a square that the wall cuts
 *   ~~~|~~s↓~~~|~~~~
 *      x-------x
 * </pre>
 *
 * <p>Near the wall u = φ·u′, where φ is the shape's distance and g = ∇φ. That is the curl of a
 * potential, which on a square is A = ½φ²[(g·s)(u′·e) − (g·e)(u′·s)]/g². The cut links carry
 * nothing, so the flow has no divergence only if the whole links of each cut square carry −A more,
 * and what its diagonals would have. Without that the steps act as a roughness, and the wall is of
 * first order. Along a wall that slips, φ and the slip velocity take the places of ½φ² and u′.
 *
 * <p>Each flux leaves one node and enters another, so mass, momentum and scalars are kept.
 */
public final class Fringes extends BlockContext implements WallTerm {
  /** The mass that goes from a cell to the next in a direction, as it will be in each step. */
  public record Flux(int from, int to, int direction, DoubleSupplier mass) {}

  /** Collects the fluxes. */
  static final class Builder extends BlockContext {
    private final IntStream.Builder rows = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private final DoubleStream.Builder viscousWeights = DoubleStream.builder();
    private final BitSet slipping = new BitSet();
    private final WallPoints sliding;

    private final Links links;
    private int count;
    final LawFringes.Builder ofLaws = new LawFringes.Builder();

    Builder(Links links) {
      super(links);
      this.links = links;
      sliding = new WallPoints(sides);
    }

    /**
     * Begins a flux between two wall nodes, with its weights and what they gain with the viscosity.
     */
    void add(
        int from,
        int to,
        int direction,
        int lawSite,
        int otherLawSite,
        Vec weight,
        Vec viscousWeight) {
      rows.add(from).add(to).add(direction).add(lawSite).add(otherLawSite);
      for (int axis = 0; axis < dimensions; axis++) {
        weights.add(weight.get(axis));
        if (physics.viscosityVaries()) {
          viscousWeights.add(viscousWeight.get(axis));
        }
      }
      links.withSource.set(from);
      links.withSource.set(to);
    }

    /** Ends it: it reads the flow at two cells, less the velocity that its wall has at a point. */
    void readingFlow(int firstCell, int secondCell, GivenVelocity wall, Vec point) {
      rows.add(firstCell).add(secondCell);
      if (!wall.isAtRest()) {
        sliding.put(count, wall, point);
      }
      count++;
    }

    /** Ends it: it reads two velocities of a wall that slips. */
    void readingSlip(int firstVelocity, int secondVelocity) {
      rows.add(firstVelocity).add(secondVelocity);
      slipping.set(count++);
    }
  }

  /**
   * The columns of a flux: the wall nodes that it leaves and enters, its direction, two sites of a
   * law, and what it reads.
   */
  private static final int FROM = 0;

  private static final int TO = 1;
  private static final int DIRECTION = 2;
  private static final int LAW = 3;
  private static final int READ = 5;
  private static final int WIDTH = 7;

  private final Links links;
  private final int[] rows;

  /** The fluxes along walls that slip. */
  private final BitSet slipping;

  /** By flux and axis: the weight of the mean of what it reads, less the wall's velocity. */
  private final double[] weights;

  /** What those weights gain with the viscosity; empty if that is uniform. */
  private final double[] viscousWeights;

  /** By flux: the velocity of a wall that slides, if there is one. */
  private final WallPoints sliding;

  private final double[] fluxes;
  private final LawFringes ofLaws;

  Fringes(Builder found) {
    super(found);
    links = found.links;
    slipping = found.slipping;
    sliding = found.sliding;
    rows = found.rows.build().toArray();
    weights = found.weights.build().toArray();
    viscousWeights = found.viscousWeights.build().toArray();
    fluxes = new double[found.count];
    ofLaws = new LawFringes(links, found.ofLaws);
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < fluxes.length; n++) {
      int from = rows[WIDTH * n + FROM];
      int to = rows[WIDTH * n + TO];
      double flux = isCovered(n) ? 0 : flux(n, links.cell(from), links.cell(to), time);
      fluxes[n] = flux;
      // The momentum of a slipping flow goes through the cut links by itself.
      carry(links, from, to, flux, slipping.get(n) ? 0 : dimensions);
    }
    ofLaws.addSources(time);
  }

  /**
   * Moves a mass from one wall node to another, with their mean scalars and some components of
   * their mean momentum.
   */
  static void carry(Links links, int from, int to, double flux, int components) {
    LinkNumbers.Table sources = links.numbers.sources;
    State state = links.state;
    int left = links.cell(from);
    int entered = links.cell(to);
    if (components == 0) {
      sources.move(from, to, flux, 0, 0, 0);
    } else {
      double half = flux / 2;
      sources.move(
          from,
          to,
          flux,
          half * (state.get(left, 1) + state.get(entered, 1)),
          half * (state.get(left, 2) + state.get(entered, 2)),
          components == 3 ? half * (state.get(left, 3) + state.get(entered, 3)) : 0);
    }
    for (int field = state.flowFields(); field < state.fields; field++) {
      double gain = flux * (state.get(left, field) - state.get(entered, field)) / 2;
      sources.add(from, field, gain);
      sources.add(to, field, gain);
    }
  }

  private boolean isCovered(int n) {
    return map.isCovered(cell(n, FROM))
        || map.isCovered(cell(n, TO))
        || (!slipping.get(n)
            && (map.isCovered(rows[WIDTH * n + READ])
                || map.isCovered(rows[WIDTH * n + READ + 1])));
  }

  private double flux(int n, int fromCell, int toCell, double time) {
    double flux = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double wall = sliding.has(n) ? sliding.velocity(n, axis, time) : 0;
      double weight = weights[dimensions * n + axis];
      if (viscousWeights.length > 0) {
        double viscosity = (state.viscosity(fromCell) + state.viscosity(toCell)) / 2;
        weight += (viscosity - state.uniformViscosity()) * viscousWeights[dimensions * n + axis];
      }
      flux += weight * ((read(n, 0, axis) + read(n, 1, axis)) / 2 - wall);
    }
    // A velocity that is defined on the surface alone gives no flux.
    return Double.isFinite(flux) ? flux * (1 - (lawsShare(n, 0) + lawsShare(n, 1)) / 2) : 0;
  }

  private double lawsShare(int n, int which) {
    int site = rows[WIDTH * n + LAW + which];
    return site == LawSites.NONE ? 0 : links.numbers.laws.get(site, LawTerms.SHARE);
  }

  private double read(int n, int which, int axis) {
    int place = rows[WIDTH * n + READ + which];
    return slipping.get(n) ? links.numbers.velocities.get(place, axis) : state.get(place, 1 + axis);
  }

  Stream<Flux> fluxes() {
    return Stream.concat(
        IntStream.range(0, fluxes.length)
            .mapToObj(
                n ->
                    new Flux(
                        cell(n, FROM), cell(n, TO), rows[WIDTH * n + DIRECTION], () -> fluxes[n])),
        ofLaws.fluxes());
  }

  private int cell(int flux, int end) {
    return links.cell(rows[WIDTH * flux + end]);
  }
}
