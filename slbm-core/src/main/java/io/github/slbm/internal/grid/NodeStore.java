package io.github.slbm.internal.grid;

import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;

/** Memory that holds the numbers of a box of nodes, with x running fastest. */
public interface NodeStore {
  Numbers array(Content content);

  /** Returns what is added to a cell to find a field in that array. */
  int start(Content content, int field);

  int cell(Offset node);

  /** Returns the distance between neighbours along y or z. */
  int stride(int axis);
}
