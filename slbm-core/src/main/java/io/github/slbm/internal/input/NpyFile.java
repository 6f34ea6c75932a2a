package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a NumPy array a[y, x] or a[z, y, x], of format 1 to 3. */
public final class NpyFile {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
  private static final int LONGEST_HEADER = 1 << 16;

  private NpyFile() {}

  public static boolean begins(byte[] start) {
    return start.length >= MAGIC.length
        && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  public static Marks read(InputStream in, long length, DoublePredicate isSolid)
      throws IOException {
    int version = InputFile.next(in, 8, ByteOrder.LITTLE_ENDIAN).get(MAGIC.length);
    ByteBuffer count = InputFile.next(in, version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    int headerBytes = version == 1 ? count.getChar() : count.getInt();
    if (version < 1 || version > 3 || headerBytes < 0 || headerBytes > LONGEST_HEADER) {
      throw new IOException(
          String.format(
              "it has the format %s and a header of %s bytes; save it again with numpy.save",
              version, headerBytes));
    }
    String header =
        new String(
            InputFile.next(in, headerBytes, ByteOrder.LITTLE_ENDIAN).array(),
            StandardCharsets.ISO_8859_1);
    NumberType type = type(entry(header, "descr", "(\\S*)"));
    boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
    Marks marks = new Marks(size(entry(header, "shape", "\\(([^)]*)\\)")));
    long expected = 8L + count.capacity() + headerBytes + (long) marks.count() * type.bytes();
    if (length != expected) {
      throw new IOException(
          String.format(
              "it has %s bytes, but its header asks for %s; save or copy it again",
              length, expected));
    }
    int rows = marks.size[1];
    int layers = marks.size.length == 3 ? marks.size[2] : 1;
    type.read(
        in,
        marks.count(),
        (n, value) ->
            marks.mark(
                fortran
                    ? (n % layers * rows + n / layers % rows) * marks.size[0] + n / layers / rows
                    : n,
                isSolid.test(value)));
    return marks;
  }

  private static String entry(String header, String key, String value) throws IOException {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!entry.find()) {
      throw new IOException("its header has no " + key + "; save it again with numpy.save");
    }
    return entry.group(1);
  }

  private static NumberType type(String text) throws IOException {
    Matcher type = Pattern.compile("['\"]([<>|=]?)(b1|[iu][1248]|f[248])['\"]").matcher(text);
    if (!type.lookingAt()) {
      throw new IOException(
          "its type is " + text + " which is no plain number; save it as bool, integer or float");
    }
    return new NumberType(
        type.group(2).charAt(0),
        type.group(2).charAt(1) - '0',
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static long[] size(String shape) throws IOException {
    Matcher sides =
        Pattern.compile("(\\d{1,18})L?,(\\d{1,18})L?(?:,(\\d{1,18})L?)?,?")
            .matcher(shape.replace(" ", ""));
    if (!sides.matches()) {
      throw new IOException("its shape is (" + shape + "); save an array of 2 or 3 axes");
    }
    return IntStream.of(3, 2, 1)
        .mapToObj(sides::group)
        .filter(Objects::nonNull)
        .mapToLong(Long::parseLong)
        .toArray();
  }
}
