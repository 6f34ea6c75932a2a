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

  /**
   * The columns of a node's numbers for one axis: the weights of the velocities behind, at the node
   * and ahead, and what each component's derivative gains besides.
   */
  public static final int WEIGHTS = 0;

  public static final int EXTRA = 3;
  public static final int PER_AXIS = 6;

  /**
   * The passes that set the viscosity: where differences are central, and where a node has its own
   * weights.
   */
  public record Passes(Pass central, Pass weighted) {}

  public Passes passes(Physics physics, Expr own, double greatest) {
    Moments old = physics.moments(Variable.Store.OLD);
    Expr[][] weighted =
        gradient(
            physics.lattice().dimensions(),
            (component, axis) -> {
              Expr sum =
                  new Variable(Variable.Store.LINK, PER_AXIS * axis + EXTRA + component).here();
              for (int place = -1; place <= 1; place++) {
                Offset at = Offset.along(axis, place);
                sum =
                    sum.plus(
                        new Variable(Variable.Store.LINK, PER_AXIS * axis + WEIGHTS + 1 + place)
                            .here()
                            .times(old.inverse().shifted(at)),
                        old.momentum(component).shifted(at));
              }
              return sum;
            });
    return new Passes(setting(own, central(physics), greatest), setting(own, weighted, greatest));
  }

  private Pass setting(Expr own, Expr[][] gradient, double greatest) {
    return new Pass(
        Map.of(
            new Variable(Variable.Store.VISCOSITY, 0),
            own.plus(eddy.apply(gradient)).atMost(greatest)));
  }

  private static Expr[][] central(Physics physics) {
    Moments old = physics.moments(Variable.Store.OLD);
    return gradient(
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
