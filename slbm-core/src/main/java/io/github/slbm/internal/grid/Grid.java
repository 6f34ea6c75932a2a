package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes of the whole domain. A layer is a row in 2D and a plane in 3D; layers are stacked along
 * the last axis.
 *
 * @param periodicAxes one bit for each axis
 * @param padded whether nodes are kept beyond the faces too: images, or solid ones
 */
public record Grid(int dimensions, Offset size, int periodicAxes, boolean padded) {
  public int size(int axis) {
    return size.get(axis);
  }

  public boolean isPeriodic(int axis) {
    return ((periodicAxes >> axis) & 1) == 1;
  }

  /** Tells whether nodes are kept beyond the ends of an axis. */
  public boolean goesOn(int axis) {
    return padded || isPeriodic(axis);
  }

  /** Tells whether a node, or the one that it is a periodic image of, is in the domain. */
  public boolean contains(Offset node) {
    return contains(node.x(), 0) && contains(node.y(), 1) && contains(node.z(), 2);
  }

  public boolean contains(int index, int axis) {
    return isPeriodic(axis) || (index >= 0 && index < size(axis));
  }

  public int layerAxis() {
    return dimensions - 1;
  }

  public int layers() {
    return size(layerAxis());
  }

  /** Returns the rows in a layer. */
  public int rows() {
    return dimensions == 3 ? size.y() : 1;
  }

  public long nodesPerLayer() {
    return (long) size.x() * rows();
  }

  public long nodes() {
    return nodesPerLayer() * layers();
  }

  /** Returns the node of the domain that a node beyond a periodic face is an image of. */
  public Offset wrap(Offset node) {
    return new Offset(wrap(node.x(), 0), wrap(node.y(), 1), wrap(node.z(), 2));
  }

  public int wrap(int index, int axis) {
    boolean inside = index >= 0 && index < size(axis);
    return inside || !isPeriodic(axis) ? index : Math.floorMod(index, size(axis));
  }

  public Offset node(int x, int row, int layer) {
    return dimensions == 3 ? new Offset(x, row, layer) : new Offset(x, layer, 0);
  }

  public String describe(Offset node) {
    return "(" + node.x() + ", " + node.y() + (dimensions == 3 ? ", " + node.z() : "") + ")";
  }

  @Override
  public String toString() {
    return size.x() + " x " + size.y() + (dimensions == 3 ? " x " + size.z() : "");
  }

  public Box box() {
    return new Box(Offset.ZERO, size);
  }

  /** Returns the nodes of a layer. Files hold the grid layer after layer. */
  public Box layer(int layer) {
    return box().slice(layerAxis(), layer);
  }

  /** Returns a box with a margin along each dimension, as far as nodes are kept. */
  public Box grown(Box box, int margin) {
    for (int axis = 0; axis < dimensions; axis++) {
      int from = box.low().get(axis) - margin;
      int to = Math.addExact(box.high().get(axis), margin);
      box =
          goesOn(axis)
              ? box.with(axis, from, to)
              : box.with(axis, Math.max(0, from), Math.min(size(axis), to));
    }
    return box;
  }

  /** Some nodes of the domain, and the shift that takes them to one of their periodic images. */
  public record Image(Box home, Offset shift) {}

  /** Returns the parts of a box that are nodes of the domain, or periodic images of them. */
  public List<Image> imagesIn(Box box) {
    Box periods = Box.around(0, dimensions);
    for (int axis = 0; axis < dimensions; axis++) {
      periods =
          !isPeriodic(axis)
              ? periods
              : periods.with(
                  axis,
                  Math.floorDiv(box.low().get(axis), size(axis)),
                  Math.floorDiv(box.high().get(axis) - 1, size(axis)) + 1);
    }
    List<Image> images = new ArrayList<>();
    periods.forEach(
        period -> {
          Offset shift =
              new Offset(period.x() * size.x(), period.y() * size.y(), period.z() * size.z());
          Box home = box.shifted(shift.times(-1)).intersection(box());
          if (!home.isEmpty()) {
            images.add(new Image(home, shift));
          }
        });
    return images;
  }

  /**
   * Returns the nodes of the domain that are at most a margin from a box, across periodic faces
   * too.
   */
  public List<Box> around(Box box, int margin) {
    Box grown = grown(box, margin);
    for (int axis = 0; axis < dimensions; axis++) {
      grown =
          isPeriodic(axis) && grown.size(axis) >= size(axis)
              ? grown.with(axis, 0, size(axis))
              : grown;
    }
    return imagesIn(grown).stream().map(Image::home).toList();
  }
}
