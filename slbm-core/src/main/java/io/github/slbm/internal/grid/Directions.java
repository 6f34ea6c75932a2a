package io.github.slbm.internal.grid;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The velocities of a lattice, as steps between the cells of a block. Direction 0 is rest. */
public final class Directions {
  private final Offset[] offsets;
  private final Vec[] vectors;
  private final int[] steps;
  private final Map<Offset, Integer> numbers = new HashMap<>();

  public Directions(Lattice lattice, Layout layout) {
    offsets =
        IntStream.range(0, lattice.size())
            .mapToObj(i -> Offset.of(lattice, i))
            .toArray(Offset[]::new);
    vectors = Arrays.stream(offsets).map(Vec::of).toArray(Vec[]::new);
    steps = Arrays.stream(offsets).mapToInt(layout::distance).toArray();
    IntStream.range(0, offsets.length).forEach(i -> numbers.put(offsets[i], i));
  }

  public static int opposite(int direction) {
    return direction % 2 == 1 ? direction + 1 : direction - 1;
  }

  public int count() {
    return steps.length;
  }

  /**
   * Returns the direction of a step to a neighbour; 0, which is never cut, if no link leads there.
   */
  public int of(Offset step) {
    return numbers.getOrDefault(step, 0);
  }

  public Offset offset(int direction) {
    return offsets[direction];
  }

  public Vec vector(int direction) {
    return vectors[direction];
  }

  /** Returns the distance in cells. */
  public int step(int direction) {
    return steps[direction];
  }

  public boolean isAxis(int direction) {
    return offsets[direction].isAxis();
  }
}
