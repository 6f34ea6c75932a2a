package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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

  /** By flux, site and axis: half of its weights, less their part along the site's normal. */
  private final double[] weights;

  private final double[] fluxes;
  private final boolean isForced;
  private final boolean mayBeCovered;

  /** The fluxes at which a wall may have a velocity. */
  private final int[] sliding;

  LawFringes(Links links, Builder found) {
    super(links);
    this.links = links;
    sites = links.laws;
    laws = links.numbers.laws;
    rows = found.weights.keySet().stream().flatMapToInt(Builder.Row::columns).toArray();
    fluxes = new double[rows.length / WIDTH];
    weights = new double[6 * fluxes.length];
    isForced = IntStream.range(0, dimensions).anyMatch(state::isForcedAlong);
    mayBeCovered = !geometry.movers().isEmpty();
    BitSet maySlide = new BitSet();
    for (Link link : fluxes.length == 0 ? List.<Link>of() : links) {
      if (link.velocity() != WallVelocities.REST) {
        maySlide.set(link.wallNode());
      }
    }
    IntPredicate slides = column -> maySlide.get(sites.get(rows[column]).wallNode());
    sliding =
        IntStream.range(0, fluxes.length)
            .filter(
                flux -> slides.test(WIDTH * flux + SITES) || slides.test(WIDTH * flux + SITES + 1))
            .toArray();
    int n = 0;
    for (Vec weight : found.weights.values()) {
      links.withSource.set(rows[WIDTH * n + FROM]);
      links.withSource.set(rows[WIDTH * n + TO]);
      note(n, 0, weight);
      note(n, 1, weight);
      n++;
    }
  }

  private void note(int n, int which, Vec weight) {
    int site = rows[WIDTH * n + SITES + which];
    Vec normal = sites.get(site).normal();
    Vec half = weight.plus(-weight.dot(normal), normal).times(0.5);
    int sign = sites.get(site).wallNode() == rows[WIDTH * n + FROM] ? 1 : -1;
    int column = LawTerms.push(directions.offset(rows[WIDTH * n + DIRECTION]).times(sign));
    for (int axis = 0; axis < dimensions; axis++) {
      weights[6 * n + 3 * which + axis] = half.get(axis);
      links.numbers.pushes.add(site, column + axis, sign * half.get(axis));
    }
  }

  @Override
  public void addSources(double time) {
    for (int n = 0; n < fluxes.length; n++) {
      int from = rows[WIDTH * n + FROM];
      int to = rows[WIDTH * n + TO];
      int left = links.cell(from);
      int entered = links.cell(to);
      if (mayBeCovered && (map.isCovered(left) || map.isCovered(entered))) {
        fluxes[n] = 0;
        continue;
      }
      double fall =
          (state.get(left, 0) - state.get(entered, 0)) / 3 + (isForced ? forceAlong(n) : 0);
      fluxes[n] = pushed(n, 0, fall) + pushed(n, 1, fall);
      Fringes.carry(links, from, to, fluxes[n], dimensions);
    }
    for (int n : sliding) {
      if (!map.isCovered(cell(n, FROM)) && !map.isCovered(cell(n, TO))) {
        slide(n);
      }
    }
  }

  /** Pushes one site of a flux by the fall of the pressure, and returns its part of the flux. */
  private double pushed(int n, int which, double fall) {
    int site = rows[WIDTH * n + SITES + which];
    double x = weights[6 * n + 3 * which];
    double y = weights[6 * n + 3 * which + 1];
    double z = weights[6 * n + 3 * which + 2];
    double felt = laws.get(site, LawTerms.SHARE) * fall;
    double flux =
        x * laws.get(site, LawTerms.SLIP)
            + y * laws.get(site, LawTerms.SLIP + 1)
            + z * laws.get(site, LawTerms.SLIP + 2);
    sites.pushes[3 * site] += felt * x;
    sites.pushes[3 * site + 1] += felt * y;
    sites.pushes[3 * site + 2] += felt * z;
    return flux;
  }

  /** A wall that slides takes its own mass through the links. The slip's momentum goes along. */
  private void slide(int n) {
    int first = rows[WIDTH * n + SITES];
    int second = rows[WIDTH * n + SITES + 1];
    double mass = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      mass +=
          weights[6 * n + axis] * sites.sliding[3 * first + axis]
              + weights[6 * n + 3 + axis] * sites.sliding[3 * second + axis];
    }
    for (int axis = 0; axis < dimensions; axis++) {
      double slip =
          (laws.get(first, LawTerms.SLIP + axis) + laws.get(second, LawTerms.SLIP + axis)) / 2;
      links.numbers.sources.add(rows[WIDTH * n + FROM], 1 + axis, -mass * slip);
      links.numbers.sources.add(rows[WIDTH * n + TO], 1 + axis, mass * slip);
    }
  }

  private double forceAlong(int n) {
    Offset e = directions.offset(rows[WIDTH * n + DIRECTION]);
    int axis = e.axis();
    return e.get(axis) * (state.force(cell(n, FROM), axis) + state.force(cell(n, TO), axis)) / 2;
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
