package io.github.slbm.examples;

import io.github.slbm.examples.flows.Table;
import java.io.PrintStream;
import java.util.Set;
import java.util.function.Supplier;

/** A command without options that prints a table. */
record TableCommand(String name, String summary, Supplier<Table> table) implements Command {
  @Override
  public Set<Option> options() {
    return Set.of();
  }

  @Override
  public void run(CommandLine line, PrintStream out) {
    out.print(table.get());
  }
}
