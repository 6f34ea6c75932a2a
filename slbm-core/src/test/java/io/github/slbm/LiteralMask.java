package io.github.slbm;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The cut links of a periodic mask, or of one between midway walls at the ends of y, of which the
 * upper slides along x. It shares no code with the library.
 */
record LiteralMask(boolean[] solid, int[] size, boolean walled, double lid)
    implements LiteralWalls {

  @Override
  public boolean isFluid(int[] r) {
    return !solid[index(r)] && !isWall(r);
  }

  private boolean isWall(int[] r) {
    return walled && (r[1] == 0 || r[1] == size[1] - 1);
  }

  /** The marks, interpolated along a link. The surface is where they reach ½. */
  private double marks(int[] r, int[] e, double t) {
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int[] at = r.clone();
      double weight = 1;
      for (int axis = 0; axis < 3; axis++) {
        boolean far = ((corner >> axis) & 1) == 1;
        at[axis] += far ? e[axis] : 0;
        weight *= far ? t : 1 - t;
      }
      sum += solid[index(at)] ? weight : 0;
    }
    return sum;
  }

  private OptionalDouble crossing(int[] r, int[] e) {
    int sixteenth = 1;
    while (sixteenth <= 16 && marks(r, e, sixteenth / 16.0) < 0.5) {
      sixteenth++;
    }
    double low = (sixteenth - 1) / 16.0;
    double high = sixteenth / 16.0;
    if (sixteenth > 16 || marks(r, e, high) == 0.5) {
      return sixteenth > 16 ? OptionalDouble.empty() : OptionalDouble.of(high);
    }
    for (int n = 0; n < 60; n++) {
      double middle = (low + high) / 2;
      if (marks(r, e, middle) < 0.5) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return OptionalDouble.of(high);
  }

  @Override
  public Optional<Cut> cut(int[] r, int[] e) {
    OptionalDouble crossing = crossing(r, e);
    if (!isWall(LiteralWalls.moved(r, e, 1)) || crossing.orElse(1) <= 0.5) {
      return crossing.stream()
          .mapToObj(fraction -> new Cut(fraction, new double[3], false))
          .findFirst();
    }
    // A slanted link takes the lid's speed only if the one that crosses it does.
    int[] partner = {r[0] + e[0], r[1], r[2] + e[2]};
    boolean paired =
        crossing.isEmpty()
            && isFluid(partner)
            && crossing(partner, new int[] {-e[0], e[1], -e[2]}).isEmpty();
    return Optional.of(new Cut(0.5, new double[] {e[1] > 0 && paired ? lid : 0, 0, 0}, false));
  }
}
