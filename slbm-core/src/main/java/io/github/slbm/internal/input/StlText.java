package io.github.slbm.internal.input;

import io.github.slbm.internal.mesh.Triangles;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/** Reads an ASCII STL file, word by word. Stored normals are passed over. */
final class StlText {
  private static final int LONGEST_WORD = 100;

  private final Reader in;
  private final Numerals numerals;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder letters = new StringBuilder();
  private final Triangles triangles = new Triangles();
  private final double[] corners = new double[9];
  private int filled;
  private int place;
  private char previous;
  private long nextLine = 1;

  /** The current word in lower case, or an empty one at the end, and its line. */
  private String word;

  private long line;

  StlText(Reader in, Numerals numerals) {
    this.in = in;
    this.numerals = numerals;
  }

  Triangles read() throws IOException {
    boolean ended = false;
    advance();
    while (!word.isEmpty()) {
      // A byte-order mark may stand before a keyword.
      String keyword = word.charAt(0) < 128 ? word : word.replaceFirst("^\\P{ASCII}+", "");
      if (keyword.equals("facet")) {
        advance();
        facet();
        ended = false;
      } else if (keyword.equals("vertex")
          || keyword.equals("outer")
          || keyword.equals("endfacet")) {
        throw unexpected("facet");
      } else {
        // A solid's first or last line, a colour or a comment.
        ended = keyword.startsWith("end") || (ended && !keyword.startsWith("solid"));
        ended = skipLine(ended);
      }
    }
    if (!ended) {
      throw new IOException(
          "it ends in line "
              + line
              + " without endsolid, so it is truncated; export or copy it again");
    }
    return triangles;
  }

  /**
   * Passes over a name, which a facet may follow on the same line. Returns whether a solid has
   * ended.
   */
  private boolean skipLine(boolean ended) throws IOException {
    long start = line;
    while (line == start && !word.isEmpty()) {
      boolean facet = word.equals("facet");
      ended |= word.equals("endsolid");
      advance();
      if (facet && line == start && word.equals("normal")) {
        facet();
        ended = false;
      }
    }
    return ended;
  }

  /** A loop of more than three corners is cut into a fan. */
  private void facet() throws IOException {
    for (int skipped = 0; skipped < 6 && !word.equals("vertex") && !word.isEmpty(); skipped++) {
      advance();
    }
    int count = 0;
    for (; count < 3 || word.equals("vertex"); count++) {
      if (!word.equals("vertex")) {
        throw unexpected("vertex");
      }
      if (count > 2) {
        System.arraycopy(corners, 6, corners, 3, 3);
      }
      for (int axis = 0; axis < 3; axis++) {
        advance();
        corners[3 * Math.min(2, count) + axis] = number();
      }
      advance();
      if (count >= 2) {
        StlFile.requireCount(triangles.count() + 1L);
        triangles.add(corners);
      }
    }
    expectEnd("loop");
    expectEnd("facet");
  }

  private void expectEnd(String of) throws IOException {
    boolean split = word.equals("end");
    if (split) {
      advance();
    }
    if (!word.equals(split ? of : "end" + of)) {
      throw unexpected("end" + of);
    }
    advance();
  }

  private double number() throws IOException {
    double value = numerals.parse(word, line);
    if (!StlFile.isUsable(value)) {
      throw unexpected("a finite number");
    }
    return value;
  }

  private IOException unexpected(String wanted) {
    return word.isEmpty()
        ? new EOFException()
        : new IOException(
            String.format(
                "line %s has \"%s\" in place of %s; mend the line, or export the file again",
                line, word.replaceAll("\\p{Cntrl}", "?"), wanted));
  }

  private void advance() throws IOException {
    letters.setLength(0);
    while (true) {
      if (place == filled) {
        filled = Math.max(0, in.read(buffer));
        place = 0;
      }
      char letter = filled == 0 ? ' ' : buffer[place];
      boolean blank = letter <= ' ' || letter == '\u00a0';
      if (filled == 0 || (blank && letters.length() > 0)) {
        word = letters.toString().toLowerCase(Locale.ROOT);
        return;
      }
      place++;
      nextLine += letter == '\r' || (letter == '\n' && previous != '\r') ? 1 : 0;
      previous = letter;
      if (!blank && letters.length() < LONGEST_WORD) {
        letters.append(letter);
        line = nextLine;
      }
    }
  }
}
