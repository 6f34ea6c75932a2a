package io.github.slbm.api;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A scalar or a vector at every node: a built-in one, or a function of a {@link Node}. */
public final class Field {
  /** The density ρ. */
  public static final Field DENSITY = scalar("density", Quantity.DENSITY, Node::density).pure();

  /** The velocity u. */
  public static final Field VELOCITY = vector("velocity", Quantity.VELOCITY, Node::velocity).pure();

  /** The gauge pressure; see {@link Node#pressure}. */
  public static final Field PRESSURE = scalar("pressure", Quantity.PRESSURE, Node::pressure).pure();

  /** The speed |u|. */
  public static final Field SPEED = VELOCITY.magnitude("speed");

  /** The vorticity ∇ × u. In two dimensions it has one component, that along z. */
  public static final Field VORTICITY =
      new Field(
          "vorticity", Quantity.FREQUENCY, d -> d == 2 ? 1 : 3, Field::curl, /* pure= */ true);

  /** The strain rate √(2 S:S), with S = (∇u + ∇uᵀ)/2. */
  public static final Field STRAIN_RATE =
      scalar("strain_rate", Quantity.FREQUENCY, Node::strainRate).pure();

  /** Q = −½ ∇u:∇uᵀ, by which rotation exceeds strain. It is positive in the core of a vortex. */
  public static final Field Q_CRITERION =
      scalar("q_criterion", Quantity.FREQUENCY.times(Quantity.FREQUENCY), Field::rotationOverStrain)
          .pure();

  /** The kinematic viscosity that the next step uses, with what a model or a sponge adds. */
  public static final Field VISCOSITY =
      scalar("viscosity", Quantity.VISCOSITY, Node::viscosity).pure();

  /** The friction per area along a wall, at the nodes on or beside it; 0 elsewhere. */
  public static final Field WALL_SHEAR_STRESS =
      vector("wall_shear_stress", Quantity.PRESSURE, Node::wallShearStress).pure();

  /**
   * The y⁺ of the nodes beside a wall: their distance from it, times the friction speed and over
   * the fluid's own viscosity; 0 elsewhere.
   */
  public static final Field Y_PLUS = scalar("y_plus", Quantity.NUMBER, Node::yPlus).pure();

  /** The body force per volume. */
  public static final Field FORCE_DENSITY =
      vector("force_density", Quantity.FORCE_DENSITY, Node::force).pure();

  /** 1 at a solid node, 0 in the fluid. */
  public static final Field SOLID =
      scalar("solid", Quantity.NUMBER, node -> node.isSolid() ? 1 : 0).pure();

  /** The components of a vector field. */
  @FunctionalInterface
  public interface Components {
    /**
     * {@return one component at a node}
     *
     * @param node the node
     * @param component the component's number, from 0
     */
    double at(Node node, int component);
  }

  private final String name;
  private final Quantity quantity;
  private final IntUnaryOperator count;
  private final Components components;

  /** That of a transported scalar; null for other fields. */
  private Field source;

  private final boolean pure;

  private Field(
      String name, Quantity quantity, IntUnaryOperator count, Components components, boolean pure) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("the field's name is \"" + name + "\"; give some text");
    }
    this.name = name;
    this.quantity = Objects.requireNonNull(quantity, "quantity");
    this.count = count;
    this.pure = pure;
    this.components = Objects.requireNonNull(components, "components");
  }

  /**
   * {@return a field of one number per node}
   *
   * @param name its name in files and plots
   * @param quantity how it converts to SI
   * @param value its value in lattice units
   */
  public static Field scalar(String name, Quantity quantity, ToDoubleFunction<Node> value) {
    Objects.requireNonNull(value, "value");
    return new Field(
        name, quantity, d -> 1, (node, component) -> value.applyAsDouble(node), /* pure= */ false);
  }

  /**
   * {@return a field of one number per node and axis}
   *
   * @param name its name in files and plots
   * @param quantity how it converts to SI
   * @param components its components in lattice units
   */
  public static Field vector(String name, Quantity quantity, Components components) {
    return new Field(name, quantity, d -> d, components, /* pure= */ false);
  }

  /**
   * {@return a scalar for a simulation to carry, such as a temperature or a concentration} It has
   * the same value in lattice units and in SI.
   *
   * @param name its name in files, plots and checkpoints
   */
  public static Field transported(String name) {
    Field field = held(name, Quantity.NUMBER);
    field.source = held(name + "_source", Quantity.FREQUENCY);
    return field;
  }

  private static Field held(String name, Quantity quantity) {
    Field[] self = new Field[1];
    self[0] = scalar(name, quantity, node -> node.valueOf(self[0])).pure();
    return self[0];
  }

  /**
   * {@return what a source adds to this scalar in unit time}
   *
   * @throws IllegalArgumentException unless this field came from {@link #transported}
   */
  public Field source() {
    if (source == null) {
      throw new IllegalArgumentException(
          name + " is no transported scalar; make one with Field.transported");
    }
    return source;
  }

  private static double curl(Node node, int component) {
    int axis = node.dimensions() == 2 ? 2 : component;
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return node.velocityGradient(last, next) - node.velocityGradient(next, last);
  }

  private static double rotationOverStrain(Node node) {
    double sum = 0;
    for (int a = 0; a < node.dimensions(); a++) {
      for (int b = 0; b < node.dimensions(); b++) {
        sum -= node.velocityGradient(a, b) * node.velocityGradient(b, a);
      }
    }
    return sum / 2;
  }

  /** {@return the name in files and plots} */
  public String name() {
    return name;
  }

  /** {@return how the field converts to SI} */
  public Quantity quantity() {
    return quantity;
  }

  /**
   * {@return the number of components}
   *
   * @param dimensions the number of space dimensions
   */
  public int components(int dimensions) {
    return count.applyAsInt(dimensions);
  }

  /**
   * {@return one component at a node, in lattice units}
   *
   * @param node the node
   * @param component the component's number, from 0
   */
  public double at(Node node, int component) {
    int available = components(node.dimensions());
    if (component < 0 || component >= available) {
      throw new IllegalArgumentException(
          "component is " + component + "; give 0 to " + (available - 1) + " for " + name);
    }
    return components.at(node, component);
  }

  /**
   * {@return one component, as a scalar field}
   *
   * @param component the component's number, from 0
   */
  public Field component(int component) {
    return derived(name + "_" + component, (node, only) -> at(node, component));
  }

  /**
   * {@return the Euclidean norm, as a scalar field}
   *
   * @param name the new field's name
   */
  public Field magnitude(String name) {
    return derived(
        name,
        (node, only) -> {
          double squares = 0;
          for (int c = components(node.dimensions()) - 1; c >= 0; c--) {
            double value = components.at(node, c);
            squares += value * value;
          }
          return Math.sqrt(squares);
        });
  }

  private Field derived(String newName, Components value) {
    return new Field(newName, quantity, d -> 1, value, pure);
  }

  /**
   * {@return this field, for all of a simulation's threads to evaluate at once} Its function must
   * then be pure. The built-in fields are, and so are their components and magnitudes. Any other is
   * evaluated on the reader's thread, in C order.
   */
  public Field pure() {
    return pure ? this : new Field(name, quantity, count, components, /* pure= */ true);
  }

  /** {@return whether several threads may evaluate it at once} */
  public boolean isPure() {
    return pure;
  }

  @Override
  public String toString() {
    return name;
  }
}
