package io.github.slbm;

/** The instructions that a simulation steps with. Both give the same results, bit for bit. */
public enum Backend {
  /** Plain Java, on any JVM. */
  SCALAR,
  /** SIMD through the Vector API, which needs {@code --add-modules jdk.incubator.vector}. */
  VECTOR
}
