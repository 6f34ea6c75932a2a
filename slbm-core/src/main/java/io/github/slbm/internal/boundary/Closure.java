package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;

/** How a surface enters the step. */
public enum Closure {
  /** Its treatment sets the nodes on or behind it, and the next ones take the near-wall scheme. */
  NODES,
  /** It cuts links, and the nodes behind it are solid. */
  LINKS,
  /** The same, but it moves through the grid, so its links are found anew for each step. */
  MOVING,
  /** It cuts the links to a face, whose nodes only show the inflow. */
  INLET,
  /** Beyond the face lies the mirror image of the flow. */
  MIRROR,
  /** Beyond the face the flow goes on as it is on the face. */
  OPEN;

  static Closure ofFace(BoundaryTreatment treatment) {
    if (treatment instanceof GivenVelocity) {
      return treatment.inset() > 0
          ? LINKS
          : treatment.role() == BoundaryTreatment.Role.INLET ? INLET : NODES;
    }
    if (treatment instanceof GivenPressure || treatment instanceof Outflow) {
      return OPEN;
    }
    return treatment instanceof FreeSlip ? MIRROR : treatment instanceof OnLinks ? LINKS : NODES;
  }

  static Closure ofBody(BoundaryTreatment treatment) {
    boolean cuts =
        treatment instanceof GivenVelocity
            || treatment instanceof FreeSlip
            || treatment instanceof OnLinks;
    return cuts ? LINKS : NODES;
  }

  boolean cutsLinks() {
    return this == LINKS || this == MOVING || this == INLET;
  }

  boolean isImage() {
    return this == MIRROR || this == OPEN;
  }
}
