package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.Bgk;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.stream.IntStream;

/** The mirror image of the flow, beyond a free-slip side. */
final class MirrorImages extends Images {

  /** The matrix that mirrors BGK's non-equilibrium parts; empty for other schemes. */
  private final double[][] mirrorOfParts;

  /** Pairs of a cell, and a scalar's field that has a given value there. */
  private final int[] givenValues;

  MirrorImages(BlockContext block, Side side) {
    super(block, side, Treatment::mirrors);
    mirrorOfParts =
        state.flowFields() > 1 + dimensions ? Bgk.mirror(lattice, axis) : new double[0][];
    IntStream.Builder given = IntStream.builder();
    for (int cell : cells) {
      for (int n = 0; n < state.scalars.count() && map.isFluid(cell); n++) {
        if (side.exchangeAt(state.scalars.all().get(n), Vec.of(layout.node(cell))).isPresent()) {
          given.add(cell).add(state.scalars.field(n));
        }
      }
    }
    givenValues = given.build().toArray();
  }

  @Override
  int original(int depth) {
    return depth;
  }

  /** The force along the normal keeps its slope. */
  @Override
  double force(int cell, int depth, int component) {
    double mirrored = state.givenForce(cell - depth * stride, component);
    return component == axis ? 2 * state.givenForce(cell, component) - mirrored : mirrored;
  }

  @Override
  void fillValues(int depth) {
    int[] kept = runs[depth - 1];
    int out = depth * stride;
    for (int field = 0; field < state.fields; field++) {
      if (field != 1 + axis) {
        copy(state.values, state.index(0, field), depth);
      }
    }
    for (int n = 0; n < kept.length; n += 2) {
      int start = state.index(kept[n], 1 + axis);
      state.values.negate(start - out, start + out, kept[n + 1] - kept[n]);
    }
    // Where the side sets a scalar, its slope goes on through the side.
    for (int n = 0; n < givenValues.length; n += 2) {
      int cell = givenValues[n];
      int field = givenValues[n + 1];
      state.set(cell + out, field, 2 * state.get(cell, field) - state.get(cell - out, field));
    }
    if (state.isForcedAlong(axis) || mirrorOfParts.length > 0) {
      for (int n = 0; n < kept.length; n += 2) {
        for (int cell = kept[n]; cell < kept[n + 1]; cell++) {
          // A force towards the side holds up a pressure gradient, which goes on through it.
          state.set(
              cell + out,
              0,
              state.get(cell + out, 0) + 6 * depth * outward * state.force(cell, axis));
          mirrorParts(cell - out, cell + out);
        }
      }
    }
  }

  private void mirrorParts(int original, int image) {
    for (int field = 1 + dimensions; field < mirrorOfParts.length; field++) {
      double sum = 0;
      for (int other = 1 + dimensions; other < state.fields; other++) {
        sum += mirrorOfParts[field][other] * state.get(original, other);
      }
      state.set(image, field, sum);
    }
  }
}
