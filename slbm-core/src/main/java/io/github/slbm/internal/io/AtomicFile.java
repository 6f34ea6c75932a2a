package io.github.slbm.internal.io;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.view.Source;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all: a crash or a full disk leaves what was there before. */
public final class AtomicFile {
  /** What a file holds. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path path, String text) {
    write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path path, Content content) {
    Path target = path.toAbsolutePath();
    Path partial = target.resolveSibling(target.getFileName() + ".partial");
    try {
      if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      }
      Files.createDirectories(target.getParent());
      try {
        // Unlike a channel, this stream survives an interrupt, which only asks the run to stop.
        try (FileOutputStream file = new FileOutputStream(partial.toFile())) {
          OutputStream out = new BufferedOutputStream(file, 1 << 16);
          content.writeTo(out);
          out.flush();
          file.getFD().sync();
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Writes from rank 0. The other ranks run the content too, as its reads are collective. */
  public static void writeOnce(Fields fields, Path path, Content content) {
    Source source = Source.of(fields);
    source.requireHealthy();
    try {
      if (fields.rank() == 0) {
        write(path, content);
      } else {
        content.writeTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      source.domain.ranks.abort(e);
      throw e;
    }
    source.domain.ranks.sum(new double[1]); // no rank goes on before the file is there
  }

  public static UncheckedIOException failure(Path path, IOException cause) {
    return new UncheckedIOException(
        "cannot write "
            + path
            + " ("
            + cause
            + "); check the folder, its permissions and the free space",
        cause);
  }
}
