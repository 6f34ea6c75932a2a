package io.github.slbm.internal.kernel;

import io.github.slbm.api.Precision;

/**
 * Where iteration i of a kernel finds a value: {@code arrays[array][bases[base] + rows + index +
 * shift]}. The index is i itself, or the entry of row i and {@code column} in the kernel's table.
 *
 * @param rows the part of the distance that depends on the size of the grid. It is an argument,
 *     where the shift is compiled in, so that grids of any size share their kernels
 */
public record Address(int array, int base, int column, int rows, int shift, Precision stored) {
  /** One that does not depend on the grid. */
  public Address(int array, int base, int column, int shift, Precision stored) {
    this(array, base, column, 0, shift, stored);
  }

  /** Returns how far from its base and index the value lies. */
  public int distance() {
    return rows + shift;
  }

  Address withRows(int other) {
    return new Address(array, base, column, other, shift, stored);
  }
}
