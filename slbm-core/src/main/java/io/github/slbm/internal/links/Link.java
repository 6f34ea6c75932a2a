package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.Surface;
import io.github.slbm.internal.treatment.Treatment;

/** One cut link of a set. It is a passing view: a set holds no object for a link. */
public record Link(Links set, int wallNode, int direction, int number) {
  public int cell() {
    return set.cell(wallNode);
  }

  /** Returns the cell on the other side of its node. */
  public int cellBehind() {
    return cell() - set.directions.step(direction);
  }

  /** Tells whether the link to that cell is cut too. */
  public boolean isClosedBehind() {
    return set.isCut(wallNode, Directions.opposite(direction));
  }

  public Offset offset() {
    return set.directions.offset(direction);
  }

  public Vec vector() {
    return set.directions.vector(direction);
  }

  public Surface surface() {
    return set.geometry.surface(set.surfaceIds[number]);
  }

  /** Returns that of its surface, where it meets it. */
  public Treatment treatment() {
    return surface().treatmentAt(set.layout.node(cell()).plus(offset()));
  }

  public double fraction() {
    return set.fraction(wallNode, direction);
  }

  /** Returns where it meets its wall, seen from its node's place in the domain. */
  public Vec point() {
    return set.layout.position(cell()).plus(fraction(), vector());
  }

  /** Returns the number of its wall's velocity. */
  public int velocity() {
    return set.velocities.of(number);
  }

  /** Tells whether its wall moves through the grid. */
  public boolean moves() {
    return set.velocities.moving.get(velocity());
  }

  public int lawSite() {
    return set.laws.of(number);
  }

  public boolean hasLaw() {
    return lawSite() != LawSites.NONE;
  }

  public boolean slips() {
    return set.velocities.slipping.get(velocity());
  }

  /**
   * Returns the area of its surface that a link along an axis stands for, given the normal there.
   */
  public double area(Vec normal) {
    return surface().isBody() ? Math.max(1e-3, Math.abs(normal.dot(vector()))) : 1;
  }
}
