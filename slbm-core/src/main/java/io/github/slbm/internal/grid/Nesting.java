package io.github.slbm.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The place of one level among the others.
 *
 * @param outer the region of the coarser level that it covers; none for the builder's grid
 * @param inner its own nodes that a finer level covers
 */
public record Nesting(Optional<Region> outer, Optional<Region> inner) {
  public static final Nesting NONE = new Nesting(Optional.empty(), Optional.empty());

  /** Takes the regions of all levels, the coarsest first. */
  public static Nesting of(List<Region> regions, int level) {
    return new Nesting(
        level == 0 ? Optional.empty() : Optional.of(regions.get(level - 1)),
        regions.stream().skip(level).findFirst());
  }

  public boolean hasSeams() {
    return outer.isPresent() || inner.isPresent();
  }

  /** Returns the level's nodes. Those of a finer one do not fill its grid. */
  public List<Box> boxes(Grid grid) {
    return outer.map(Region::children).orElse(List.of(grid.box()));
  }

  /** Returns the level's nodes that a finer one covers. */
  public List<Box> refined() {
    return inner.map(region -> region.boxes).orElse(List.of());
  }

  /** Returns its nodes at most some coarse cells from either of its seams. */
  public List<Box> bands(int depth) {
    return Stream.concat(
            outer.stream().flatMap(region -> region.fineBand(depth).stream()),
            inner.stream().flatMap(region -> region.band(depth).stream()))
        .toList();
  }
}
