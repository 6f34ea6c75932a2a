package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.Restored;
import io.github.slbm.internal.view.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts a checkpoint into a simulation, in that simulation's units and on its datum. */
public final class Restart {
  private final CheckpointReader file;
  private final CheckpointHeader header;
  private final Grid grid;
  private final Map<String, Double> numbers = new HashMap<>();
  private final Rescaling rescaling;

  /** Puts the bodies that follow no path where they were. */
  public Restart(CheckpointReader file, Optional<Units> units) {
    this.file = file;
    header = file.header();
    grid = file.setup.grid();
    file.sections.values().forEach(section -> numbers.put(section.name(), section.number()));
    rescaling = Rescaling.of(numbers, units);
    BodySections.restore(file.setup.geometry(), numbers, rescaling);
    AccountSections.restore(file.setup.geometry(), numbers);
  }

  public String scheme() {
    return header.scheme();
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

  /** Fills the nodes that this rank owns, and returns the mass that the domain kept, or 0. */
  public double load(Domain domain) {
    file.sections.forEach(
        (start, section) ->
            file.placeOf(section).ifPresent(kept -> load(domain, start, section, kept)));
    double offset = numbers.getOrDefault(Section.DENSITY_OFFSET, 0.0);
    List<NodeNumber> fields = NodeNumber.ofState(header, offset);
    double shift = offset - State.densityOffset(domain.setup.precision());
    forEachRun(
        domain,
        (block, first, count, place) -> {
          long before = file.nodes.before(first.get(grid.layerAxis()));
          long inLayer = file.nodes.before(first.get(grid.layerAxis()) + 1) - before;
          for (int field = 0; field < fields.size(); field++) {
            // Each layer holds all its fields, one after another.
            double[] row =
                file.read(
                    file.stateStart, before * (fields.size() - 1) + field * inLayer + place, count);
            double factor = field < header.stateFields() ? 1 : rescaling.of(Quantity.FORCE_DENSITY);
            fields.get(field).write(block, first, scaled(row, factor, field == 0 ? shift : 0));
          }
        });
    return convertFlow(domain);
  }

  private void load(Domain domain, long start, Section section, NodeSections.Kept kept) {
    for (int n = 0; n < domain.setup.scalars().count(); n++) {
      Scalar scalar = domain.setup.scalars().all().get(n);
      if (section.name().equals(Section.SCALAR + scalar.field().name()) && !scalar.lifts()) {
        domain.scalarLevels.moveTo(n, section.number());
      }
    }
    double shift = section.number() - kept.level().getAsDouble();
    forEachRun(
        domain,
        (block, first, count, place) -> {
          double[] row = file.read(start, place, count);
          kept.number().write(block, first, scaled(row, rescaling.of(kept.quantity()), shift));
        });
  }

  /** Takes some nodes along x that both a block and the file hold, with their place in the file. */
  private interface RunVisitor {
    void visit(Block block, Offset first, int count, long place);
  }

  private void forEachRun(Domain domain, RunVisitor visitor) {
    domain.division.forEachRow(
        domain.division.own(),
        (block, start, length) ->
            file.nodes.forEachRun(
                Box.row(start, length),
                (first, count, place) -> visitor.visit(block, first, count, place)));
  }

  private static double[] scaled(double[] values, double factor, double shift) {
    return factor == 1 && shift == 0
        ? values
        : Arrays.stream(values).map(value -> factor * value + shift).toArray();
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
    domain.division.forEachKeptRow(
        domain.division.own(),
        true,
        thread ->
            (block, first, count) -> {
              int start = block.layout.cell(first);
              IntStream.range(start, start + count)
                  .filter(block.map::hasState)
                  .forEach(
                      cell ->
                          rescaling.convert(
                              block.state, cell, shift, domain.setup.tau() / header.tau()));
            });
    return header.keptMass() == 0 ? 0 : domain.recount().mass() + factor * lost;
  }

  /** Returns this rank's part of the running averages. */
  public Restored means(Domain domain) {
    Map<String, double[]> lists = new HashMap<>();
    List<Tally> tallies = new ArrayList<>();
    file.sections.forEach(
        (start, section) -> {
          if (section.name().startsWith(Section.SUMS)) {
            tallies.add(tally(domain, start, section));
          } else if (section.name().startsWith(Section.SURFACE)) {
            lists.put(
                section.name().substring(Section.SURFACE.length()),
                file.read(start, 0, -section.width()));
          }
        });
    return new Restored(tallies, lists);
  }

  private Tally tally(Domain domain, long start, Section section) {
    Tally tally =
        new Tally(section.name().substring(Section.SUMS.length()), section.width(), domain);
    tally.samples = (long) section.number();
    tally.conversion = rescaling::of;
    domain.division.forEachRow(
        domain.division.piece(),
        (block, row, length) ->
            grid.imagesIn(Box.row(row, length))
                .forEach(
                    part ->
                        file.nodes.forEachRun(
                            part.home(),
                            (first, count, place) -> {
                              double[] kept =
                                  file.read(start, place * tally.width, count * tally.width);
                              tally.update(
                                  first,
                                  count,
                                  (sums, index, before, some) ->
                                      System.arraycopy(
                                          kept,
                                          before * tally.width,
                                          sums,
                                          index,
                                          some * tally.width));
                            })));
    return tally;
  }
}
