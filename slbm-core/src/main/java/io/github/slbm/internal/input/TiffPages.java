package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The chain of pages in a TIFF file (TIFF 6.0, section 2). It needs no more than {@code java.base}.
 */
final class TiffPages {
  private static final int MOST = 1 << 16;

  /** Takes a page, and the number of those in its file. */
  interface Visitor {
    void visit(Page page, int pages) throws IOException;
  }

  private TiffPages() {}

  static boolean begins(Source source) throws IOException {
    return source.startAsText(4).matches("II\\*\\x00|MM\\x00\\*");
  }

  static void read(Source source, Visitor visitor, Consumer<String> doubts) throws IOException {
    if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
      throw new IOException(
          "it is a TIFF file, and this JVM lacks the module java.desktop, which reads those; start"
              + " it with --add-modules java.desktop, or save the image as PNG slices or with"
              + " numpy.save");
    }
    int pages =
        source.asFile(
            file -> {
              try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                int count = count(in);
                TiffDecoder.decode(in, count, visitor);
                return count;
              }
            });
    // ImageJ tells of its stacks in the first description.
    String start = source.startAsText(1 << 14);
    Matcher images = Pattern.compile("ImageJ=[^\\x00]{0,200}?images=(\\d{1,9})").matcher(start);
    if (images.find() && Integer.parseInt(images.group(1)) > pages) {
      doubts.accept(
          "it holds "
              + images.group(1)
              + " slices, but lists "
              + pages
              + ", and only those were read; save it from ImageJ as an image sequence");
    }
    if (Pattern.compile("ImageJ=[^\\x00]{0,200}?channels=").matcher(start).find()) {
      doubts.accept("it has several channels, which were read as slices; save one channel alone");
    }
  }

  /** The JDK's reader would follow a chain that loops for ever. */
  private static int count(RandomAccessFile in) throws IOException {
    boolean little = in.readByte() == 'I';
    Set<Long> seen = new HashSet<>();
    in.seek(4);
    for (long place = next(in, little); place != 0; place = next(in, little)) {
      if (!seen.add(place) || seen.size() > MOST) {
        throw new IOException(
            "its pages form a loop, or are more than " + MOST + "; save it again");
      }
      in.seek(place);
      char entries = in.readChar();
      in.seek(place + 2 + 12L * (little ? Character.reverseBytes(entries) : entries));
    }
    if (seen.isEmpty()) {
      throw new IOException("it holds no pixels; save it again");
    }
    return seen.size();
  }

  private static long next(RandomAccessFile in, boolean little) throws IOException {
    return Integer.toUnsignedLong(little ? Integer.reverseBytes(in.readInt()) : in.readInt());
  }
}
