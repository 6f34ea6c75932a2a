package io.github.slbm.internal.mesh;

import java.util.stream.IntStream;

/** Numbers that are joined into groups. */
final class Groups {
  private final int[] joined;

  Groups(int count) {
    joined = IntStream.range(0, count).toArray();
  }

  void join(int first, int second) {
    joined[of(first)] = of(second);
  }

  /** Returns the number that stands for a group. */
  int of(int member) {
    int root = member;
    while (joined[root] != root) {
      joined[root] = joined[joined[root]];
      root = joined[root];
    }
    return root;
  }
}
