package io.github.slbm;

import io.github.slbm.api.Units;
import io.github.slbm.internal.Require;
import java.time.Duration;

/** When an observer runs: at step 0, and then at intervals. */
public final class Schedule {
  private enum Clock {
    STEPS,
    SIMULATED,
    WALL
  }

  private final Clock clock;
  private final double interval;

  private Schedule(Clock clock, double interval) {
    this.clock = clock;
    this.interval = interval;
  }

  /**
   * {@return the schedule of the steps that are multiples of a number}
   *
   * @param steps the interval, 1 or more
   */
  public static Schedule every(long steps) {
    return new Schedule(Clock.STEPS, (double) Require.atLeast("steps", steps, 1));
  }

  /**
   * {@return the schedule of the steps nearest to the multiples of a simulated time}
   *
   * @param time the interval: in seconds if the simulation has {@link Units}, and else in steps
   */
  public static Schedule everyTime(double time) {
    return new Schedule(Clock.SIMULATED, Require.positive("time", time));
  }

  /**
   * {@return a schedule by the wall clock, which starts with the first step}
   *
   * @param period the interval
   */
  public static Schedule every(Duration period) {
    return new Schedule(
        Clock.WALL,
        Require.positive("the period in seconds", period.getSeconds() + 1e-9 * period.getNano()));
  }

  /** Counts the intervals that have passed; the observer is due when that has grown. */
  long ticks(long step, double timeStep, double wallSeconds) {
    return switch (clock) {
      case STEPS -> step / (long) interval;
      case SIMULATED -> (long) ((step + 0.5) * timeStep / interval);
      case WALL -> (long) (wallSeconds / interval);
    };
  }

  @Override
  public String toString() {
    return switch (clock) {
      case STEPS -> "every " + (long) interval + " steps";
      case SIMULATED -> "every " + interval + " of simulated time";
      case WALL -> "every " + interval + " s";
    };
  }
}
