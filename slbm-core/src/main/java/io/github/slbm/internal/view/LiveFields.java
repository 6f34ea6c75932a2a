package io.github.slbm.internal.view;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.GridBlock;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Node;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Division;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** A view of a simulation, in lattice units or in SI. */
public final class LiveFields implements Fields {
  private final RunData run;
  private final Domain domain;
  private final Grid grid;
  private final boolean si;

  public LiveFields(RunData run, boolean si) {
    this.run = run;
    this.si = si;
    domain = run.domain;
    grid = domain.setup.grid();
  }

  /** Returns a view as the library's own. */
  public static LiveFields of(Fields fields) {
    if (fields instanceof LiveFields live) {
      return live;
    }
    throw new IllegalArgumentException(
        "fields is " + fields + "; pass a simulation's own fields()");
  }

  RunData run() {
    return run;
  }

  double scale(Quantity quantity) {
    return si ? run.units.orElseThrow().toSi(quantity, 1) : 1;
  }

  @Override
  public Lattice lattice() {
    return domain.setup.lattice();
  }

  @Override
  public int size(int axis) {
    return grid.size(Require.index("axis", axis, 3));
  }

  @Override
  public long step() {
    return domain.step();
  }

  @Override
  public double time() {
    return step() * scale(Quantity.TIME);
  }

  @Override
  public double spacing() {
    return scale(Quantity.LENGTH);
  }

  @Override
  public double origin(int axis) {
    return si ? run.scales.origin().get(Require.index("axis", axis, 3)) * spacing() : 0;
  }

  @Override
  public int levels() {
    return domain.levels().size() - 1;
  }

  @Override
  public List<GridBlock> blocks(int level) {
    return level(level).blocks();
  }

  /** Returns the reader of a level's nodes. */
  public LevelView level(int number) {
    return new LevelView(this, domain.levels().get(Require.index("level", number, levels() + 1)));
  }

  public boolean isInSi() {
    return si;
  }

  @Override
  public double viscosity() {
    return domain.setup.viscosity() * scale(Quantity.VISCOSITY);
  }

  @Override
  public int rank() {
    return domain.ranks.rank();
  }

  @Override
  public Fields inSi() {
    if (run.units.isEmpty()) {
      throw new IllegalStateException("this simulation has no SI scales; build it with units(...)");
    }
    return new LiveFields(run, true);
  }

  @Override
  public double[] at(Field field, int... node) {
    Require.count("the node " + Arrays.toString(node), node.length, dimensions());
    for (int axis = 0; axis < node.length; axis++) {
      Require.index("the node's index along " + "xyz".charAt(axis), node[axis], size(axis));
    }
    Offset place = new Offset(node[0], node[1], node.length == 3 ? node[2] : 0);
    return run.finite(
        new Sampler(domain.base).at(field, Vec.of(place), false, scale(field.quantity())), field);
  }

  @Override
  public double[] sample(Field field, double... position) {
    Require.count("the position " + Arrays.toString(position), position.length, dimensions());
    double[] nodes = new double[3];
    for (int axis = 0; axis < position.length; axis++) {
      nodes[axis] = inNodes(axis, position[axis]);
    }
    return run.finite(
        Sampler.atFinest(domain, field, Vec.of(nodes), scale(field.quantity())), field);
  }

  private double inNodes(int axis, double position) {
    double last = grid.isPeriodic(axis) ? size(axis) : size(axis) - 1;
    double coordinate = (position - origin(axis)) / spacing();
    if (!(coordinate > -1e-9 && coordinate < last + 1e-9)) {
      throw new IllegalArgumentException(
          String.format(
              "%s is %s; give 0 to %s",
              "xyz".charAt(axis), position, (last * spacing() + origin(axis))));
    }
    return Math.max(0, Math.min(last, coordinate)) % size(axis);
  }

  @Override
  public double[] toArray(Field field) {
    return level(0).gather(field, grid.box());
  }

  @Override
  public void copyTo(Field field, double[] destination) {
    Require.count(
        "the array for " + field,
        destination.length,
        grid.nodes() * field.components(dimensions()));
    level(0).copy(field, grid.box(), destination);
  }

  @Override
  public void forEachValue(Field field, DoubleConsumer action) {
    level(0).forEachBatch(field, grid.box(), values -> Arrays.stream(values).forEach(action));
  }

  private Reductions reductions(Field field) {
    return new Reductions(domain, field, scale(field.quantity()));
  }

  @Override
  public void forEachLocalNode(Consumer<Node> action) {
    run.requireHealthy();
    Cursor cursor = new Cursor(domain.base);
    domain.base.division.forEachRow(
        domain.base.division.own(),
        new Division.RowVisitor() {
          @Override
          public void visit(Block block, Offset first, int count) {
            IntStream.range(0, count).forEach(n -> action.accept(cursor.moveTo(block, first, n)));
          }

          @Override
          public void visitSolid(Offset first, int count) {
            IntStream.range(0, count).forEach(n -> action.accept(cursor.moveToSolid(first, n)));
          }
        });
  }

