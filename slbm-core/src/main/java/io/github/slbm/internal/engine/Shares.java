package io.github.slbm.internal.engine;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Halo;
import io.github.slbm.internal.parallel.Post;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.parallel.TeamSums;
import io.github.slbm.internal.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;

/**
 * This rank's blocks of one level, and the thread that works on each. A thread's blocks lie in one
 * array, and share the ring buffers at its end: Java aligns only large arrays predictably, and the
 * rings then stay in the cache.
 */
public final class Shares {
  /** Work on a block, for the thread with a number. */
  public interface Task {
    void run(Block block, int thread);
  }

  public final Team team;

  /** By rank. */
  final List<Box> boxes;

  private final Block[][] byThread;
  private final List<Block> blocks;
  private final IntConsumer runShare = this::runShare;
  private Task task;

  Shares(Setup setup, Partition partition, Team team, long step) {
    this.team = team;
    boxes = partition.ranks();
    byThread =
        partition.shares().stream().map(share -> new Block[share.size()]).toArray(Block[][]::new);
    try {
      if (byThread.length > 0) {
        build(setup, partition, step);
      }
    } catch (OutOfMemoryError e) {
      Arrays.fill(byThread, null);
      throw e;
    }
    blocks =
        Arrays.stream(byThread)
            .flatMap(Arrays::stream)
            .sorted(Comparator.comparing(block -> block.layout.owned.low(), Offset.C_ORDER))
            .toList();
  }

  private void build(Setup setup, Partition partition, long step) {
    Setup.Programs programs = setup.programs();
    Pipeline pipeline = new Pipeline(programs.swept(), partition.layouts(), setup.tile());
    List<List<Runnable>> builders = new ArrayList<>(Collections.nCopies(threads(), List.of()));
    // Memory lies nearest to the thread that first touches it.
    team.run(
        thread ->
            builders.set(
                thread,
                thread >= byThread.length
                    ? List.of()
                    : allocate(
                        partition.shares().get(thread),
                        setup.fields(),
                        pipeline.rings.size(),
                        (n, layout, values, base) ->
                            byThread[thread][n] =
                                new Block(setup, programs, pipeline, layout, values, base, step))));
    List<Runnable> all = builders.stream().flatMap(List::stream).toList();
    if (setup.geometry().isThreadSafe()) {
      team.forEach(all.size(), n -> all.get(n).run());
    } else {
      all.forEach(Runnable::run);
    }
  }

  private interface Builder {
    void build(int number, Layout layout, Numbers values, int base);
  }

  /**
   * Gives some blocks as few arrays as can be indexed, and returns what builds each in its place.
   */
  private static List<Runnable> allocate(
      List<Layout> share, int fields, int rings, Builder builder) {
    List<Runnable> builders = new ArrayList<>();
    while (builders.size() < share.size()) {
      int end = builders.size();
      long length = 0;
      for (;
          end < share.size()
              && length + (long) fields * share.get(end).fieldStride <= Partition.LARGEST_ARRAY;
          end++) {
        length += (long) fields * share.get(end).fieldStride;
      }
      Numbers values = Numbers.zeros(share.get(0).precision, Math.toIntExact(length + rings));
      for (int next = 0; builders.size() < end; ) {
        int number = builders.size();
        int base = next;
        builders.add(() -> builder.build(number, share.get(number), values, base));
        next += fields * share.get(number).fieldStride;
      }
    }
    return builders;
  }

  /** Gives the blocks their halos, and returns the messages that those need. */
  Post connect(Setup setup, Ranks ranks) {
    List<State> states = blocks.stream().map(block -> block.state).toList();
    Post post = new Post(ranks, setup.grid(), setup.halo(ranks), boxes, states, setup.fields());
    forEach((block, thread) -> block.halo = new Halo(block.state, states, post));
    return post;
  }

  /** Returns those of the team. A small level leaves some of them idle. */
  public int threads() {
    return team.size();
  }

  /** Returns them in the C order of their first nodes. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Works on every block, each thread on its own. */
  public void forEach(Task work) {
    task = work;
    if (byThread.length > 1) {
      team.run(runShare);
    } else {
      runShare(0);
    }
  }

  /** Does that if several threads may, and else takes them all on this one. */
  public void forEach(boolean together, Task work) {
    if (together) {
      forEach(work);
    } else {
      blocks.forEach(block -> work.run(block, 0));
    }
  }

  private void runShare(int thread) {
    for (int n = 0; thread < byThread.length && n < byThread[thread].length; n++) {
      task.run(byThread[thread][n], thread);
    }
  }

  /** Returns the greatest number that a block gives. */
  public double greatest(ToDoubleFunction<Block> number) {
    double[] byEach = new double[threads()];
    Arrays.fill(byEach, Double.NEGATIVE_INFINITY);
    forEach(
        (block, thread) -> byEach[thread] = Math.max(byEach[thread], number.applyAsDouble(block)));
    return Arrays.stream(byEach).max().orElseThrow();
  }

  public TeamSums sums(int count) {
    return new TeamSums(count, threads());
  }
}
