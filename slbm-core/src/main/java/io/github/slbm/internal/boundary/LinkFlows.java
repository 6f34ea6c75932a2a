package io.github.slbm.internal.boundary;

import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/**
 * The mass that a step carries through the plane between two layers of nodes, link by link. It is
 * the scheme's own flux, so in a steady flow between link walls it is the same in every plane.
 */
public final class LinkFlows {
  private enum Kind {
    WHOLE,
    CUT,
    SEAM,
    /** Its stencil does not fit, so the mean of the two momenta stands in. */
    TO_IMPOSED
  }

  /** A link, and the weight of its flux along the plane's axis. */
  private record Element(
      Kind kind, int cell, int direction, double weight, Vec end, DoubleSupplier seam) {
    Element(Kind kind, int cell, int direction, double weight, Vec end) {
      this(kind, cell, direction, weight, end, () -> 0);
    }
  }

  /** The flux of the walk in a gap, or without one what is handed on to a wall node. */
  private record Formula(int direction, Optional<WallsOnLine> walls) {}

  private final State state;
  private final NodeMap map;
  private final Links links;

  private final LinkPasses passes;
  private final int axis;
  private final List<Element> elements = new ArrayList<>();
  private final Map<Formula, Batch> batches = new LinkedHashMap<>();
  private final double[] fluxes;
  private final Scatter scatter;

  /** The plane lies between the nodes {@code lower} and the next along an axis. */
  LinkFlows(
      State state,
      NodeMap map,
      Links links,
      List<LinkSeams> seams,
      LinkPasses passes,
      int axis,
      int lower) {

    this.state = state;
    this.map = map;
    this.links = links;
    this.passes = passes;
    this.axis = axis;
    Grid grid = state.layout.grid;
    // Beside a face all is counted from within. Elsewhere each side has half of the cut links.
    boolean atLowerFace = !grid.isPeriodic(axis) && lower == 0;
    boolean atUpperFace = !grid.isPeriodic(axis) && lower == grid.size(axis) - 2;
    double cutShare = atLowerFace || atUpperFace ? 1 : 0.5;
    if (!atLowerFace) {
      state.layout.owned.slice(axis, lower).forEach(node -> add(node, 1, true, cutShare));
    }
    if (!atUpperFace) {
      state
          .layout
          .owned
          .slice(axis, grid.wrap(lower + 1, axis))
          .forEach(node -> add(node, -1, atLowerFace, cutShare));
    }
    seams.forEach(
        some ->
            some.forEach(
                (cell, direction, number) ->
                    addSeam(lower, cell, direction, () -> some.flux(number))));
    fluxes = new double[elements.size()];
    scatter =
        new Scatter(
            state, links, List.copyOf(batches.values()), new Slots(new BitSet(), 1), fluxes);
    batches.clear();
  }

  private void add(Offset node, int side, boolean withWhole, double cutShare) {
    int cell = state.layout.cell(node);
    int wallNode = links.wallNode(cell);
    for (int direction = 1; direction < links.lattice.size() && map.hasState(cell); direction++) {
      Offset end = node.plus(Offset.of(links.lattice, direction));
      if (links.lattice.velocity(direction, axis) != side || !state.layout.grid.contains(end)) {
        continue;
      }
      double weight = side * map.geometry().insideShare(node, end);
      int next = cell + links.steps[direction];
      if (links.isCut(wallNode, direction)) {
        elements.add(new Element(Kind.CUT, cell, direction, weight * cutShare, Vec.of(end)));
      } else if (withWhole && map.isFluid(cell) && map.isFluid(next)) {
        addWhole(new Element(Kind.WHOLE, cell, direction, weight, Vec.of(end)));
      } else if (withWhole && map.hasState(next) && !map.isCutOff(cell) && !map.isCutOff(next)) {
        elements.add(new Element(Kind.TO_IMPOSED, cell, direction, weight, Vec.of(end)));
      }
    }
  }

  private void addSeam(int lower, int cell, int direction, DoubleSupplier flux) {
    int side = links.lattice.velocity(direction, axis);
    Offset node = state.layout.node(side > 0 ? cell : cell + links.steps[direction]);
    if (side != 0 && node.get(axis) == lower && state.layout.owns(node)) {
      double weight = side * map.geometry().insideShare(node, node.plus(Offset.along(axis, 1)));
      elements.add(new Element(Kind.SEAM, cell, direction, weight, Vec.of(node), flux));
    }
  }

  private void addWhole(Element link) {
    int ahead = link.direction;
    int behind = Links.opposite(ahead);
    int next = link.cell + links.steps[ahead];
    int wallNode = links.wallNode(link.cell);
    int nextWallNode = links.wallNode(next);
    WallsOnLine walls =
        new WallsOnLine(
            links.isCut(nextWallNode, ahead) ? 1 : WallsOnLine.OPEN,
            links.isCut(wallNode, behind),
            false);
    batch(new Formula(ahead, Optional.of(walls)))
        .add(
            link.cell,
            elements.size(),
            0,
            links.wallIndex(nextWallNode, ahead),
            links.wallIndex(wallNode, behind));
    elements.add(link);
    addHandedOn(link, link.cell, nextWallNode, ahead, 1);
    addHandedOn(link, next, wallNode, behind, -1);
  }

  private void addHandedOn(Element link, int cell, int wallNode, int direction, int sign) {
    if (links.isCut(wallNode, direction)) {
      batch(new Formula(direction, Optional.empty()))
          .add(
              cell,
              elements.size(),
              links.fractionIndex(links.link(wallNode, direction)),
              links.wallIndex(wallNode, direction),
              0);
      elements.add(new Element(Kind.WHOLE, cell, direction, sign * link.weight, link.end));
    }
  }

  private Batch batch(Formula formula) {
    return batches.computeIfAbsent(
        formula,
        key ->
            new Batch(
                Pass.results(
                    List.of(
                        key.walls
                            .map(walls -> passes.massFlux(key.direction, walls))
                            .orElseGet(() -> passes.handedOn(key.direction, 0))))));
  }

  /** Returns a sum, with the flux added of the links that end at a point which passes a test. */
  public double addTo(double sum, Predicate<Vec> counts) {
    scatter.run();
    for (int n = 0; n < elements.size(); n++) {
      Element link = elements.get(n);
      if (counts.test(link.end)) {
        sum +=
            link.weight
                * switch (link.kind) {
                  case WHOLE -> fluxes[n];
                  case CUT -> links.outflow(links.wallNode(link.cell), link.direction, axis);
                  case SEAM -> link.seam.getAsDouble();
                  case TO_IMPOSED -> meanFlux(link);
                };
      }
    }
    return sum;
  }

  private double meanFlux(Element link) {
    double sum = 0;
    for (int field = 1; field <= links.lattice.dimensions(); field++) {
      sum +=
          links.lattice.velocity(link.direction, field - 1)
              * (state.get(link.cell, field)
                  + state.get(link.cell + links.steps[link.direction], field));
    }
    return 3 * links.lattice.weight(link.direction) * sum;
  }
}
