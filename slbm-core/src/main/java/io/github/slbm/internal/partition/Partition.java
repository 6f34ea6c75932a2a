package io.github.slbm.internal.partition;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.parallel.Ranks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The box of each rank, and by thread the blocks of this one. Nodes that lie in no block are solid,
 * or outside their level's region.
 *
 * @param shares none of them empty; on the builder's grid there is at least one
 */
public record Partition(List<Box> ranks, List<List<Layout>> shares) {
  /** Leaves room in an array for the ring buffers. */
  public static final long LARGEST_ARRAY = Integer.MAX_VALUE - (1 << 26);

  /**
   * Small blocks cost time, so solids are kept unless the rest needs less than this share of their
   * cells.
   */
  private static final double WORTH_DROPPING = 0.7;

  /** Rows are shortened only if a step then takes less than this share of its time. */
  private static final double WORTH_SHORTENING = 0.93;

  /**
   * With its seam and its short rows, a node of a small level costs as much as this many others.
   */
  private static final int SEAM_WORTH = 4;

  private static final int NARROWEST_PITCH = 32;

  /** What is to be divided, and among how many threads at most. */
  public record Job(
      Grid grid, WorkMap map, int halo, Precision precision, int fields, int threads, Grain grain) {
    private int line() {
      return Kernel.LINE_BYTES / precision.bytes();
    }

    private int threadsFor(double nodes) {
      return (int) Math.max(1, Math.min(threads, nodes / grain.nodesPerThread() + 1e-9));
    }

    private BlockSizes sizes(int width) {
      return new BlockSizes(grid, halo, line(), width, grain.nodesPerThread());
    }
  }

  /** Divides the builder's grid, on which some regions lie. */
  public static Partition of(Job job, List<Region> regions, Ranks ranks) {
    List<Box> boxes = RankBoxes.of(job.grid, job.map, regions, ranks.count());
    Box own = boxes.get(ranks.rank());
    // A rank that has only solid keeps a node of it, and so can do all that the others do.
    return laidOut(
        job,
        boxes,
        job.map
            .trimmed(own)
            .map(wet -> shares(job, wet))
            .orElse(List.of(List.of(Box.row(own.low(), 1)))),
        UnaryOperator.identity());
  }

  /** Divides the next finer level, for a job on its grid. Blocks are cut between parents. */
  public Partition finer(Job job, Region region, int rank) {
    Halving halving = region.halving;
    List<Box> own =
        region.boxes.stream()
            .map(ranks.get(rank)::intersection)
            .filter(box -> !box.isEmpty())
            .toList();
    double nodes = own.stream().mapToDouble(WorkMap::volume).sum() * halving.childCount();
    Job coarse =
        new Job(
            halving.coarse(),
            WorkMap.uniform(halving.coarse()),
            (job.halo + 1) / 2,
            job.precision,
            job.fields,
            job.threads,
            job.grain);
    int width = own.stream().mapToInt(box -> box.size(0)).max().orElse(1);
    return laidOut(
        job,
        ranks.stream().map(halving::children).toList(),
        own.isEmpty()
            ? List.of()
            : shareOut(
                    coarse,
                    new Cover(coarse.sizes(width), own, nodes),
                    job.threadsFor(SEAM_WORTH * nodes))
                .shares,
        halving::children);
  }

  /** The operator gives the nodes that a box stands for. */
  private static Partition laidOut(
      Job job, List<Box> ranks, List<List<Box>> shares, UnaryOperator<Box> nodes) {
    int pitch =
        job.grid.dimensions() == 2
            ? 0
            : shares.stream()
                .flatMap(List::stream)
                .mapToInt(box -> job.grid.grown(nodes.apply(box), job.halo).size(0))
                .max()
                .orElse(0);
    return new Partition(
        ranks,
        shares.stream()
            .map(share -> share.stream().flatMap(box -> layouts(job, box, nodes, pitch)).toList())
            .toList());
  }

  private static List<List<Box>> shares(Job job, Box wet) {
    int threads = job.threadsFor(job.map.wetNodes(wet));
    int[] widths = widths(job, wet);
    double kept = WORTH_DROPPING * job.sizes(wet.size(0)).cells(wet);
    Optional<Cover> sparse =
        Arrays.stream(widths)
            .filter(width -> job.map.wetNodes(wet) < WORTH_DROPPING * WorkMap.volume(wet))
            .mapToObj(width -> Cover.sparse(wet, job.sizes(width), job.map))
            .min(Comparator.comparingDouble(Cover::cells))
            .filter(cover -> cover.cells() < kept);
    if (sparse.isPresent()) {
      return shareOut(job, sparse.get(), threads).shares;
    }
    ThreadShares best = shareOut(job, Cover.dense(wet, job.sizes(wet.size(0))), threads);
    for (int columns = 2;
        job.grid.dimensions() == 3 && columns <= Math.min(threads, wet.size(0) / thinnest(job));
        columns += 1 + columns / 8) {
      ThreadShares narrower =
          shareOut(job, Cover.dense(wet, job.sizes((wet.size(0) - 1) / columns + 1)), threads);
      best = narrower.longest() < WORTH_SHORTENING * best.longest() ? narrower : best;
    }
    return best.shares;
  }

  /** Returns the widths to try around solids: the whole, and those that fill a pitch. */
  private static int[] widths(Job job, Box wet) {
    IntStream filling =
        IntStream.iterate(
                NARROWEST_PITCH,
                pitch -> job.grid.dimensions() == 3 && pitch - 2 * job.halo < wet.size(0),
                pitch -> pitch + job.line() * Math.max(1, pitch / 4 / job.line()))
            .map(pitch -> pitch - 2 * job.halo)
            .filter(width -> width >= thinnest(job));
    return IntStream.concat(IntStream.of(wet.size(0)), filling).toArray();
  }

  private static int thinnest(Job job) {
    return Math.max(1, job.grain.haloesPerBlock() * job.halo);
  }

  private static ThreadShares shareOut(Job job, Cover cover, int threads) {
    List<Box> boxes =
        cover.boxes().stream()
            .flatMap(box -> job.grain.cuts().apply(box).stream())
            .flatMap(box -> job.map.trimmed(box).stream())
            .toList();
    return new ThreadShares(boxes, threads, cover.sizes(), job.map, thinnest(job));
  }

  /** Halves a box until its fields fit an array. */
  private static Stream<Layout> layouts(Job job, Box box, UnaryOperator<Box> nodes, int pitch) {
    try {
      Layout layout = new Layout(job.grid, nodes.apply(box), job.halo, job.precision, pitch);
      if ((long) layout.fieldStride * job.fields <= LARGEST_ARRAY) {
        return Stream.of(layout);
      }
    } catch (ArithmeticException e) {
      // Not even one field fits.
    }
    int axis = (job.grid.dimensions() == 3 ? box.slice(0, box.low().x()) : box).longestAxis();
    if (box.size(axis) == 1) {
      throw new IllegalArgumentException(
          "the rows of the grid "
              + job.grid
              + " are too long to index; lay its longest side along z");
    }
    return Stream.of(box.below(axis, box.middle(axis)), box.from(axis, box.middle(axis)))
        .flatMap(half -> layouts(job, half, nodes, pitch));
  }

  public List<Layout> layouts() {
    return shares.stream().flatMap(List::stream).toList();
  }
}
