package io.github.slbm;

import io.github.slbm.api.Lattice;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Two periodic levels as docs/method.md joins them. The fine one spans the whole box, and counts
 * only within the region.
 */
final class LiteralLevels {
  final LiteralFluxes coarse;
  final LiteralFluxes fine;
  final double[][] fineState;
  double[][] coarseState;
  private final boolean[] refined;
  private final double floorAtSeams;
  private final int children;

  /** The function gives the first state at a point. */
  LiteralLevels(
      Lattice lattice,
      int[] size,
      boolean[] refined,
      double viscosity,
      double diffusivity,
      double[] force,
      Function<double[], double[]> first) {
    this.refined = refined;
    floorAtSeams = lattice == Lattice.D3Q19 ? 0.02 : 0.002;
    int dimensions = lattice.dimensions();
    children = 1 << dimensions;
    coarse = new LiteralFluxes(lattice, size, viscosity, diffusivity, force, this::floor);
    fine =
        new LiteralFluxes(
            lattice,
            IntStream.range(0, 3).map(axis -> axis < dimensions ? 2 * size[axis] : 1).toArray(),
            2 * viscosity,
            2 * diffusivity,
            Arrays.stream(force).map(component -> component / 2).toArray(),
            r -> floor(parent(r)));
    coarseState =
        IntStream.range(0, coarse.nodes())
            .mapToObj(n -> first.apply(Arrays.stream(coarse.node(n)).asDoubleStream().toArray()))
            .toArray(double[][]::new);
    fineState =
        IntStream.range(0, fine.nodes())
            .mapToObj(
                n ->
                    first.apply(
                        IntStream.range(0, 3)
                            .mapToDouble(
                                axis -> axis < dimensions ? fine.node(n)[axis] / 2.0 - 0.25 : 0)
                            .toArray()))
            .toArray(double[][]::new);
    restrict();
  }

  private static int[] parent(int[] r) {
    return Arrays.stream(r).map(index -> Math.floorDiv(index, 2)).toArray();
  }

  private static int[] child(int[] r, int number) {
    return new int[] {2 * r[0] + number % 2, 2 * r[1] + number / 2 % 2, 2 * r[2] + number / 4};
  }

  private double floor(int[] r) {
    long kinds =
        IntStream.range(0, 125)
            .mapToObj(
                n ->
                    refined[
                        coarse.index(
                            new int[] {r[0] + n % 5 - 2, r[1] + n / 5 % 5 - 2, r[2] + n / 25 - 2})])
            .distinct()
            .count();
    return kinds > 1 ? floorAtSeams : 0;
  }

  private void fillGhosts(double[][] before, double share) {
    for (int n = 0; n < fine.nodes(); n++) {
      int[] r = fine.node(n);
      for (int field = 0;
          field < LiteralFluxes.FIELDS && !refined[coarse.index(parent(r))];
          field++) {
        fineState[n][field] =
            (1 - share) * interpolated(before, r, field)
                + share * interpolated(coarseState, r, field);
      }
    }
  }

  private double interpolated(double[][] state, int[] r, int field) {
    double value = state[coarse.index(parent(r))][field];
    for (int axis = 0; axis < coarse.dimensions; axis++) {
      int side = r[axis] % 2 == 0 ? -1 : 1;
      value +=
          (state[coarse.index(LiteralFluxes.moved(parent(r), LiteralFluxes.unit(axis), side))][
                      field]
                  - state[
                      coarse.index(
                          LiteralFluxes.moved(parent(r), LiteralFluxes.unit(axis), -side))][
                      field])
              / 8;
    }
    return value;
  }

  private void restrict() {
    for (int n = 0; n < coarse.nodes(); n++) {
      double[] sums = new double[LiteralFluxes.FIELDS];
      for (int number = 0; number < children; number++) {
        double[] q = fineState[fine.index(child(coarse.node(n), number))];
        Arrays.setAll(sums, field -> sums[field] + (field == 4 ? q[0] : 1) * q[field] / children);
      }
      sums[4] /= sums[0];
      coarseState[n] = refined[n] ? sums : coarseState[n];
    }
  }

  void step() {
    double[][] before = coarseState;
    coarseState = coarse.step(before);
    double[][][] excess = coarse.fluxes;
    for (double share : new double[] {0, 0.5}) {
      fillGhosts(before, share);
      System.arraycopy(fine.step(fineState.clone()), 0, fineState, 0, fineState.length);
      for (int n = 0; n < fine.nodes() * coarse.dimensions; n++) {
        int[] r = fine.node(n / coarse.dimensions);
        int axis = n % coarse.dimensions;
        for (int field = 0; field < LiteralFluxes.FIELDS && r[axis] % 2 == 1; field++) {
          excess[coarse.index(parent(r))][axis][field] -=
              fine.fluxes[fine.index(r)][axis][field] / children;
        }
      }
    }
    restrict();
    for (int n = 0; n < coarse.nodes() * coarse.dimensions; n++) {
      int lower = n / coarse.dimensions;
      int upper =
          coarse.index(
              LiteralFluxes.moved(
                  coarse.node(lower), LiteralFluxes.unit(n % coarse.dimensions), 1));
      if (refined[lower] != refined[upper]) {
        add(
            coarseState[refined[lower] ? upper : lower],
            refined[lower] ? -1 : 1,
            excess[lower][n % coarse.dimensions]);
      }
    }
  }

  private static void add(double[] q, int sign, double[] flux) {
    q[4] *= q[0];
    Arrays.setAll(q, field -> q[field] + sign * flux[field]);
    q[4] /= q[0];
  }
}
