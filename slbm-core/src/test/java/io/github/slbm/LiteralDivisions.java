package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Transport;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random set-up on random blocks, beside the literal steps. Even seeds have the paper's walls on
 * nodes, and odd ones a mask. As a program it does so on the ranks of {@code mpirun}.
 */
final class LiteralDivisions {
  static final double TOLERANCE = 1e-13;

  private static final int STEPS = 3;
  private static final double LID = 0.07;

  private final Lattice lattice;
  private final int[] size;
  private final Random random;
  private final SimulationBuilder builder;

  private LiteralDivisions(long seed, Lattice lattice, int cuts) {
    this.lattice = lattice;
    random = new Random(new SplittableRandom(seed).nextLong());
    size = random.ints(lattice.dimensions(), 4, lattice.dimensions() == 2 ? 20 : 8).toArray();
    builder =
        Fixtures.random(1, lattice, size)
            .restoreMass(false)
            .backend(Backend.SCALAR)
            .grain(RandomCuts.grain(seed, cuts))
            .threads(1 + random.nextInt(3));
  }

  /** Returns the greatest difference from the literal step, with some cuts in each rank's box. */
  static double gap(long seed, Lattice lattice, int cuts, Transport transport) {
    LiteralDivisions flow = new LiteralDivisions(seed, lattice, cuts);
    double[] expected =
        EquivalenceTest.flattened(
            seed % 2 == 0 ? flow.onNodes() : flow.onLinks(), lattice.dimensions());
    double[] found = Fixtures.stateAfter(STEPS, flow.builder.transport(transport));
    return IntStream.range(0, expected.length)
        .mapToDouble(n -> Math.abs(found[n] - expected[n]))
        .max()
        .orElseThrow();
  }

  private BoundaryTreatment lid() {
    return Walls.moving(Arrays.copyOf(new double[] {LID}, size.length));
  }

  private double[][] onNodes() {
    boolean[] walls = new boolean[size.length];
    IntStream.range(0, size.length).forEach(axis -> walls[axis] = random.nextBoolean());
    Arrays.stream(Face.values())
        .filter(face -> face.axis() < size.length && walls[face.axis()])
        .forEach(face -> builder.boundary(face, face == Face.Y_MAX ? lid() : Walls.noSlip()));
    builder.scheme(LiteralSchemes.CASE_E.scheme());
    Literal literal = new Literal(lattice, size, walls, LID, LiteralSchemes.TAU);
    double[][] state = EquivalenceTest.start(size);
    literal.imposeWalls(state);
    for (int step = 0; step < STEPS; step++) {
      state = literal.step(state, LiteralSchemes.CASE_E.method(), LiteralSchemes.MAME_RING);
    }
    return state;
  }

  /** The first columns are all solid, so that some blocks do not exist. */
  private double[][] onLinks() {
    boolean[] solid = Fixtures.randomMask(random.nextLong(), 0.3, size);
    IntStream.range(0, solid.length)
        .filter(n -> n % size[0] >= 1 && n % size[0] <= size[0] / 2)
        .forEach(n -> solid[n] = true);
    boolean walled = random.nextBoolean();
    if (walled) {
      builder.boundary(Face.Y_MIN, Fixtures.MIDWAY).boundary(Face.Y_MAX, Walls.midway(lid()));
    }
    builder.scheme(Schemes.rslbmE()).body(Shapes.mask(solid, size));
    LiteralMask mask =
        new LiteralMask(
            solid, new int[] {size[0], size[1], size.length == 3 ? size[2] : 1}, walled, LID);
    LiteralWalk literal =
        new LiteralWalk(lattice, mask, LiteralSchemes.TAU, new double[solid.length][3]);
    double[][] state = EquivalenceTest.start(size);
    for (int step = 0; step < STEPS; step++) {
      state =
          literal.step(
              Schemes.rslbmE().update(LiteralSchemes.TAU),
              0,
              2 * (LiteralSchemes.TAU - 0.5),
              state);
    }
    return state;
  }

  public static void main(String[] args) {
    try (Mpi mpi = Mpi.start()) {
      for (int seed = 0; seed < 4; seed++) {
        double gap = gap(seed + 2L * mpi.size(), seed < 2 ? Lattice.D2Q9 : Lattice.D3Q19, 3, mpi);
        if (!(gap < TOLERANCE) || mpi.size() != Integer.parseInt(args[0])) {
          mpi.abort(new AssertionError("seed " + seed + " is off by " + gap + " on " + mpi));
        }
      }
    }
  }
}
