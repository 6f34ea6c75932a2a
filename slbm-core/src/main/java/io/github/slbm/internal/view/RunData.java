package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.parallel.Team;
import io.github.slbm.internal.surface.Body;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** What the views of one simulation share. */
public final class RunData {
  /** Fewer numbers are dealt with sooner than the threads wake. */
  static final int LEAST_TO_SHARE = 1 << 12;

  public final Domain domain;
  public final String schemeName;
  public final Scales scales;

  /** What checkpoints keep: the sums of the running averages, and those restored for none yet. */
  private final List<Tally> tallies;

  private final List<Tally> unclaimed;
  private final Map<String, double[]> lists;
  private final Map<String, SurfaceRecord> surfaces = new HashMap<>();

  public final Optional<Units> units;
  final Gauges gauges;
  private final Runnable healthCheck;
  private final Consumer<String> warn;

  /** The health check throws if the state has diverged. */
  public RunData(
      Domain domain,
      String schemeName,
      Optional<Units> units,
      Scales scales,
      Restored restored,
      Consumer<String> warn,
      Runnable healthCheck) {
    this.domain = domain;
    this.warn = warn;
    this.schemeName = schemeName;

    tallies = new ArrayList<>(restored.tallies());
    unclaimed = new ArrayList<>(tallies);
    lists = restored.lists();
    this.units = units;
    this.scales = scales;
    this.healthCheck = healthCheck;
    gauges = new Gauges(domain);
  }

  /** Returns the simulation behind a view. */
  public static RunData of(Fields fields) {
    return LiveFields.of(fields).run();
  }

  /**
   * Keeps sums for checkpoints, and gives them the first restored ones of their name that nobody
   * has taken. After the sums of some quantities, either may have the count of each node's samples.
   */
  public void keep(Tally own, List<Quantity> summed) {
    Optional<Tally> restored =
        unclaimed.stream()
            .filter(
                tally ->
                    tally.name.equals(own.name)
                        && tally.level == own.level
                        && (tally.width == summed.size() || (tally.width == own.width)))
            .findFirst();
    restored.ifPresent(
        tally -> {
          own.clear();
          own.takeOver(tally, summed.stream().mapToDouble(tally.conversion).toArray());
          unclaimed.remove(tally);
          tallies.remove(tally);
        });
    tallies.add(own);
  }

  /** Returns the body that a reader means by a shape: the first, if several have it. */
  Body body(Shape shape, boolean moving) {
    List<Body> found = domain.setup.geometry().bodies(shape, moving);
    if (found.size() > 1) {
      warn.accept(
          String.format(
              "%s bodies have the shape %s, and readings give the first; take each from"
                  + " fields().bodies()",
              found.size(), shape));
    }
    return found.get(0);
  }

  /** Gives the simulation a warning, once. */
  public void warn(String message) {
    warn.accept(message);
  }

  SurfaceRecord surfaceOf(Body body) {
    String name = Integer.toString(domain.setup.geometry().bodies().indexOf(body));
    return surfaces.computeIfAbsent(
        name, key -> new SurfaceRecord(this, body, Optional.ofNullable(lists.get(name))));
  }

  /** Returns the means on surfaces, by the numbers of their bodies. */
  public Map<String, double[]> lists() {
    Map<String, double[]> all = new TreeMap<>(lists);
    surfaces.forEach(
        (name, surface) ->
            all.compute(name, (key, earlier) -> surface.samples > 0 ? surface.toList() : null));
    return all;
  }

  public List<Tally> tallies() {
    return List.copyOf(tallies);
  }

  /** Returns a view in SI if its simulation has units. */
  public static Fields inSiIfKnown(Fields fields) {
    return of(fields).units.isPresent() ? fields.inSi() : fields;
  }

  public void requireHealthy() {
    healthCheck.run();
  }

  /** Works on the numbers below a count, on all threads if they are many. */
  public void forRanges(int count, Team.RangeTask work) {
    if (count < LEAST_TO_SHARE) {
      work.run(0, count, 0);
    } else {
      domain.team.forRanges(count, work);
    }
  }

  /** Returns values that are all finite, or else throws with the cause. */
  double[] finite(double[] values, Field field) {
    AtomicInteger first = new AtomicInteger(values.length);
    forRanges(
        values.length,
        (from, to, thread) -> {
          for (int n = from; n < to; n++) {
            if (!Double.isFinite(values[n])) {
              first.accumulateAndGet(n, Math::min);
              return;
            }
          }
        });
    if (first.get() < values.length) {
      requireHealthy();
      throw new IllegalArgumentException(
          String.format(
              "the field %s is %s at step %s; define it so that it is finite at every node",
              field, values[first.get()], domain.step()));
    }
    return values;
  }
}
