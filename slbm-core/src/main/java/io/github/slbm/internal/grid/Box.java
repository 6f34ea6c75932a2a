package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The nodes between two corners, the upper one exclusive. In two dimensions z runs from 0 to 1. */
public record Box(Offset low, Offset high) implements Iterable<Offset> {
  /** Returns the nodes at most a reach from the origin, along each axis. */
  public static Box around(int reach, int dimensions) {
    Offset corner = new Offset(reach, reach, dimensions == 3 ? reach : 0);
    return new Box(corner.times(-1), corner.plus(new Offset(1, 1, 1)));
  }

  /** Returns a row of nodes along x. */
  public static Box row(Offset first, int count) {
    return new Box(first, first.plus(new Offset(count, 1, 1)));
  }

  public int size(int axis) {
    return Math.max(0, high.get(axis) - low.get(axis));
  }

  public long nodes() {
    return (long) size(0) * size(1) * size(2);
  }

  public boolean contains(Offset node) {
    for (int axis = 0; axis < 3; axis++) {
      if (node.get(axis) < low.get(axis) || node.get(axis) >= high.get(axis)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the place of a node among the box's, in C order. */
  public long index(Offset node) {
    return node.x()
        - low.x()
        + size(0) * (node.y() - low.y() + (long) size(1) * (node.z() - low.z()));
  }

  /** Returns this box with the range {@code [from, to)} along an axis. */
  public Box with(int axis, int from, int to) {
    return new Box(low.with(axis, from), high.with(axis, to));
  }

  /** Returns the nodes that have an index along an axis, which may be none. */
  public Box slice(int axis, int index) {
    return intersection(with(axis, index, index + 1));
  }

  public Box intersection(Box other) {
    Box shared = this;
    for (int axis = 0; axis < 3; axis++) {
      int from = Math.max(low.get(axis), other.low.get(axis));
      shared = shared.with(axis, from, Math.min(high.get(axis), other.high.get(axis)));
    }
    return shared;
  }

  /** Visits the nodes in C order. */
  @Override
  public void forEach(Consumer<? super Offset> action) {
    for (int z = low.z(); z < high.z(); z++) {
      for (int y = low.y(); y < high.y(); y++) {
        for (int x = low.x(); x < high.x(); x++) {
          action.accept(new Offset(x, y, z));
        }
      }
    }
  }

  /** Visits the first node of each row along x. */
  public void forEachRow(Consumer<Offset> action) {
    slice(0, low.x()).forEach(action);
  }

  @Override
  public Iterator<Offset> iterator() {
    return stream().iterator();
  }

  /** Returns the nodes in C order. */
  public Stream<Offset> stream() {
    return LongStream.range(0, nodes()).mapToObj(this::node);
  }

  /** Returns the node at a place in that order. */
  public Offset node(long index) {
    long row = index / size(0);
    return low.plus(
        new Offset((int) (index % size(0)), (int) (row % size(1)), (int) (row / size(1))));
  }

  public boolean isEmpty() {
    return size(0) == 0 || size(1) == 0 || size(2) == 0;
  }

  /** Tells whether two boxes, neither of them empty, share a node. */
  public boolean meets(Box other) {
    return low.z() < other.high.z()
        && other.low.z() < high.z()
        && low.y() < other.high.y()
        && other.low.y() < high.y()
        && low.x() < other.high.x()
        && other.low.x() < high.x();
  }

  public Box shifted(Offset by) {
    return new Box(low.plus(by), high.plus(by));
  }

  /** Returns the part before an index along an axis. */
  public Box below(int axis, int cut) {
    return with(axis, low.get(axis), cut);
  }

  /** Returns the rest. */
  public Box from(int axis, int cut) {
    return with(axis, cut, high.get(axis));
  }

  public int middle(int axis) {
    return low.get(axis) + size(axis) / 2;
  }

  /** Of equal ones it returns the last. */
  public int longestAxis() {
    return size(2) >= Math.max(size(0), size(1)) ? 2 : size(1) >= size(0) ? 1 : 0;
  }

  /** Returns the least box around this one and another. */
  public Box joined(Box other) {
    Box both = this;
    for (int axis = 0; axis < 3; axis++) {
      both =
          both.with(
              axis,
              Math.min(low.get(axis), other.low.get(axis)),
              Math.max(high.get(axis), other.high.get(axis)));
    }
    return both;
  }

  /**
   * Returns the nodes that lie in none of some others, as boxes that do not overlap and keep their
   * rows long.
   */
  public List<Box> without(List<Box> holes) {
    List<Box> left = List.of(this);
    for (Box hole : holes) {
      left =
          left.stream()
              .flatMap(box -> box.meets(hole) ? box.beside(hole) : Stream.of(box))
              .toList();
    }
    return left;
  }

  private Stream<Box> beside(Box hole) {
    Stream.Builder<Box> parts = Stream.builder();
    Box rest = this;
    for (int axis = 2; axis >= 0; axis--) {
      Box shared = rest.intersection(hole);
      parts.add(rest.below(axis, shared.low.get(axis))).add(rest.from(axis, shared.high.get(axis)));
      rest = rest.with(axis, shared.low.get(axis), shared.high.get(axis));
    }
    return parts.build().filter(part -> !part.isEmpty());
  }

  /** Returns its node that is nearest to another. */
  public Offset nearest(Offset node) {
    Offset inside = node;
    for (int axis = 0; axis < 3; axis++) {
      inside =
          inside.with(axis, Math.max(low.get(axis), Math.min(high.get(axis) - 1, node.get(axis))));
    }
    return inside;
  }
}
