package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.view.Prolongation;
import io.github.slbm.internal.view.Restored;
import io.github.slbm.internal.view.Tally;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Puts a checkpoint into a simulation, in that simulation's units and from its datum. */
public final class Restart implements AutoCloseable {
  private final CheckpointReader file;
  private final CheckpointHeader header;
  private final List<StoredLevel> levels = new ArrayList<>();
  private final Map<String, Double> numbers;
  private final Rescaling rescaling;
  private boolean hasSameLevels;

  /**
   * Opens a file for the set-ups of some levels, and puts the bodies that follow no path where they
   * were.
   */
  public Restart(Path path, List<Setup> setups, String scheme, Optional<Units> units, Ranks ranks) {
    file = new CheckpointReader(path, 0, setups.get(0), scheme, ranks);
    try {
      levels.add(new StoredLevel(file, units));
      for (Setup setup : setups.subList(1, setups.size())) {
        BodySections.follow(file.setup.geometry(), setup.geometry());
        if (levels.size() <= file.finerLevels()) {
          levels.add(
              new StoredLevel(
                  new CheckpointReader(
                      path, levels.get(levels.size() - 1).file.end, setup, scheme, ranks),
                  units));
        }
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    header = file.header();
    numbers = levels.get(0).numbers;
    rescaling = levels.get(0).rescaling;
  }

  /** Returns that of a level, if the file has it. */
  public Optional<String> scheme(int level) {
    return levels.stream().skip(level).findFirst().map(stored -> stored.file.header().scheme());
  }

  /**
   * Fills the nodes that this rank owns, and returns the mass that the domain kept, or 0. What the
   * file lacks of a level is interpolated.
   */
  public double load(Domain domain) {
    hasSameLevels = file.finerLevels() == domain.levels().size() - 1;
    for (Level level : domain.levels()) {
      Optional<StoredLevel> stored = levels.stream().skip(level.number).findFirst();
      if (level.number > 0 && stored.filter(some -> some.fits(level)).isEmpty()) {
        hasSameLevels = false;
        levels.get(0).fields().forEach(field -> Prolongation.fill(level, field));
      }
      stored.ifPresent(some -> some.load(level));
    }
    double kept = convertFlow(domain);
    return hasSameLevels ? kept : 0;
  }

  /** Tells, once it is loaded, whether the run that wrote the file was refined alike. */
  public boolean hasSameLevels() {
    return hasSameLevels;
  }

  /** Returns the step that is nearest to the file's time. */
  public long step() {
    return rescaling.time() == 1
        ? header.step()
        : Math.round((double) header.step() * rescaling.time());
  }

  /** Returns a warning if the file was written with another scheme or viscosity. */
  public Optional<String> difference(String scheme) {
    double tau = file.setup.tau();
    boolean sameScheme =
        header.scheme().equals(CheckpointHeader.of(1, file.setup, scheme, 0, 0).scheme());
    if (sameScheme
        && Math.abs((header.tau() - 0.5) * rescaling.of(Quantity.VISCOSITY) / (tau - 0.5) - 1)
            < 1e-9) {
      return Optional.empty();
    }
    boolean unknown =
        file.setup.geometry().scales.si().isPresent()
            && !numbers.containsKey(Section.UNIT + "time")
            && header.tau() != tau;
    return Optional.of(
        String.format(
            "%s was written with %s at tau = %s, and the run goes on with %s at tau = %s%s",
            file.path,
            header.scheme(),
            header.tau(),
            scheme,
            tau,
            unknown
                ? ". The file has no units, so if its time step was another, its speeds and its"
                    + " time are now wrong; restart with that time step, and write it again"
                : ""));
  }

  private double convertFlow(Domain domain) {
    double factor = rescaling.of(Quantity.PRESSURE);
    double level = factor * numbers.getOrDefault(Section.PRESSURE_LEVEL, 0.0);
    Totals totals = domain.recount();
    double excess = factor * (totals.meanDensity() - 1);
    boolean sameLevel = domain.pressureLevel.resume(level, 1 + excess);
    if (sameLevel && rescaling.equals(Rescaling.NONE)) {
      return header.keptMass();
    }
    double shift = sameLevel ? 0 : 3 * (level - domain.pressureLevel.adopt(level + excess / 3));
    double lost = header.keptMass() - totals.mass();
    domain
        .levels()
        .forEach(
            each ->
                each.division.forEachKeptRow(
                    each.division.own(),
                    true,
                    thread ->
                        (block, first, count) -> {
                          int start = block.layout.cell(first);
                          IntStream.range(start, start + count)
                              .filter(block.map::hasState)
                              .forEach(
                                  cell ->
                                      rescaling.convert(
                                          block.state,
                                          cell,
                                          shift,
                                          domain.setup.tau() / header.tau()));
                        }));
    return header.keptMass() == 0 ? 0 : domain.recount().mass() + factor * lost;
  }

  /**
   * Returns this rank's part of the running averages. Those of other levels are of no use, and get
   * a warning.
   */
  public Restored means(Domain domain, Consumer<String> warn) {
    Map<String, double[]> lists = new HashMap<>();
    List<Tally> tallies = new ArrayList<>();
    for (int n = 0; n < levels.size(); n++) {
      StoredLevel stored = levels.get(n);
      Level level = domain.levels().get(n);
      stored.file.sections.forEach(
          (start, section) -> {
            if (section.name().startsWith(Section.SUMS)) {
              tallies.add(stored.tally(level, start, section));
            } else if (section.name().startsWith(Section.SURFACE)) {
              lists.put(
                  section.name().substring(Section.SURFACE.length()),
                  stored.file.read(start, 0, -section.width()));
            }
          });
    }
    if (!hasSameLevels && (file.finerLevels() > 0 || tallies.size() + lists.size() > 0)) {
      warn.accept(
          file.path
              + " was written with other refined regions, so its flow is taken over as far as the"
              + " levels allow, and its averages start anew; refine as that run did to keep all");
    }
    return hasSameLevels ? new Restored(tallies, lists) : Restored.NOTHING;
  }

  @Override
  public void close() {
    file.close();
    levels.stream().skip(1).forEach(level -> level.file.close());
  }
}
