package io.github.slbm.internal.engine;

import io.github.slbm.internal.measure.LoadGauge;
import io.github.slbm.internal.measure.ResistanceGauge;
import io.github.slbm.internal.rigid.Contacts;
import io.github.slbm.internal.rigid.FreeBody;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import java.util.List;

/** Gives the bodies that move by their loads their velocities for the coming step. */
final class FreeBodies {
  private final Geometry geometry;
  private final Division division;
  private final List<FreeBody> bodies;

  FreeBodies(Geometry geometry, Division division) {
    this.geometry = geometry;
    this.division = division;
    bodies =
        geometry.bodies().stream()
            .filter(body -> body.mover().flatMap(Mover::weight).isPresent())
            .map(body -> new FreeBody(body, geometry))
            .toList();
  }

  boolean isEmpty() {
    return bodies.isEmpty();
  }

  /** The blocks must be prepared for the step from a time, with the last velocities. */
  void accelerate(double time) {
    for (FreeBody free : bodies) {
      free.coast();
      if (!free.isLeaving(geometry.sides)) {
        free.accelerate(
            division.read(new LoadGauge(free.body), time),
            division.read(new ResistanceGauge(free.body, free.ownCentre()), time));
      }
    }
    Contacts.resolve(geometry, bodies);
    bodies.forEach(FreeBody::drive);
  }
}
