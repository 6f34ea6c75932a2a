package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.internal.Require;
import java.util.Arrays;
import java.util.List;

/** Measures of a flow, in the units of the {@link Fields} given. Means leave out solid nodes. */
public final class Diagnostics {
  private Diagnostics() {}

  /**
   * {@return the mean of ½|u|²}
   *
   * @param fields the state
   */
  public static double kineticEnergy(Fields fields) {
    return meanSquare(fields, Field.VELOCITY) / 2;
  }

  /**
   * {@return the mean of ½|∇ × u|²}
   *
   * @param fields the state
   */
  public static double enstrophy(Fields fields) {
    return meanSquare(fields, Field.VORTICITY) / 2;
  }

  private static double meanSquare(Fields fields, Field field) {
    Field size = field.magnitude(field.name());
    return fields
        .mean(
            Field.scalar(
                field.name(),
                field.quantity().times(field.quantity()),
                node -> Math.pow(size.at(node, 0), 2)))[0];
  }

  /**
   * {@return the relative L2 error ‖f − exact‖/‖exact‖}
   *
   * @param fields the state
   * @param field the field f
   * @param exact its exact components, in lattice units
   */
  public static double relativeError(Fields fields, Field field, SpaceFunction... exact) {
    double reference = meanSquare(fields, difference(fields, field, 0, exact));
    if (reference == 0) {
      throw new IllegalArgumentException("the exact " + field + " is 0 everywhere; use maxError");
    }
    return Math.sqrt(meanSquare(fields, difference(fields, field, 1, exact)) / reference);
  }

  /**
   * {@return the greatest |f − exact| at any node}
   *
   * @param fields the state
   * @param field the field f
   * @param exact its exact components, in lattice units
   */
  public static double maxError(Fields fields, Field field, SpaceFunction... exact) {
    return fields.max(difference(fields, field, 1, exact))[0];
  }

  /** Returns |weight·f − exact|. */
  private static Field difference(
      Fields fields, Field field, double weight, SpaceFunction... exact) {
    Require.count("the exact " + field, exact.length, field.components(fields.dimensions()));
    return Field.scalar(
        "error of " + field,
        field.quantity(),
        node -> {
          double squares = 0;
          for (int c = 0; c < exact.length; c++) {
            squares +=
                Math.pow(
                    weight * field.at(node, c)
                        - exact[c].at(node.index(0), node.index(1), node.index(2)),
                    2);
          }
          return Math.sqrt(squares);
        });
  }

  /**
   * {@return a field at evenly spaced points of a line, as {@code [component][point]}}
   *
   * @param fields the state
   * @param field the field
   * @param from the first point
   * @param to the last point
   * @param points the number of points, 2 or more
   */
  public static double[][] profile(
      Fields fields, Field field, double[] from, double[] to, int points) {
    Require.count("the last point", to.length, from.length);
    double[][] profile =
        new double[field.components(fields.dimensions())]
            [(int) Require.atLeast("points", points, 2)];
    for (int n = 0; n < points; n++) {
      int point = n;
      double[] position = new double[from.length];
      Arrays.setAll(position, axis -> from[axis] + (to[axis] - from[axis]) * point / (points - 1));
      double[] values = fields.sample(field, position);
      for (int component = 0; component < values.length; component++) {
        profile[component][n] = values[component];
      }
    }
    return profile;
  }

  /**
   * {@return the stream function ψ as {@code [y][x]}, with u = ∂ψ/∂y, v = −∂ψ/∂x and ψ(0, 0) = 0}
   * In three dimensions it is that of the middle plane of z, and exact only for a plane flow.
   *
   * @param fields the state
   */
  public static double[][] streamFunction(Fields fields) {
    return new PlaneFlow(fields).streamFunction();
  }

  /**
   * {@return the positions (x, y) of the vortex centres} They are the zeros of the bilinearly
   * interpolated velocity that the flow circles. In three dimensions they are those of (u, v) in
   * the middle plane of z.
   *
   * @param fields the state
   */
  public static List<double[]> vortexCentres(Fields fields) {
    return new PlaneFlow(fields).vortexCentres();
  }
}
