package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Slab;
import io.github.slbm.internal.geometry.Content;
import io.github.slbm.internal.geometry.Grid;
import io.github.slbm.internal.geometry.Scalar;
import io.github.slbm.internal.geometry.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The sections that hold one number of the state for each node. */
final class NodeSections {
  /** A section's name, and where a state has its number for cell 0. */
  record Kept(String name, Content content, ToIntFunction<State> start) {
    double[] layer(Slab slab, int layer) {
      State state = slab.state;
      Grid grid = state.layout.grid;
      int first = start.applyAsInt(state);
      double[] values = new double[(int) grid.nodesPerLayer()];
      for (int n = 0; n < values.length; n++) {
        int cell = state.layout.cell(n % grid.size(0), n / grid.size(0), layer);
        values[n] =
            content == Content.VALUES && !slab.map.hasState(cell)
                ? 0
                : state.array(content).get(first + cell);
      }
      return values;
    }

    void setLayer(State state, int layer, double[] values) {
      int length = state.layout.grid.size(0);
      int first = start.applyAsInt(state);
      for (int n = 0; n < values.length; n++) {
        state
            .array(content)
            .set(first + state.layout.cell(n % length, n / length, layer), values[n]);
      }
    }
  }

  private NodeSections() {}

  static List<Kept> of(Setup setup) {
    List<Kept> kept = new ArrayList<>();
    if (setup.rheology().given()) {
      kept.add(
          new Kept(
              Section.VISCOSITY,
              Content.VISCOSITY,
              state -> state.viscosity.length() - state.layout.fieldStride));
    }
    for (int n = 0; n < setup.scalars().count(); n++) {
      int number = n;
      Scalar scalar = setup.scalars().all().get(n);
      kept.add(
          new Kept(
              Section.SCALAR + scalar.field().name(),
              Content.VALUES,
              state -> state.index(0, state.scalars.field(number))));
      if (scalar.hostSource()) {
        kept.add(
            new Kept(
                Section.SOURCE + scalar.field().name(),
                Content.SOURCE,
                state -> state.sourceIndex(0, number)));
      }
    }
    return kept;
  }

  /** Returns the builder's call that makes a place for a section, if it is of this kind. */
  static Optional<String> remedy(String name) {
    if (name.equals(Section.VISCOSITY)) {
      return Optional.of("a viscosity field; build the simulation with viscosityField()");
    }
    return name.startsWith(Section.SCALAR) || name.startsWith(Section.SOURCE)
        ? Optional.of(
            "the "
                + name
                + "; build the simulation with "
                + (name.startsWith(Section.SCALAR) ? "scalar" : "sourceField")
                + "(...) for a field of that name")
        : Optional.empty();
  }
}
