package io.github.slbm.internal.measure;

import io.github.slbm.internal.surface.Surface;

/** Something that can be measured in the coming step. Equal gauges share their meters. */
public interface Gauge {
  /** What a gauge has set up in one block. */
  interface Meter {
    /** Adds the block's share. */
    void addTo(Measurement measurement);
  }

  /** One that reads the links to a surface. */
  interface OnSurface extends Gauge {
    Surface surface();

    @Override
    default int[] cells(Meters block) {
      return block.cellsAt(surface());
    }

    @Override
    default boolean moves() {
      return surface().moves();
    }
  }

  /**
   * Returns the cells whose links the meter reads, in ascending order. The meter holds until a
   * moving body comes near one of them.
   */
  default int[] cells(Meters block) {
    return new int[0];
  }

  Meter meter(Meters block, int[] cells);

  /** Returns how many numbers it gives. */
  default int sums() {
    return 1;
  }

  /** Tells whether it is on a moving body, so that no meter outlasts a step. */
  default boolean moves() {
    return false;
  }

  /** Tells whether its meters look at shapes each time, and not only when they are made. */
  default boolean readsShapes() {
    return true;
  }

  /** Tells whether a host may read so many like it that their meters would fill the heap. */
  default boolean isOneOfMany() {
    return false;
  }
}
