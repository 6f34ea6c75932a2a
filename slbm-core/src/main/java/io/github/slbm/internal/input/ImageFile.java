package io.github.slbm.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Reads a NumPy array or a picture, or a stack of pictures from the pages of a file or the files of
 * a folder.
 */
public final class ImageFile {
  private final Marks marks;

  /** The files that are stacked, or 0 for one that stands alone. */
  private final int files;

  private int layers;

  private ImageFile(Optional<DoublePredicate> isSolid, int files) {
    marks = new Marks(isSolid);
    this.files = files;
  }

  public static Marks read(Path path, Optional<DoublePredicate> isSolid) {
    List<String> doubts = new ArrayList<>();
    List<Path> slices = Files.isDirectory(path) ? SliceFiles.in(path, doubts::add) : List.of();
    ImageFile image = new ImageFile(isSolid, slices.size());
    image.marks.doubts.addAll(doubts);
    (slices.isEmpty() ? List.of(path) : slices).forEach(file -> InputFile.read(file, image::add));
    return image.marks.finish();
  }

  static boolean begins(Source source) throws IOException {
    return isPng(source) || NpyFile.begins(source.start(8)) || TiffPages.begins(source);
  }

  private static boolean isPng(Source source) throws IOException {
    return Arrays.equals(source.start(8), PngChunks.SIGNATURE);
  }

  private Marks add(Source source) throws IOException {
    if (TiffPages.begins(source)) {
      TiffPages.read(source, this::add, marks.doubts::add);
      return marks;
    }
    try (InputStream in = source.open()) {
      if (files > 0 || isPng(source)) {
        add(new PngFile(in, source.length()), 1);
      } else if (NpyFile.begins(source.start(8))) {
        NpyFile.read(in, source.length(), marks);
      } else {
        throw new IOException(
            "it is no NumPy, PNG or TIFF file; if it holds raw samples, give its size, and if a"
                + " mesh, read it as STL");
      }
    }
    return marks;
  }

  private void add(Page page, int pages) throws IOException {
    int width = page.width();
    int height = page.height();
    if (layers == 0) {
      Marks.count(width, height, (long) pages * Math.max(1, files));
    } else if (width != marks.size[0] || height != marks.size[1]) {
      String sizes =
          String.format(
              "%s x %s pixels, and the first slice %s x %s",
              width, height, marks.size[0], marks.size[1]);
      if (pages == 1 || width > marks.size[0]) {
        throw new IOException("it has " + sizes + "; give slices of one size");
      }
      marks.doubts.add(
          "a page has " + sizes + ", so it was left out as a preview; give slices of one size");
      return;
    }
    layers++;
    int end =
        layers == 1 && files == 0
            ? marks.resize(width, height)
            : marks.resize(width, height, layers);
    // y runs upward
    page.decode(
        (x, row, grey) -> marks.markPixel(end - (row + 1) * width + x, grey, page.white()),
        marks.doubts::add);
  }
}
