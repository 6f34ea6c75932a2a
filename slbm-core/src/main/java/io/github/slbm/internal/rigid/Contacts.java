package io.github.slbm.internal.rigid;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Mover;
import io.github.slbm.internal.surface.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps free bodies out of walls and of each other. A point of a body's skin may close only a share
 * of its gap in a step. Forces along the normals, which only push, see to that; they are found by
 * relaxing one point after another.
 */
public final class Contacts {
  /** In cells: the gap at which bodies rest on each other. */
  private static final double REST = 0.25;

  /** The share of what lies beyond that gap which may close in a step. */
  private static final double CLOSING = 0.25;

  /** In cells a step: how fast bodies that overlap are moved apart. */
  private static final double PARTING = 0.01;

  private static final int MOST_ROUNDS = 200;
  private static final double TOLERANCE = 1e-6;

  /** A body's part in a contact: how its velocities widen the gap, and how a push changes them. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Part(FreeBody body, double[] lever, double[] response) {
    static Part of(FreeBody body, Vec point, Vec normal) {
      double[] lever =
          FreeBody.six(normal, body.mover.arm(point).plus(-1, body.offset()).cross(normal));
      return new Part(body, lever, body.response(lever));
    }
  }

  /** The parts must widen the gap at a least rate, which may be below 0. */
  private record Contact(List<Part> parts, double leastRate, double mobility) {}

  private final Geometry geometry;
  private final Map<Body, FreeBody> free = new HashMap<>();
  private final List<Contact> contacts = new ArrayList<>();

  /** The gap beyond which no point can be too fast. */
  private final double range;

  private Contacts(Geometry geometry, List<FreeBody> bodies) {
    this.geometry = geometry;
    bodies.forEach(body -> free.put(body.body, body));
    double fastest =
        bodies.stream()
            .mapToDouble(
                body -> Vec.of(body.velocities).length() + body.radius * body.mover.spin().length())
            .max()
            .orElse(0);
    boolean driven = geometry.movers().size() > bodies.size();
    range =
        REST
            + 0.05
            + 2 * Math.min(Mover.GREATEST_SPEED, driven ? Mover.GREATEST_SPEED : fastest) / CLOSING;
  }

  /** Changes the velocities of the bodies for the coming step. */
  public static void resolve(Geometry geometry, List<FreeBody> bodies) {
    Contacts all = new Contacts(geometry, bodies);
    bodies.forEach(all::find);
    all.relax();
  }

  private void find(FreeBody body) {
    Vec centre = body.centre();
    double reach = body.radius + range;
    List<Side> sides =
        geometry.sides.all().stream()
            .filter(side -> !body.mirrors.contains(side) && side.gapTo(centre) < reach)
            .toList();
    List<Body> others =
        geometry.bodies().stream()
            .filter(
                other ->
                    !other.equals(body.body)
                        && other.treatment().role() != BoundaryTreatment.Role.OUTLET
                        && (!other.hasTrueDistance() || other.distance(centre) < reach))
            .toList();
    for (Vec point : sides.isEmpty() && others.isEmpty() ? List.<Vec>of() : body.skin()) {
      for (Side side : sides) {
        if (side.treatmentAt(point).role() != BoundaryTreatment.Role.OUTLET) {
          add(body, point, side.gapTo(point), Vec.of(side.inward()), Optional.empty());
        }
      }
      for (Body other : others) {
        double distance = other.distance(point);
        Vec gradient =
            other.hasTrueDistance() && distance >= range ? Vec.ZERO : other.gradient(point);
        gradient
            .unit()
            .ifPresent(
                normal ->
                    add(body, point, distance / gradient.length(), normal, Optional.of(other)));
      }
    }
  }

  private void add(FreeBody body, Vec point, double gap, Vec normal, Optional<Body> other) {
    if (gap >= range) {
      return;
    }
    List<Part> parts = new ArrayList<>(List.of(Part.of(body, point, normal)));
    double leastRate = Math.min(PARTING, CLOSING * (REST - gap));
    if (other.filter(free::containsKey).isPresent()) {
      parts.add(Part.of(free.get(other.get()), point, normal.times(-1)));
    } else {
      leastRate +=
          other.flatMap(Body::mover).map(mover -> mover.velocityAt(point).dot(normal)).orElse(0.0);
    }
    double mobility =
        parts.stream().mapToDouble(part -> FreeBody.dot(part.lever, part.response)).sum();
    if (mobility > 1e-15) {
      contacts.add(new Contact(parts, leastRate, mobility));
    }
  }

  /** The nearest points go first, as they bear the most. */
  private void relax() {
    contacts.sort(Comparator.comparingDouble(contact -> -contact.leastRate));
    double[] pushes = new double[contacts.size()];
    double worst = 1;
    for (int round = 0; round < MOST_ROUNDS && worst > TOLERANCE; round++) {
      worst = 0;
      for (int n = 0; n < pushes.length; n++) {
        Contact contact = contacts.get(n);
        double lacking = contact.leastRate;
        for (Part part : contact.parts) {
          lacking -= FreeBody.dot(part.lever, part.body.velocities);
        }
        double change = Math.max(-pushes[n], lacking / contact.mobility);
        pushes[n] += change;
        for (Part part : contact.parts) {
          part.body.add(part.response, change);
        }
        worst = Math.max(worst, Math.abs(change) * contact.mobility);
      }
    }
  }
}
