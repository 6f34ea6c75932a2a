package io.github.slbm.api;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * A live, read-only view of a simulation. Read it between steps, on the thread that steps.
 *
 * <p>Arrays are in C order, {@code [(z)][y][x][component]}. Where several ranks share a simulation,
 * indices are those of the whole grid and reads are collective: every rank makes the same calls and
 * gets the same results. A read that meets a diverged state throws.
 *
 * <p>Indices, sizes and arrays are those of the builder's grid, where a refined node shows the mean
 * of its cell. Samples, means, extremes and loads come from the finest level at each place.
 *
 * <p>The library implements this interface, and may add methods.
 */
public interface Fields {
  /** {@return the lattice} */
  Lattice lattice();

  /** {@return the number of space dimensions} */
  default int dimensions() {
    return lattice().dimensions();
  }

  /**
   * {@return the nodes along an axis; 1 along z in two dimensions}
   *
   * @param axis 0, 1 or 2
   */
  int size(int axis);

  /** {@return the steps taken, counting those before a restart} */
  long step();

  /** {@return the simulated time} */
  double time();

  /** {@return the distance between nodes} */
  double spacing();

  /**
   * {@return the coordinate of the first node along an axis} It is 0, except behind a wall of a
   * set-up in SI.
   *
   * @param axis 0, 1 or 2
   */
  default double origin(int axis) {
    return 0;
  }

  /** {@return how many finer levels lie on the builder's grid} */
  default int levels() {
    return 0;
  }

  /**
   * {@return the blocks that make up a level} They do not overlap, and do not depend on threads or
   * ranks.
   *
   * @param level from 0, the builder's grid, to {@link #levels}
   */
  default List<GridBlock> blocks(int level) {
    throw new UnsupportedOperationException(this + " has no blocks; use a simulation's fields()");
  }

  /** {@return the kinematic viscosity} Where it varies, read {@link Field#VISCOSITY}. */
  double viscosity();

  /** {@return this process's number among those that share the simulation; 0 if it is alone} */
  int rank();

  /**
   * {@return the same view with all values and positions in SI units}
   *
   * @throws IllegalStateException if the simulation was built without {@link Units}
   */
  Fields inSi();

  /**
   * {@return the components of a field at a node}
   *
   * @param field the field
   * @param node one index for each dimension
   */
  double[] at(Field field, int... node);

  /**
   * {@return the velocity at a node}
   *
   * @param node one index for each dimension
   */
  default double[] velocityAt(int... node) {
    return at(Field.VELOCITY, node);
  }

  /**
   * {@return the density at a node}
   *
   * @param node one index for each dimension
   */
  default double densityAt(int... node) {
    return at(Field.DENSITY, node)[0];
  }

  /**
   * {@return the components of a field between nodes, interpolated linearly along each axis}
   *
   * @param field the field
   * @param position one coordinate for each dimension, in the fluid or on a surface
   */
  double[] sample(Field field, double... position);

  /**
   * {@return a copy of a whole field}
   *
   * @param field the field
   */
  double[] toArray(Field field);

  /**
   * Copies a whole field into the host's array.
   *
   * @param field the field
   * @param destination an array of exactly nodes × components entries
   */
  void copyTo(Field field, double[] destination);

  /**
   * Passes every value of a field on, in C order, without a copy of the grid.
   *
   * @param field the field
   * @param action what takes the values
   */
  void forEachValue(Field field, DoubleConsumer action);

  /**
   * Visits the nodes that this process holds, in C order and in lattice units.
   *
   * @param action what takes the nodes; it must not make collective calls
   */
  void forEachLocalNode(Consumer<Node> action);

  /**
   * {@return the mean of each component over the nodes that are not solid} For {@link Field#SOLID},
   * here and in {@link #min} and {@link #max}, all nodes count.
   *
   * @param field the field
   */
  double[] mean(Field field);

  /**
   * {@return the least value of each component over the nodes that are not solid}
   *
   * @param field the field
   */
  double[] min(Field field);

  /**
   * {@return the greatest value of each component over the nodes that are not solid}
   *
   * @param field the field
   */
  double[] max(Field field);

  /**
   * {@return what the gauge pressure and the viscous stress exert on a face}
   *
   * @param face a face that is not periodic
   */
  Load loadOn(Face face);

  /**
   * {@return what the gauge pressure and the viscous stress exert on a body}
   *
   * @param body the shape that the simulation was given
   */
  Load loadOn(Shape body);

  /**
   * {@return a shape for each body, by which all other calls know it} The fixed bodies come first,
   * and each kind in the builder's order. A body has the shape that it was given, unless another
   * has that too.
   */
  default List<Shape> bodies() {
    throw new UnsupportedOperationException(this + " has no bodies; use a simulation's fields()");
  }

  /**
   * {@return the surface of a body, with the pressure, the shear stress and the scalars on it} All
   * views of one body share their means.
   *
   * @param body the shape that the simulation was given
   */
  default BodySurface surfaceOf(Shape body) {
    throw new UnsupportedOperationException(this + " has no bodies; use a simulation's fields()");
  }

  /**
   * {@return where a moving body is now} Its position goes on across periodic faces, and so does
   * the point of attack of its load.
   *
   * @param body the shape that the simulation was given
   */
  default Pose poseOf(Shape body) {
    throw new UnsupportedOperationException(this + " has no bodies; use a simulation's fields()");
  }

  /**
   * {@return the velocity of a moving body's position in the coming step}
   *
   * @param body the shape that the simulation was given
   */
  default double[] velocityOf(Shape body) {
    throw new UnsupportedOperationException(this + " has no bodies; use a simulation's fields()");
  }

  /**
   * {@return its angular velocity in that step} In two dimensions it has one component, that about
   * z.
   *
   * @param body the shape that the simulation was given
   */
  default double[] angularVelocityOf(Shape body) {
    throw new UnsupportedOperationException(this + " has no bodies; use a simulation's fields()");
  }
}
