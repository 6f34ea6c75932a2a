package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens gzip files, and zip files that hold one file, as NumPy's .npz does. */
final class Packing {
  /** The most bytes that a packed file may hold. */
  static final long MOST = 1L << 31;

  /** An .npz file may be packed once more. */
  private static final int DEEPEST = 2;

  private Packing() {}

  static boolean isPacked(Source source) throws IOException {
    return source.startAsText(4).matches("(?s)\\x1f\\x8b\\x08.|PK\\x03\\x04|PK\\x05\\x06");
  }

  static <T> T unpack(Source source, Source.Parser<T> parser) throws IOException {
    return unpack(source, parser, DEEPEST);
  }

  private static <T> T unpack(Source source, Source.Parser<T> parser, int depth)
      throws IOException {
    if (!isPacked(source)) {
      return parser.parse(source);
    }
    if (depth == 0) {
      throw new IOException("it is packed several times over; unpack it");
    }
    Source.Parser<T> inner = content -> unpack(content, parser, depth - 1);
    try {
      return source.start(1)[0] == 'P'
          ? source.asFile(file -> unzip(file, inner))
          : inner.parse(measured(() -> gunzip(source)));
    } catch (ZipException e) {
      throw new IOException(
          "it cannot be unpacked ("
              + e.getMessage()
              + "); unpack it yourself, or pack or copy it again",
          e);
    }
  }

  private static InputStream gunzip(Source source) throws IOException {
    InputStream packed = source.open();
    try {
      return new GZIPInputStream(packed, 1 << 16);
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  private static <T> T unzip(Path file, Source.Parser<T> parser) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry entry = onlyFileIn(zip);
      requireSize(entry.getSize());
      CRC32 crc = new CRC32();
      long length = measured(() -> new CheckedInputStream(zip.getInputStream(entry), crc)).length();
      if (crc.getValue() != entry.getCrc()) {
        throw new ZipException("a checksum is wrong");
      }
      return parser.parse(new Source(() -> zip.getInputStream(entry), length, Optional.empty()));
    }
  }

  /** Passes over folders, and over what macOS adds. */
  private static ZipEntry onlyFileIn(ZipFile zip) throws IOException {
    List<ZipEntry> files;
    try {
      files =
          zip.stream()
              .<ZipEntry>map(entry -> entry)
              .filter(entry -> !entry.getName().matches("(?s).*/|(.*/)?\\.[^/]*|__MACOSX/.*"))
              .limit(100)
              .toList();
    } catch (IllegalArgumentException e) {
      throw new IOException("the names in it are corrupt; pack or copy it again", e);
    }
    List<String> names = files.stream().map(ZipEntry::getName).toList();
    if (names.stream().anyMatch(name -> name.endsWith(".model"))) {
      throw OtherFormat.THREE_MF.refusal();
    }
    if (files.size() != 1) {
      throw new IOException(
          String.format(
              "it holds %s; unpack it and give one of them or their folder, or pack one file or"
                  + " array alone",
              files.isEmpty()
                  ? "no file"
                  : "several files, such as " + String.join(" and ", names.subList(0, 2))));
    }
    return files.get(0);
  }

  /** A packed file may lie about its length, so that is counted, in a small buffer. */
  private static Source measured(Source.Opener opener) throws IOException {
    long length = 0;
    try (InputStream in = opener.open()) {
      byte[] buffer = new byte[1 << 16];
      for (int read = 0; read >= 0; read = in.read(buffer)) {
        length += read;
        requireSize(length);
      }
    }
    return new Source(opener, length, Optional.empty());
  }

  private static void requireSize(long length) throws IOException {
    if (length > MOST) {
      throw new IOException(
          "it unpacks to more than "
              + MOST
              + " bytes, the limit for a packed file; unpack it yourself");
    }
  }
}
