package io.github.slbm.internal.links;

import io.github.slbm.internal.surface.Surface;
import java.util.Arrays;

/**
 * Cut links as they are found: in the order of their nodes' cells, and then of their directions.
 */
public final class LinkList {
  private int[] cells = {};
  private byte[] directions = {};
  private char[] surfaces = {};
  private double[] fractions = {};
  private int size;

  public void add(int cell, int direction, Surface surface, double fraction) {
    if (size == cells.length) {
      int room = 64 + size + size / 2;
      cells = Arrays.copyOf(cells, room);
      directions = Arrays.copyOf(directions, room);
      surfaces = Arrays.copyOf(surfaces, room);
      fractions = Arrays.copyOf(fractions, room);
    }
    cells[size] = cell;
    directions[size] = (byte) direction;
    surfaces[size] = (char) surface.id();
    fractions[size++] = fraction;
  }

  public int size() {
    return size;
  }

  public int cell(int link) {
    return cells[link];
  }

  public int direction(int link) {
    return directions[link];
  }

  public int surfaceId(int link) {
    return surfaces[link];
  }

  /** Returns the share of a link that lies in the fluid. */
  public double fraction(int link) {
    return fractions[link];
  }

  char[] surfaceIds() {
    return Arrays.copyOf(surfaces, size);
  }
}
