package io.github.slbm.internal.boundary;

import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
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

/**
 * What a step carries of a scalar from the stepped nodes of a face to those within, link by link.
 * It is the scheme's own flux, so it balances.
 */
final class ScalarFlows {
  /** The flux of the walk in a gap, or without one the mass that is handed on to a wall node. */
  private record Formula(int direction, Optional<WallsOnLine> walls) {}

  /** A result times a weight; if it is a mass, also times the mean θ of two cells. */
  private record Element(double weight, boolean isMass, int cell, int next, DoubleSupplier value) {}

  private final State state;
  private final NodeMap map;
  private final Links links;
  private final LinkPasses passes;
  private final ScalarSurfaces surfaces;
  private final Face face;
  private final List<Element> elements = new ArrayList<>();
  private final Map<Formula, Batch> batches = new LinkedHashMap<>();
  private final BitSet read = new BitSet();
  private final double[] results;
  private final Scatter scatter;

  ScalarFlows(
      State state,
      NodeMap map,
      Links links,
      List<LinkSeams> seams,
      LinkPasses passes,
      int scalar,
      Face face) {
    this.state = state;
    this.map = map;
    this.links = links;
    this.passes = passes;
    this.face = face;
    surfaces = new ScalarSurfaces(map.geometry(), scalar);
    // Beside a patch, the links to its nodes start on the face too.
    for (int depth = 0; depth <= 1; depth++) {
      int index = map.geometry().index(face) + depth * Geometry.inward(face).get(face.axis());
      state
          .layout
          .owned
          .slice(face.axis(), index)
          .forEach(node -> addLinksOf(state.layout.cell(node)));
    }
    for (LinkSeams some : seams) {
      some.forEach(
          (from, direction, number) -> {
            int to = from + links.steps[direction];
            double weight = share(to, from) - share(from, to);
            if (weight != 0) {
              elements.add(new Element(weight, true, from, to, () -> some.flux(number)));
            }
          });
    }
    results = new double[elements.size()];
    List<Batch> all = Scatter.stage(links, passes, 0, read.stream().toArray());
    all.addAll(batches.values());
    scatter = new Scatter(state, links, all, new Slots(read, state.fields), results);
    batches.clear();
  }

  /** Returns the share of one of the block's own cells, if the other lies on the face. */
  private double share(int cell, int other) {
    boolean crosses =
        !map.isRegular(other)
            && state.layout.owns(cell)
            && map.isFluid(other)
            && surfaces.openingAt(state.layout.node(other)).equals(Optional.of(face));
    return crosses ? surfaces.share(map, cell) : 0;
  }

  private void addLinksOf(int cell) {
    int wallNode = links.wallNode(cell);
    for (int ahead = 1; ahead < links.lattice.size(); ahead++) {
      int next = cell + links.steps[ahead];
      double share = links.isCut(wallNode, ahead) ? 0 : share(cell, next);
      if (share == 0) {
        continue;
      }
      int behind = Links.opposite(ahead);
      int nextWallNode = links.wallNode(next);
      WallsOnLine walls =
          new WallsOnLine(
              links.isCut(nextWallNode, ahead) ? 1 : WallsOnLine.OPEN,
              links.isCut(wallNode, behind),
              false);
      add(
          new Formula(ahead, Optional.of(walls)),
          share,
          cell,
          next,
          0,
          links.wallIndex(nextWallNode, ahead),
          links.wallIndex(wallNode, behind));
      read.set(cell);
      read.set(next);
      if (walls.ahead() == 1) {
        add(
            new Formula(ahead, Optional.empty()),
            -share,
            cell,
            next,
            links.fractionIndex(links.link(nextWallNode, ahead)),
            links.wallIndex(nextWallNode, ahead),
            0);
      }
      if (walls.closedBehind()) {
        add(
            new Formula(behind, Optional.empty()),
            share,
            next,
            cell,
            links.fractionIndex(links.link(wallNode, behind)),
            links.wallIndex(wallNode, behind),
            0);
      }
    }
  }

  private void add(
      Formula formula,
      double weight,
      int cell,
      int next,
      int fraction,
      int wallAhead,
      int wallBehind) {
    int place = elements.size();
    batches.computeIfAbsent(formula, this::batch).add(cell, place, fraction, wallAhead, wallBehind);
    elements.add(new Element(weight, formula.walls.isEmpty(), cell, next, () -> result(place)));
  }

  private double result(int place) {
    return results[place];
  }

  private Batch batch(Formula formula) {
    return new Batch(
        Pass.results(
            List.of(
                formula
                    .walls
                    .map(walls -> passes.scalarGain(surfaces.number(), formula.direction, walls))
                    .orElseGet(() -> passes.handedOn(formula.direction, 0)))));
  }

  /** Returns what enters in the coming step. */
  double inflow() {
    scatter.run();
    double sum = 0;
    int field = surfaces.field();
    for (Element element : elements) {
      double carried =
          element.isMass
              ? (state.get(element.cell, field) + state.get(element.next, field)) / 2
              : 1;
      sum += element.weight * carried * element.value.getAsDouble();
    }
    return sum;
  }
}
