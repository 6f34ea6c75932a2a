package io.github.slbm.input;

import java.util.Arrays;
import java.util.Random;

/** Spoils files at random. */
final class Damage {
  static final int TRIES = Integer.getInteger("slbm.fuzz", 600);

  private Damage() {}

  /**
   * Returns a copy that is cut short or grown, or has a few bytes changed or a stretch repeated.
   */
  static byte[] of(byte[] file, Random random) {
    byte[] copy =
        Arrays.copyOf(
            file, random.nextInt(4) == 0 ? random.nextInt(file.length + 60) : file.length);
    for (int n = random.nextInt(4); n > 0 && copy.length > 0; n--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(copy.length, 130) : copy.length);
      int from = random.nextInt(copy.length);
      if (random.nextInt(4) == 0) {
        System.arraycopy(
            copy, from, copy, at, Math.min(random.nextInt(50), copy.length - Math.max(from, at)));
      } else {
        copy[at] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(256)
                    : "0123456789-e, \n".charAt(random.nextInt(15)));
      }
    }
    return copy;
  }
}
