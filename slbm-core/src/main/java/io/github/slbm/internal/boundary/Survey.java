package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.Cells;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a block can tell of its share of the geometry, for warnings. */
public final class Survey {
  private final NodeMap map;
  private final Layout layout;
  private final Geometry geometry;
  private final Links links;
  private final Optional<Links> moving;
  private final List<Offset> thinFeatures;

  Survey(NodeMap map, Links links, Optional<Links> moving, List<Offset> thinFeatures) {
    this.map = map;
    this.links = links;
    this.moving = moving;
    this.thinFeatures = thinFeatures;
    layout = map.layout();
    geometry = map.geometry();
  }

  /** Returns the nodes at which a body that sets nodes, or a gap beside it, is too thin. */
  public List<Offset> thinFeatures() {
    return thinFeatures;
  }

  /**
   * Returns how many links of the block's own nodes meet a body; it stops at the lattice's size.
   */
  public long linksTo(int body) {
    long[] count = {map.holdsPartOf(body) ? links.lattice.size() : 0};
    Links cut =
        geometry.bodies().get(body).closure() == Closure.MOVING ? moving.orElseThrow() : links;
    cut.forEach(
        (node, direction, link) -> {
          if (cut.surfaces[link] == Links.FIRST_BODY + body
              && count[0] < links.lattice.size()
              && layout.owns(cut.cells[node])) {
            count[0]++;
          }
        });
    return count[0];
  }

  /** Returns the block's own stepped nodes that have a cut link. */
  public IntStream wallCells() {
    return Arrays.stream(links.cells).filter(cell -> map.isFluid(cell) && layout.owns(cell));
  }

  public long fluidNodes() {
    return Cells.near(layout, 0).stream().filter(cell -> !map.isSolid(cell)).count();
  }

  /** Returns the block's own stepped nodes that an inlet or an outlet touches. */
  public int[] cellsAt(BoundaryTreatment.Role role) {
    BitSet found = new BitSet();
    for (Face face : geometry.faces().keySet()) {
      Offset inward = Geometry.inward(face);
      layout
          .owned
          .slice(face.axis(), geometry.index(face) + inward.get(face.axis()))
          .forEach(
              node -> {
                Offset outer = node.plus(inward.times(-1));
                if (geometry.treatmentAt(face, outer).role() == role
                    && map.isFluid(node)
                    && geometry.fixedSolids().distance(Vec.of(outer)) > 0) {
                  found.set(layout.cell(node));
                }
              });
    }
    links.forEach(
        (node, direction, link) -> {
          int body = links.surfaces[link] - Links.FIRST_BODY;
          if (body >= 0 && geometry.bodies().get(body).treatment().role() == role) {
            found.set(links.cells[node]);
          }
        });
    return found.stream().filter(cell -> map.isFluid(cell) && layout.owns(cell)).toArray();
  }

  /** Adds the mass that the links of some cells bring in a step, and that regardless of sign. */
  public void addInflow(int[] cells, double[] sums) {
    for (int cell : cells) {
      int node = links.wallNode(cell);
      double net = 0;
      for (int direction = 1; node >= 0 && direction < links.lattice.size(); direction++) {
        net += links.inflow(node, direction);
      }
      sums[0] += net * geometry.insideShare(layout.node(cell), layout.node(cell));
      sums[1] += Math.abs(net);
    }
  }
}
