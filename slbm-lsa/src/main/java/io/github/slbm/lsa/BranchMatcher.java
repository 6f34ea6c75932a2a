package io.github.slbm.lsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names eigenmodes by projecting them, in (δρ, δu), on the ideal shear and sound waves. */
final class BranchMatcher {
  private final double density;
  private final double[] velocity;
  private final int size;
  private final double wavenumber;

  /** The shear waves, and then sound along and against the wavevector. */
  private final List<Vector> targets = new ArrayList<>();

  BranchMatcher(double density, double[] velocity, double[] k) {
    this.density = density;
    this.velocity = velocity;
    size = 1 + k.length;
    wavenumber = Directions.length(k);
    double[] along =
        wavenumber == 0 ? Arrays.copyOf(new double[] {1}, k.length) : Directions.unit(k);
    Directions.across(along)
        .forEach(t -> targets.add(Vector.of(size, n -> Complex.real(n == 0 ? 0 : t[n - 1]))));
    for (int sign : new int[] {1, -1}) {
      double speed = sign / (Math.sqrt(3) * density);
      targets.add(Vector.of(size, n -> Complex.real(n == 0 ? 1 : speed * along[n - 1])).unit());
    }
  }

  /** Returns the modes in the order of {@link Branch}. */
  List<Mode> modes(Schur schur) {
    Vector[] vectors = new Vector[size];
    Arrays.setAll(vectors, n -> primitive(schur.eigenvector(n)));
    for (int n = 0; n < size; n++) {
      int mode = n;
      int[] group =
          IntStream.range(0, size).filter(other -> schur.areRepeated(mode, other)).toArray();
      if (group.length > 1 && group[0] == n) {
        align(vectors, group);
      }
    }
    double[][] scores = new double[size][size];
    for (int target = 0; target < size; target++) {
      List<Vector> space =
          branch(target) == Branch.SHEAR
              ? targets.subList(0, size - 2)
              : List.of(targets.get(target));
      Arrays.setAll(scores[target], n -> vectors[n].projectedOn(space).norm());
    }
    List<Integer> best = bestAssignment(scores, List.of());
    return IntStream.range(0, size)
        .mapToObj(
            target ->
                new Mode(
                    branch(target),
                    scores[target][best.get(target)],
                    schur.eigenvalue(best.get(target)),
                    conserved(vectors[best.get(target)]),
                    wavenumber))
        .toList();
  }

  private Branch branch(int target) {
    return target < size - 2
        ? Branch.SHEAR
        : target == size - 2 ? Branch.ACOUSTIC_PLUS : Branch.ACOUSTIC_MINUS;
  }

  /**
   * Any basis of a repeated eigenvalue's space is valid; this picks the one nearest the targets.
   */
  private void align(Vector[] vectors, int[] group) {
    List<Vector> space = new ArrayList<>();
    for (int n : group) {
      Vector rest = vectors[n].rejectedFrom(space);
      if (rest.norm() < 1e-3) {
        return; // a defective eigenvalue, with fewer vectors than copies
      }
      space.add(rest.unit());
    }
    List<Vector> candidates = targets.stream().map(target -> target.projectedOn(space)).toList();
    List<Vector> spanned = new ArrayList<>();
    for (int n : group) {
      Vector next =
          Collections.max(
              candidates,
              Comparator.comparingDouble(candidate -> candidate.rejectedFrom(spanned).norm()));
      spanned.add(next.rejectedFrom(spanned).unit());
      vectors[n] = next.unit();
    }
  }

  /** Returns the mode for each target that continues a partial choice with the best total score. */
  private List<Integer> bestAssignment(double[][] scores, List<Integer> chosen) {
    return IntStream.range(0, size)
        .filter(mode -> !chosen.contains(mode))
        .mapToObj(
            mode ->
                bestAssignment(scores, Stream.concat(chosen.stream(), Stream.of(mode)).toList()))
        .max(
            Comparator.comparingDouble(
                all ->
                    IntStream.range(0, size)
                        .mapToDouble(target -> scores[target][all.get(target)])
                        .sum()))
        .orElse(chosen);
  }

  private Vector primitive(Vector q) {
    return Vector.of(
            size,
            n ->
                n == 0
                    ? q.get(0)
                    : q.get(n).minus(q.get(0).times(velocity[n - 1])).times(1 / density))
        .unit();
  }

  private Vector conserved(Vector p) {
    return Vector.of(
            size,
            n -> n == 0 ? p.get(0) : p.get(n).times(density).plus(p.get(0).times(velocity[n - 1])))
        .unit();
  }
}
