package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Corners;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads a field at a point between the nodes. */
record Sampler(Domain domain) {
  /**
   * Pressures are fitted up to this many cells from a body, and the fit fades over the last of
   * them.
   */
  private static final double FITTED = 6;

  private static final double FADING = 2;

  /** Gives every rank the value times a scale. With ghosts, the flow goes on behind a surface. */
  double[] at(Field field, Vec point, boolean withGhosts, double scale) {
    double[] values = new double[field.components(domain.setup.grid().dimensions())];
    Cursor cursor = new Cursor(domain);
    Offset base = new Offset((int) point.x(), (int) point.y(), (int) point.z());
    Optional<Block> owner = domain.division.owner(base);
    boolean answers = domain.division.own().contains(base);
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
    domain.ranks.broadcast(values, answers);
    return values;
  }

  /**
   * Returns a pressure at a point of the fluid. Near a body the nodes' pressures zigzag, so there
   * it gives way to a fit.
   */
  private double smoothed(double pressure, double scale, Cursor cursor, Block block, Vec point) {
    double share =
        Math.min(1, (FITTED - domain.setup.geometry().solids.trueDistance(point)) / FADING);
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
                    * domain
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