  @Override
  public double[] mean(Field field) {
    return run.finite(reductions(field).mean(/* squared= */ false), field);
  }

  /** Returns the mean of the sum of the squared components. */
  public double meanSquare(Field field) {
    return Arrays.stream(run.finite(reductions(field).mean(/* squared= */ true), field)).sum();
  }

  @Override
  public double[] min(Field field) {
    return run.finite(reductions(field).extreme(-1), field);
  }

  @Override
  public double[] max(Field field) {
    return run.finite(reductions(field).extreme(1), field);
  }

  @Override
  public Load loadOn(Face face) {
    return load(run.gauges.loadOn(domain.setup.geometry().side(face)));
  }

  @Override
  public Load loadOn(Shape body) {
    return load(run.gauges.loadOn(run.body(body, false)));
  }

  @Override
  public List<Shape> bodies() {
    return domain.setup.geometry().bodies().stream().map(Body::handle).toList();
  }

  @Override
  public BodySurface surfaceOf(Shape body) {
    return new LiveSurface(this, run.surfaceOf(run.body(body, false)));
  }

  @Override
  public Pose poseOf(Shape body) {
    return run.body(body, true)
        .mover()
        .orElseThrow()
        .placement()
        .pose(spacing(), si ? run.scales.origin() : Vec.ZERO);
  }

  @Override
  public double[] velocityOf(Shape body) {
    domain.planMotions();
    Vec velocity =
        run.body(body, true).mover().orElseThrow().velocity().times(scale(Quantity.VELOCITY));
    return IntStream.range(0, dimensions()).mapToDouble(velocity::get).toArray();
  }

  @Override
  public double[] angularVelocityOf(Shape body) {
    domain.planMotions();
    Vec spin = run.body(body, true).mover().orElseThrow().spin().times(scale(Quantity.FREQUENCY));
    return IntStream.range(dimensions() == 2 ? 2 : 0, 3).mapToDouble(spin::get).toArray();
  }

  /** Returns the flow out through the part of a face that lies in a shape. */
  public double flowOut(Face face, Shape part) {
    Require.index("the axis of " + face, face.axis(), dimensions());
    Scales scales = si ? new Scales(run.units, run.scales.origin()) : Scales.LATTICE;
    return flowRate(run.gauges.flowOut(face, scales.inLattice(part)));
  }

  /** Returns the flow along an axis, through the plane at a position. */
  public double flowAlong(int axis, double position) {
    return flowRate(
        run.gauges.flowAlong(axis, inNodes(Require.index("axis", axis, dimensions()), position)));
  }

  public double flowOut(Shape opening) {
    return flowRate(run.gauges.flowOut(run.body(opening, false)));
  }

  public double meanPressure(Shape opening) {
    return run.finite(
                new double[] {run.gauges.meanPressure(run.body(opening, false))}, Field.PRESSURE)[0]
        * scale(Quantity.PRESSURE);
  }

  public double bulkValue(Shape opening, Field scalar) {
    return run.finite(
            new double[] {
              run.gauges.bulkValue(run.body(opening, false), domain.setup.scalars().require(scalar))
            },
            scalar)[0];
  }

  public double exchangeOn(Face face, Field scalar) {
    return exchangeOn(domain.setup.geometry().side(face), scalar);
  }

  public double exchangeOn(Shape body, Field scalar) {
    return exchangeOn(run.body(body, false), scalar);
  }

  private double exchangeOn(Surface surface, Field scalar) {
    return flowRate(run.gauges.transferRate(surface, domain.setup.scalars().require(scalar)));
  }

  public double amount(Field scalar) {
    return flowRate(run.gauges.amount(domain.setup.scalars().require(scalar)))
        * scale(Quantity.TIME);
  }

  private double flowRate(double lattice) {
    return run.finite(new double[] {lattice}, Field.VELOCITY)[0]
        * scale(new Quantity(0, dimensions(), -1));
  }

  private Load load(double[] lattice) {
    run.finite(lattice, Field.PRESSURE);
    double force = scale(Quantity.FORCE) / (dimensions() == 2 ? spacing() : 1);
    double[] forces = Arrays.stream(lattice, 0, 3).map(value -> value * force).toArray();
    Load aboutFirstNode =
        Load.of(
            forces, Arrays.stream(lattice, 3, 6).map(value -> value * force * spacing()).toArray());
    return Load.of(
        forces,
        IntStream.range(0, 3)
            .mapToDouble(axis -> aboutFirstNode.torque(axis, -origin(0), -origin(1), -origin(2)))
            .toArray());
  }

  @Override
  public String toString() {
    return "Fields["
        + lattice()
        + " "
        + grid
        + ", step "
        + step()
        + (si ? ", SI]" : ", lattice units]");
  }
}
