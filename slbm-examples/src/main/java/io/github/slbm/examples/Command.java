package io.github.slbm.examples;

import java.io.PrintStream;
import java.util.Set;

/** One thing that the launcher does. */
interface Command {
  String name();

  /** Returns one line for the help, with the defaults. */
  String summary();

  Set<Option> options();

  void run(CommandLine line, PrintStream out);
}
