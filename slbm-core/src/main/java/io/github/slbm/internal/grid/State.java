package io.github.slbm.internal.grid;

import io.github.slbm.api.Field;
import io.github.slbm.api.Precision;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Variable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The numbers of a block: every field of every node that it holds, and the force and viscosity
 * there.
 */
public final class State implements NodeStore {
  public final Layout layout;
  public final int fields;
  public final Scalars scalars;
  public final Datum datum;

  /** Other blocks of its thread may lie in this array too. */
  public final Numbers values;

  /** What the values leave out of the density. */
  public final double densityOffset;

  /** The force density, by axis and cell; empty where it is uniform. */
  public final Numbers force;

  /** The viscosity that a step uses, and after it the fluid's own if that differs; or empty. */
  public final Numbers viscosity;

  /** By scalar that has one, and cell. */
  public final Numbers sources;

  /** The least damping, by cell; empty unless a seam needs one. */
  public final Numbers floor;

  /** Added to a cell to find its density. It is greater by the displacement after an odd step. */
  public int origin;

  private final int base;
  private final List<Expr> wholeForce;
  private final ToDoubleFunction<Expr.Tap> reader = this::readEvaluated;
  private int evaluated;
  private final double uniformViscosity;

  /**
   * Its fields lie in an array from an index on. The force and the viscosity have their own arrays
   * unless they are uniform.
   */
  public State(
      Layout layout,
      int fields,
      Scalars scalars,
      Numbers values,
      int base,
      List<Expr> wholeForce,
      boolean forceVaries,
      double uniformViscosity,
      int viscosityFields,
      boolean hasFloor,
      long step) {
    this.uniformViscosity = uniformViscosity;
    densityOffset = densityOffset(layout.precision);
    viscosity = Numbers.zeros(layout.precision, viscosityFields * layout.fieldStride);
    viscosity.fill(0, viscosity.length(), uniformViscosity);
    this.layout = layout;
    this.fields = fields;
    this.scalars = scalars;
    datum = scalars.datum();

    sources =
        Numbers.zeros(
            layout.precision,
            Math.multiplyExact(scalars.sourcesBefore(scalars.count()), layout.fieldStride));
    floor = Numbers.zeros(layout.precision, hasFloor ? layout.fieldStride : 0);
    this.values = values;
    this.base = base;
    force =
        Numbers.zeros(
            layout.precision, forceVaries ? layout.grid.dimensions() * layout.fieldStride : 0);
    this.wholeForce = wholeForce;
    origin = base + (step % 2 == 0 ? 0 : layout.displacement);
    fill(0, 1 - densityOffset);
  }

  /** Beside a 1, a float would lose the pressure of a slow flow. */
  public static double densityOffset(Precision precision) {
    return precision == Precision.SINGLE ? 1 : 0;
  }

  public int nextOrigin() {
    return isDisplaced() ? base : base + layout.displacement;
  }

  public boolean isDisplaced() {
    return origin != base;
  }

  /** Sets a stored field at every cell, for both origins. */
  public void fill(int field, double value) {
    values.fill(base + field * layout.fieldStride, base + (field + 1) * layout.fieldStride, value);
  }

  /** Adds to it in the same way. */
  public void raise(int field, double shift) {
    int start = base + field * layout.fieldStride;
    for (int n = start; n < start + layout.fieldStride; n++) {
      values.set(n, values.get(n) + shift);
    }
  }

  public int index(int cell, int field) {
    return origin + cell + field * layout.fieldStride;
  }

  /** Returns ρ for field 0, and the components of j for the fields after it. */
  public double get(int cell, int field) {
    double stored = values.get(index(cell, field));
    return field == 0 ? stored + densityOffset : stored;
  }

  public void set(int cell, int field, double value) {
    values.set(index(cell, field), field == 0 ? value - densityOffset : value);
  }

  /** Sets ρ, and leaves the velocity as it is. */
  public void setDensity(int cell, double density) {
    for (int momentum = 1; momentum <= layout.grid.dimensions(); momentum++) {
      set(cell, momentum, get(cell, momentum) / get(cell, 0) * density);
    }
    set(cell, 0, density);
  }

  /** Returns the fields that are not scalars. */
  public int flowFields() {
    return fields - scalars.count();
  }

  /** Returns a scalar with its level. */
  public double scalar(int cell, int number) {
    return get(cell, scalars.field(number)) + datum.scalar(number);
  }

