package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.step.Bgk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fills the nodes beyond free-slip and open faces with an image of the flow. The face's own nodes
 * then take the full scheme, and {@link ImageNodes} gives them the face's condition.
 *
 * <pre>
 *   −2    −1     0     1     2
 *    x-----x-----|-----o-----o
 * </pre>
 */
final class ImageFaces {
  /** The nodes of a face that have one kind of image, as far as a block holds them. */
  private static final class Side {
    final int axis;
    final int outward;
    final int stride;
    final boolean mirror;
    final int[] cells;

    /** By depth − 1: the runs of the cells whose images at that depth have a state. */
    final int[][] runs;

    final double[][] mirrorOfParts;

    /** Pairs of a cell of a mirror, and a field that has a given value there. */
    final int[] sloped;

    /** By cell of an open face: the one within, its images, and their first value and slope. */
    final int[] inner;

    final int[] depths;
    final double[] firsts;
    final double[] slopes;

    Side(NodeMap map, Face face, Closure closure, double[][] mirrorOfParts) {
      Layout layout = map.layout();
      axis = face.axis();
      outward = face.isUpper() ? 1 : -1;
      stride = outward * layout.strides()[axis];
      mirror = closure == Closure.MIRROR;
      this.mirrorOfParts = mirrorOfParts;
      int index = map.geometry().index(face);
      IntStream.Builder found = IntStream.builder();
      IntStream.Builder given = IntStream.builder();
      layout
          .held
          .slice(axis, index)
          .forEach(
              node -> {
                if (map.geometry().closureAt(face, node) == closure) {
                  found.add(layout.cell(node));
                  for (int n = 0;
                      mirror && n < map.geometry().scalars().count() && map.isFluid(node);
                      n++) {
                    ScalarSurfaces surfaces = new ScalarSurfaces(map.geometry(), n);
                    if (surfaces.at(Links.surface(face), Vec.of(node)).isPresent()) {

                      given.add(layout.cell(node)).add(surfaces.field());
                    }
                  }
                }
              });
      cells = found.build().toArray();
      sloped = given.build().toArray();
      int depth =
          face.isUpper()
              ? layout.held.high().get(axis) - 1 - index
              : index - layout.held.low().get(axis);
      runs = new int[cells.length == 0 ? 0 : depth][];
      inner = new int[mirror ? 0 : cells.length];
      depths = new int[inner.length];
      firsts = new double[inner.length];
      slopes = new double[inner.length];
      for (int n = 0; n < runs.length; n++) {
        BitSet kept = new BitSet();
        for (int place = 0; place < cells.length; place++) {
          if (map.hasState(cells[place] + (n + 1) * stride)) {
            kept.set(cells[place]);
            if (!mirror) {
              depths[place] = n + 1;
            }
          }
        }
        runs[n] = Cells.runs(kept);
      }
      lookWithin(map);
    }

    /** Treatments read the images, so those must not depend on a node that is yet to be set. */
    void lookWithin(NodeMap map) {
      for (int n = 0; n < inner.length && runs.length > 0; n++) {
        int cell = cells[n];
        boolean usable = map.isFluid(cell - stride) || !map.isFluid(cell);
        inner[n] = usable && map.isJoined(cell, axis, -stride) ? cell - stride : cell;
      }
    }
  }

  /** Below this τ, oblique sound would gain more at an open face than the viscosity takes away. */
  private static final double LEAST_TAU_TO_EXTRAPOLATE = 0.51;

  private final State state;

  private final int dimensions;

  /** D3Q19's slanted links outweigh its straight ones, so a copy would feed a chequered flow. */
  private final boolean mirrorsNormalFlow;

  /**
   * The share of the pressure gradient, beyond what the force holds up, that goes on at an open
   * face.
   */
  private final double extrapolated;

  /** By axis, so that the images beyond an edge are images of images. */
  private final Side[][] sides = new Side[3][];

  ImageFaces(State state, NodeMap map, Lattice lattice, double tau) {
    extrapolated = Math.min(1, (tau - 0.5) / (LEAST_TAU_TO_EXTRAPOLATE - 0.5));
    this.state = state;

    dimensions = lattice.dimensions();
    mirrorsNormalFlow = lattice == Lattice.D3Q19;
    for (int axis = 0; axis < sides.length; axis++) {
      List<Side> found = new ArrayList<>();
      for (Face face : List.of(Geometry.face(axis, false), Geometry.face(axis, true))) {
        if (map.geometry().faces().containsKey(face)) {
          double[][] parts =
              state.flowFields() > 1 + dimensions ? Bgk.mirror(lattice, axis) : new double[0][];
          found.add(new Side(map, face, Closure.MIRROR, parts));
          found.add(new Side(map, face, Closure.OPEN, parts));
        }
      }
      sides[axis] = found.stream().filter(side -> side.runs.length > 0).toArray(Side[]::new);
    }
  }

