package io.github.slbm.internal.boundary;

import io.github.slbm.internal.geometry.Cells;
import io.github.slbm.internal.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the cut links change in one stage of the sweep: the fixed ones, and those that move. */
public final class StageCorrections {
  private final LinkCorrections fixed;
  private final Optional<MovingBodies> bodies;
  private final Function<MovingLinks, LinkCorrections> renewal;
  private MovingLinks source;
  private LinkCorrections moving;

  /** The runs of cells whose fixed corrections give way to the moving ones. */
  private int[] yielded = {};

  StageCorrections(
      LinkCorrections fixed,
      Optional<MovingBodies> bodies,
      Function<MovingLinks, LinkCorrections> renewal) {
    this.fixed = fixed;
    this.bodies = bodies;
    this.renewal = renewal;
  }

  public Stream<Kernel> vectorKernels() {
    return fixed.vectorKernels();
  }

  /** Catches up with the bodies, before a sweep. */
  public void follow() {
    if (bodies.isPresent() && !bodies.get().near.equals(source)) {
      source = bodies.get().near;
      moving = renewal.apply(source);
      yielded = source.copiesAny() ? Cells.runs(bodies.get().taken) : new int[0];
    }
  }

  public boolean touch(int layer) {
    return fixed.touch(layer) || (moving != null && moving.touch(layer));
  }

  /** Mends the cells {@code [from, to)} of a layer. From base 1 on, base + cell finds a value. */
  public void apply(int layer, int from, int to, int[] bases) {
    if (fixed.touch(layer)) {
      int found = Arrays.binarySearch(yielded, from);
      int next = from;
      for (int n = (found < 0 ? -found - 1 : found) & ~1;
          n < yielded.length && yielded[n] < to;
          n += 2) {
        fixed.apply(layer, next, yielded[n], bases);
        next = Math.max(next, yielded[n + 1]);
      }
      fixed.apply(layer, next, to, bases);
    }
    if (moving != null && moving.touch(layer)) {
      moving.apply(layer, from, to, bases);
    }
  }
}
