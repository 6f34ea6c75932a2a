package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Datum;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.parallel.TeamSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Values for a field that a host may set: the density or the pressure, the velocity, the force
 * density, the viscosity, a scalar or its source.
 */
public final class Assignment {
  private interface Values {
    double at(Block block, int x, int y, int z, int component);
  }

  private final Field field;
  private final Grid grid;
  private final Values values;

  /** Whether several threads may ask for them. Otherwise they are asked for in C order. */
  private final boolean pure;

  private final Field asked;
  private final Scales scales;

  /** One lattice unit in those of the values. */
  private final double unit;

  /** Those that give the values; empty for an array, which finer levels interpolate. */
  private final List<SpaceFunction> functions;

  private Assignment(
      Field asked,
      Grid grid,
      Scales scales,
      List<SpaceFunction> functions,
      boolean pure,
      Values values) {
    this.functions = functions;
    this.pure = pure;
    field = target(asked);

    this.asked = asked;
    this.grid = grid;
    this.values = values;
    this.scales = scales;
    unit = scales.of(asked.quantity());
  }

  /** Returns the field that is stored for one that is set. */
  public static Field target(Field field) {
    return Objects.requireNonNull(field, "field").equals(Field.PRESSURE) ? Field.DENSITY : field;
  }

  public static Assignment of(Field field, Grid grid, Scales scales, double[] array) {
    int components = field.components(grid.dimensions());
    Require.count(
        "the array for " + field + " on " + grid + " nodes",
        array.length,
        grid.nodes() * components);
    return new Assignment(
        field,
        grid,
        scales,
        List.of(),
        /* pure= */ true,
        (block, x, y, z, c) -> array[((z * grid.size(1) + y) * grid.size(0) + x) * components + c]);
  }

  public static Assignment of(
      Field field, Grid grid, Scales scales, List<SpaceFunction> functions) {
    Require.count(
        "the list of functions for " + field,
        functions.size(),
        field.components(grid.dimensions()));
    List<SpaceFunction> atNodes =
        functions.stream().map(function -> scales.inLattice(function, Quantity.NUMBER)).toList();

    return new Assignment(
        field,
        grid,
        scales,
        functions,
        functions.stream().allMatch(SpaceFunction::isPure),
        (block, x, y, z, c) -> atNodes.get(c).at(x, y, z));
  }

  /** Throws unless a simulation has a place for the field. */
  public void requireSettable(Setup setup) {
    int scalar = scalarIn(setup);
    if (scalar < 0
        && !List.of(Field.DENSITY, Field.VELOCITY, Field.FORCE_DENSITY, Field.VISCOSITY)
            .contains(field)) {
      throw new IllegalArgumentException(
          field
              + " is derived from other fields, or not carried; set Field.DENSITY, PRESSURE,"
              + " VELOCITY, FORCE_DENSITY, VISCOSITY, or a field that scalar(...) was given");
    }
    if (field.equals(Field.FORCE_DENSITY) && !setup.forcing().hostOwned()) {
      throw new IllegalArgumentException(
          "this simulation has no force field to set; build it with forceField()");
    }
    if (field.equals(Field.VISCOSITY) && !setup.rheology().given()) {
      throw new IllegalArgumentException(
          "this simulation has no viscosity field to set; build it with viscosityField()");
    }
    if (isSource(setup) && !setup.scalars().all().get(scalar).hostSource()) {
      throw new IllegalArgumentException(
          "this simulation has no " + field + " to set; build it with sourceField(...)");
    }
  }

  private boolean isSource(Setup setup) {
    return setup.scalars().fedBy(field) >= 0;
  }

  /** Returns the number of the scalar that it sets or feeds; else −1. */
  private int scalarIn(Setup setup) {
    return Math.max(setup.scalars().numberOf(field), setup.scalars().fedBy(field));
  }

  /** Returns the kind of number that it sets. */
  public Content content(Setup setup) {
    return content(field, setup);
  }

  static Content content(Field field, Setup setup) {
    if (field.equals(Field.FORCE_DENSITY)) {
      return Content.FORCE;
    }
    return field.equals(Field.VISCOSITY)
        ? Content.VISCOSITY
        : setup.scalars().fedBy(field) >= 0 ? Content.SOURCE : Content.VALUES;
  }

  public Field field() {
    return field;
  }

  /** Throws if any value in the fluid is unusable, and changes nothing. */
  public void check(Domain domain) {
    forEachValue(domain.base, (state, cell, component, value) -> {});
  }

  /**
   * Writes the blocks' own fluid nodes. Density and velocity each leave the other as it is. Nothing
   * changes if a value of the pressure or of a scalar is unusable.
   */
  public void write(Domain domain) {
    boolean readsTwice =
        asked.equals(Field.PRESSURE) || domain.setup.scalars().numberOf(field) >= 0;
    Assignment first = readsTwice ? kept(domain.base) : this;
    Sink sink = first.sink(domain);
    first.forEachValue(domain.base, sink);
    for (Level level : domain.levels().subList(1, domain.levels().size())) {
      if (functions.isEmpty()) {
        Prolongation.fill(level, field);
      } else {
        of(asked, level.setup.grid(), level.geometry.scales, functions).forEachValue(level, sink);
      }
    }
  }

