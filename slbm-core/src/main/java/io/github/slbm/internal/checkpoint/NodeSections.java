package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The sections that hold one number of the state for each node. */
final class NodeSections {
  /** A section's name, and its number. */
  record Kept(String name, NodeNumber number) {}

  private NodeSections() {}

  static List<Kept> of(Setup setup) {
    List<Kept> kept = new ArrayList<>();
    if (setup.rheology().given()) {
      kept.add(
          new Kept(
              Section.VISCOSITY,
              new NodeNumber(
                  Content.VISCOSITY,
                  state -> state.viscosity.length() - state.layout.fieldStride,
                  0)));
    }
    for (int n = 0; n < setup.scalars().count(); n++) {
      int number = n;
      Scalar scalar = setup.scalars().all().get(n);
      kept.add(
          new Kept(
              Section.SCALAR + scalar.field().name(),
              new NodeNumber(
                  Content.VALUES, state -> state.index(0, state.scalars.field(number)), 0)));
      if (scalar.hostSource()) {
        kept.add(
            new Kept(
                Section.SOURCE + scalar.field().name(),
                new NodeNumber(Content.SOURCE, state -> state.sourceIndex(0, number), 0)));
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
