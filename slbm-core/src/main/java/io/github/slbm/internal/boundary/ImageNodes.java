package io.github.slbm.internal.boundary;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.internal.grid.CellList;
import io.github.slbm.internal.grid.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a block's own nodes on free-slip and open faces their conditions, after the sweep. */
final class ImageNodes {
  private final State state;
  private final OpenNodes[] open;

  /** By axis: the cells on its free-slip faces. */
  private final CellList[] slipping;

  ImageNodes(State state, NodeMap map, Lattice lattice) {
    this.state = state;
    Geometry geometry = map.geometry();
    List<OpenNodes> found = new ArrayList<>();
    BitSet[] slips =
        Stream.generate(BitSet::new).limit(lattice.dimensions()).toArray(BitSet[]::new);
    for (Face face : geometry.faces().keySet()) {
      Map<BoundaryTreatment, IntStream.Builder> parts = new LinkedHashMap<>();
      state
          .layout
          .owned
          .slice(face.axis(), geometry.index(face))
          .forEach(
              node -> {
                if (map.isFluid(node) && geometry.treatmentAt(face, node) instanceof FreeSlip) {
                  slips[face.axis()].set(state.layout.cell(node));
                } else if (map.isFluid(node)) {
                  parts
                      .computeIfAbsent(geometry.treatmentAt(face, node), key -> IntStream.builder())
                      .add(state.layout.cell(node));
                }
              });
      parts.forEach(
          (treatment, cells) ->
              found.add(
                  new OpenNodes(state, map, lattice, face, treatment, cells.build().toArray())));
    }
    // Where faces meet, a given pressure has the last word.
    found.sort(Comparator.comparing(part -> part.treatment instanceof GivenPressure));
    open = found.toArray(OpenNodes[]::new);
    slipping = Arrays.stream(slips).map(CellList::new).toArray(CellList[]::new);
  }

  /** Takes up a change of the solids. */
  void lookAround() {
    for (OpenNodes part : open) {
      part.nodes.lookAround();
    }
  }

  /** Does what needs the old state. */
  void prepare() {
    for (OpenNodes part : open) {
      part.prepare();
    }
  }

  /** Sets the nodes, after a step or, with no time elapsed, after the host has set fields. */
  void impose(double time, double elapsed) {
    for (int n = 0; elapsed > 0 && n < open.length; n++) {
      open[n].smooth();
    }
    for (int axis = 0; axis < slipping.length; axis++) {
      slipping[axis].fill(state.values, state.index(0, 1 + axis), 0);
    }
    for (OpenNodes part : open) {
      part.impose(time, elapsed > 0);
    }
  }
}
