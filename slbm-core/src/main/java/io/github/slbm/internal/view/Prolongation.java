package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.seam.Host;
import java.util.stream.IntStream;

/**
 * Interpolates a stored field from the next coarser level. Nodes near which that has no fluid stay
 * as they are.
 */
public final class Prolongation {
  private interface Rule {
    void apply(State state, int cell, Host host);
  }

  private Prolongation() {}

  /** Fills the own nodes of a level's blocks, from those of the coarser level. */
  public static void fill(Level level, Field field) {
    Content content = Assignment.content(field, level.setup);
    Rule rule = rule(field, level.setup.scalars());
    level.coarser().share(content);
    level.division.forEachKeptRow(
        level.division.own(),
        level.division.sharesShapes(),
        thread ->
            (block, first, count) -> {
              int start = block.layout.cell(first);
              for (int x = 0; x < count; x++) {
                int cell = start + x;
                if (content == Content.VALUES
                    ? block.map.isFluid(cell)
                    : block.map.mayBeFluid(cell)) {
                  block
                      .seams
                      .hostOf(first.with(0, first.x() + x))
                      .ifPresent(host -> rule.apply(block.state, cell, host));
                }
              }
            });
  }

  private static Rule rule(Field field, Scalars scalars) {
    int fed = scalars.fedBy(field);
    if (fed >= 0) {
      return (state, cell, host) ->
          state.sources.set(
              state.sourceIndex(cell, fed),
              host.bounded(at -> host.block.state.valueOf(at, field)) / 2);
    }
    if (scalars.numberOf(field) >= 0) {
      int stored = scalars.field(scalars.numberOf(field));
      return (state, cell, host) ->
          state.set(cell, stored, host.bounded(at -> host.block.state.get(at, stored)));
    }
    if (field.equals(Field.VISCOSITY)) {
      return (state, cell, host) ->
          state.setGivenViscosity(cell, 2 * host.bounded(host.block.state::givenViscosity));
    }
    if (field.equals(Field.DENSITY)) {
      return (state, cell, host) -> state.setDensity(cell, host.flow(0));
    }
    return (state, cell, host) ->
        IntStream.range(0, scalars.dimensions())
            .forEach(
                axis -> {
                  if (field.equals(Field.VELOCITY)) {
                    state.set(
                        cell, 1 + axis, state.get(cell, 0) * host.flow(1 + axis) / host.flow(0));
                  } else {
                    state.setForce(
                        cell, axis, host.bounded(at -> host.block.state.givenForce(at, axis)) / 2);
                  }
                });
  }
}
