package io.github.slbm.input;

import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.grid.Aperture;
import io.github.slbm.internal.grid.Similarity;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.mesh.Mesh;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The inside of a mesh, as a way for fluid: a pipe, a valve or an artery. As a shape it is the
 * wall, which fills all else and shuts the ends. Each of its {@link #openings} that is given as a
 * body too lets fluid through.
 *
 * <pre>{@code
 * Passage pipe = Stl.read(Path.of("pipe.stl")).passage().scaled(1e-3).atOrigin();
 * Simulation.inSi(Lattice.D3Q19, units, pipe.extent(units.spacing()))
 *     .body(pipe)
 *     .body(pipe.openings().get(0), Openings.developedFlow(1e-6))
 *     .body(pipe.openings().get(1), Openings.pressure(0))
 * }</pre>
 */
public final class Passage implements Shape {
  private final String name;
  private final Mesh mesh;
  private final Shape inside;
  private final List<Aperture> openings;

  /** From the file's coordinates to its own. */
  private final UnaryOperator<Vec> placement;

  Passage(
      String name, Mesh mesh, Shape inside, List<Aperture> openings, UnaryOperator<Vec> placement) {
    this.name = name;
    this.mesh = mesh;
    this.inside = inside;
    this.openings = openings;
    this.placement = placement;
  }

  /** {@return its ends, the largest first} Those of one size go by x, then y, then z. */
  public List<Opening> openings() {
    return List.copyOf(openings);
  }

  /**
   * {@return the least coordinate of the fluid along an axis}
   *
   * @param axis 0, 1 or 2
   */
  public double min(int axis) {
    return mesh.extreme(placement, Require.index("axis", axis, 3), /* greatest= */ false);
  }

  /**
   * {@return the greatest coordinate of the fluid along an axis}
   *
   * @param axis 0, 1 or 2
   */
  public double max(int axis) {
    return mesh.extreme(placement, Require.index("axis", axis, 3), /* greatest= */ true);
  }

  /** {@return this passage, shifted so that its least coordinates are 0} */
  public Passage atOrigin() {
    return translated(-min(0), -min(1), -min(2));
  }

  /**
   * {@return the lengths of a box from the origin that holds it, in whole cells and with one to
   * spare}
   *
   * @param spacing the size of a cell
   */
  public double[] extent(double spacing) {
    Require.positive("spacing", spacing);
    return IntStream.range(0, 3)
        .mapToDouble(axis -> (Math.ceil(max(axis) / spacing) + 1) * spacing)
        .toArray();
  }

  private Passage moved(Shape shape, Similarity move) {
    return new Passage(
        name,
        mesh,
        shape,
        openings.stream().map(opening -> opening.moved(move)).toList(),
        point -> move.apply(placement.apply(point)));
  }

  @Override
  public Passage scaled(double factor) {
    return moved(inside.scaled(factor), Similarity.scaling(factor));
  }

  @Override
  public Passage translated(double... offset) {
    return moved(inside.translated(offset), Similarity.of(Pose.at(offset)));
  }

  @Override
  public Passage rotated(double angle, double... axis) {
    return moved(inside.rotated(angle, axis), Similarity.of(Pose.at().rotated(angle, axis)));
  }

  @Override
  public Passage named(String newName) {
    return new Passage(Objects.requireNonNull(newName, "name"), mesh, inside, openings, placement);
  }

  @Override
  public double distance(double x, double y, double z) {
    return -inside.distance(x, y, z);
  }

  @Override
  public boolean isTrueDistance() {
    return true;
  }

  @Override
  public List<String> doubts() {
    return inside.doubts();
  }

  @Override
  public String toString() {
    return name;
  }
}