  /** Returns a scalar, or its source. */
  public double valueOf(int cell, Field field) {
    int fed = scalars.fedBy(field);
    if (fed < 0) {
      return scalar(cell, scalars.require(field));
    }
    return scalars.all().get(fed).hasSource() ? sources.get(sourceIndex(cell, fed)) : 0;
  }

  public int sourceIndex(int cell, int scalar) {
    return cell + scalars.sourcesBefore(scalar) * layout.fieldStride;
  }

  /** Returns the force density, with the buoyancy. */
  public double force(int cell, int axis) {
    Expr whole = wholeForce.get(axis);
    return whole instanceof Expr.Constant uniform ? uniform.value() : evaluate(whole, cell);
  }

  /** Returns the same to one of several threads that read the block. */
  public double sharedForce(int cell, int axis) {
    return wholeForce.get(axis).evaluate(tap -> read(tap, cell));
  }

  /**
   * Returns the value at a cell of an expression in the numbers of that cell. It allocates nothing.
   */
  public double evaluate(Expr expression, int cell) {
    evaluated = cell;
    return expression.evaluate(reader);
  }

  private double readEvaluated(Expr.Tap tap) {
    return read(tap, evaluated);
  }

  private double read(Expr.Tap tap, int cell) {
    int index = tap.variable().index();
    return switch (tap.variable().store()) {
      case FORCE -> givenForce(cell, index);
      case VISCOSITY -> viscosity.get(cell + index * layout.fieldStride);
      default -> get(cell, index);
    };
  }

  /** Returns the force density without it, where that varies. */
  public double givenForce(int cell, int axis) {
    return force.get(cell + axis * layout.fieldStride);
  }

  public boolean isForcedAlong(int axis) {
    return !wholeForce.get(axis).isZero();
  }

  public void setForce(int cell, int axis, double value) {
    force.set(cell + axis * layout.fieldStride, value);
  }

  public double viscosity(int cell) {
    return viscosity.length() == 0 ? uniformViscosity : viscosity.get(cell);
  }

  /** Returns the viscosity that the builder was given. */
  public double uniformViscosity() {
    return uniformViscosity;
  }

  /** Returns the viscosity that the host has set. */
  public double givenViscosity(int cell) {
    return viscosity.get(viscosity.length() - layout.fieldStride + cell);
  }

  public void setGivenViscosity(int cell, double value) {
    viscosity.set(viscosity.length() - layout.fieldStride + cell, value);
  }

  @Override
  public int start(Content content, int field) {
    return field * layout.fieldStride + (content == Content.VALUES ? origin : 0);
  }

  @Override
  public int cell(Offset node) {
    return layout.cell(node);
  }

  @Override
  public int stride(int axis) {
    return axis == 0
        ? 1
        : axis == layout.grid.layerAxis() ? layout.layerStride : axis == 1 ? layout.pitch : 0;
  }

  @Override
  public Numbers array(Content content) {
    return switch (content) {
      case VALUES -> values;
      case FORCE -> force;
      case VISCOSITY -> viscosity;
      case SOURCE -> sources;
      case FLOOR -> floor;
    };
  }

  /** Returns how many numbers of a kind a node holds. */
  public int fields(Content content) {
    return content == Content.VALUES ? fields : array(content).length() / layout.fieldStride;
  }

  /** Returns the arrays that kernels take first, followed by their own. */
  public Numbers[] arraysWith(double[]... others) {
    return Stream.concat(
            Stream.of(values, force, viscosity, sources, floor), Stream.of(others).map(Numbers::of))
        .toArray(Numbers[]::new);
  }

  /** Returns the precision of one of those arrays. */
  public Precision precisionOf(int array) {
    return array <= arrayOf(Variable.Store.FLOOR) ? layout.precision : Precision.DOUBLE;
  }

  /** Returns which of those arrays holds a store. */
  public static int arrayOf(Variable.Store store) {
    return switch (store) {
      case FORCE -> 1;
      case VISCOSITY -> 2;
      case SOURCE -> 3;
      case FLOOR -> 4;
      default -> 0;
    };
  }

  public void scale(double factor) {
    int end = flowFields() * layout.fieldStride;
    for (int n = 0; n < end; n++) {
      double offset = n < layout.fieldStride ? densityOffset : 0;
      values.set(base + n, (values.get(base + n) + offset) * factor - offset);
    }
  }
}
