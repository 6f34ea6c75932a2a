package io.github.slbm.output;

import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.checkpoint.CheckpointWriter;
import io.github.slbm.internal.io.Extensions;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Saves the state of a simulation for {@link io.github.slbm.SimulationBuilder#restartFrom}. A kill,
 * a full disk or a diverged flow leaves the last good file in place.
 */
public final class Checkpoints {
  private Checkpoints() {}

  /**
   * Writes a checkpoint.
   *
   * @param fields the state
   * @param file the file
   */
  public static void write(Fields fields, Path file) {
    Extensions.check(fields, file, "a checkpoint", "ckpt");
    CheckpointWriter.write(fields, file);
  }

  /**
   * {@return an observer that keeps the latest state in one file} It passes over step 0, so a run
   * that is started afresh by mistake does not at once replace what an earlier one saved.
   *
   * @param file the file
   */
  public static Observer latest(Path file) {
    return new Latest(Objects.requireNonNull(file, "file"));
  }

  private record Latest(Path file) implements Observer {
    @Override
    public void observe(Fields fields) {
      if (fields.step() > 0) {
        write(fields, file);
      }
    }
  }
}
