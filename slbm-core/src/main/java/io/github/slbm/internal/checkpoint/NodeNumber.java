package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.RowSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** One number that a checkpoint holds for each node, and where a state has it for cell 0. */
record NodeNumber(Content content, ToIntFunction<State> start, double atRest)
    implements RowSource.Reader {
  /** Returns those that come before the sections: the flow's fields, and then the force. */
  static List<NodeNumber> ofState(CheckpointHeader header, double densityOffset) {
    List<NodeNumber> numbers = new ArrayList<>();
    for (int n = 0; n < header.stateFields(); n++) {
      int field = n;
      double atRest = field == 0 ? 1 - densityOffset : 0;
      numbers.add(new NodeNumber(Content.VALUES, state -> state.index(0, field), atRest));
    }
    for (int n = 0; n < header.forceFields(); n++) {
      int axis = n;
      numbers.add(new NodeNumber(Content.FORCE, state -> axis * state.layout.fieldStride, 0));
    }
    return numbers;
  }

  /** Solid nodes are written at rest. What the host has set stays in place under a moving body. */
  @Override
  public void read(Block block, Offset first, int count, double[] values, int index) {
    Numbers array = block.state.array(content);
    int origin = start.applyAsInt(block.state);
    int row = block.layout.cell(first);
    for (int cell = row; cell < row + count; cell++) {
      boolean rests =
          !block.map.hasState(cell) && (content == Content.VALUES || !block.map.isCovered(cell));
      values[index + cell - row] = rests ? atRest : array.get(origin + cell);
    }
  }

  @Override
  public void readSolid(Offset first, int count, double[] values, int index) {
    Arrays.fill(values, index, index + count, atRest);
  }

  /** Sets the nodes that follow a first one along x. */
  void write(Block block, Offset first, double[] values) {
    Numbers.of(values)
        .copy(
            0,
            block.state.array(content),
            start.applyAsInt(block.state) + block.layout.cell(first),
            values.length);
  }
}
