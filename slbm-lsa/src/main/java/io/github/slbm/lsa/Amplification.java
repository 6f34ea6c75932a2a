package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import io.github.slbm.internal.ScalarScheme;
import java.util.Arrays;

/**
 * The matrix G(k) by which one step multiplies a Fourier mode of (ρ, j). Every term of a scheme
 * multiplies each population by a symbol χᵢ(k), and then takes the moment of the result.
 */
final class Amplification {
  private final int dimensions;
  private final int[][] velocities;
  private final Update update;
  private final double[][] jacobian;
  private final double[] velocity;

  Amplification(Lattice lattice, Update update, double[] velocity, boolean extended) {
    dimensions = lattice.dimensions();
    velocities = new int[lattice.size()][dimensions];
    for (int i = 0; i < velocities.length; i++) {
      for (int axis = 0; axis < dimensions; axis++) {
        velocities[i][axis] = lattice.velocity(i, axis);
      }
    }
    this.update = update;
    this.velocity = velocity;
    jacobian = Equilibrium.jacobian(lattice, velocity, extended);
  }

  /** G = P + C_old + C_predicted·P. */
  Matrix at(double[] k) {
    Complex[] phases = new Complex[dimensions];
    Arrays.setAll(phases, axis -> new Complex(Math.cos(k[axis]), Math.sin(k[axis])));
    Matrix predictor = new Matrix(1 + dimensions);
    update.density().forEach(term -> add(predictor, term, 1, 0, 1, phases));
    update.momentum().forEach(term -> add(predictor, term, 1, 1, 1 + dimensions, phases));
    Matrix step = predictor.copy();
    Matrix onPredicted = new Matrix(1 + dimensions);
    for (Term term : update.corrector()) {
      if (term.state() != Term.State.OLD) {
        add(onPredicted, term, 1, 1, 1 + dimensions, phases);
      }
      if (term.state() != Term.State.PREDICTED) {
        add(step, term, term.state() == Term.State.OLD ? 1 : -1, 1, 1 + dimensions, phases);
      }
    }
    step.addProduct(onPredicted, predictor);
    return step;
  }

  /** Returns the factor of a scalar's wave, by {@link ScalarScheme}: 1 + z(1 + z′/2). */
  Complex ofScalar(double diffusivity, double[] k) {
    Complex[] phases = new Complex[dimensions];
    Arrays.setAll(phases, axis -> new Complex(Math.cos(k[axis]), Math.sin(k[axis])));
    Matrix density = new Matrix(1 + dimensions);
    update.density().forEach(term -> add(density, term, 1, 0, 1, phases));
    // Only the odd part of the terms moves mass in a uniform flow.
    double advection = density.get(0, 0).im();
    double slope = 0;
    double second = 0;
    double fourth = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      advection += density.get(0, 1 + axis).im() * velocity[axis];
      slope += velocity[axis] * phases[axis].im();
      second += 2 - 2 * phases[axis].re();
      fourth += Math.pow(2 - 2 * phases[axis].re(), 2);
    }
    double decay =
        diffusivity * second
            + ScalarScheme.damping(Directions.length(velocity), diffusivity) * fourth;
    double re = 1 - ScalarScheme.CORRECTOR * diffusivity * second;
    double im = -ScalarScheme.CORRECTOR * slope;
    return new Complex(1 - decay * re - advection * im, advection * re - decay * im);
  }

  /** Returns the largest |λ| − 1. */
  double growth(double[] k) {
    return new Schur(at(k)).spectralRadius() - 1;
  }

  private void add(Matrix matrix, Term term, int sign, int firstRow, int endRow, Complex[] phases) {
    for (int i = 0; i < velocities.length; i++) {
      Complex symbol =
          term instanceof Term.Reconstruction reconstruction
              ? symbol(reconstruction.stencil(), velocities[i], phases)
              : symbol((Term.Difference) term, velocities[i], phases);
      for (int row = firstRow; row < endRow; row++) {
        int moment = sign * (row == 0 ? 1 : velocities[i][row - 1]);
        for (int column = 0; moment != 0 && column <= dimensions; column++) {
          double weight = moment * jacobian[i][column];
          matrix.add(row, column, weight * symbol.re(), weight * symbol.im());
        }
      }
    }
  }

  /** A·exp(−iθ) + B·exp(−2iθ) + C·exp(iθ) + D·exp(2iθ) − N, with θ = k·e. */
  private static Complex symbol(Stencil stencil, int[] e, Complex[] phases) {
    double cos = 1;
    double sin = 0;
    for (int axis = 0; axis < e.length; axis++) {
      if (e[axis] != 0) {
        double rotated = cos * phases[axis].re() - sin * e[axis] * phases[axis].im();
        sin = sin * phases[axis].re() + cos * e[axis] * phases[axis].im();
        cos = rotated;
      }
    }
    return new Complex(
        (stencil.c() + stencil.a()) * cos
            + (stencil.d() + stencil.b()) * (2 * cos * cos - 1)
            - stencil.n(),
        (stencil.c() - stencil.a()) * sin + (stencil.d() - stencil.b()) * 2 * sin * cos);
  }

  /** The symbol of e·∇ or of (e·∇)², where each axis has its own second difference. */
  private static Complex symbol(Term.Difference term, int[] e, Complex[] phases) {
    double first = 0;
    double diagonal = 0;
    for (int axis = 0; axis < e.length; axis++) {
      double cos = phases[axis].re();
      double slope = e[axis] * phases[axis].im() * (term.order() == 2 ? 1 : (4 - cos) / 3);
      first += slope;
      diagonal +=
          slope * slope + e[axis] * e[axis] * (cos - 1) * (term.order() == 2 ? 2 : (7 - cos) / 3);
    }
    return term.derivatives() == 1
        ? new Complex(0, term.weight() * first)
        : Complex.real(term.weight() * (diagonal - first * first));
  }
}
