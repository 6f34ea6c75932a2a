package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Field;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts one level of a checkpoint into that of a simulation, in the simulation's units. */
final class StoredLevel {
  final CheckpointReader file;
  final Map<String, Double> numbers = new HashMap<>();
  final Rescaling rescaling;
  private final CheckpointHeader header;
  private final Grid grid;

  /** Puts the bodies that follow no path where they were. */
  StoredLevel(CheckpointReader file, Optional<Units> units) {
    this.file = file;
    header = file.header();
    grid = file.setup.grid();
    file.sections.values().forEach(section -> numbers.put(section.name(), section.number()));
    rescaling = Rescaling.of(numbers, units);
    BodySections.restore(file.setup.geometry(), numbers, rescaling);
    AccountSections.restore(file.setup.geometry(), numbers);
  }

  /** Returns the fields that it holds. */
  List<Field> fields() {
    return Stream.concat(
            Stream.of(Field.DENSITY, Field.VELOCITY, Field.FORCE_DENSITY)
                .limit(header.forceFields() > 0 ? 3 : 2),
            file.sections.values().stream()
                .flatMap(section -> file.placeOf(section).stream())
                .map(NodeSections.Kept::field))
        .toList();
  }

  /** Tells whether it holds just the nodes that a level has. */
  boolean fits(Level level) {
    return file.nodes instanceof StoredNodes.Runs runs && runs.isSameAs(StoredNodes.Runs.of(level));
  }

  /** Fills the nodes that this rank owns and the file holds. */
  void load(Level level) {
    file.sections.forEach(
        (start, section) ->
            file.placeOf(section).ifPresent(kept -> load(level, start, section, kept)));
    double offset = numbers.getOrDefault(Section.DENSITY_OFFSET, 0.0);
    List<NodeNumber> fields = NodeNumber.ofState(header, offset);
    double shift = offset - State.densityOffset(level.setup.precision());
    forEachRun(
        level,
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
  }

  private void load(Level level, long start, Section section, NodeSections.Kept kept) {
    for (int n = 0; n < level.setup.scalars().count(); n++) {
      Scalar scalar = level.setup.scalars().all().get(n);
      if (section.name().equals(Section.SCALAR + scalar.field().name()) && !scalar.lifts()) {
        level.domain.scalarLevels.moveTo(n, section.number());
      }
    }
    double shift = section.number() - kept.level().getAsDouble();
    forEachRun(
        level,
        (block, first, count, place) -> {
          double[] row = file.read(start, place, count);
          kept.number()
              .write(block, first, scaled(row, rescaling.of(kept.field().quantity()), shift));
        });
  }

  /** Takes some nodes along x that both a block and the file hold, with their place in the file. */
  private interface RunVisitor {
    void visit(Block block, Offset first, int count, long place);
  }

  private void forEachRun(Level level, RunVisitor visitor) {
    level.division.forEachRow(
        level.division.own(),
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

  Tally tally(Level level, long start, Section section) {
    Tally tally =
        new Tally(section.name().substring(Section.SUMS.length()), section.width(), level);
    tally.samples = (long) section.number();
    tally.conversion = rescaling::of;
    level.division.forEachRow(
        level.division.piece(),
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
