package io.github.slbm.internal.kernel;

/** What a generated class implements. {@link Address} explains the arguments. */
interface Loop {
  void run(
      Numbers[] arrays,
      int[] bases,
      int[] rows,
      int[] table,
      double[] constants,
      int first,
      int end);
}
