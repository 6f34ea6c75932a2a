package io.github.slbm.examples.flows;

import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import java.nio.file.Path;
import java.util.List;

/** An example: how it is set up, how long it runs, and what it measures. */
public interface Flow {
  /** Returns the set-up, with the example's own scheme and observers. */
  SimulationBuilder setUp();

  Stop stop();

  /** Returns what was measured, beside the published values where they apply. */
  Table results(Fields fields);

  /** Returns the scalars that it carries. */
  default List<Field> scalars() {
    return List.of();
  }

  /** Returns what is doubtful about its input, to be shown beside its results. */
  default List<String> remarks() {
    return List.of();
  }

  /** Writes what it shows of the final state. Every rank calls this. */
  default void writeViews(Fields fields, Path folder) {}

  /** Writes what the example has besides its fields. */
  default void writeExtras(Path folder) {}
}
