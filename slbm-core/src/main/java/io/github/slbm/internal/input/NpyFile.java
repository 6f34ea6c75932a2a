package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a NumPy array a[y, x] or a[z, y, x], of format 1 to 3. */
final class NpyFile {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
  private static final int LONGEST_HEADER = 1 << 16;

  private NpyFile() {}

  static boolean begins(byte[] start) {
    return start.length >= MAGIC.length
        && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static void read(InputStream in, long length, Marks marks) throws IOException {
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
    int voxels = marks.resize(size(entry(header, "shape", "\\(([^)]*)\\)")));
    long expected = 8L + count.capacity() + headerBytes + (long) voxels * type.bytes();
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
        voxels,
        (n, value) ->
            marks.mark(
                fortran
                    ? (n % layers * rows + n / layers % rows) * marks.size[0] + n / layers / rows
                    : n,
                value));
    if (marks.size.length == 3
        && (marks.size[0] == 3 || marks.size[0] == 4)
        && Math.min(rows, layers) > 8) {
      marks.doubts.add(
          String.format(
              "it was read as a volume that is %1$s voxels wide; if it is a picture with %1$s"
                  + " channels, such as RGB, save one of them, a[..., 0]",
              marks.size[0]));
    }
  }

  private static String entry(String header, String key, String value) throws IOException {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!entry.find()) {
      throw new IOException("its header has no " + key + "; save it again with numpy.save");
    }
    return entry.group(1);
  }

  private static NumberType type(String text) throws IOException {
    Matcher type = Pattern.compile("['\"]([<>|=]?)([\\w?]+)['\"]").matcher(text);
    String code = type.lookingAt() ? code(type.group(2)) : "";
    if (!code.matches("b1|[iu][1248]|f[248]")) {
      throw new IOException(
          "its type is " + text + " which is no plain number; save it as bool, integer or float");
    }
    return new NumberType(
        code.charAt(0),
        code.charAt(1) - '0',
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns the kind and the bytes of a type that may be spelt by its name or its letter, as
   * numpy.dtype allows.
   */
  private static String code(String name) {
    Matcher sized = Pattern.compile("(int|uint|float)(8|16|32|64)").matcher(name);
    if (sized.matches()) {
      return name.substring(0, 1) + Integer.parseInt(sized.group(2)) / Byte.SIZE;
    }
    return switch (name) {
      case "?", "bool", "bool_" -> "b1";
      case "b", "byte" -> "i1";
      case "B", "ubyte" -> "u1";
      case "h", "short" -> "i2";
      case "H", "ushort" -> "u2";
      case "i", "intc" -> "i4";
      case "I", "uintc" -> "u4";
      case "q", "l", "int" -> "i8";
      case "Q", "L", "uint" -> "u8";
      case "e", "half" -> "f2";
      case "f", "single" -> "f4";
      case "d", "double", "float" -> "f8";
      default -> name;
    };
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
