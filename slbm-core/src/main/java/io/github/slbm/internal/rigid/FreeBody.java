package io.github.slbm.internal.rigid;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Placement;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Sides;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rigid body that moves by its loads. Its six velocities V are those of its centre of mass and
 * its spin.
 *
 * <p>The fluid's load F falls as V rises, by a resistance K that a light body's own mass M cannot
 * withstand in an explicit step. So the step is implicit: (M + K)ΔV = F.
 */
public final class FreeBody {
  static final int FREEDOMS = 6;

  public final Body body;
  final Mover mover;
  final Inertia inertia;

  /** The greatest distance of its surface from its centre. */
  final double radius;

  /** The mirrors that its centre lies on. The grid holds only its half on one side of each. */
  final List<Side> mirrors;

  final double[] velocities = new double[FREEDOMS];

  private final Mover.Weight weight;
  private final boolean[] locked = new boolean[FREEDOMS];

  /** (M + K)⁻¹ of the coming step. */
  private double[][] mobility;

  public FreeBody(Body body, Geometry geometry) {
    this.body = body;
    mover = body.mover().orElseThrow();
    weight = mover.weight().orElseThrow();
    int dimensions = geometry.grid().dimensions();
    inertia = Inertia.of(mover.quadrature(), dimensions);
    radius = inertia.skin().stream().mapToDouble(Vec::length).max().orElse(0);
    if (!(inertia.volume() >= 1) || radius > Vec.of(geometry.grid().size()).length()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the free body %s fills %.3g cells; give a bounded shape of one cell or more around"
                  + " its own origin, in the units of the set-up",
              body.given(),
              inertia.volume()));
    }
    mirrors =
        geometry.sides.all().stream()
            .filter(
                side ->
                    side.treatment().mirrors()
                        && Math.abs(centre().get(side.axis()) - side.plane()) < 0.01)
            .toList();
    Stream.concat(mirrors.stream().map(Side::axis), dimensions == 2 ? Stream.of(2) : Stream.empty())
        .forEach(
            axis -> {
              locked[axis] = true;
              locked[3 + (axis + 1) % 3] = true;
              locked[3 + (axis + 2) % 3] = true;
            });
  }

  /** Returns the way from the body's position to its centre of mass. */
  Vec offset() {
    return mover.placement().turn(inertia.centre());
  }

  /** Returns that in the body's own frame. */
  public Vec ownCentre() {
    return inertia.centre();
  }

  Vec centre() {
    return mover.placement().position().plus(1, offset());
  }

  /** Returns by how much a step of a spin shifts the centre against the body's position. */
  private Vec swing(Vec spin) {
    return mover.placement().after(Vec.ZERO, spin).turn(inertia.centre()).plus(-1, offset());
  }

  private Vec angularMomentum(Vec spin) {
    Placement back = new Placement(Vec.ZERO, mover.placement().rotation().times(-1));
    return mover.placement().turn(inertia.angularMomentum(back.turn(spin))).times(weight.density());
  }

  /** Takes the velocities that the body has, and lets only contacts change them. */
  public void coast() {
    Vec velocity = mover.velocity().plus(1, swing(mover.spin()));
    for (int axis = 0; axis < 3; axis++) {
      velocities[axis] = velocity.get(axis);
      velocities[3 + axis] = mover.spin().get(axis);
    }
    mobility = new double[FREEDOMS][FREEDOMS];
  }

  /**
   * Changes them by the coming step's loads.
   *
   * @param load the force, and the torque about the origin, at the present velocities
   * @param resistance K, row by row
   */
  public void accelerate(double[] load, double[] resistance) {
    double halves = 1 << mirrors.size();
    Vec force = Vec.of(load).times(halves);
    Vec torque =
        new Vec(load[3], load[4], load[5])
            .times(halves)
            .plus(-1, centre().cross(force))
            .plus(-1, mover.spin().cross(angularMomentum(mover.spin())));
    force = force.plus((weight.density() - 1) * inertia.volume(), weight.gravity());
    double[][] matrix = new double[FREEDOMS][FREEDOMS];
    for (int axis = 0; axis < 3; axis++) {
      matrix[axis][axis] = weight.density() * inertia.volume();
      Vec column = angularMomentum(Vec.ZERO.with(axis, 1));
      for (int row = 0; row < 3; row++) {
        matrix[3 + row][3 + axis] = column.get(row);
      }
    }
    for (int n = 0; n < resistance.length; n++) {
      matrix[n / FREEDOMS][n % FREEDOMS] += halves * resistance[n];
    }
    mobility = inverse(matrix);
    add(response(six(force, torque)), 1);
  }

  static double[] six(Vec first, Vec second) {
    return new double[] {first.x(), first.y(), first.z(), second.x(), second.y(), second.z()};
  }

  /** Inverts the part of a positive definite matrix that is not locked, by Gauss and Jordan. */
  private double[][] inverse(double[][] matrix) {
    double[][] inverse = new double[FREEDOMS][FREEDOMS];
    int[] free = IntStream.range(0, FREEDOMS).filter(n -> !locked[n]).toArray();
    Arrays.stream(free).forEach(n -> inverse[n][n] = 1);
    for (int pivot : free) {
      for (int row : free) {
        double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
        for (int column : free) {
          matrix[row][column] -= factor * matrix[pivot][column];
          inverse[row][column] -= factor * inverse[pivot][column];
        }
      }
    }
    Arrays.stream(free)
        .forEach(
            row -> Arrays.setAll(inverse[row], column -> inverse[row][column] / matrix[row][row]));
    return inverse;
  }

  /** Returns the change of the velocities that an impulse makes. */
  double[] response(double[] impulse) {
    return Arrays.stream(mobility).mapToDouble(row -> dot(row, impulse)).toArray();
  }

  void add(double[] change, double factor) {
    for (int n = 0; n < FREEDOMS; n++) {
      velocities[n] += factor * change[n];
    }
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int n = 0; n < FREEDOMS; n++) {
      sum += first[n] * second[n];
    }
    return sum;
  }

  /** Tells whether a part of it has left through an outlet, where the fluid no longer holds it. */
  public boolean isLeaving(Sides sides) {
    return sides.all().stream()
        .filter(
            side ->
                Math.abs(side.depth(centre().get(side.axis()))) < radius
                    || side.depth(centre().get(side.axis())) < 0)
        .anyMatch(
            side ->
                skin().stream()
                    .anyMatch(
                        point ->
                            side.depth(point.get(side.axis())) < 0
                                && side.treatmentAt(point).role()
                                    == BoundaryTreatment.Role.OUTLET));
  }

  List<Vec> skin() {
    Vec centre = centre();
    return inertia.skin().stream()
        .map(point -> centre.plus(1, mover.placement().turn(point)))
        .toList();
  }

  /** Gives the body its velocities for the coming step. */
  public void drive() {
    Vec spin = new Vec(velocities[3], velocities[4], velocities[5]);
    mover.drive(Vec.of(velocities).plus(-1, swing(spin)), spin);
  }
}
