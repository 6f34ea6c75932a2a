package io.github.slbm.internal.input;

import java.io.BufferedInputStream;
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
  /** Reads a file of a known length. The messages of its exceptions follow "cannot read …: ". */
  public interface Parser<T> {
    T parse(InputStream in, long length) throws IOException;
  }

  private InputFile() {}

  public static <T> T read(Path file, Parser<T> parser) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            (Files.exists(file) ? "it is no plain file" : "it does not exist")
                + "; check the path");
      }
      if (Files.size(file) == 0) {
        throw new IOException("it is empty; export it again");
      }
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
        return parser.parse(in, Files.size(file));
      }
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

  public static UncheckedIOException refusal(Path file, IOException cause) {
    return new UncheckedIOException("cannot read " + file + ": " + cause.getMessage(), cause);
  }

  /** Returns the first bytes, and leaves them to be read. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  static ByteBuffer next(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }
}
