package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.step.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cut links of a block, in the order of their nodes' cells and then of their directions. A wall
 * node is a node with at least one of them.
 */
final class Links {
  /** The surfaces up to here are the faces, and the bodies follow. */
  static final int FIRST_BODY = Face.values().length;

  /** Masks and flat walls have so few fractions, or fewer, that their links can share them. */
  private static final int MOST_SHARED = 256;

  /** Takes a link. */
  interface Visitor {
    void visit(int wallNode, int direction, int link);
  }

  /** Takes links in their order. */
  static final class Builder {
    private final IntStream.Builder cells = IntStream.builder();
    private final IntStream.Builder masks = IntStream.builder();
    private final IntStream.Builder velocities = IntStream.builder();
    private final DoubleStream.Builder fractions = DoubleStream.builder();

    /** Two bytes a link. */
    private final StringBuilder surfaces = new StringBuilder();

    private final boolean withVelocities;
    private int cell = -1;
    private int mask;

    Builder(boolean withVelocities) {
      this.withVelocities = withVelocities;
    }

    void add(int at, int direction, int surface, double fraction, int velocity) {
      if (at != cell) {
        endNode();
        cell = at;
      }
      mask |= 1 << direction;
      surfaces.append((char) surface);
      fractions.add(Math.max(Friction.LEAST_FRACTION, fraction));
      if (withVelocities) {
        velocities.add(velocity);
      }
    }

    private void endNode() {
      if (mask != 0) {
        cells.add(cell);
        masks.add(mask);
      }
      mask = 0;
    }

    Links build(Lattice lattice, int[] steps, int[] blowing, int sourceWidth) {
      endNode();
      return new Links(lattice, steps, this, blowing, sourceWidth);
    }
  }

  final Lattice lattice;

  /** The distance in cells along each direction. */
  final int[] steps;

  /** By wall node: its cell, one bit for each cut direction, and the number of its first link. */
  final int[] cells;

  private final Map<Offset, Integer> directions = new HashMap<>();
  private final int[] masks;
  private final int[] firsts;
  private final Vec[] vectors;
  private final int fractionCount;

  /** By link: where its fraction lies among the numbers; empty if each has its own. */
  private final char[] shared;

  private final int sourceWidth;
  private IntPredicate isNearWall;
  private double[] bulkAreas;
  private double[] nearWallAreas;

  /** By wall node: the rate at which its extra friction damps it, over τ − ½. Kept if ν varies. */
  private double[] stiffnesses = {};

  private Program program;
  private final BitSet sources = new BitSet();
  private final BitSet slipping = new BitSet();

  /** By velocity: whether it never changes, and whether it is that of a moving body. */
  private final BitSet constant = new BitSet();

  private final BitSet travelling = new BitSet();

  /** By link: what cuts it. */
  final char[] surfaces;

  /** By link: which velocity its wall has; 0 is rest. Empty if no wall moves. */
  private final int[] velocities;

  /** The links that fluid is blown in through: pairs of a cell and a direction. */
  final int[] blowing;

  /**
   * What kernels read: the fractions, each wall node's share and source, the inflows and the
   * velocities.
   */
  final double[] numbers;

  private Links(Lattice lattice, int[] steps, Builder found, int[] blowing, int sourceWidth) {
    this.sourceWidth = sourceWidth;
    this.blowing = blowing;
    this.lattice = lattice;
    IntStream.range(1, lattice.size()).forEach(i -> directions.put(Offset.of(lattice, i), i));
    this.steps = steps;
    cells = found.cells.build().toArray();
    masks = found.masks.build().toArray();
    surfaces = found.surfaces.toString().toCharArray();
    velocities = found.velocities.build().toArray();
    vectors =
        IntStream.range(0, lattice.size())
            .mapToObj(i -> Vec.of(Offset.of(lattice, i)))
            .toArray(Vec[]::new);
    firsts = new int[cells.length];
    for (int node = 1; node < cells.length; node++) {
      firsts[node] = firsts[node - 1] + Integer.bitCount(masks[node - 1]);
    }
    double[] fractions = found.fractions.build().toArray();
    double[] distinct =
        DoubleStream.of(fractions).distinct().limit(MOST_SHARED + 1).sorted().toArray();
    boolean shares = distinct.length <= Math.min(MOST_SHARED, fractions.length / 2);
    shared = new char[shares ? fractions.length : 0];
    for (int link = 0; link < shared.length; link++) {
      shared[link] = (char) Arrays.binarySearch(distinct, fractions[link]);
    }
    fractionCount = shares ? distinct.length : fractions.length;
    numbers =
        Arrays.copyOf(
            shares ? distinct : fractions,
            velocityIndex(1 + Arrays.stream(velocities).max().orElse(0)));
  }

  static int surface(Face face) {
    return 2 * face.axis() + (face.isUpper() ? 1 : 0);
  }

  static Face face(int surface) {
    return Geometry.face(surface / 2, surface % 2 == 1);
  }

  static int opposite(int direction) {
    return direction % 2 == 1 ? direction + 1 : direction - 1;
  }

  /**
   * Returns the direction of a step to a neighbour; 0, which is never cut, if no link leads there.
   */
  int direction(Offset step) {
    return directions.getOrDefault(step, 0);
  }

  Vec vector(int direction) {
    return vectors[direction];
  }

  boolean isAxis(int direction) {
    return vectors[direction].dot(vectors[direction]) == 1;
  }

  void describeVelocity(int velocity, boolean isConstant, boolean ofSolid) {
    constant.set(velocity, isConstant);
    travelling.set(velocity, ofSolid);
  }

  private int velocityOf(int link) {
    return velocities.length == 0 ? 0 : velocities[link];
  }

  boolean hasVelocity(int link) {
    return velocityOf(link) != 0;
  }

