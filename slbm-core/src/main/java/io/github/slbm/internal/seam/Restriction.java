package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Solids;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives the parents of a fine block's nodes the means of their children: of ρ, of j and of each ρθ.
 */
final class Restriction extends BlockContext {
  /** Parents that follow each other along x, and all of whose children count. */
  private record Run(State coarse, int parent, int child, int count) {}

  /**
   * A parent that takes only some children, with a bit for each.
   *
   * @param slowing its distance from a wall at rest over theirs
   */
  private record Partial(State coarse, int parent, int child, int children, double slowing) {}

  private final Underlay under;
  private final CutLinks links;
  private final int[] childSteps;
  private final int all;
  private final List<Run> runs = new ArrayList<>();
  private final List<Partial> partials = new ArrayList<>();

  Restriction(Underlay under, CutLinks links) {
    super(under);
    this.under = under;
    this.links = links;
    childSteps = under.childSteps();
    all = (1 << childSteps.length) - 1;
    under.parents.forEach(this::add);
  }

  private boolean takesMean(Offset parent) {
    BlockContext coarse = under.at(parent);
    return !under.halving.isOuter(parent) && coarse.map.mayBeFluid(coarse.layout.cell(parent));
  }

  private void add(Offset parent) {
    if (!takesMean(parent)) {
      return;
    }
    State coarse = under.at(parent).state;
    int first = layout.cell(under.halving.child(parent, 0));
    boolean inOpen = under.isInOpen(parent);
    int children = 0;
    for (int child = 0; child < childSteps.length; child++) {
      boolean counts =
          map.mayBeFluid(first + childSteps[child])
              && (inOpen || under.sees(Vec.of(under.halving.child(parent, child)), parent));
      children |= counts ? 1 << child : 0;
    }
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (children != all) {
      partials.add(
          new Partial(coarse, coarse.cell(parent), first, children, slowing(parent, children)));
    } else if (last != null
        && last.coarse.equals(coarse)
        && last.parent + last.count == coarse.cell(parent)
        && last.child + 2 * last.count == first) {
      runs.set(runs.size() - 1, new Run(coarse, last.parent, last.child, last.count + 1));
    } else {
      runs.add(new Run(coarse, coarse.cell(parent), first, 1));
    }
  }

  private double slowing(Offset parent, int children) {
    Solids walls = geometry.linkSolids;
    Vec centre = under.halving.inFine(Vec.of(parent));
    if (children == 0
        || walls.isEmpty()
        || !walls.nearest(centre).treatment().isAtRest()
        || walls.nearest(centre).treatment().wallLaw().isPresent()) {
      return 1;
    }
    double mean =
        IntStream.range(0, childSteps.length)
            .filter(child -> (children >> child & 1) == 1)
            .mapToDouble(child -> walls.distance(Vec.of(under.halving.child(parent, child))))
            .average()
            .orElseThrow();
    return Math.max(0, Math.min(1, walls.distance(centre) / mean));
  }

  void run() {
    for (int n = 0; n < runs.size(); n++) {
      Run run = runs.get(n);
      for (int field = 0; field <= dimensions; field++) {
        average(run, field);
      }
      for (int x = 0; state.scalars.count() > 0 && x < run.count; x++) {
        averageScalars(run.coarse, run.parent + x, run.child + 2 * x, all);
      }
    }
    for (int n = 0; n < partials.size(); n++) {
      average(partials.get(n));
    }
    BitSet beside = links.cellsAtMovers();
    for (int cell = beside.nextSetBit(0); cell >= 0; cell = beside.nextSetBit(cell + 1)) {
      if (layout.owns(cell)) {
        leaveOutCovered(under.halving.parent(layout.node(cell)));
      }
    }
  }

  private void average(Run run, int field) {
    Numbers from = state.values;
    Numbers to = run.coarse.values;
    int target = run.coarse.index(run.parent, field);
    int row = childSteps[2];
    int plane = dimensions == 3 ? childSteps[4] : 0;
    for (int x = 0, at = state.index(run.child, field); x < run.count; x++, at += 2) {
      to.set(
          target + x,
          plane == 0
              ? square(from, at, row) / 4
              : (square(from, at, row) + square(from, at + plane, row)) / 8);
    }
  }

  private static double square(Numbers values, int at, int row) {
    return (values.get(at) + values.get(at + 1))
        + (values.get(at + row) + values.get(at + row + 1));
  }

  private void leaveOutCovered(Offset parent) {
    int first = layout.cell(under.halving.child(parent, 0));
    int children = 0;
    for (int child = 0; child < childSteps.length; child++) {
      children |= map.isFluid(first + childSteps[child]) ? 1 << child : 0;
    }
    if (children != all && takesMean(parent)) {
      State coarse = under.at(parent).state;
      average(new Partial(coarse, coarse.cell(parent), first, children, 1));
    }
  }

  /**
   * The children's middle is not the parent's, so the density gains what a force holds up between
   * them.
   */
  private void average(Partial partial) {
    if (partial.children == 0) {
      return;
    }
    State coarse = partial.coarse;
    averageScalars(coarse, partial.parent, partial.child, partial.children);
    for (int field = 0; field <= dimensions; field++) {
      double sum = 0;
      for (int left = partial.children; left != 0; left &= left - 1) {
        int child = Integer.numberOfTrailingZeros(left);
        sum += state.values.get(state.index(partial.child + childSteps[child], field));
        for (int axis = 0; field == 0 && axis < dimensions; axis++) {
          sum +=
              ((child >> axis & 1) == 1 ? -0.75 : 0.75) * coarse.sharedForce(partial.parent, axis);
        }
      }
      coarse.values.set(
          coarse.index(partial.parent, field),
          (field == 0 ? 1 : partial.slowing) * sum / Integer.bitCount(partial.children));
    }
  }

  private void averageScalars(State coarse, int parent, int first, int children) {
    for (int field = state.flowFields(); field < state.fields; field++) {
      double mass = 0;
      double amount = 0;
      for (int left = children; left != 0; left &= left - 1) {
        int cell = first + childSteps[Integer.numberOfTrailingZeros(left)];
        mass += state.get(cell, 0);
        amount += state.get(cell, 0) * state.get(cell, field);
      }
      coarse.set(parent, field, amount / mass);
    }
  }
}
