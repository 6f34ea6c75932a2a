package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the cut links change in one stage of the sweep: the fixed ones, and those that move. */
public final class StageCorrections {
  /** The bodies that move, and how to mend a stage for the links around them. */
  record Renewal(MovingBodies bodies, Function<MovingLinks, LinkCorrections> corrections) {}

  private final LinkCorrections fixed;
  private final Optional<Renewal> renewal;

  /** Searching the batches anew for each tile would cost half as much as the mending. */
  private int[][] workByPiece = {};

  private MovingLinks source;
  private LinkCorrections moving;

  /** The runs of cells whose fixed corrections give way to the moving ones. */
  private int[] yielded = {};

  StageCorrections(LinkCorrections fixed, Optional<Renewal> renewal) {
    this.fixed = fixed;

    this.renewal = renewal;
  }

  public Stream<Kernel> vectorKernels() {
    return fixed.vectorKernels();
  }

  /** Catches up with the bodies, before a sweep. */
  public void follow() {
    if (renewal.isPresent() && !renewal.get().bodies.near.equals(source)) {
      MovingBodies bodies = renewal.get().bodies;
      source = bodies.near;
      moving = renewal.get().corrections.apply(source);
      yielded = source.copiesAny() ? Cells.runs(bodies.taken) : new int[0];
    }
  }

  public boolean touch(int layer) {
    return fixed.touch(layer) || (moving != null && moving.touch(layer));
  }

  /**
   * Mends the cells {@code [from, to)} of a layer. From base 1 on, base + cell finds a value.
   *
   * @param piece a small number that stands for these cells in every step
   */
  public void apply(int layer, int piece, int from, int to, int[] bases) {
    if (fixed.touch(layer)) {
      int[] work = workOf(layer, piece, from, to);

      int next = from;
      for (int n = Cells.runFrom(yielded, from); n < yielded.length && yielded[n] < to; n += 2) {
        fixed.apply(work, next, yielded[n], bases);
        next = Math.max(next, yielded[n + 1]);
      }
      fixed.apply(work, next, to, bases);
    }
    if (moving != null && moving.touch(layer)) {
      moving.apply(moving.workIn(layer), from, to, bases);
    }
  }

  private int[] workOf(int layer, int piece, int from, int to) {
    if (piece >= workByPiece.length) {
      workByPiece = Arrays.copyOf(workByPiece, Math.max(piece + 1, 2 * workByPiece.length));
    }
    if (workByPiece[piece] == null) {
      workByPiece[piece] = fixed.within(fixed.workIn(layer), from, to);
    }
    return workByPiece[piece];
  }
}