  boolean isConstant(int link) {
    return velocityOf(link) == 0 || constant.get(velocities[link]);
  }

  boolean moves(int link) {
    return travelling.get(velocityOf(link));
  }

  List<Double> velocity(int link) {
    int start = velocityIndex(velocityOf(link));
    return List.of(
        numbers[start], numbers[start + 1], lattice.dimensions() == 3 ? numbers[start + 2] : 0);
  }

  boolean moveAlike(int link, int other) {
    int first = velocityIndex(velocityOf(link));
    int second = velocityIndex(velocityOf(other));
    int count = lattice.dimensions();
    return moves(link) == moves(other)
        && Arrays.equals(numbers, first, first + count, numbers, second, second + count);
  }

  /** Returns the number of a cell's wall node, or a negative one. */
  int wallNode(int cell) {
    return Arrays.binarySearch(cells, cell);
  }

  boolean isCut(int wallNode, int direction) {
    return wallNode >= 0 && ((masks[wallNode] >> direction) & 1) == 1;
  }

  int link(int wallNode, int direction) {
    return firsts[wallNode] + Integer.bitCount(masks[wallNode] & ((1 << direction) - 1));
  }

  void forEach(Visitor visitor) {
    for (int node = 0; node < cells.length; node++) {
      forEachAt(node, visitor);
    }
  }

  void forEachAt(int wallNode, Visitor visitor) {
    int link = firsts[wallNode];
    for (int left = masks[wallNode]; left != 0; left &= left - 1) {
      visitor.visit(wallNode, Integer.numberOfTrailingZeros(left), link++);
    }
  }

  int fractionIndex(int link) {
    return shared.length == 0 ? link : shared[link];
  }

  /** Returns the share of a link that lies in the fluid. */
  double fraction(int link) {
    return numbers[fractionIndex(link)];
  }

  /** Returns where a wall node's share θ lies among the numbers. */
  int shareIndex(int wallNode) {
    return fractionCount + wallNode;
  }

  /**
   * Returns where the mass, the momentum and the scalars lie that a wall node gains from the wall.
   */
  int sourceIndex(int wallNode) {
    return fractionCount + cells.length + wallNode * sourceWidth;
  }

  void markSource(int wallNode) {
    sources.set(wallNode);
  }

  boolean hasSource(int wallNode) {
    return sources.get(wallNode);
  }

  void clearSources() {
    Arrays.fill(numbers, sourceIndex(0), sourceIndex(cells.length), 0);
  }

  /**
   * Notes that the velocity at an index is that of a wall which slips, and lets no mass through.
   */
  void markSlipping(int index) {
    slipping.set(index - velocityIndex(0));
  }

  boolean slips(int wallNode, int direction) {
    return slipping.get(wallIndex(wallNode, direction) - velocityIndex(0));
  }

  /** Returns the wall nodes that have such a source. */
  IntStream sources() {
    return sources.stream();
  }

  /** Returns where the mass ṁ lies that one of the blowing links brings. */
  int inflowIndex(int number) {
    return sourceIndex(cells.length) + number;
  }

  /** Returns where the components of a velocity begin among the numbers. */
  int velocityIndex(int velocity) {
    return inflowIndex(blowing.length / 2) + velocity * lattice.dimensions();
  }

  /** Returns the same for the wall that cuts a link, and that of rest if the link is whole. */
  int wallIndex(int wallNode, int direction) {
    boolean moves = velocities.length > 0 && isCut(wallNode, direction);
    return velocityIndex(moves ? velocities[link(wallNode, direction)] : 0);
  }

  /**
   * Returns the mass that leaves through a link in a step, by one component of its wall's velocity.
   */
  double outflow(int wallNode, int direction, int axis) {
    return slips(wallNode, direction)
        ? 0
        : area(wallNode, direction)
            * lattice.velocity(direction, axis)
            * numbers[wallIndex(wallNode, direction) + axis];
  }

  /** Returns the whole mass that enters through a link in a step. */
  double inflow(int wallNode, int direction) {
    double sum = 0;
    for (int axis = 0; axis < lattice.dimensions(); axis++) {
      sum -= outflow(wallNode, direction, axis);
    }
    return sum;
  }

  /** Returns the mass that leaves through a link, over e·u_wall. */
  double area(int wallNode, int direction) {
    return (isNearWall.test(cells[wallNode]) ? nearWallAreas : bulkAreas)[direction];
  }

  /** Works out what depends on the schemes: the areas, and the share θ of each wall node. */
  void adaptTo(Boundaries.Programs programs, IntPredicate nearWall) {
    isNearWall = nearWall;
    bulkAreas = programs.bulk().areas();
    nearWallAreas = programs.nearWall().areas();
    program = programs.bulk().program();
    double[] stiffness = new double[cells.length];
    forEach(
        (node, direction, link) ->
            stiffness[node] +=
                Friction.stiffness(
                    lattice, direction, fraction(link), isCut(node, opposite(direction))));
    for (int node = 0; node < cells.length; node++) {
      numbers[shareIndex(node)] = Friction.share(program, stiffness[node], program.physics().tau());
    }
    if (program.physics().viscosityVaries()) {
      stiffnesses = stiffness;
    }
  }

  boolean maySlow(int wallNode) {
    return numbers[shareIndex(wallNode)] < 1
        || (stiffnesses.length > 0 && stiffnesses[wallNode] > 0);
  }

  /** Works out the shares again, where the viscosity varies. */
  void updateShares(State state) {
    for (int node = 0; node < stiffnesses.length; node++) {
      numbers[shareIndex(node)] =
          Friction.share(program, stiffnesses[node], 0.5 + 3 * state.viscosity(cells[node]));
    }
  }
}
