package io.github.slbm.internal.measure;

import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.links.Batch;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.Scatter;
import io.github.slbm.internal.links.Slots;
import io.github.slbm.internal.surface.BlockContext;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Generated passes that a meter evaluates at scattered links, with the predictions that they read.
 */
final class Formulas extends BlockContext {
  private record Key(Links links, Pass pass) {}

  private final Meters block;
  private final Map<Key, Batch> batches = new LinkedHashMap<>();
  private final BitSet read = new BitSet();
  private int count;
  private Slots predicted;
  private int[] unpredicted;
  private double[] results;
  private Scatter scatter;

  Formulas(Meters block) {
    super(block);
    this.block = block;
  }

  /**
   * Adds a pass at a cell, as {@link Batch#addLine} does, and returns the number of its first
   * result.
   */
  int add(Links links, Pass pass, int cell, int direction, int ahead, int behind) {
    batches
        .computeIfAbsent(new Key(links, pass), key -> new Batch(links, pass))
        .addLine(cell, count, direction, ahead, behind);
    count += pass.writes().size();
    return count - pass.writes().size();
  }

  /** Notes that a pass reads the predicted values of a cell. */
  void predict(int cell) {
    read.set(cell);
  }

  /** Works out all results for the coming step. No pass may be added after that. */
  void evaluate() {
    if (scatter == null) {
      compile();
    }
    for (int cell : unpredicted) {
      for (int field = 0; field < state.fields; field++) {
        predicted.values[predicted.of(cell) + field] = state.get(cell, field);
      }
    }
    scatter.run();
  }

  /** Where the scheme's predictor does not serve, the old values stand in. */
  private void compile() {
    BitSet inBulk = bulk.program().hasPredictor() ? map.inBulk(read) : new BitSet();
    unpredicted = read.stream().filter(cell -> !inBulk.get(cell)).toArray();
    predicted = new Slots(read, state.fields);
    results = new double[count];
    List<Batch> all = Scatter.stage(block.links, bulk, 0, inBulk);
    all.addAll(batches.values());
    batches.clear();
    scatter = new Scatter(block.compiler, all, predicted, results);
  }

  double result(int number) {
    return results[number];
  }

  double predicted(int cell, int field) {
    return predicted.values[predicted.of(cell) + field];
  }
}
