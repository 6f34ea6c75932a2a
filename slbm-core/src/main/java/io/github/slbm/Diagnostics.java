package io.github.slbm;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.measure.Measurement;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.PlaneFlow;
import io.github.slbm.internal.view.RunData;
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
    if (fields instanceof LiveFields live) {
      return live.meanSquare(field);
    }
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
   * @param exact its exact components, in the units of the set-up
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
   * @param exact its exact components, in the units of the set-up
   */
  public static double maxError(Fields fields, Field field, SpaceFunction... exact) {
    return fields.max(difference(fields, field, 1, exact))[0];
  }

  /** Returns |weight·f − exact|. */
  private static Field difference(
      Fields fields, Field field, double weight, SpaceFunction... exact) {
    Require.count("the exact " + field, exact.length, field.components(fields.dimensions()));
    SpaceFunction[] converted =
        Arrays.stream(exact)
            .map(component -> RunData.of(fields).scales.inLattice(component, field.quantity()))
            .toArray(SpaceFunction[]::new);
    Field error =
        Field.scalar(
            "error of " + field,
            field.quantity(),
            node -> {
              double squares = 0;
              for (int c = 0; c < exact.length; c++) {
                squares +=
                    Math.pow(
                        weight * field.at(node, c)
                            - converted[c].at(node.position(0), node.position(1), node.position(2)),
                        2);
              }
              return Math.sqrt(squares);
            });
    return field.isPure() && Arrays.stream(exact).allMatch(SpaceFunction::isPure)
        ? error.pure()
        : error;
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
   * {@return the volume that leaves through a face in unit time; negative at an inlet} In two
   * dimensions it is per unit of depth. It is the mass flow over the reference density.
   *
   * @param fields the state
   * @param face the face
   */
  public static double flowRate(Fields fields, Face face) {
    return flowRate(fields, face, Measurement.EVERYWHERE);
  }

  /**
   * {@return the same through the nodes of a face that lie in a shape, such as a patch's}
   *
   * @param fields the state
   * @param face the face
   * @param part the shape, in the units of the fields
   */
  public static double flowRate(Fields fields, Face face, Shape part) {
    return LiveFields.of(fields).flowOut(face, part);
  }

  /**
   * {@return the volume that leaves through an opening in unit time; negative where it enters}
   *
   * @param fields the state
   * @param opening a body that is an inlet or an outlet
   */
  public static double flowRate(Fields fields, Opening opening) {
    return LiveFields.of(fields).flowOut(opening);
  }

  /**
   * {@return the mean of the pressure over an opening}
   *
   * @param fields the state
   * @param opening a body that is an inlet or an outlet
   */
  public static double meanPressure(Fields fields, Opening opening) {
    return LiveFields.of(fields).meanPressure(opening);
  }

  /**
   * {@return the mean of a scalar in the fluid that crosses an opening, weighted by its flow} Where
   * much flows both ways, each way counts by its size.
   *
   * @param fields the state
   * @param scalar a transported scalar
   * @param opening a body that is an inlet or an outlet
   */
  public static double bulkValue(Fields fields, Field scalar, Opening opening) {
    return LiveFields.of(fields).bulkValue(opening, scalar);
  }

  /**
   * {@return the volume that crosses a plane in unit time, in the direction of its axis}
   *
   * @param fields the state
   * @param axis the axis that the plane is normal to: 0, 1 or 2
   * @param position where the plane cuts that axis
   */
  public static double flowRate(Fields fields, int axis, double position) {
    return LiveFields.of(fields).flowAlong(axis, position);
  }

  /**
   * {@return what enters the fluid of a scalar through a face in unit time, carried and conducted}
   * It is the scalar times a volume, per unit of depth in two dimensions; for heat, multiply by
   * ρc_p. With the sources, these rates give the change of {@link #amount} in the coming step.
   *
   * @param fields the state
   * @param scalar a transported scalar
   * @param face a face that is not periodic
   */
  public static double transferRate(Fields fields, Field scalar, Face face) {
    return LiveFields.of(fields).exchangeOn(face, scalar);
  }

  /**
   * {@return the same from a body}
   *
   * @param fields the state
   * @param scalar a transported scalar
   * @param body the shape that the simulation was given
   */
  public static double transferRate(Fields fields, Field scalar, Shape body) {
    return LiveFields.of(fields).exchangeOn(body, scalar);
  }

  /**
   * {@return the integral of a scalar over the fluid, weighted by its density over the reference}
   * The nodes on an opening lie outside.
   *
   * @param fields the state
   * @param scalar a transported scalar
   */
  public static double amount(Fields fields, Field scalar) {
    return LiveFields.of(fields).amount(scalar);
  }

  /**
   * {@return the share of the domain's nodes that lie in no body} Those behind a midway wall are
   * outside the domain.
   *
   * @param fields the state
   */
  public static double porosity(Fields fields) {
    double nodes = (double) fields.size(0) * fields.size(1) * fields.size(2);
    return (1 - fields.mean(Field.SOLID)[0])
        * nodes
        / (double) RunData.of(fields).domain.setup.geometry().nodesWithinFaces();
  }

  /**
   * {@return the mean velocity over the whole domain, with the bodies at rest} Times the dynamic
   * viscosity, and over the force or pressure gradient that drives it, it is the permeability.
   *
   * @param fields the state
   */
  public static double[] darcyVelocity(Fields fields) {
    double porosity = porosity(fields);
    return Arrays.stream(fields.mean(Field.VELOCITY)).map(mean -> porosity * mean).toArray();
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
