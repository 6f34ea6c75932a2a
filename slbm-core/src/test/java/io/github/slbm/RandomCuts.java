package io.github.slbm;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.partition.Grain;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Cuts a block at random places on random axes, down to single nodes. */
record RandomCuts(long seed, int cuts) implements Function<Box, List<Box>> {
  /** Returns the fine grain, with some such cuts in every block. */
  static Grain grain(long seed, int cuts) {
    return Fixtures.FINE.cutting(new RandomCuts(seed, cuts));
  }

  @Override
  public List<Box> apply(Box whole) {
    Random random = new Random(new SplittableRandom(seed + whole.hashCode()).nextLong());
    List<Box> boxes = new ArrayList<>(List.of(whole));
    for (int n = 0; n < cuts && boxes.size() < whole.nodes(); ) {
      int chosen = random.nextInt(boxes.size());
      Box box = boxes.get(chosen);
      int axis = random.nextInt(3);
      if (box.size(axis) > 1) {
        int cut = box.low().get(axis) + 1 + random.nextInt(box.size(axis) - 1);
        boxes.set(chosen, box.below(axis, cut));
        boxes.add(box.from(axis, cut));
        n++;
      }
    }
    return boxes;
  }
}
