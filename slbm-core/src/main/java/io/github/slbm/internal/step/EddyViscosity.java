package io.github.slbm.internal.step;

import io.github.slbm.api.Node;
import io.github.slbm.api.Precision;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A model that adds to the fluid's own viscosity, as arithmetic, so that a kernel can take it. */
public final class EddyViscosity implements ViscosityModel {
  /** Keeps 0/0 out of a fluid at rest. */
  private static final double TINY = 1e-30;

  private final String name;

  /** From the gradient, as [component][axis]. */
  private final Function<Expr[][], Expr> eddy;

  /** By dimensions: the kernel of one node, whose inputs and result lie side by side. */
  private final Map<Integer, Kernel> ofOneNode = new ConcurrentHashMap<>();

  private EddyViscosity(String name, Function<Expr[][], Expr> eddy) {
    this.name = name;
    this.eddy = eddy;
  }

  /** C²√(2 S:S). */
  public static EddyViscosity smagorinsky(double constant) {
    return new EddyViscosity(
        "smagorinsky(" + constant + ")",
        gradient -> {
          Expr stretching = Expr.zero();
          Expr shearing = Expr.zero();
          for (int a = 0; a < gradient.length; a++) {
            stretching = stretching.plus(gradient[a][a], gradient[a][a]);
            for (int b = 0; b < a; b++) {
              Expr shear = gradient[a][b].plus(gradient[b][a]);
              shearing = shearing.plus(shear, shear);
            }
          }
          return shearing.plus(2, stretching).sqrt().times(constant * constant);
        });
  }

  /** c√(B/|∇u|²). B, the second invariant of ∇u∇uᵀ, is the sum of the squared minors of ∇u. */
  public static EddyViscosity vreman(double constant) {
    return new EddyViscosity(
        "vreman(" + constant + ")",
        gradient -> {
          int size = gradient.length;
          Expr squares = Expr.of(TINY);
          Expr minors = Expr.zero();
          for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
              squares = squares.plus(gradient[a][b], gradient[a][b]);
              int c = (a + 1) % size;
              int d = (b + 1) % size;
              if (size == 3 || a + b == 0) {
                Expr minor =
                    gradient[a][b]
                        .times(gradient[c][d])
                        .minus(gradient[a][d].times(gradient[c][b]));
                minors = minors.plus(minor, minor);
              }
            }
          }
          return minors.over(squares).sqrt().times(constant);
        });
  }

  /** Returns the pass that sets the viscosity from central differences of the old state. */
  public Pass pass(Physics physics, Expr own, double greatest) {
    Moments old = physics.moments(Variable.Store.OLD);
    Expr[][] gradient =
        gradient(
            physics.lattice().dimensions(),
            (component, axis) -> {
              // (u₊ − u₋)/2 with one division for each axis.
              Offset ahead = Offset.along(axis, 1);
              Expr front = old.wholeDensity().shifted(ahead);
              Expr back = old.wholeDensity().shifted(ahead.times(-1));
              Expr momentum = old.momentum(component);
              return momentum
                  .shifted(ahead)
                  .times(back)
                  .minus(momentum.shifted(ahead.times(-1)).times(front))
                  .times(Expr.of(0.5).over(front.times(back)));
            });
    return new Pass(
        Map.of(
            new Variable(Variable.Store.VISCOSITY, 0),
            own.plus(eddy.apply(gradient)).atMost(greatest)));
  }

  private static Expr[][] gradient(int dimensions, BiFunction<Integer, Integer, Expr> entry) {
    Expr[][] gradient = new Expr[dimensions][dimensions];
    for (int n = 0; n < dimensions * dimensions; n++) {
      gradient[n / dimensions][n % dimensions] = entry.apply(n / dimensions, n % dimensions);
    }
    return gradient;
  }

  @Override
  public double viscosity(Node node) {
    return forOneThread(node.dimensions()).viscosity(node);
  }

  /** Returns the same model with a buffer of its own, so that it allocates nothing. */
  public ViscosityModel forOneThread(int dimensions) {
    int result = dimensions * dimensions;
    Kernel kernel =
        ofOneNode.computeIfAbsent(
            dimensions,
            key -> {
              Expr[][] gradient =
                  gradient(
                      dimensions,
                      (a, b) -> new Variable(Variable.Store.SCRATCH, a * dimensions + b).here());
              return Kernel.indexed(
                  new Pass(
                      Map.of(new Variable(Variable.Store.SCRATCH, result), eddy.apply(gradient))),
                  tap -> new Address(0, 0, 0, tap.variable().index(), Precision.DOUBLE),
                  0,
                  Precision.DOUBLE);
            });
    double[] buffer = new double[result + 1];
    Numbers[] arrays = {Numbers.of(buffer)};
    int[] bases = {0};
    return node -> {
      for (int a = 0; a < dimensions; a++) {
        for (int b = 0; b < dimensions; b++) {
          buffer[a * dimensions + b] = node.velocityGradient(a, b);
        }
      }
      kernel.run(arrays, bases, 1);
      return node.viscosity() + node.spacing() * node.spacing() * buffer[result];
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
