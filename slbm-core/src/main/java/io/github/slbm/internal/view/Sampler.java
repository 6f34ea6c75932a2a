package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads a field at a point between the nodes. */
record Sampler(Level level) {
  /**
   * Pressures are fitted up to this many cells from a body, and the fit fades over the last of
   * them.
   */
  private static final double FITTED = 6;

  private static final double FADING = 2;

  /**
   * Reads at a point of the builder's grid, on the finest level that has all the nodes around it.
   */
  static double[] atFinest(Domain domain, Field field, Vec point, double scale) {
    Level finest = domain.base;
    Vec place = point;
    for (Level level : domain.levels().subList(1, domain.levels().size())) {
      Grid grid = level.setup.grid();
      Region region = level.setup.nesting().outer().orElseThrow();
      Vec own = level.geometry.scales.fromBuilder(point);
      for (int axis = 0; axis < grid.dimensions(); axis++) {
        own = grid.isPeriodic(axis) ? own.with(axis, own.get(axis) % grid.size(axis)) : own;
      }
      if (Corners.around(own).keySet().stream()
          .allMatch(
              corner -> grid.contains(corner) && region.contains(region.halving.parent(corner)))) {
        finest = level;
        place = own;
      }
    }
    return new Sampler(finest)
        .at(field, place, finest.geometry.solids.distance(place) > -1e-6, scale);
  }

  /** Gives every rank the value times a scale. With ghosts, the flow goes on behind a surface. */
  double[] at(Field field, Vec point, boolean withGhosts, double scale) {
    double[] values = new double[field.components(level.setup.grid().dimensions())];
    Cursor cursor = new Cursor(level);
    Offset base = new Offset((int) point.x(), (int) point.y(), (int) point.z());
    Optional<Block> owner = level.division.owner(base);
    boolean answers = level.division.own().contains(base);
    if (answers) {
      Arrays.fill(values, -0.0);
      Map<Offset, Double> corners = Corners.around(point);
      if (owner.isPresent() && !field.equals(Field.SOLID) && corners.size() > 1) {
        keepOwnSide(corners, cursor, owner.get(), point, withGhosts);
      }

      for (Map.Entry<Offset, Double> corner : corners.entrySet()) {
        owner.ifPresentOrElse(
            block -> cursor.moveTo(block, corner.getKey(), 0),
            () -> cursor.moveToSolid(corner.getKey(), 0));
        if (withGhosts && owner.isPresent()) {
          cursor.revealGhost(point);
        }
        for (int component = 0; component < values.length; component++) {
          values[component] += corner.getValue() * scale * field.at(cursor, component);
        }
      }
      if (withGhosts && owner.isPresent() && field.equals(Field.PRESSURE)) {
        values[0] = smoothed(values[0], scale, cursor, owner.get(), point);
      }
    }
    level.domain.ranks.broadcast(values, answers);
    return values;
  }

  /**
   * Returns a pressure at a point of the fluid. Near a body the nodes' pressures zigzag, so there
   * it gives way to a fit.
   */
  private double smoothed(double pressure, double scale, Cursor cursor, Block block, Vec point) {
    double share =
        Math.min(1, (FITTED - level.setup.geometry().solids.trueDistance(point)) / FADING);
    Map<Offset, Double> corners = Corners.around(point);
    Optional<Offset> nearest =
        corners.keySet().stream()
            .filter(block.map::isFluid)
            .max(Comparator.comparing(corners::get));
    if (!(share > 0) || nearest.isEmpty()) {
      return pressure;
    }
    return block
        .meters
        .wallFit()
        .parabola(block.layout.cell(nearest.get()), point)
        .map(
            fit ->
                scale
                    * level
                        .setup
                        .geometry()
                        .datum
                        .pressureAt(cursor.massFactor() * fit.of(cell -> block.state.get(cell, 0))))
        .map(fitted -> pressure + share * (fitted - pressure))
        .orElse(pressure);
  }

  /**
   * Drops the corners that have no flow from a point in the fluid, and the others from one in a
   * body.
   */
  private static void keepOwnSide(
      Map<Offset, Double> corners, Cursor cursor, Block block, Vec point, boolean inFluid) {
    Map<Offset, Double> kept = new LinkedHashMap<>(corners);
    kept.keySet()
        .removeIf(
            corner -> {
              cursor.moveTo(block, corner, 0);
              if (inFluid) {
                cursor.revealGhost(point);
              }
              return cursor.isAtRest() == inFluid;
            });
    double total = kept.values().stream().mapToDouble(Double::doubleValue).sum();
    if (total > 0 && kept.size() < corners.size()) {
      corners.keySet().retainAll(kept.keySet());
      corners.replaceAll((corner, weight) -> weight / total);
    }
  }
}
