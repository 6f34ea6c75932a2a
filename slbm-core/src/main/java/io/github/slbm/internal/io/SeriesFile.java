package io.github.slbm.internal.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text file that grows as a run goes on, and is taken up again after a restart. */
public final class SeriesFile {
  private SeriesFile() {}

  public static void append(Path file, String line) {
    try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(line.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw AtomicFile.failure(file, e);
    }
  }

  /**
   * Returns the whole lines after a file's header that belong to steps up to a restart. The pattern
   * finds a line's step as its first group. A new run keeps nothing.
   */
  public static List<String> linesUpTo(long step, Path file, String header, Pattern stepOfLine) {
    if (step == 0 || !Files.exists(file)) {
      return List.of();
    }
    try {
      String text = Files.readString(file);
      if (!text.startsWith(header)) {
        throw new IOException("it holds another series, which a restart would overwrite");
      }
      List<String> kept = new ArrayList<>();
      for (String line :
          text.substring(header.length(), text.lastIndexOf('\n') + 1).lines().toList()) {
        Matcher matcher = stepOfLine.matcher(line);
        if (matcher.find() && Long.parseLong(matcher.group(1)) <= step) {
          kept.add(line + "\n");
        }
      }
      return kept;
    } catch (IOException e) {
      throw AtomicFile.failure(file, e);
    }
  }
}
