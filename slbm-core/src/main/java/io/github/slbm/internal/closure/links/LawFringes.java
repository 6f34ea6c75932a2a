package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link Fringes} of the slip that a law gives its wall. The mass m = a·s that goes from one
 * node to the next carries their mean momentum and scalars. The difference of their pressures acts
 * back on the slip with the same weights a. So the flux does no work, and the pressure puts no drag
 * on the staircase of a plane.
 */
final class LawFringes extends BlockContext implements WallTerm {

  /** Collects the fluxes. */
  static final class Builder {
    private record Row(int from, int to, int direction, int firstSite, int secondSite) {
      IntStream columns() {
        return IntStream.of(from, to, direction, firstSite, secondSite);
      }
    }

    private final Map<Row, Vec> weights = new LinkedHashMap<>();

    /** Adds one between two wall nodes, which reads the mean slip of two sites. */
    void add(int from, int to, int direction, int firstSite, int secondSite, Vec weight) {
      weights.merge(
          new Row(from, to, direction, firstSite, secondSite), weight, (a, b) -> a.plus(1, b));
    }
  }

  /** The columns of a flux. */
  private static final int FROM = 0;

  private static final int TO = 1;
  private static final int DIRECTION = 2;
  private static final int SITES = 3;
  private static final int WIDTH = 5;

  private final Links links;
  private final LawSites sites;
  private final LinkNumbers.Table laws;
  private final int[] rows;

  /** By flux and axis. */
  private final double[] weights;

  private final double[] fluxes;
  private final boolean isForced;

  LawFringes(Links links, Builder found) {
    super(links);
    this.links = links;
    sites = links.laws;
    laws = links.numbers.laws;
    rows = found.weights.keySet().stream().flatMapToInt(Builder.Row::columns).toArray();
    weights =
        found.weights.values().stream()
            .flatMapToDouble(a -> DoubleStream.of(a.toArray()))
            .toArray();
    fluxes = new double[rows.length / WIDTH];
    isForced = IntStream.range(0, dimensions).anyMatch(state::isForcedAlong);
    for (int n = 0; n < fluxes.length; n++) {
      links.withSource.set(rows[WIDTH * n + FROM]);
      links.withSource.set(rows[WIDTH * n + TO]);
      notePush(n, rows[WIDTH * n + SITES]);
      notePush(n, rows[WIDTH * n + SITES + 1]);
    }
  }

  private void notePush(int n, int site) {
    int sign = sites.get(site).wallNode() == rows[WIDTH * n + FROM] ? 1 : -1;
    int column = LawTerms.push(directions.offset(rows[WIDTH * n + DIRECTION]).times(sign));
    for (int axis = 0; axis < dimensions; axis++) {
      laws.add(site, column + axis, sign * along(n, site, axis) / 2);
    }
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < fluxes.length; n++) {
      fluxes[n] = map.isCovered(cell(n, FROM)) || map.isCovered(cell(n, TO)) ? 0 : carry(n);
    }
  }

  private double carry(int n) {
    int from = rows[WIDTH * n + FROM];
    int to = rows[WIDTH * n + TO];
    int first = rows[WIDTH * n + SITES];
    int second = rows[WIDTH * n + SITES + 1];
    double flux =
        weights[3 * n] * slip(first, second, 0)
            + weights[3 * n + 1] * slip(first, second, 1)
            + weights[3 * n + 2] * slip(first, second, 2);
    Fringes.carry(links, from, to, flux, dimensions);
    // A wall that slides takes its own mass through the links. The slip's momentum goes along with
    // that.
    double slid =
        sites.slides(first) || sites.slides(second) ? (slid(n, first) + slid(n, second)) / 2 : 0;
    for (int axis = 0; slid != 0 && axis < dimensions; axis++) {
      links.numbers.sources.add(from, 1 + axis, -slid * slip(first, second, axis));
      links.numbers.sources.add(to, 1 + axis, slid * slip(first, second, axis));
    }
    double fall =
        (state.get(cell(n, FROM), 0) - state.get(cell(n, TO), 0)) / 3
            + (isForced ? forceAlong(n) : 0);
    push(n, first, fall / 2);
    push(n, second, fall / 2);
    return flux;
  }

  private double forceAlong(int n) {
    Offset e = directions.offset(rows[WIDTH * n + DIRECTION]);
    int axis = e.axis();
    return e.get(axis) * (state.force(cell(n, FROM), axis) + state.force(cell(n, TO), axis)) / 2;
  }

  private double slip(int first, int second, int axis) {
    return (laws.get(first, LawTerms.SLIP + axis) + laws.get(second, LawTerms.SLIP + axis)) / 2;
  }

  /** Returns a component of a flux's weights, less their part along a site's normal. */
  private double along(int n, int site, int axis) {
    return weights[3 * n + axis] - across(n, site) * laws.get(site, LawTerms.NORMAL + axis);
  }

  private double across(int n, int site) {
    return weights[3 * n] * laws.get(site, LawTerms.NORMAL)
        + weights[3 * n + 1] * laws.get(site, LawTerms.NORMAL + 1)
        + weights[3 * n + 2] * laws.get(site, LawTerms.NORMAL + 2);
  }

  private double slid(int n, int site) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      sum += along(n, site, axis) * sites.sliding[3 * site + axis];
    }
    return sum;
  }

  private void push(int n, int site, double fall) {
    double felt = laws.get(site, LawTerms.SHARE) * fall;
    double across = across(n, site);
    for (int axis = 0; axis < 3; axis++) {
      sites.pushes[3 * site + axis] +=
          felt * (weights[3 * n + axis] - across * laws.get(site, LawTerms.NORMAL + axis));
    }
  }

  private int cell(int flux, int end) {
    return links.cell(rows[WIDTH * flux + end]);
  }

  Stream<Fringes.Flux> fluxes() {
    return IntStream.range(0, fluxes.length)
        .mapToObj(
            n ->
                new Fringes.Flux(
                    cell(n, FROM), cell(n, TO), rows[WIDTH * n + DIRECTION], () -> fluxes[n]));
  }
}