  /** Takes up a change of the solids. */
  void lookWithin(NodeMap map) {
    Arrays.stream(sides).flatMap(Arrays::stream).forEach(side -> side.lookWithin(map));
  }

  /** Fills the images. Goes outward, so that a short axis repeats. */
  void fill(Content content) {
    for (Side[] pair : sides) {
      for (Side side : pair) {
        for (int field = 0;
            content == Content.VALUES && !side.mirror && field < state.fields;
            field++) {
          fillOpen(side, field);
        }
      }
      for (int depth = 1; depth <= state.layout.halo; depth++) {
        for (Side side : pair) {
          if (depth <= side.runs.length && (side.mirror || content != Content.VALUES)) {
            fill(content, side, depth);
          }
        }
      }
    }
  }

  private void fill(Content content, Side side, int depth) {
    int[] runs = side.runs[depth - 1];
    int out = depth * side.stride;
    if (content == Content.VALUES) {
      fillMirror(side, runs, depth);
      return;
    }
    for (int n = 0; n < runs.length; n += 2) {
      Numbers array = state.array(content);
      for (int start = 0;
          content != Content.FORCE && start < (content == Content.SOURCE ? array.length() : 1);
          start += state.layout.fieldStride) {
        array.copy(
            start + runs[n] - (side.mirror ? out : 0),
            array,
            start + runs[n] + out,
            runs[n + 1] - runs[n]);
      }
      for (int cell = runs[n]; content == Content.FORCE && cell < runs[n + 1]; cell++) {
        fillForce(side, cell, cell + out);
      }
    }
  }

  /** Goes field by field, in short loops, so that many reads from memory are under way at once. */
  private void fillOpen(Side side, int field) {
    Numbers values = state.values;
    int start = state.index(0, field);
    // With BGK's own non-equilibrium parts, sound would grow at the face.
    boolean isPart = field > dimensions && field < state.flowFields();
    boolean fromWithin = isPart || (mirrorsNormalFlow && field == 1 + side.axis);
    double[] firsts = side.firsts;
    double[] slopes = side.slopes;
    for (int n = 0; n < firsts.length; n++) {
      firsts[n] = values.get(start + (fromWithin ? side.inner[n] : side.cells[n]));
    }
    for (int n = 0; field == 0 && n < firsts.length; n++) {
      double held = 3 * side.outward * state.force(side.cells[n], side.axis);
      double gradient = firsts[n] - values.get(start + side.inner[n]);
      slopes[n] = side.inner[n] == side.cells[n] ? held : held + extrapolated * (gradient - held);
    }
    for (int n = 0; n < firsts.length; n++) {
      int index = start + side.cells[n];
      double slope = field == 0 ? slopes[n] : 0;
      for (int depth = isPart ? 0 : 1; depth <= side.depths[n]; depth++) {
        values.set(index + depth * side.stride, firsts[n] + depth * slope);
      }
    }
  }

  private void fillMirror(Side side, int[] runs, int depth) {
    int out = depth * side.stride;
    for (int field = 0; field < state.fields; field++) {
      int start = state.index(0, field);
      for (int n = 0; n < runs.length; n += 2) {
        int count = runs[n + 1] - runs[n];
        if (field == 1 + side.axis) {
          state.values.negate(start + runs[n] - out, start + runs[n] + out, count);
        } else {
          state.values.copy(start + runs[n] - out, state.values, start + runs[n] + out, count);
        }
      }
    }
    // Where the face sets a scalar, its slope goes on through the face.
    for (int n = 0; n < side.sloped.length; n += 2) {
      int cell = side.sloped[n];
      int field = side.sloped[n + 1];
      state.set(cell + out, field, 2 * state.get(cell, field) - state.get(cell - out, field));
    }
    boolean plain = !state.isForcedAlong(side.axis) && side.mirrorOfParts.length == 0;
    for (int n = 0; !plain && n < runs.length; n += 2) {
      for (int cell = runs[n]; cell < runs[n + 1]; cell++) {
        // A force towards the face holds up a pressure gradient, which goes on through it.
        state.set(
            cell + out,
            0,
            state.get(cell + out, 0) + 6 * depth * side.outward * state.force(cell, side.axis));
        for (int field = 1 + dimensions; field < side.mirrorOfParts.length; field++) {
          double sum = 0;
          for (int other = 1 + dimensions; other < state.fields; other++) {
            sum += side.mirrorOfParts[field][other] * state.get(cell - out, other);
          }
          state.set(cell + out, field, sum);
        }
      }
    }
  }

  private void fillForce(Side side, int cell, int image) {
    for (int axis = 0; axis < dimensions; axis++) {
      double force = state.givenForce(side.mirror ? 2 * cell - image : cell, axis);
      state.setForce(
          image,
          axis,
          side.mirror && axis == side.axis ? 2 * state.givenForce(cell, axis) - force : force);
    }
  }
}
