package io.github.slbm.internal.input;

import io.github.slbm.internal.mesh.Triangles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells binary STL, ASCII STL and OBJ apart by their content, and reads the first. */
public final class StlFile {
  private static final int HEADER = 84;
  private static final int RECORD = 50;

  /** Beyond this, areas and volumes would overflow. */
  private static final double LARGEST = 1e30;

  private static final List<String> ENCODINGS =
      List.of("ISO-8859-1", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

  private StlFile() {}

  /** Adds what is odd about the file to the findings, and what had to be guessed to the doubts. */
  public static Triangles read(Source source, List<String> findings, List<String> doubts)
      throws IOException {
    long length = source.length();
    byte[] start = source.start(1024);
    long count =
        length < HEADER
            ? -1
            : Integer.toUnsignedLong(
                ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER - 4));
    // The header of a binary file may begin with "solid" too.
    boolean fits = length == HEADER + RECORD * count;
    Optional<Charset> obj = fits ? Optional.empty() : encodingOfObj(source.start(1 << 16));
    Optional<Charset> text = fits ? Optional.empty() : obj.or(() -> encoding(start));
    if (!fits && text.isEmpty() && ImageFile.begins(source)) {
      throw new IOException("it is an image, and no mesh; read it as voxels");
    }
    Numerals numerals = new Numerals();
    Triangles triangles;
    try (InputStream in = source.open()) {
      triangles =
          text.isEmpty()
              ? binary(in, length, count, findings)
              : obj.isPresent()
                  ? new ObjText(new InputStreamReader(in, text.get()), numerals).read()
                  : new StlText(new InputStreamReader(in, text.get()), numerals).read();
    }
    if (triangles.count() == 0) {
      throw new IOException("it holds no triangles; export it again with the body selected");
    }
    numerals.doubt().ifPresent(doubts::add);
    return triangles;
  }

  private static Optional<Charset> encodingOfObj(byte[] start) {
    return ENCODINGS.stream()
        .map(Charset::forName)
        .filter(
            charset -> {
              String text = new String(start, charset);
              return ObjText.begins(text)
                  && text.indexOf(0) < 0
                  && !text.toLowerCase(Locale.ROOT).contains("endfacet");
            })
        .findFirst();
  }

  /** Returns an encoding in which the start has no control characters. Names do not matter. */
  private static Optional<Charset> encoding(byte[] start) {
    for (String name : ENCODINGS) {
      String text = new String(start, Charset.forName(name)).replaceFirst("[\\x00\\x1a]+$", "");
      boolean plain =
          text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c) || c == 0x1b);
      String lower = text.toLowerCase(Locale.ROOT);
      boolean padded = name.startsWith("ISO") && text.length() < start.length;
      if (plain && (lower.contains("facet") || (lower.contains("solid") && !padded))) {
        return Optional.of(Charset.forName(name));
      }
    }
    return Optional.empty();
  }

  private static Triangles binary(InputStream in, long length, long count, List<String> findings)
      throws IOException {
    long spare = length - HEADER - RECORD * count;
    if (count < 0) {
      throw new IOException(
          "it has only " + length + " bytes, and is no STL text; export or copy it again");
    }
    if (spare < 0) {
      throw contradiction(count, length);
    }
    requireCount(count);
    in.skipNBytes(HEADER);
    Triangles triangles = new Triangles();
    double[] corners = new double[9];
    for (int n = 0; n < count; n++) {
      ByteBuffer record = InputFile.next(in, RECORD, ByteOrder.LITTLE_ENDIAN);
      for (int place = 0; place < corners.length; place++) {
        corners[place] = record.getFloat(12 + 4 * place);
        if (!isUsable(corners[place])) {
          throw new IOException(
              String.format(
                  "triangle %s has the coordinate %s; export it again", n + 1, corners[place]));
        }
      }
      triangles.add(corners);
    }
    // Whole records beyond the count would be a part of the body.
    if (spare > 0
        && spare % RECORD == 0
        && IntStream.range(0, RECORD)
                .map(InputFile.next(in, RECORD, ByteOrder.LITTLE_ENDIAN)::get)
                .distinct()
                .count()
            > 1) {
      throw contradiction(count, length);
    }
    if (spare > 0) {
      findings.add(spare + " bytes after the last triangle were left out");
    }
    return triangles;
  }

  private static IOException contradiction(long count, long length) {
    return new IOException(
        String.format(
            "its header counts %s triangles, but its %s bytes hold %s; it is truncated or no STL"
                + " file, so export or copy it again",
            count, length, (length - HEADER) / RECORD));
  }

  static boolean isUsable(double coordinate) {
    return Math.abs(coordinate) < LARGEST;
  }

  static void requireCount(long count) throws IOException {
    if (count > Triangles.MOST) {
      throw new IOException(
          String.format(
              "it has %s triangles or more, and the limit is %s; export it more coarsely",
              count, Triangles.MOST));
    }
  }
}
