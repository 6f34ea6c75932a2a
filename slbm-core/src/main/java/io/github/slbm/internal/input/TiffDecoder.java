package io.github.slbm.internal.input;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStreamImpl;

/** One page of a TIFF file, through the JDK's reader. No other class names {@code java.desktop}. */
final class TiffDecoder implements Page {
  /** A page is decoded whole. */
  private static final int MOST_PIXELS = 1 << 28;

  /** No byte of a real file stands for more pixels. */
  private static final int GREATEST_RATIO = 1 << 15;

  private interface Call<T> {
    T run() throws IOException;
  }

  private final ImageReader reader;
  private final int number;
  private final int width;
  private final int height;
  private double white;

  private TiffDecoder(ImageReader reader, int number, long length) throws IOException {
    this.reader = reader;
    this.number = number;
    width = guarded(() -> reader.getWidth(number));
    height = guarded(() -> reader.getHeight(number));
    if (width < 1 || height < 1 || (long) width * height > MOST_PIXELS) {
      throw new IOException(
          "a page has " + width + " x " + height + " pixels; give 1 to " + MOST_PIXELS);
    }
    if ((long) width * height > GREATEST_RATIO * length) {
      throw new EOFException();
    }
  }

  static void decode(RandomAccessFile file, int pages, TiffPages.Visitor visitor)
      throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("tiff");
    ImageReader reader = readers.next();
    while (reader.getClass().getModule() != ImageIO.class.getModule()) {
      reader = readers.next();
    }
    try (Seekable in = new Seekable(file)) {
      reader.setInput(in, /* seekForwardOnly= */ false, /* ignoreMetadata= */ true);
      for (int page = 0; page < pages; page++) {
        visitor.visit(new TiffDecoder(reader, page, file.length()), pages);
      }
    } finally {
      reader.dispose();
    }
  }

  /** On a damaged file the reader throws whatever comes. */
  private static <T> T guarded(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "the JDK cannot decode this TIFF ("
              + e
              + "); copy it again, or save it with no compression, or with LZW or deflate",
          e);
    }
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
    return white;
  }

  @Override
  public void decode(Sink sink, Consumer<String> doubts) throws IOException {
    BufferedImage image = guarded(() -> reader.read(number));
    Raster raster = image.getRaster();
    int type = raster.getSampleModel().getDataType();
    int bits = raster.getSampleModel().getSampleSize(0);
    double full =
        type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE
            ? 1
            : Math.scalb(1.0, bits - (type == DataBuffer.TYPE_SHORT ? 1 : 0)) - 1;
    double[] palette =
        image.getColorModel() instanceof IndexColorModel colours ? greys(colours) : new double[0];
    white = palette.length > 0 ? 255 : full;
    int bands = raster.getNumBands();
    boolean hasAlpha = image.getColorModel().hasAlpha() && bands > 1;
    double[] line = new double[width * bands];
    for (int row = 0; row < height; row++) {
      raster.getPixels(0, row, width, 1, line);
      for (int x = 0, at = 0; x < width; x++, at += bands) {
        double grey =
            palette.length > 0
                ? palette[(int) line[at] % palette.length]
                : bands < 3 ? line[at] : PngFile.luma(line[at], line[at + 1], line[at + 2]);
        if (Double.isNaN(grey)) {
          throw new IOException("a pixel of row " + row + " is NaN; give every voxel a number");
        }
        sink.accept(x, row, hasAlpha ? grey * line[at + bands - 1] / full : grey);
      }
    }
  }

  /** Returns none for a plain ramp, by which the JDK shows grey levels of a few bits. */
  private static double[] greys(IndexColorModel colours) {
    int count = colours.getMapSize();
    double[] greys =
        IntStream.range(0, count)
            .mapToDouble(
                n -> PngFile.luma(colours.getRed(n), colours.getGreen(n), colours.getBlue(n)))
            .toArray();
    return IntStream.range(0, count)
            .allMatch(n -> Math.abs(greys[n] - 255.0 * n / (count - 1)) <= 1)
        ? new double[0]
        : greys;
  }

  /** The JDK's own stream for files would start a thread that never ends. */
  private static final class Seekable extends ImageInputStreamImpl {
    private final RandomAccessFile file;

    Seekable(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
      bitOffset = 0;
      file.seek(streamPos);
      int read = file.read(bytes, from, count);
      streamPos += Math.max(0, read);
      return read;
    }

    @Override
    public long length() {
      try {
        return file.length();
      } catch (IOException e) {
        return -1;
      }
    }
  }
}
