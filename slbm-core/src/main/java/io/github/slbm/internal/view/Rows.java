package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import java.util.Set;

/**
 * Evaluates a field row by row, on one thread. Those that the state holds are read straight from
 * it.
 */
final class Rows implements RowSource.Reader {
  /** The built-in fields that need neither the mass of the fluid nor any shape. */
  private static final Set<Field> LOCAL =
      Set.of(
          Field.VELOCITY,
          Field.SPEED,
          Field.VORTICITY,
          Field.STRAIN_RATE,
          Field.Q_CRITERION,
          Field.VISCOSITY,
          Field.FORCE_DENSITY,
          Field.SOLID);

  private final Field field;
  private final double scale;
  private final Cursor cursor;
  private final int components;

  /** The number of the scalar that it is; else −1. */
  private final int scalar;

  /** Whether it is the same at all solid nodes. */
  private final boolean uniformInSolids;

  Rows(Level level, Field field, double scale) {
    Domain domain = level.domain;
    this.field = field;
    this.scale = scale;
    cursor = new Cursor(level);
    components = field.components(domain.setup.grid().dimensions());
    scalar = domain.setup.scalars().numberOf(field);
    uniformInSolids = isPlain(domain, field) || field.equals(Field.WALL_SHEAR_STRESS);
  }

  private static boolean isLocal(Domain domain, Field field) {
    return LOCAL.contains(field) || domain.setup.scalars().numberOf(field) >= 0;
  }

  private static boolean isPlain(Domain domain, Field field) {
    return isLocal(domain, field) || field.equals(Field.DENSITY) || field.equals(Field.PRESSURE);
  }

  /**
   * Tells whether the threads may evaluate a field together, and if so counts the mass, which none
   * of them could.
   */
  static boolean prepareToShare(Domain domain, Field field) {
    boolean shared =
        field.isPure() && (domain.base.division.sharesShapes() || isPlain(domain, field));
    if (!domain.ranks.isAlone() || (shared && !isLocal(domain, field))) {
      domain.massFactor();
    }
    return shared;
  }

  static RowSource of(Level level, Field field, double scale) {
    Domain domain = level.domain;
    return new RowSource(
        field.components(domain.setup.grid().dimensions()),
        prepareToShare(domain, field),
        () -> new Rows(level, field, scale));
  }

  @Override
  public void read(Block block, Offset first, int count, double[] values, int index) {
    copy(block, first, count, true, values, index);
  }

  @Override
  public void readSolid(Offset first, int count, double[] values, int index) {
    for (int n = 0; n < count * components; n++) {
      values[index + n] =
          uniformInSolids && n >= components
              ? values[index + n - components]
              : scale * field.at(cursor.moveToSolid(first, n / components), n % components);
    }
  }

  /** Returns the index after the last value. */
  int copy(Block block, Offset first, int count, boolean withSolids, double[] values, int next) {
    State state = block.state;
    int start = state.layout.cell(first);
    boolean isVelocity = field.equals(Field.VELOCITY);
    boolean isSpeed = field.equals(Field.SPEED);
    boolean isDensity = field.equals(Field.DENSITY);
    boolean isPressure = field.equals(Field.PRESSURE);
    int dimensions = state.layout.grid.dimensions();
    for (int x = 0; x < count; x++) {
      boolean solid = block.map.isSolid(start + x);
      double density = state.get(start + x, 0);
      if (solid && !withSolids) {
        continue;
      }
      if (isVelocity && !solid) {
        for (int axis = 0; axis < dimensions; axis++) {
          values[next++] = scale * (state.get(start + x, 1 + axis) / density);
        }
      } else if (isSpeed && !solid) {
        double squares = 0;
        for (int axis = dimensions; axis > 0; axis--) {
          double velocity = state.get(start + x, axis) / density;
          squares += velocity * velocity;
        }
        values[next++] = scale * Math.sqrt(squares);
      } else if ((isDensity || isPressure) && !solid) {
        density *= cursor.massFactor();
        values[next++] = scale * (isDensity ? density : (density - 1) / 3 + state.datum.pressure());
      } else if (scalar >= 0 && !solid) {
        values[next++] = scale * state.scalar(start + x, scalar);
      } else {
        cursor.moveTo(block, first, x);
        for (int component = 0; component < components; component++) {
          values[next++] = scale * field.at(cursor, component);
        }
      }
    }
    return next;
  }
}
