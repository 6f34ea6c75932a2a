package io.github.slbm.internal.io;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.view.RunData;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Writes a file whole or not at all: a crash or a full disk leaves what was there before. */
public final class AtomicFile {
  /** What a file holds. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Puts one file in the place of another. */
  interface Renamer {
    void rename(Path from, Path to) throws IOException;
  }

  private static final int MOST_LINKS = 40;
  private static final Duration ABANDONED = Duration.ofHours(1);

  /** The pauses double, and add up to 2 s. */
  private static final int RENAME_ATTEMPTS = 9;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(4);

  private AtomicFile() {}

  public static void write(Path path, String text) {
    write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path path, Content content) {
    write(path, content, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  static void write(Path path, Content content, Renamer renamer) {
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        fill(path, content, false); // a pipe or a device
        return;
      }
      Path target = behindLinks(path.toAbsolutePath());
      createFolder(target.getParent());
      Path partial = claimPartial(target);
      boolean whole = false;
      try {
        fill(
            partial,
            out -> {
              copyAccess(target, partial);
              content.writeTo(out);
            },
            true);
        whole = true;
      } finally {
        if (!whole) {
          Files.deleteIfExists(partial);
        }
      }
      rename(partial, target, renamer);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static Path behindLinks(Path path) throws IOException {
    Path target = path;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Before JDK 17.0.14, createDirectories throws on a link to a folder. */
  private static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** Creates the first of NAME.partial, NAME.1.partial and so on that no other writer has. */
  private static Path claimPartial(Path target) throws IOException {
    for (int n = 0; ; n++) {
      Path partial =
          target.resolveSibling(target.getFileName() + (n == 0 ? "" : "." + n) + ".partial");
      try {
        return Files.createFile(partial);
      } catch (FileAlreadyExistsException e) {
        long modified = partial.toFile().lastModified();
        if (modified > 0 && System.currentTimeMillis() - modified > ABANDONED.toMillis()) {
          Files.deleteIfExists(partial); // left by a run that was killed
        }
      }
    }
  }

  private static void fill(Path file, Content content, boolean synced) throws IOException {
    // Unlike a channel, this stream survives an interrupt, which only asks the run to stop.
    try (FileOutputStream stream = new FileOutputStream(file.toFile())) {
      OutputStream out = new BufferedOutputStream(stream, 1 << 16);
      content.writeTo(out);
      out.flush();
      if (synced) {
        stream.getFD().sync();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Gives a new file the permissions of the one that it replaces, and its group if we may. */
  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
    } catch (FileSystemException e) {
      // Some file systems have no permissions, and we may not be of that group. The data counts
      // more.
    }
  }

  /** On Windows a rename fails while a viewer or a virus scanner holds the file. */
  private static void rename(Path partial, Path target, Renamer renamer) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        renamer.rename(partial, target);
        return;
      } catch (IOException e) {
        if (attempt == RENAME_ATTEMPTS) {
          throw new IOException(
              "it cannot be replaced, as when another program holds it ("
                  + e
                  + "); the new data is kept in "
                  + partial,
              e);
        }
        LockSupport.parkNanos(FIRST_PAUSE.toNanos() << attempt);
      }
    }
  }

  /** Writes from rank 0. The other ranks run the content too, as its reads are collective. */
  public static void writeOnce(Fields fields, Path path, Content content) {
    RunData source = RunData.of(fields);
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
        String.format(
            "cannot write %s (%s); check the folder, its permissions and the free space",
            path, cause),
        cause);
  }
}
