package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.CutLinks;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Port;
import io.github.slbm.internal.treatment.OpeningLaw;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the links through openings their velocities: an inlet's profile, or at an outlet the flow
 * that its pressure lets out.
 *
 * <p>A whole link carries the mass 6w(e·j − S/6) and the push −weS, where S is the rise of the
 * density along it. A cut one has neither by itself, so an outlet's gets the first as its velocity
 * and the second as a source.
 */
public final class OpeningLinks extends BlockContext implements WallTerm {
  /**
   * The sums of an opening: what leaves with no drive, by how much a unit of drive lowers that, and
   * the area.
   */
  public static final int UNDRIVEN = 0;

  public static final int ADMITTANCE = 1;
  public static final int AREA = 2;
  public static final int SUMS = 3;

  /** A link through an inlet, with its velocity for a unit of drive. */
  private record InletLink(Link link, Vec velocity) {}

  private final Links links;
  private final List<InletLink> inlets = new ArrayList<>();
  private final List<OutletLink> outlets = new ArrayList<>();

  OpeningLinks(Links links) {
    super(links);
    this.links = links;
    for (Body body : geometry.bodies()) {
      if (body.treatment() instanceof OpeningLaw) {
        links
            .to(body)
            .filter(link -> link.velocity() != WallVelocities.REST)
            .forEach(link -> add(link, body));
      }
    }
  }

  private void add(Link link, Body body) {
    Port port = body.port().orElseThrow();
    if (body.treatment() instanceof OpeningLaw.Pressure) {
      outlets.add(new OutletLink(link, port.opening));
      links.withSource.set(link.wallNode());
    } else {
      Vec inward = body.normalOn(layout.position(link.cell()), link.vector(), link.fraction());
      inlets.add(new InletLink(link, inward.times(port.profile(sides.fold(link.point())))));
    }
  }

  boolean isEmpty() {
    return inlets.isEmpty() && outlets.isEmpty();
  }

  private static double drive(Link link) {
    return link.surface().asBody().orElseThrow().port().orElseThrow().drive;
  }

  @Override
  public void setVelocities(double time) {
    LinkNumbers numbers = links.numbers;
    for (int n = 0; n < inlets.size(); n++) {
      InletLink inlet = inlets.get(n);
      double drive = drive(inlet.link);
      for (int axis = 0; axis < dimensions; axis++) {
        numbers.velocities.set(inlet.link.velocity(), axis, drive * inlet.velocity.get(axis));
      }
    }
    for (int n = 0; n < outlets.size(); n++) {
      OutletLink outlet = outlets.get(n);
      Link link = outlet.link;
      double rise = outlet.rise(drive(link));
      Vec momentum = outlet.momentum();
      for (int axis = 0; axis < dimensions; axis++) {
        double along = rise * outlet.e.get(axis);
        numbers.velocities.set(
            link.velocity(), axis, momentum.get(axis) - along / (6 * outlet.e.dot(outlet.e)));
        numbers.sources.add(link.wallNode(), 1 + axis, -lattice.weight(link.direction()) * along);
      }
    }
  }

  /**
   * Adds the sums of the block's own links through an opening, but for those that a moving body has
   * taken.
   */
  public void addSums(Body body, CutLinks now, ExactSum[] sums) {
    for (InletLink inlet : inlets) {
      double area = area(inlet.link, body, now);
      if (area > 0) {
        sums[ADMITTANCE].add(-area * inlet.velocity.dot(inlet.link.vector()));
      }
    }
    for (OutletLink outlet : outlets) {
      double area = area(outlet.link, body, now);
      if (area > 0) {
        double flow = outlet.e.dot(outlet.momentum()) - outlet.rise(0) / 6;
        sums[UNDRIVEN].add(area * flow);
        sums[ADMITTANCE].add(area * outlet.stiffness() / 6);
        sums[AREA].add(area * outlet.e.dot(body.port().orElseThrow().opening.normal));
      }
    }
  }

  private double area(Link link, Body body, CutLinks now) {
    int cell = link.cell();
    if (!link.surface().equals(body)
        || !map.counts(cell)
        || map.isCovered(cell)
        || (now.taken().get(cell)
            && now.at(cell)
                .link(now.at(cell).wallNode(cell), link.direction())
                .orElseThrow()
                .moves())) {
      return 0;
    }
    return links.area(link.wallNode(), link.direction())
        * sides.insideShare(layout.node(cell), layout.node(cell));
  }
}
