package io.github.slbm.internal.closure;

import io.github.slbm.api.BoundaryNode;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Applies the boundary treatments at a list of sites, as the {@link BoundaryNode} of each in turn.
 */
public final class TreatedSites extends BlockContext implements BoundaryNode {
  private static final int POINTS = 3;

  private final Treatment[] treatments;
  private final double[] positions;
  private final double[] normals;
  private final double[] distances;

  /** Point p of site s is the weighted sum of the entries from {@code firstEntry[3s + p]} on. */
  private final int[] firstEntry;

  private final int[] cells;
  private final double[] weights;
  private final double[] previous;
  private final double[] result;

  private Numbers values;
  private double densityOffset;
  private int[] places;
  private int origin;
  private int stride;
  private int site;
  private double time;
  private double timeStep;

  public TreatedSites(BlockContext block, List<Site> sites) {
    super(block);
    treatments = sites.stream().map(Site::treatment).toArray(Treatment[]::new);
    positions = flatten(sites, (s, axis) -> s.surface().get(axis));
    normals = flatten(sites, (s, axis) -> s.normal().get(axis));
    distances = flatten(sites, (s, point) -> s.points().get(point).distance());
    firstEntry = new int[POINTS * sites.size() + 1];
    IntStream.Builder entryCells = IntStream.builder();
    DoubleStream.Builder entryWeights = DoubleStream.builder();
    for (int n = 0; n < POINTS * sites.size(); n++) {
      Site owner = sites.get(n / POINTS);
      Map<Offset, Double> entries = owner.points().get(n % POINTS).weights();
      firstEntry[n + 1] = firstEntry[n] + entries.size();
      entries.keySet().forEach(offset -> entryCells.add(layout.cell(owner.node().plus(offset))));
      entries.values().forEach(entryWeights::add);
    }
    cells = entryCells.build().toArray();
    weights = entryWeights.build().toArray();
    boolean looksBack = Arrays.stream(treatments).anyMatch(Treatment::readsPreviousState);
    previous = new double[looksBack ? cells.length * (1 + dimensions) : 0];
    result = new double[1 + dimensions];
  }

  private static double[] flatten(List<Site> sites, ToDoubleBiFunction<Site, Integer> number) {
    return IntStream.range(0, 3 * sites.size())
        .mapToDouble(n -> number.applyAsDouble(sites.get(n / 3), n % 3))
        .toArray();
  }

  /** Returns the cell of every entry; the first entry of a site is its own node. */
  public int[] cells() {
    return cells;
  }

  public int ownEntry(int siteNumber) {
    return firstEntry[POINTS * siteNumber];
  }

  /** Returns the greatest speed that a built-in treatment gives at a time. */
  public double topSpeed(double now) {
    double top = 0;
    for (int n = 0; n < treatments.length; n++) {
      Vec point = new Vec(positions[3 * n], positions[3 * n + 1], positions[3 * n + 2]);
      top =
          Math.max(
              top, treatments[n].velocity().map(given -> given.speedAt(point, now)).orElse(0.0));
    }
    return top;
  }

  /** Keeps the state at the start of a step, field by field, if a treatment may read it. */
  public void rememberState() {
    for (int field = 0; previous.length > 0 && field <= dimensions; field++) {

      int to = field * cells.length;
      for (int entry = 0; entry < cells.length; entry++) {
        previous[to + entry] = state.get(cells[entry], field);
      }
    }
  }

  /** Sets the given sites in predicted values, which lie side by side at slots. */
  public void imposeOnPredicted(Numbers predicted, int[] slots, int[] siteNumbers, double newTime) {
    bind(predicted, slots, 0, 1, newTime, 1);
    for (int number : siteNumbers) {
      impose(number);
    }
  }

  /** Sets every site in the block's state. */
  public void imposeOnState(double newTime, double elapsed) {
    bind(state.values, cells, state.origin, layout.fieldStride, newTime, elapsed);
    for (int number = 0; number < treatments.length; number++) {
      site = number;
      // Scalars come first, as their buoyancy counts in the density. They and BGK's non-equilibrium
      // parts are taken from the fluid (Guo, Zheng and Shi).
      for (int field = 1 + dimensions; field < state.fields; field++) {
        double sum = 0;
        for (int entry = firstEntry[POINTS * site + 1];
            entry < firstEntry[POINTS * site + 2];
            entry++) {
          sum += weights[entry] * state.get(cells[entry], field);
        }
        state.set(cells[ownEntry(site)], field, sum);
      }
      impose(number);
    }
  }

