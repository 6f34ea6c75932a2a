package io.github.slbm.internal.checkpoint;

import io.github.slbm.internal.parallel.Ranks;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The CRC-32C of a stretch of a file, of which each rank reads an equal part. */
final class Checksum {
  /** Castagnoli's polynomial, with the power 0 in the highest bit. */
  private static final int POLYNOMIAL = 0x82F63B78;

  private Checksum() {}

  /** The checksum of A and then B is that of A times x to the bits of B, plus that of B. */
  static int of(RandomAccessFile file, long from, long bytes, Ranks ranks) throws IOException {
    long each = bytes / ranks.count();
    long start = each * ranks.rank();
    long end = ranks.rank() == ranks.count() - 1 ? bytes : start + each;
    int own = times(read(file, from + start, end - start), powerOfX(Byte.SIZE * (bytes - end)));
    return Arrays.stream(ranks.joined(new double[] {own}))
        .mapToInt(part -> (int) part)
        .reduce(0, (a, b) -> a ^ b);
  }

  private static int read(RandomAccessFile file, long from, long bytes) throws IOException {
    file.seek(from);
    CRC32C crc = new CRC32C();
    byte[] buffer = new byte[1 << 16];
    for (long left = bytes; left > 0; left -= buffer.length) {
      int count = (int) Math.min(left, buffer.length);
      file.readFully(buffer, 0, count);
      crc.update(buffer, 0, count);
    }
    return (int) crc.getValue();
  }

  private static int powerOfX(long exponent) {
    int power = 1 << 31;
    int square = 1 << 30;
    for (long left = exponent; left > 0; left >>= 1) {
      power = (left & 1) == 1 ? times(power, square) : power;
      square = times(square, square);
    }
    return power;
  }

  /** Multiplies two polynomials over GF(2), modulo Castagnoli's. */
  private static int times(int a, int b) {
    int product = 0;
    for (int bit = 31; bit >= 0; bit--) {
      product ^= ((a >>> bit) & 1) == 1 ? b : 0;
      b = (b >>> 1) ^ ((b & 1) == 1 ? POLYNOMIAL : 0);
    }
    return product;
  }
}
