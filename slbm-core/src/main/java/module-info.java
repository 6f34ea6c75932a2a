/**
 * Simulations, the built-in schemes and boundaries, and file input and output. SIMD is used when
 * the JVM is started with {@code --add-modules jdk.incubator.vector}.
 */
@SuppressWarnings("module") // the analysis is compiled after this module
module io.github.slbm.core {
  requires transitive io.github.slbm.api;
  requires static java.desktop;
  requires static jdk.management;

  exports io.github.slbm;
  exports io.github.slbm.input;
  exports io.github.slbm.output;
  exports io.github.slbm.internal to
      io.github.slbm.lsa;
}
