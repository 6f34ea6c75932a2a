package io.github.slbm.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FontTest {
  @Test
  void everyPrintableCharacterHasItsOwnGlyph() {
    assertThat(
            IntStream.rangeClosed(' ', '~')
                .mapToObj(
                    character ->
                        IntStream.range(0, Font.WIDTH * Font.HEIGHT)
                            .filter(
                                dot ->
                                    Font.isInk(
                                        (char) character, dot % Font.WIDTH, dot / Font.WIDTH))
                            .boxed()
                            .toList()))
        .doesNotHaveDuplicates();
  }
}
