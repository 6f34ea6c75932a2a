package io.github.slbm.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Decodes a PNG file of any colour type and depth to grey levels, over a black ground. */
final class PngFile implements Page {
  private static final int WIDEST = 1 << 20;

  /** No deflated byte stands for more than this many. */
  private static final int GREATEST_RATIO = 1032;

  /** The first x and y of each pass of an interlaced picture, and their steps. */
  private static final int[][] ADAM7 = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };

  private static final int[][] WHOLE = {{0, 0, 1, 1}};

  /** By colour type: the samples of a pixel, and the sum of the allowed depths. */
  private static final int[] CHANNELS = {1, 0, 3, 1, 2, 0, 4};

  private static final int[] DEPTHS = {31, 0, 24, 15, 24, 0, 24};
  private static final int INDEXED = 3;

  private final int width;
  private final int height;
  private final PngChunks chunks;
  private final int depth;
  private final int type;
  private final int[][] passes;
  private final byte[] palette;
  private final byte[] transparent;
  private boolean beyondPalette;

  PngFile(InputStream in, long length) throws IOException {
    chunks = new PngChunks(in);
    ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(chunks.chunk("IHDR"), 13));
    width = header.getInt();
    height = header.getInt();
    depth = header.get();
    type = header.get();
    if (type < 0
        || type >= DEPTHS.length
        || Integer.bitCount(depth) != 1
        || (depth & DEPTHS[type]) == 0
        || header.getShort() != 0
        || (header.get(12) & ~1) != 0) {
      throw PngChunks.corrupt("its header");
    }
    if (width < 1 || height < 1 || width > WIDEST) {
      throw new IOException(
          "it has " + width + " x " + height + " pixels; give 1 to " + WIDEST + " in a row");
    }
    if ((double) width * height * depth * CHANNELS[type] / Byte.SIZE
        > (double) GREATEST_RATIO * length) {
      throw new EOFException();
    }
    passes = header.get(12) == 1 ? ADAM7 : WHOLE;
    palette = chunks.chunk("PLTE");
    transparent = chunks.chunk("tRNS");
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public double white() {
    return type == INDEXED ? 255 : (1 << depth) - 1;
  }

  @Override
  public void decode(Sink sink, Consumer<String> doubts) throws IOException {
    Inflater inflater = new Inflater();
    try (InputStream pixels = new InflaterInputStream(chunks, inflater, 1 << 13)) {
      for (int[] pass : passes) {
        int count = (width - pass[0] + pass[2] - 1) / pass[2];
        byte[] above = new byte[1 + (count * depth * CHANNELS[type] + 7) / 8];
        for (long row = pass[1]; count > 0 && row < height; row += pass[3]) {
          byte[] line = InputFile.next(pixels, above.length, ByteOrder.BIG_ENDIAN).array();
          unfilter(line, above);
          for (int n = 0; n < count; n++) {
            sink.accept(pass[0] + n * pass[2], (int) row, grey(line, n * CHANNELS[type]));
          }
          above = line;
        }
      }
      chunks.finish();
      report(doubts);
    } catch (ZipException e) {
      throw PngChunks.corrupt("its compressed data");
    } finally {
      inflater.end();
    }
  }

  private void report(Consumer<String> doubts) {
    int frames = ByteBuffer.wrap(Arrays.copyOf(chunks.chunk("acTL"), 4)).getInt();
    if (frames > 1) {
      doubts.accept(
          "it is an animated PNG of "
              + frames
              + " frames, and only the first was read; save the frames as a folder of slices, or as"
              + " TIFF");
    }
    if (!chunks.unknown.isEmpty()) {
      doubts.accept(
          "it has the unknown critical chunks "
              + chunks.unknown
              + ", so its pixels may mean something else; save it again as a plain PNG");
    }
    if (beyondPalette) {
      doubts.accept("some pixels lie beyond its palette, and were taken as black; save it again");
    }
  }

  /** The first byte of a line names its filter. */
  private void unfilter(byte[] line, byte[] above) throws IOException {
    int back = Math.max(1, depth * CHANNELS[type] / 8);
    for (int n = 1; n < line.length; n++) {
      int left = n > back ? line[n - back] & 0xff : 0;
      int up = above[n] & 0xff;
      int predicted =
          switch (line[0]) {
            case 0 -> 0;
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) / 2;
            case 4 -> paeth(left, up, n > back ? above[n - back] & 0xff : 0);
            default -> throw PngChunks.corrupt("a filter");
          };
      line[n] = (byte) (line[n] + predicted);
    }
  }

  private static int paeth(int left, int up, int corner) {
    int toLeft = Math.abs(up - corner);
    int toUp = Math.abs(left - corner);
    int toCorner = Math.abs(left + up - 2 * corner);
    return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
  }

  private int sample(byte[] line, int number) {
    int at = 1 + number * depth / 8;
    return depth == 16
        ? ((line[at] & 0xff) << 8) | (line[at + 1] & 0xff)
        : (line[at] >> (8 - depth - number * depth % 8)) & ((1 << depth) - 1);
  }

  private double grey(byte[] line, int first) throws IOException {
    int value = sample(line, first);
    if (type == INDEXED) {
      if (3 * value + 3 > palette.length) {
        if (palette.length == 0) {
          throw PngChunks.corrupt("its palette");
        }
        beyondPalette = true;
        return 0;
      }
      double opacity = value < transparent.length ? (transparent[value] & 0xff) / 255.0 : 1;
      return opacity
          * luma(
              palette[3 * value] & 0xff,
              palette[3 * value + 1] & 0xff,
              palette[3 * value + 2] & 0xff);
    }
    int colours = CHANNELS[type] < 3 ? 1 : 3;
    double grey =
        colours == 1 ? value : luma(value, sample(line, first + 1), sample(line, first + 2));
    if (CHANNELS[type] > colours) {
      return grey * sample(line, first + colours) / white();
    }
    boolean keyed = transparent.length == 2 * colours;
    for (int n = 0; keyed && n < colours; n++) {
      // The bits above the depth do not count.
      keyed =
          sample(line, first + n)
              == (ByteBuffer.wrap(transparent).getChar(2 * n) & ((1 << depth) - 1));
    }
    return keyed ? 0 : grey;
  }

  /** By ITU-R BT.601. */
  static double luma(double red, double green, double blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000.0;
  }
}
