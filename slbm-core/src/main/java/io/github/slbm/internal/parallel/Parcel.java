package io.github.slbm.internal.parallel;

import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.NodeStore;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;

/** A box of nodes in a message, field after field from an index on. */
record Parcel(Box box, Numbers message, int first) implements NodeStore {
  @Override
  public Numbers array(Content content) {
    return message;
  }

  @Override
  public int start(Content content, int field) {
    return first + field * (int) box.nodes();
  }

  @Override
  public int cell(Offset node) {
    return (int) box.index(node);
  }

  @Override
  public int stride(int axis) {
    return axis == 1 ? box.size(0) : box.size(0) * box.size(1);
  }
}
