package io.github.slbm.internal.grid;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Units;
import java.util.Optional;

/**
 * The units that a set-up was given in, and how they turn into the lattice's.
 *
 * @param si absent if they are the lattice's
 * @param origin where the first node lies, in cells
 */
public record Scales(Optional<Units> si, Vec origin) {
  public static final Scales LATTICE = new Scales(Optional.empty(), Vec.ZERO);

  /** Returns one lattice unit in the set-up's. */
  public double of(Quantity quantity) {
    return si.isPresent() ? si.get().toSi(quantity, 1) : 1;
  }

  public SpaceTimeFunction inLattice(SpaceTimeFunction function, Quantity quantity) {
    double length = of(Quantity.LENGTH);
    double time = of(Quantity.TIME);
    double unit = of(quantity);
    return si.isEmpty()
        ? function
        : (x, y, z, t) ->
            function.at(
                    (x + origin.x()) * length,
                    (y + origin.y()) * length,
                    (z + origin.z()) * length,
                    t * time)
                / unit;
  }

  public SpaceFunction inLattice(SpaceFunction function, Quantity quantity) {
    SpaceTimeFunction steady = inLattice((x, y, z, t) -> function.at(x, y, z), quantity);
    return si.isEmpty() ? function : (x, y, z) -> steady.at(x, y, z, 0);
  }

  /** A mask marks nodes in any units. */
  public Shape inLattice(Shape shape) {
    if (si.isEmpty() || shape instanceof Mask) {
      return shape;
    }
    SpaceFunction distance = inLattice((x, y, z) -> shape.distance(x, y, z), Quantity.LENGTH);
    // A surface that runs through nodes in metres must not miss them by round-off.
    Shape converted =
        (x, y, z) -> {
          double cells = distance.at(x, y, z);
          return Math.abs(cells) < 1e-11 ? 0 : cells;
        };
    return shape.isTrueDistance()
        ? new PureShape(shape.toString(), converted)
        : converted.named(shape.toString());
  }
}
