package io.github.slbm.internal.mpi;

/** A call of a C function that gives 0 if it succeeds. */
interface NativeCall {
  int status() throws Throwable;

  static void check(String name, NativeCall call) {
    int status;
    try {
      status = call.status();
    } catch (Throwable e) {
      throw new IllegalStateException(name + " failed: " + e, e);
    }
    if (status != 0) {
      throw new IllegalStateException(name + " failed with status " + status);
    }
  }
}
