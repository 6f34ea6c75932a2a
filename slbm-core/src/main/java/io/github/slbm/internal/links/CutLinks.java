package io.github.slbm.internal.links;

import io.github.slbm.internal.surface.Surface;
import java.util.BitSet;

/**
 * All cut links of a block as they lie now. Around the moving bodies a second set takes the place
 * of the fixed one; it holds the links to those bodies, and copies of the fixed links there.
 */
public final class CutLinks {
  public final Links fixed;

  private Links aroundMovers;

  /** The cells whose step the second set mends; and those whose meters a moving body may change. */
  private BitSet taken = new BitSet();

  private BitSet disturbed = taken;

  private BitSet atMovers = taken;

  public CutLinks(Links fixed) {
    this.fixed = fixed;
    aroundMovers = fixed;
  }

  /** Takes the links of the bodies' new places. */
  public void replace(Links around, BitSet wallCells, BitSet takenCells, BitSet disturbedCells) {
    atMovers = wallCells;
    aroundMovers = around;
    taken = takenCells;
    disturbed = disturbedCells;
  }

  /**
   * Returns the second set, which is another after each step; with no moving body, the fixed one.
   */
  public Links aroundMovers() {
    return aroundMovers;
  }

  /** Returns the cells that have a link to a moving body. */
  public BitSet cellsAtMovers() {
    return atMovers;
  }

  public BitSet taken() {
    return taken;
  }

  public boolean isDisturbed(int cell) {
    return disturbed.get(cell);
  }

  /** Returns the set that serves a cell. It holds the links of the cell's neighbours too. */
  public Links at(int cell) {
    return taken.get(cell) ? aroundMovers : fixed;
  }

  /** Returns the set that holds all links to a surface. */
  public Links of(Surface surface) {
    return surface.moves() ? aroundMovers : fixed;
  }
}
