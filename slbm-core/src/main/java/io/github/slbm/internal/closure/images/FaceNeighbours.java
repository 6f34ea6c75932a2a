package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.surface.NodeMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some nodes of a face, and the nodes beside them on it, numbered with the given ones first. */
final class FaceNeighbours {
  /** What lies beside a node in place of fluid. */
  static final int NOTHING = -1;

  static final int INLET = -2;

  /** By number. */
  final int[] cells;

  /** A node has two sides for each of these axes, the lower first. */
  final int[] axes;

  private final NodeMap map;
  private final int[] steps;

  /** By given node and side: the neighbour's number; and the same, if it is fluid for now. */
  private final int[] numbers;

  private final int[] beside;

  /** The cells ascend. */
  FaceNeighbours(NodeMap map, int normal, int[] given) {
    this.map = map;
    int[] strides = map.layout().strides();
    axes = IntStream.range(0, strides.length).filter(axis -> axis != normal).toArray();
    steps =
        Arrays.stream(axes).flatMap(axis -> IntStream.of(-strides[axis], strides[axis])).toArray();
    numbers = new int[given.length * steps.length];
    IntStream.Builder rim = IntStream.builder();
    int count = given.length;
    for (int n = 0; n < numbers.length; n++) {
      int cell = given[n / steps.length] + steps[n % steps.length];
      numbers[n] = Arrays.binarySearch(given, cell);
      if (numbers[n] < 0) {
        numbers[n] = count++;
        rim.add(cell);
      }
    }
    cells = IntStream.concat(Arrays.stream(given), rim.build()).toArray();
    beside = new int[numbers.length];
    followBodies();
  }

  /** Takes up a change of the solids. */
  void followBodies() {
    for (int n = 0; n < numbers.length; n++) {
      int side = n % steps.length;
      int cell = cells[n / steps.length];
      int next = cell + steps[side];
      if (!map.isJoined(cell, axes[side / 2], steps[side])) {
        beside[n] = NOTHING;
      } else {
        beside[n] = map.isCutOff(next) ? INLET : map.isFluid(next) ? numbers[n] : NOTHING;
      }
    }
  }

  int sides() {
    return steps.length;
  }

  /** Returns the number of the fluid node on a side of a given one, or what lies there instead. */
  int beside(int node, int side) {
    return beside[node * steps.length + side];
  }
}
