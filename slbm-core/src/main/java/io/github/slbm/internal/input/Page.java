package io.github.slbm.internal.input;

import java.io.IOException;
import java.util.function.Consumer;

/** One picture of grey levels. */
interface Page {
  interface Sink {
    void accept(int x, int row, double grey);
  }

  int width();

  int height();

  /** Returns the level of white. */
  double white();

  /** Passes on every pixel, and then what was doubtful. */
  void decode(Sink sink, Consumer<String> doubts) throws IOException;
}
