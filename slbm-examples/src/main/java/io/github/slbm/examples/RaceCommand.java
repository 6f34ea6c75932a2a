package io.github.slbm.examples;

import io.github.slbm.examples.validation.Race;
import java.io.PrintStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Prints the time that each scheme needs to reach the same error. */
final class RaceCommand implements Command {
  @Override
  public String name() {
    return "race";
  }

  @Override
  public String summary() {
    return "the time that RSLBM, SLBM and BGK need to reach the same error";
  }

  @Override
  public Set<Option> options() {
    return EnumSet.of(Option.PART, Option.FULL);
  }

  @Override
  public void run(CommandLine line, PrintStream out) {
    Race race = new Race(line.has(Option.FULL));
    for (Race.Part part :
        line.choice(Option.PART, Race.Part.class)
            .map(List::of)
            .orElse(List.of(Race.Part.values()))) {
      out.print(race.run(part));
    }
  }
}