  /** Lets each treatment inspect its sites. */
  public void inspect(double now) {
    rememberState();
    bind(state.values, cells, state.origin, layout.fieldStride, now, 0);
    for (site = 0; site < treatments.length; site++) {
      treatments[site].init(this);
    }
  }

  /** Returns the density and the velocity that a treatment gives, and changes no node. */
  public double[] evaluate(int siteNumber, double now) {
    bind(state.values, cells, state.origin, layout.fieldStride, now, 1);
    apply(siteNumber);
    double speeds = 0;
    for (int field = 1; field < result.length; field++) {
      speeds += result[field];
    }
    // A flow that has diverged is reported as that.
    if (Double.isNaN(speeds) && Math.abs(velocity(1, 0) + velocity(2, 0)) < 1) {
      throw refusal();
    }
    return result;
  }

  private void bind(
      Numbers array, int[] at, int shift, int fieldStride, double now, double elapsed) {
    values = array;
    densityOffset = array.equals(state.values) ? state.densityOffset : 0;
    places = at;
    origin = shift;
    stride = fieldStride;
    time = now;
    timeStep = elapsed;
  }

  private void apply(int siteNumber) {
    site = siteNumber;
    for (int field = 0; field < result.length; field++) {
      result[field] = Double.NaN;
    }
    treatments[site].apply(this);
  }

  private void impose(int siteNumber) {
    apply(siteNumber);
    int place = origin + places[ownEntry(site)];
    values.set(place, result[0] - densityOffset);
    for (int field = 1; field < result.length; field++) {
      values.set(place + field * stride, result[0] * result[field]);
    }
    if (timeStep == 0 && !(result[0] > 0 && Arrays.stream(result).allMatch(Double::isFinite))) {
      throw refusal();
    }
  }

  private IllegalArgumentException refusal() {
    return new IllegalArgumentException(
        String.format(
            "%s gives (density, velocity) = %s at node %s; it must set a density above 0 and every"
                + " velocity component, all finite",
            treatments[site],
            Arrays.toString(result),
            geometry.describe(layout.node(cells[ownEntry(site)]))));
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double timeStep() {
    return timeStep;
  }

  @Override
  public double position(int axis) {
    return positions[3 * site + Require.index("axis", axis, 3)];
  }

  @Override
  public double normal(int axis) {
    return normals[3 * site + Require.index("axis", axis, 3)];
  }

  @Override
  public double domainLength() {
    double length = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      length += Math.abs(normal(axis)) * (layout.grid.size(axis) - 1);
    }
    return length;
  }

  @Override
  public double distance(int point) {
    return distances[numberOf(point)];
  }

  @Override
  public double density(int point) {
    int number = numberOfProbe(point);
    double sum = 0;
    for (int entry = firstEntry[number]; entry < firstEntry[number + 1]; entry++) {
      sum += weights[entry] * (values.get(origin + places[entry]) + densityOffset);
    }
    return sum;
  }

  @Override
  public double velocity(int point, int axis) {
    int number = numberOfProbe(point);
    int momentum = fieldOf(axis) * stride;
    double sum = 0;
    for (int entry = firstEntry[number]; entry < firstEntry[number + 1]; entry++) {
      int place = origin + places[entry];
      sum += weights[entry] * values.get(place + momentum) / (values.get(place) + densityOffset);
    }
    return sum;
  }

  @Override
  public double previousDensity(int point) {
    return previousMean(point, 0);
  }

  @Override
  public double previousVelocity(int point, int axis) {
    return previousMean(point, fieldOf(axis));
  }

  private double previousMean(int point, int field) {
    double sum = 0;
    for (int entry = firstEntry[numberOf(point)];
        entry < firstEntry[numberOf(point) + 1];
        entry++) {
      sum +=
          weights[entry]
              * previous[entry + field * cells.length]
              / (field == 0 ? 1 : previous[entry]);
    }
    return sum;
  }

  @Override
  public double force(int axis) {
    return state.force(cells[ownEntry(site)], fieldOf(axis) - 1);
  }

  @Override
  public void setDensity(double density) {
    result[0] = density;
  }

  @Override
  public void setVelocity(int axis, double velocity) {
    result[fieldOf(axis)] = velocity;
  }

  private int fieldOf(int axis) {
    return 1 + Require.index("axis", axis, dimensions);
  }

  private int numberOf(int point) {
    return POINTS * site + Require.index("point", point, POINTS);
  }

  private int numberOfProbe(int point) {
    if (point == 0) {
      throw new IllegalArgumentException("point 0 is the node to set; read a probe, 1 or 2");
    }
    return numberOf(point);
  }
}
