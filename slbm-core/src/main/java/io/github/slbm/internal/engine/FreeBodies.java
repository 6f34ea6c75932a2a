package io.github.slbm.internal.engine;

import io.github.slbm.api.Quantity;
import io.github.slbm.internal.measure.LoadGauge;
import io.github.slbm.internal.measure.ResistanceGauge;
import io.github.slbm.internal.rigid.Contacts;
import io.github.slbm.internal.rigid.FreeBody;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Mover;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the bodies that move by their loads their velocities for the coming step. Each has its
 * loads on one level, and the others follow.
 */
final class FreeBodies {
  private final List<Level> levels;

  /** By level. */
  private final List<List<FreeBody>> bodies = new ArrayList<>();

  FreeBodies(List<Level> levels) {
    this.levels = levels;
    levels.forEach(level -> bodies.add(new ArrayList<>()));
    for (Body body : levels.get(0).geometry.bodies()) {
      if (body.mover().flatMap(Mover::weight).isPresent()) {
        Level home = BodyAreas.finestAt(body, levels);
        bodies.get(home.number).add(new FreeBody(home.own(body), home.geometry));
      }
    }
  }

  /** Does so on the levels from one on. */
  void accelerate(int coarsest) {
    for (int n = coarsest; n < levels.size(); n++) {
      if (!bodies.get(n).isEmpty()) {
        accelerate(levels.get(n), bodies.get(n));
      }
    }
  }

  private void accelerate(Level home, List<FreeBody> own) {
    home.prepare();
    for (FreeBody free : own) {
      free.coast();
      if (!free.isLeaving(home.geometry.sides)) {
        free.accelerate(
            home.division.read(new LoadGauge(free.body), home.time()),
            home.division.read(new ResistanceGauge(free.body, free.ownCentre()), home.time()));
      }
    }
    Contacts.resolve(home.geometry, own);
    own.forEach(FreeBody::drive);
    for (Level level : levels) {
      for (FreeBody free : own) {
        Mover mover = free.body.mover().orElseThrow();
        level
            .own(free.body)
            .mover()
            .orElseThrow()
            .drive(
                mover.velocity(),
                mover.spin().times(level.unit(Quantity.TIME) / home.unit(Quantity.TIME)));
      }
      level.changed();
    }
  }

  /** Puts a level's copies of the other levels' bodies where those are. */
  void place(Level level) {
    for (int home = 0; home < levels.size(); home++) {
      for (int n = 0; home != level.number && n < bodies.get(home).size(); n++) {
        Body body = bodies.get(home).get(n).body;
        level
            .own(body)
            .mover()
            .orElseThrow()
            .place(
                body.mover()
                    .orElseThrow()
                    .placement()
                    .on(levels.get(home).geometry.scales, level.geometry.scales));
      }
    }
  }
}
