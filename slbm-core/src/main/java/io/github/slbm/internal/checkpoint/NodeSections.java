package io.github.slbm.internal.checkpoint;

import io.github.slbm.api.Field;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToIntFunction;

/** The sections that hold one number of the state for each node. */
final class NodeSections {
  /**
   * A section's name, the field that it holds, its number at each node, and what that leaves out.
   */
  record Kept(String name, Field field, NodeNumber number, DoubleSupplier level) {}

  private NodeSections() {}

  static List<Kept> of(Setup setup) {
    List<Kept> kept = new ArrayList<>();
    if (setup.rheology().given()) {
      ToIntFunction<State> last = state -> state.viscosity.length() - state.layout.fieldStride;
      kept.add(
          new Kept(
              Section.VISCOSITY,
              Field.VISCOSITY,
              new NodeNumber(Content.VISCOSITY, last, setup.viscosity()),
              () -> 0));
    }
    for (int n = 0; n < setup.scalars().count(); n++) {
      int number = n;
      int field = setup.scalars().field(n);
      Field scalar = setup.scalars().all().get(n).field();
      String name = scalar.name();
      NodeNumber value = new NodeNumber(Content.VALUES, state -> state.index(0, field), 0);
      kept.add(
          new Kept(
              Section.SCALAR + name, scalar, value, () -> setup.geometry().datum.scalar(number)));
      if (setup.scalars().all().get(n).hostSource()) {
        NodeNumber source = new NodeNumber(Content.SOURCE, at -> at.sourceIndex(0, number), 0);
        kept.add(new Kept(Section.SOURCE + name, scalar.source(), source, () -> 0));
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
            String.format(
                "the %s; build the simulation with %s(...) for a field of that name",
                name, name.startsWith(Section.SCALAR) ? "scalar" : "sourceField"))
        : Optional.empty();
  }
}
