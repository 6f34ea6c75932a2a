package io.github.slbm.api;

/**
 * A box of nodes on one level of a grid, as a live view in the units of its {@link Fields}. The
 * library implements this interface, and may add methods.
 */
public interface GridBlock {
  /**
   * {@return the nodes along an axis; 1 along z in two dimensions}
   *
   * @param axis 0, 1 or 2
   */
  int size(int axis);

  /** {@return the distance between its nodes} */
  double spacing();

  /**
   * {@return the coordinate of its first node along an axis}
   *
   * @param axis 0, 1 or 2
   */
  double origin(int axis);

  /**
   * {@return a copy of a field at its nodes, in C order}
   *
   * @param field the field
   */
  double[] toArray(Field field);
}
