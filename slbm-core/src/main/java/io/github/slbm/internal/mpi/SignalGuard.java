package io.github.slbm.internal.mpi;

import java.lang.invoke.MethodHandle;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * While MPI starts, keeps its network libraries from taking the signals that the JVM relies on.
 * They leave them alone if some variables are set. Closing it removes those again.
 */
final class SignalGuard implements AutoCloseable {
  private static final Map<String, String> VARIABLES =
      Map.of("IPATH_NO_BACKTRACE", "1", "HFI_NO_BACKTRACE", "1", "UCX_ERROR_SIGNALS", "");

  private final List<Runnable> removals = new ArrayList<>();

  SignalGuard() throws ReflectiveOperationException {
    Optional<NativeLibrary> system = NativeLibrary.open("libc.so.6");
    for (String name : VARIABLES.keySet()) {
      if (system.isPresent() && System.getenv(name) == null) {
        MethodHandle set = system.get().function("setenv", "JJI");
        MethodHandle unset = system.get().function("unsetenv", "J");
        byte[] texts =
            (name + "\0" + VARIABLES.get(name) + "\0").getBytes(StandardCharsets.US_ASCII);
        NativeLibrary.Memory memory = NativeLibrary.Memory.of(texts.length);
        memory.bytes().put(texts);
        NativeCall.check(
            "setenv",
            () -> (int) set.invokeExact(memory.address(), memory.address() + name.length() + 1, 0));
        removals.add(
            () -> NativeCall.check("unsetenv", () -> (int) unset.invokeExact(memory.address())));
      }
    }
  }

  @Override
  public void close() {
    removals.forEach(Runnable::run);
  }
}
