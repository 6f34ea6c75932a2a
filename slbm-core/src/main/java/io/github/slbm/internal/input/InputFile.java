package io.github.slbm.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a file for a reader, and words its failures. */
public final class InputFile {

  private InputFile() {}

  /** Reads a file, or what is packed in it. */
  public static <T> T read(Path file, Source.Parser<T> parser) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            (Files.exists(file) ? "it is no plain file" : "it does not exist")
                + "; check the path");
      }
      if (Files.size(file) == 0) {
        throw new IOException("it is empty; export it again");
      }
      return unpacked(Source.of(file), source -> parse(source, parser));
    } catch (EOFException e) {
      throw refusal(file, new IOException("it is truncated; export or copy it again", e));
    } catch (IOException e) {
      throw refusal(file, e);
    } catch (OutOfMemoryError e) {
      throw refusal(
          file,
          new IOException(
              "the heap of "
                  + Runtime.getRuntime().maxMemory()
                  + " bytes is too small for it; raise -Xmx"));
    }
  }

  /** Raw samples and binary STL files may begin as a packed file does. */
  private static <T> T unpacked(Source source, Source.Parser<T> parser) throws IOException {
    if (!Packing.isPacked(source)) {
      return parser.parse(source);
    }
    try {
      return Packing.unpack(source, parser);
    } catch (IOException packed) {
      try {
        return parser.parse(source);
      } catch (IOException plain) {
        packed.addSuppressed(plain);
        throw packed;
      }
    }
  }

  private static <T> T parse(Source source, Source.Parser<T> parser) throws IOException {
    try {
      return parser.parse(source);
    } catch (IOException e) {
      throw OtherFormat.of(source).map(OtherFormat::refusal).orElse(e);
    }
  }

  public static UncheckedIOException refusal(Path file, IOException cause) {
    return new UncheckedIOException("cannot read " + file + ": " + cause.getMessage(), cause);
  }

  static ByteBuffer next(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }
}
