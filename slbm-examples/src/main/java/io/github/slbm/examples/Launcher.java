package io.github.slbm.examples;

import io.github.slbm.DivergenceException;
import io.github.slbm.examples.validation.RoughFlow;
import io.github.slbm.examples.validation.Validation;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** The program behind {@code bin/slbm}. */
public final class Launcher {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  /** Held, because a logger that nobody holds forgets its handlers. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("io.github.slbm");

  private Launcher() {}

  public static void main(String[] args) {
    LIBRARY_LOG.setUseParentHandlers(false);
    LIBRARY_LOG.addHandler(new OneLineWarnings());
    int status = run(List.of(args), System.out, System.err);
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns the exit status. */
  static int run(List<String> words, PrintStream out, PrintStream err) {
    List<Command> commands = new ArrayList<>();
    Arrays.stream(Example.values()).forEach(example -> commands.add(new FlowCommand(example)));
    commands.addAll(
        List.of(
            new LsaCommand(),
            new PaperCommand(),
            new TableCommand(
                "validate",
                "convergence to exact solutions, and what outlets reflect",
                Validation::run),
            new TableCommand(
                "any-reynolds",
                "eight coarse flows with the defaults, from Re 100 to a million (half an hour)",
                RoughFlow::table),
            new RaceCommand()));
    if (words.isEmpty() || List.of("--help", "-h", "help").contains(words.get(0))) {
      (words.isEmpty() ? err : out).print(overview(commands));
      return words.isEmpty() ? BAD_INPUT : 0;
    }
    try {
      Command command =
          commands.stream()
              .filter(known -> known.name().equals(words.get(0)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "unknown command " + words.get(0) + "; see slbm --help"));
      if (words.contains("--help") || words.contains("-h")) {
        out.println("usage: slbm " + command.name() + " [OPTION ...]\n" + command.summary());
        command.options().forEach(option -> out.println(option.help()));
      } else {
        command.run(new CommandLine(words.subList(1, words.size()), command.options()), out);
      }
      return 0;
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      err.println("slbm: " + e.getMessage());
      return BAD_INPUT;
    } catch (DivergenceException | UncheckedIOException | IllegalStateException e) {
      err.println("slbm: " + e.getMessage());
      return FAILED;
    }
  }

  private static String overview(List<Command> commands) {
    Map<String, String> lines = new LinkedHashMap<>();
    commands.forEach(command -> lines.put(command.name(), command.summary()));
    lines.put("bench", "the JMH benchmarks, as one table");
    lines.put("shell", "JShell with the imports and SIMD ready");
    StringBuilder text =
        new StringBuilder("usage: slbm COMMAND [OPTION ...]; each command has --help\n");
    lines.forEach(
        (name, summary) -> text.append(String.format(Locale.ROOT, "  %-20s %s%n", name, summary)));
    return text.toString();
  }

  private static final class OneLineWarnings extends Handler {
    @Override
    public void publish(LogRecord entry) {
      System.err.println(
          (entry.getLevel().equals(Level.SEVERE) ? "slbm: " : "slbm: warning: ")
              + entry.getMessage());
    }

    @Override
    public void flush() {
      System.err.flush();
    }

    @Override
    public void close() {
      flush();
    }
  }
}
