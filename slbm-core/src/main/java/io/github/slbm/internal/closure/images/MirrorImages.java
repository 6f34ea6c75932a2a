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
    return depth + 1 - first;
  }

  /** The force along the normal keeps its slope. */
  @Override
  double force(int cell, int depth, int component) {
    double mirrored = state.givenForce(cell - original(depth) * stride, component);
    if (component != axis) {
      return mirrored;
    }
    return 2
            * (first == 1
                ? state.givenForce(cell, axis)
                : onPlane(
                    state.givenForce(cell - stride, axis),
                    state.givenForce(cell - 2 * stride, axis)))
        - mirrored;
  }

  /** Extrapolates from the first two nodes of the fluid to a midway mirror. */
  private static double onPlane(double near, double far) {
    return 1.5 * near - 0.5 * far;
  }

  @Override
  void fillValues(int depth) {
    int[] kept = runs[depth];
    int out = depth * stride;
    int in = original(depth) * stride;
    for (int field = 0; field < state.fields; field++) {
      if (field != 1 + axis) {
        copy(state.values, state.index(0, field), depth);
      }
    }
    for (int n = 0; n < kept.length; n += 2) {
      int start = state.index(kept[n], 1 + axis);
      state.values.negate(start - in, start + out, kept[n + 1] - kept[n]);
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
          double force =
              first == 1
                  ? state.force(cell, axis)
                  : onPlane(state.force(cell - stride, axis), state.force(cell - 2 * stride, axis));
          state.set(
              cell + out,
              0,
              state.get(cell + out, 0) + 3 * (depth + original(depth)) * outward * force);
          mirrorParts(cell - in, cell + out);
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
