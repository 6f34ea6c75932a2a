package io.github.slbm.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other programs, and measurements that need a JVM of their own. */
final class Processes {
  private Processes() {}

  /** Returns what a class's main method prints in a new JVM. */
  static String inNewJvm(Class<?> main, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags()));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    String printed = output(command);
    if (printed.isEmpty()) {
      throw new IOException(main.getSimpleName() + " has failed for " + arguments);
    }
    return printed;
  }

  static String output(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (InputStream out = process.getInputStream()) {
      return new String(out.readAllBytes(), StandardCharsets.US_ASCII);
    }
  }

  /** This JVM weighs grids with the serial collector, which counts bytes and not regions. */
  static String[] flags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.contains("UseSerialGC") && !flag.contains("MarkSweep"))
        .toArray(String[]::new);
  }
}
