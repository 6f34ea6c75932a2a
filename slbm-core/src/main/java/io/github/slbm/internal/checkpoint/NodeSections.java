package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The sections that hold one number of the state for each node. */
final class NodeSections {
  /** A section's name, and its number. */
  record Kept(String name, NodeNumber number) {}

  private NodeSections() {}

  static List<Kept> of(Setup setup) {
    List<Kept> kept = new ArrayList<>();
    if (setup.rheology().given()) {
      ToIntFunction<State> last = state -> state.viscosity.length() - state.layout.fieldStride;
      kept.add(kept(Section.VISCOSITY, Content.VISCOSITY, last));
    }
    for (int n = 0; n < setup.scalars().count(); n++) {
      int number = n;
      int field = setup.scalars().field(n);
      String name = setup.scalars().all().get(n).field().name();
      kept.add(kept(Section.SCALAR + name, Content.VALUES, state -> state.index(0, field)));
      if (setup.scalars().all().get(n).hostSource()) {
        kept.add(kept(Section.SOURCE + name, Content.SOURCE, at -> at.sourceIndex(0, number)));
      }
    }
    return kept;
  }

  private static Kept kept(String name, Content content, ToIntFunction<State> start) {
    return new Kept(name, new NodeNumber(content, start, 0));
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
