package io.github.slbm.internal.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Some bytes of a known length: a file, or what is packed in one. */
public record Source(Opener opener, long length, Optional<Path> file) {
  /** Gives the bytes from their start. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  /** Reads a source. The messages of its exceptions follow "cannot read …: ". */
  public interface Parser<T> {
    T parse(Source source) throws IOException;
  }

  interface FileParser<T> {
    T parse(Path file) throws IOException;
  }

  static Source of(Path file) throws IOException {
    return new Source(() -> Files.newInputStream(file), Files.size(file), Optional.of(file));
  }

  InputStream open() throws IOException {
    return new BufferedInputStream(opener.open(), 1 << 16);
  }

  /** Returns at most a number of the first bytes. */
  byte[] start(int count) throws IOException {
    try (InputStream in = opener.open()) {
      return in.readNBytes(count);
    }
  }

  /** Returns them as text, with a character for each byte. */
  String startAsText(int count) throws IOException {
    return new String(start(count), StandardCharsets.ISO_8859_1);
  }

  /** Serves a reader that must seek. What is packed goes through a temporary file. */
  <T> T asFile(FileParser<T> parser) throws IOException {
    if (file.isPresent()) {
      return parser.parse(file.get());
    }
    Path copy = Files.createTempFile("slbm", null);
    try {
      try (InputStream in = opener.open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return parser.parse(copy);
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
