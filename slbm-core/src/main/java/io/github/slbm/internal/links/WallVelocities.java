package io.github.slbm.internal.links;

import java.util.Arrays;
import java.util.BitSet;

/** Numbers the velocities that the walls of some links have, and tells of what kind each is. */
public final class WallVelocities {
  public static final int REST = 0;

  /** Those that never change. */
  public final BitSet constant = new BitSet();

  /** Those of a body that moves through the grid. */
  public final BitSet moving = new BitSet();

  /** Those of a wall that slips, and lets no mass through. */
  public final BitSet slipping = new BitSet();

  /** Those that bring an inlet's own velocity with their mass. */
  public final BitSet blowing = new BitSet();

  /** By link; it ends after the last that is not at rest. */
  private int[] ofLinks = {};

  private int links;
  private int count = REST + 1;

  public WallVelocities() {
    constant.set(REST);
  }

  /** Returns the number of a new velocity. */
  public int add() {
    return count++;
  }

  /**
   * Gives a link a velocity. Links come in their order, and those that are left out are at rest.
   */
  public void give(int link, int velocity) {
    if (velocity != REST) {
      ofLinks = link < ofLinks.length ? ofLinks : Arrays.copyOf(ofLinks, 64 + link + link / 2);
      ofLinks[link] = velocity;
      links = link + 1;
    }
  }

  void trim() {
    ofLinks = Arrays.copyOf(ofLinks, links);
  }

  int count() {
    return count;
  }

  public int of(int link) {
    return link < ofLinks.length ? ofLinks[link] : REST;
  }
}
