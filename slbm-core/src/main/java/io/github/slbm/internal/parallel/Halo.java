package io.github.slbm.internal.parallel;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.NodeStore;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.List;

/**
 * Refreshes the copies around one block: from itself, from other blocks and from other ranks. Where
 * no block lies, the nodes are solid, and {@code SolidNodes} keeps them at rest.
 */
public final class Halo {
  private final State state;
  private final Copy[] packing;
  private final Copy[] filling;

  /** Takes the states of all blocks of its rank. */
  public Halo(State state, List<State> states, Post post) {
    this.state = state;
    packing = post.packing(state).toArray(Copy[]::new);
    List<Copy> copies = new ArrayList<>();
    for (Grid.Image image : state.layout.grid.imagesIn(state.layout.held)) {
      for (State other : states) {
        if (!other.equals(state) || !image.shift().equals(Offset.ZERO)) {
          add(copies, image, other, other.layout.owned);
        }
      }
      post.incoming().forEach(parcel -> add(copies, image, parcel, parcel.box()));
    }
    filling = copies.toArray(Copy[]::new);
  }

  private void add(List<Copy> copies, Grid.Image image, NodeStore source, Box owned) {
    if (owned.meets(image.home())) {
      copies.add(new Copy(source, owned.intersection(image.home()), state, image.shift()));
    }
  }

  /** Puts what other ranks need of the block into their messages. */
  public void pack(Content content) {
    Copy.run(packing, state.layout.held, content, state.fields(content));
  }

  /** Comes once all blocks have their new numbers, and the messages are in. */
  public void fill(Content content) {
    Copy.run(filling, state.layout.held, content, state.fields(content));
  }
}