  /** Moves the datum to suit the values, and returns what stores them. */
  private Sink sink(Domain domain) {
    int scalar = scalarIn(domain.setup);
    if (isSource(domain.setup)) {
      return (state, cell, component, value) ->
          state.sources.set(state.sourceIndex(cell, scalar), value);
    }
    if (scalar >= 0) {
      DoubleSummaryStatistics range = range(domain.base, domain.base.division.shares.sums(2));
      domain.scalarLevels.cover(scalar, range.getMin(), range.getMax());
      double level = domain.setup.geometry().datum.scalar(scalar);
      return (state, cell, component, value) ->
          state.set(cell, state.scalars.field(scalar), value - level);
    }
    if (field.equals(Field.FORCE_DENSITY)) {
      return State::setForce;
    }
    if (field.equals(Field.VISCOSITY)) {
      return (state, cell, component, value) -> state.setGivenViscosity(cell, value);
    }
    if (field.equals(Field.VELOCITY)) {
      return (state, cell, axis, value) -> state.set(cell, 1 + axis, state.get(cell, 0) * value);
    }
    return asked.equals(Field.PRESSURE)
        ? pressureSink(domain)
        : (state, cell, component, value) -> state.setDensity(cell, value);
  }

  public boolean setsDensityItself() {
    return asked.equals(Field.DENSITY);
  }

  /** Returns the same values, with a function that is not pure called only once for each node. */
  private Assignment kept(Level level) {
    if (pure) {
      return this;
    }
    Map<Block, double[]> kept = new HashMap<>();
    level
        .division
        .blocks()
        .forEach(block -> kept.put(block, new double[(int) block.layout.owned.nodes()]));
    forEachNode(
        level,
        thread ->
            (block, cell, x, y, z) ->
                kept.get(block)[(int) block.layout.owned.index(new Offset(x, y, z))] =
                    values.at(block, x, y, z, 0));
    return new Assignment(
        asked,
        grid,
        scales,
        functions,
        /* pure= */ true,
        (block, x, y, z, c) ->
            kept.get(block)[(int) block.layout.owned.index(new Offset(x, y, z))]);
  }

  /** Returns the range of this rank's values, and adds them and their count to two sums. */
  private DoubleSummaryStatistics range(Level level, TeamSums sums) {
    List<DoubleSummaryStatistics> ranges = Collections.synchronizedList(new ArrayList<>());
    forEachValueByThread(
        level,
        thread -> {
          DoubleSummaryStatistics range = new DoubleSummaryStatistics();
          ranges.add(range);
          ExactSum[] own = sums.of(thread);
          return (state, cell, component, value) -> {
            own[0].add(value);
            own[1].add(1);
            range.accept(value);
          };
        });
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    ranges.forEach(all::combine);
    return all;
  }

  private Sink pressureSink(Domain domain) {
    TeamSums sums = domain.base.division.shares.sums(2);
    DoubleSummaryStatistics range = range(domain.base, sums);
    double[] totals = sums.totals(domain.ranks);
    Datum datum = domain.setup.geometry().datum;
    double before = datum.pressure();
    double level = domain.pressureLevel.adopt(totals[0] / Math.max(1, totals[1]));
    double least = -domain.ranks.greatest(-range.getMin());
    if (least - level <= -1.0 / 3) {
      datum.setPressure(before);
      throw new IllegalArgumentException(
          String.format(
              "pressure is %s at a node, which leaves no density beside the level %s; give a finite"
                  + " number above %s, or shorten the time step",
              least * unit, level * unit, (level - 1.0 / 3) * unit));
    }
    return (state, cell, component, value) -> state.setDensity(cell, 1 + 3 * (value - level));
  }

  private interface Sink {
    void accept(State state, int cell, int component, double value);
  }

  private interface NodeSink {
    void accept(Block block, int cell, int x, int y, int z);
  }

  private void forEachValue(Level level, Sink sink) {
    forEachValueByThread(level, thread -> sink);
  }

  private void forEachValueByThread(Level level, IntFunction<Sink> sinks) {
    int components = field.components(grid.dimensions());
    forEachNode(
        level,
        thread -> {
          Sink sink = sinks.apply(thread);
          return (block, cell, x, y, z) -> {
            for (int component = 0; component < components; component++) {
              sink.accept(block.state, cell, component, checked(block, x, y, z, component));
            }
          };
        });
  }

  private void forEachNode(Level level, IntFunction<NodeSink> sinks) {
    boolean staysInPlace = content(level.setup) != Content.VALUES;
    level.division.forEachKeptRow(
        level.division.own(),
        pure,
        thread -> {
          NodeSink sink = sinks.apply(thread);
          return (block, first, count) -> {
            int start = block.layout.cell(first);
            for (int cell = start; cell < start + count; cell++) {
              // Forces, viscosities and sources stay in place while a body passes.
              if (!block.map.isSolid(cell) || (block.map.isCovered(cell) && staysInPlace)) {
                sink.accept(block, cell, first.x() + cell - start, first.y(), first.z());
              }
            }
          };
        });
  }

  private double checked(Block block, int x, int y, int z, int component) {
    double given = values.at(block, x, y, z, component);
    double value = given / unit;
    boolean isPositive = asked.equals(Field.DENSITY) || field.equals(Field.VISCOSITY);
    boolean isVelocity = field.equals(Field.VELOCITY);
    if (Math.abs(value) < Totals.GREATEST_SCALAR
        && (!isPositive || value > 0)
        && (!isVelocity || Math.abs(value) < 1)) {
      return value;
    }
    String remedy = isPositive ? " above 0" : "";
    if (isVelocity) {
      remedy =
          scales.si().isPresent()
              ? " near the speed that Units.of was given"
              : " in lattice units, well below the sound speed 0.577";
    }
    throw new IllegalArgumentException(
        String.format(
            "%s is %s at node %s; give a finite number%s",
            asked, given, scales.describe(grid, new Offset(x, y, z)), remedy));
  }
}
