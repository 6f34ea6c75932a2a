package io.github.slbm.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * What this JVM runs fast.
 *
 * @param lanes the doubles in a vector, or 0 without the Vector API
 * @param vectorsAreFast whether the JIT compiler turns Vector API calls into SIMD instructions
 * @param fma whether fused multiply-add is an instruction; emulated, it is ruinously slow
 * @param reason why vectors are fast or not, with the remedy
 */
public record Platform(int lanes, boolean vectorsAreFast, boolean fma, String reason) {
  public static final Platform CURRENT = detect();

  private static Platform detect() {
    int lanes = Math.min(preferredLanes(), Kernel.LINE_BYTES / Double.BYTES);
    boolean fma =
        option("UseFMA")
            .map(Boolean::parseBoolean)
            .orElse(lanes >= 4 || "aarch64".equals(System.getProperty("os.arch")));
    if (lanes == 0) {
      return new Platform(
          0,
          false,
          fma,
          "the Vector API is absent; start Java with --add-modules jdk.incubator.vector");
    }
    if (!hasOptimizingCompiler()) {
      return new Platform(
          lanes, false, fma, "the C2 compiler is off; remove -Xint or -XX:TieredStopAtLevel");
    }
    if (option("EnableVectorSupport").filter("false"::equals).isPresent()) {
      return new Platform(
          lanes,
          false,
          fma,
          "the compiler's vector support is off; remove -XX:-EnableVectorSupport");
    }
    String width = lanes * Double.SIZE + "-bit vectors";
    return lanes < 2
        ? new Platform(lanes, false, fma, "this processor offers only " + width)
        : new Platform(lanes, true, fma, "the Vector API offers " + width);
  }

  private static int preferredLanes() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty()) {
      return 0;
    }
    Platform.class.getModule().addReads(module.get());
    try {
      Class<?> vector = Class.forName(module.get(), "jdk.incubator.vector.DoubleVector");
      var species = vector.getField("SPECIES_PREFERRED");
      return (Integer) species.getType().getMethod("length").invoke(species.get(null));
    } catch (ReflectiveOperationException e) {
      return 0;
    }
  }

  private static boolean hasOptimizingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    boolean tiered = option("TieredCompilation").map(Boolean::parseBoolean).orElse(true);
    int lastTier = option("TieredStopAtLevel").map(Integer::parseInt).orElse(4);
    return !mode.contains("interpreted")
        && !mode.contains("emulated-client")
        && (!tiered || lastTier >= 4);
  }

  private static Optional<String> option(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(vm -> vm.getVMOption(name).getValue());
    } catch (IllegalArgumentException | SecurityException e) {
      return Optional.empty(); // not HotSpot, or not ours to ask
    }
  }
}
