package io.github.slbm.internal.input;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.mesh.EarClipping;
import io.github.slbm.internal.mesh.Triangles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the vertices and the faces of a Wavefront OBJ file. All else is passed over. */
final class ObjText {
  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0]+");

  private final Reader in;
  private final Numerals numerals;
  private final Triangles triangles = new Triangles();
  private final List<Vec> vertices = new ArrayList<>();
  private final char[] buffer = new char[1 << 14];
  private int filled;
  private int place;
  private char previous;
  private long line;

  ObjText(Reader in, Numerals numerals) {
    this.in = in;
    this.numerals = numerals;
  }

  /** Tells whether the start of a text has a line with a vertex. */
  static boolean begins(String start) {
    return Pattern.compile("(?im)^\\P{Graph}{0,40}v[ \\t\\u00a0]+[-+.\\d]").matcher(start).find();
  }

  Triangles read() throws IOException {
    StringBuilder text = new StringBuilder();
    while (nextLine(text)) {
      int comment = text.indexOf("#");
      text.setLength(comment < 0 ? text.length() : comment);
      if (text.length() > 0 && text.charAt(text.length() - 1) == '\\') {
        text.setCharAt(text.length() - 1, ' '); // it goes on in the next line
      } else {
        take(text);
        text.setLength(0);
      }
    }
    return triangles;
  }

  /** Appends a line, unless the file has ended. */
  private boolean nextLine(StringBuilder text) throws IOException {
    line++;
    while (true) {
      if (place == filled) {
        filled = Math.max(0, in.read(buffer));
        place = 0;
      }
      if (filled == 0) {
        return text.length() > 0;
      }
      char letter = buffer[place++];
      boolean second = letter == '\n' && previous == '\r';
      previous = letter;
      if (letter == '\r' || (letter == '\n' && !second)) {
        return true;
      }
      // A byte-order mark may stand before a keyword.
      if (text.length() > 0 || (letter > ' ' && letter < 128)) {
        text.append(letter);
      }
      if (text.length() > LONGEST_LINE) {
        throw fault("more than " + LONGEST_LINE + " characters");
      }
    }
  }

  private void take(CharSequence text) throws IOException {
    String[] words = BLANKS.split(text.toString().toLowerCase(Locale.ROOT).trim(), -1);
    switch (words[0]) {
      case "v" -> {
        if (vertices.size() == Triangles.MOST) {
          throw fault("one more than " + Triangles.MOST + " vertices, the limit");
        }
        vertices.add(new Vec(coordinate(words, 1), coordinate(words, 2), coordinate(words, 3)));
      }
      case "f" -> face(words);
      case "surf" ->
          throw new IOException(
              "line " + line + " has a free-form surface; export it again as polygons");
      default -> {}
    }
  }

  private double coordinate(String[] words, int number) throws IOException {
    double value = number < words.length ? numerals.parse(words[number], line) : Double.NaN;
    if (!StlFile.isUsable(value)) {
      throw fault(
          number < words.length
              ? quoted(words[number]) + " in place of a finite number"
              : "a vertex of fewer than 3 coordinates");
    }
    return value;
  }

  /** A corner is a vertex's number from 1, or from the last one back, before any slash. */
  private void face(String[] words) throws IOException {
    if (words.length < 4) {
      throw fault("a face of fewer than 3 corners");
    }
    List<Vec> corners = new ArrayList<>();
    for (int n = 1; n < words.length; n++) {
      int slash = words[n].indexOf('/');
      int index = index(slash < 0 ? words[n] : words[n].substring(0, slash));
      if (index < 0 || index >= vertices.size()) {
        throw fault(
            quoted(words[n]) + " in place of one of the " + vertices.size() + " vertices so far");
      }
      corners.add(vertices.get(index));
    }
    StlFile.requireCount(triangles.count() + corners.size() - 2L);
    EarClipping.addTo(triangles, corners);
  }

  private int index(String word) {
    try {
      int number = Integer.parseInt(word);
      return number < 0 ? vertices.size() + number : number - 1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private static String quoted(String word) {
    return '"' + word.substring(0, Math.min(40, word.length())).replaceAll("\\p{Cntrl}", "?") + '"';
  }

  private IOException fault(String what) {
    return new IOException(
        "line " + line + " has " + what + "; mend the line, or export the file again");
  }
}
