package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The nodes of a fine block's halo that lie beyond its seam. They are interpolated from the coarser
 * level, in space and in time.
 */
final class Ghosts extends BlockContext {
  /** The ghosts whose parents lie in the open fluid of one coarse block. */
  private final class Family {
    final State coarse;

    /**
     * Triples of a parent's cell, the cell of its first child, and a bit for each child that is a
     * ghost.
     */
    final int[] rows;

    /** By field and parent: the value and the slopes at the start of the coarse step. */
    final double[] earlier;

    Family(State coarse, int[] rows) {
      this.coarse = coarse;
      this.rows = rows;
      earlier = new double[state.fields * rows.length / 3 * NUMBERS];
    }

    void fill(int field, boolean halfway) {
      Numbers from = coarse.values;
      int source = coarse.index(0, field);
      int target = state.index(0, field);
      int row = coarse.stride(1);
      int plane = dimensions == 3 ? coarse.stride(2) : 0;
      for (int n = 0, kept = field * rows.length / 3 * NUMBERS;
          n < rows.length;
          n += 3, kept += NUMBERS) {
        int at = source + rows[n];
        double value = inTime(kept, from.get(at), halfway);
        double x = inTime(kept + 1, (from.get(at + 1) - from.get(at - 1)) / 8, halfway);
        double y = inTime(kept + 2, (from.get(at + row) - from.get(at - row)) / 8, halfway);
        double z = inTime(kept + 3, (from.get(at + plane) - from.get(at - plane)) / 8, halfway);
        fillSquare(target + rows[n + 1], rows[n + 2], value - z, x, y);
        if (plane != 0) {
          fillSquare(target + rows[n + 1] + childSteps[4], rows[n + 2] >> 4, value + z, x, y);
        }
      }
    }

    private double inTime(int kept, double now, boolean halfway) {
      if (halfway) {
        return (earlier[kept] + now) / 2;
      }
      earlier[kept] = now;
      return now;
    }
  }

  /**
   * A ghost near a wall, with its fields at the start of the coarse step. With no host it rests.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Single(int cell, Optional<Host> host, double[] earlier) {}

  /** A value and three slopes. */
  private static final int NUMBERS = 4;

  private final int[] childSteps;
  private final int rowStep;
  private final Family[] families;
  private final Single[] singles;

  Ghosts(Underlay under) {
    super(under);
    childSteps = under.childSteps();
    rowStep = childSteps[2];
    Map<State, IntStream.Builder> rows = new LinkedHashMap<>();
    List<Single> others = new ArrayList<>();
    for (Box box : under.halving.parents(layout.held).without(List.of(under.parents))) {
      box.forEach(
          parent -> {
            int children = under.region.contains(parent) ? 0 : ghostsOf(under.halving, parent);
            if (children != 0 && under.isInOpen(parent)) {
              State coarse = under.at(parent).state;
              rows.computeIfAbsent(coarse, key -> IntStream.builder())
                  .add(coarse.cell(parent))
                  .add(layout.cell(under.halving.child(parent, 0)))
                  .add(children);
              return;
            }
            for (int left = children; left != 0; left &= left - 1) {
              Offset node = under.halving.child(parent, Integer.numberOfTrailingZeros(left));
              others.add(
                  new Single(layout.cell(node), under.hostOf(node), new double[state.fields]));
            }
          });
    }
    families =
        rows.entrySet().stream()
            .map(family -> new Family(family.getKey(), family.getValue().build().toArray()))
            .toArray(Family[]::new);
    singles = others.toArray(Single[]::new);
  }

  /** The closures set all other nodes. */
  private int ghostsOf(Halving halving, Offset parent) {
    int children = 0;
    for (int child = 0; child < childSteps.length; child++) {
      Offset node = halving.child(parent, child);
      children |=
          layout.grid.contains(node) && map.isFluid(node) && !map.isBehindSide(layout.cell(node))
              ? 1 << child
              : 0;
    }
    return children;
  }

  private void fillSquare(int index, int children, double value, double x, double y) {
    Numbers to = state.values;
    if ((children & 1) != 0) {
      to.set(index, value - y - x);
    }
    if ((children & 2) != 0) {
      to.set(index + 1, value - y + x);
    }
    if ((children & 4) != 0) {
      to.set(index + rowStep, value + y - x);
    }
    if ((children & 8) != 0) {
      to.set(index + rowStep + 1, value + y + x);
    }
  }

  /**
   * Gives them the coarser level's values, or halfway through its step the mean of those and the
   * last.
   */
  void fill(boolean halfway) {
    for (int field = 0; field < state.fields; field++) {
      for (Family family : families) {
        family.fill(field, halfway);
      }
    }
    for (Single ghost : singles) {
      for (int field = 0; field < state.fields; field++) {
        double now =
            ghost.host.isPresent()
                ? ghost.host.get().stored(field)
                : field == 0 ? 1 - state.densityOffset : 0;
        state.values.set(
            state.index(ghost.cell, field), halfway ? (ghost.earlier[field] + now) / 2 : now);
        ghost.earlier[field] = halfway ? ghost.earlier[field] : now;
      }
    }
  }

  /** Gives them their hosts' numbers of another kind, times a factor. */
  void copy(Content content, double factor) {
    for (Family family : families) {
      for (int n = 0; n < family.rows.length; n += 3) {
        for (int left = family.rows[n + 2]; left != 0; left &= left - 1) {
          copy(
              content,
              factor,
              family.coarse,
              family.rows[n],
              family.rows[n + 1] + childSteps[Integer.numberOfTrailingZeros(left)]);
        }
      }
    }
    for (Single ghost : singles) {
      ghost.host.ifPresent(host -> copy(content, factor, host.block.state, host.cell, ghost.cell));
    }
  }

  private void copy(Content content, double factor, State coarse, int from, int to) {
    for (int field = 0; field < state.fields(content); field++) {
      state
          .array(content)
          .set(
              state.start(content, field) + to,
              factor * coarse.array(content).get(coarse.start(content, field) + from));
    }
  }
}
