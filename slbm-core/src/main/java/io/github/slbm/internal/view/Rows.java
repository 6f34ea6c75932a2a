package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Division;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Evaluates a field row by row. Those that the state holds are read straight from it. */
final class Rows implements Division.RowReader {
  private final Division division;
  private final Field field;
  private final double scale;
  private final Cursor cursor;
  private final int components;

  Rows(Domain domain, Field field, double scale) {
    this.field = field;
    this.scale = scale;
    cursor = new Cursor(domain);
    components = field.components(domain.setup.grid().dimensions());
    division = domain.division;
  }

  @Override
  public void read(Block block, Offset first, int count, double[] values, int index) {
    copy(block, first, count, true, values, index);
  }

  /** Returns the index after the last value. */
  private int copy(
      Block block, Offset first, int count, boolean withSolids, double[] values, int next) {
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
        values[next++] =
            scale * (isDensity ? density : (density - 1) / 3 + state.levels.pressure());
      } else {
        cursor.moveTo(block, first, x);
        for (int component = 0; component < components; component++) {
          values[next++] = scale * field.at(cursor, component);
        }
      }
    }
    return next;
  }

  /** Folds each component over this rank's fluid; one more entry counts the nodes. */
  double[] fold(double start, DoubleBinaryOperator combine) {
    double[] results = new double[components + 1];
    Arrays.fill(results, 0, components, start);
    double[] values = new double[division.piece().size(0) * components];
    division.forEachRow(
        (block, first, nodes) -> {
          int count = copy(block, first, nodes, field.equals(Field.SOLID), values, 0);
          for (int component = 0; component < components; component++) {
            double result = results[component];
            for (int n = component; n < count; n += components) {
              result = combine.applyAsDouble(result, values[n]);
            }
            results[component] = result;
          }
          results[components] += (double) count / components;
        });
    return results;
  }
}
