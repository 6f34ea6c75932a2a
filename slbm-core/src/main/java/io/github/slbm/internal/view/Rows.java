package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Layout;
import io.github.slbm.internal.geometry.State;
import java.util.function.DoubleBinaryOperator;

/** Evaluates a field row by row. Those that the state holds are read straight from it. */
final class Rows {
  private final Field field;
  private final double scale;
  private final Cursor cursor;
  private final int components;
  private final int length;

  Rows(Domain domain, Field field, double scale) {
    this.field = field;
    this.scale = scale;
    cursor = new Cursor(domain);
    components = field.components(domain.setup.grid().dimensions());
    length = domain.setup.grid().size(0);
  }

  /** Puts a layer into an array, in C order. */
  void copy(Slab slab, int layer, double[] values) {
    for (int row = 0; row < slab.state.layout.grid.rows(); row++) {
      copy(slab, row, layer, true, values, row * length * components);
    }
  }

  /** Returns the index after the last value. */
  private int copy(Slab slab, int row, int layer, boolean withSolids, double[] values, int next) {
    State state = slab.state;
    int start = state.layout.cell(0, row, layer);
    boolean isVelocity = field.equals(Field.VELOCITY);
    boolean isSpeed = field.equals(Field.SPEED);
    boolean isDensity = field.equals(Field.DENSITY);
    boolean isPressure = field.equals(Field.PRESSURE);
    int dimensions = state.layout.grid.dimensions();
    for (int x = 0; x < length; x++) {
      boolean solid = slab.map.isSolid(start + x);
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
        values[next++] = scale * (isDensity ? density : (density - 1) / 3);
      } else {
        cursor.moveTo(slab, x, row, layer);
        for (int component = 0; component < components; component++) {
          values[next++] = scale * field.at(cursor, component);
        }
      }
    }
    return next;
  }

  /** Folds each component over a slab's fluid; one more entry of the results counts the nodes. */
  void fold(Slab slab, DoubleBinaryOperator combine, double[] results) {
    Layout layout = slab.state.layout;
    double[] values = new double[length * components];
    for (int layer = layout.first; layer < layout.end; layer++) {
      for (int row = 0; row < layout.grid.rows(); row++) {
        int count = copy(slab, row, layer, field.equals(Field.SOLID), values, 0);
        for (int component = 0; component < components; component++) {
          double result = results[component];
          for (int n = component; n < count; n += components) {
            result = combine.applyAsDouble(result, values[n]);
          }
          results[component] = result;
        }
        results[components] += (double) count / components;
      }
    }
  }
}
