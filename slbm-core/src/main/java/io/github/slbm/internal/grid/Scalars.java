package io.github.slbm.internal.grid;

import io.github.slbm.api.Field;
import java.util.List;

/** The scalars of a simulation, and where a state holds them and their sources. */
public record Scalars(int dimensions, List<Scalar> all, Datum datum) {
  public int count() {
    return all.size();
  }

  /** Returns a scalar's place among the fields of a state. */
  public int field(int number) {
    return 1 + dimensions + number;
  }

  /** Returns how many of the scalars before one have a source. */
  public int sourcesBefore(int number) {
    int count = 0;
    for (int n = 0; n < number; n++) {
      count += all.get(n).hasSource() ? 1 : 0;
    }
    return count;
  }

  /** Returns the number of the scalar that a field is; else −1. */
  public int numberOf(Field field) {
    for (int n = 0; n < all.size(); n++) {
      if (all.get(n).field().equals(field)) {
        return n;
      }
    }
    return -1;
  }

  /** Returns the number of the scalar that a field is the source of; else −1. */
  public int fedBy(Field source) {
    for (int n = 0; n < all.size(); n++) {
      if (all.get(n).field().source().equals(source)) {
        return n;
      }
    }
    return -1;
  }

  /** Returns the number of a scalar. */
  public int require(Field field) {
    int number = numberOf(field);
    if (number < 0) {
      throw new IllegalArgumentException(
          "this simulation does not carry "
              + field
              + "; pass the field that scalar(field, diffusivity) was given");
    }
    return number;
  }

  public boolean lift() {
    for (int n = 0; n < all.size(); n++) {
      if (all.get(n).lifts()) {
        return true;
      }
    }
    return false;
  }
}
