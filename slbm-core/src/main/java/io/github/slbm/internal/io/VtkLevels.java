package io.github.slbm.internal.io;

import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Scales;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.view.LevelView;
import io.github.slbm.internal.view.LiveFields;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One state of a refined grid as VTK's overlapping AMR, with an image for each block in a folder
 * beside it.
 */
final class VtkLevels {
  /** A block's rank, its number there, and its two corners. */
  private static final int NUMBERS = 8;

  private VtkLevels() {}

  static Path write(LiveFields fields, VtkImage image, Path file) {
    String name = file.getFileName().toString().replaceFirst("\\.(vthb|vtm|p?vti)$", "");
    StringBuilder xml = new StringBuilder(VtkImage.opening("vtkOverlappingAMR", "1.1"));
    xml.append("<vtkOverlappingAMR origin=")
        .append(VtkImage.numbers(VtkImage.corner(fields.level(0), Offset.ZERO)));
    xml.append(" grid_description=\"").append("XYZ", 0, fields.dimensions()).append("\">\n");
    for (int level = 0; level <= fields.levels(); level++) {
      xml.append(writeLevel(fields.level(level), image, file, name));
    }
    return image.writeIndex(
        file.resolveSibling(name + ".vthb"), xml + "</vtkOverlappingAMR>\n</VTKFile>\n");
  }

  /** Writes this rank's images, and returns the list of all. */
  private static String writeLevel(LevelView view, VtkImage image, Path file, String name) {
    Level level = view.level();
    int rank = view.fields().rank();
    Box whole = withWholeParents(level);
    List<Box> own =
        level.division.blocks().stream()
            .map(block -> block.layout.owned.intersection(whole))
            .filter(box -> !box.isEmpty())
            .toList();
    image.writePieces(
        IntStream.range(0, own.size())
            .mapToObj(
                n ->
                    new VtkImage.Piece(
                        file.resolveSibling(pieceName(name, level.number, rank, n)),
                        view,
                        own.get(n)))
            .toList());
    double[] all =
        level.domain.ranks.joined(
            IntStream.range(0, own.size())
                .boxed()
                .flatMapToDouble(
                    n ->
                        Stream.of(
                                DoubleStream.of(rank, n),
                                own.get(n).low().numbers(),
                                own.get(n).high().numbers())
                            .flatMapToDouble(part -> part))
                .toArray());
    StringBuilder xml =
        new StringBuilder(
            "<Block level=\""
                + level.number
                + "\" spacing="
                + VtkImage.numbers(new Vec(1, 1, 1).times(view.spacing()))
                + ">\n");
    for (int at = 0; at < all.length; at += NUMBERS) {
      xml.append("<DataSet index=\"")
          .append(at / NUMBERS)
          .append("\" amr_box=\"")
          .append(cells(level, new Box(Offset.at(all, at + 2), Offset.at(all, at + 5))));
      xml.append("\" file=\"")
          .append(Text.xml(pieceName(name, level.number, (int) all[at], (int) all[at + 1])))
          .append("\"/>\n");
    }
    return xml + "</Block>\n";
  }

  /** Leaves out the nodes on the sides, which fill only half of a coarse cell. */
  private static Box withWholeParents(Level level) {
    Box all = level.setup.grid().box();
    return level
        .setup
        .nesting()
        .outer()
        .map(
            region ->
                new Box(region.halving.below(), all.high().plus(region.halving.above().times(-1))))
        .orElse(all);
  }

  /**
   * Returns a box's first and last cell along each axis, counted from the corner of the builder's
   * grid.
   */
  private static String cells(Level level, Box box) {
    Scales scales = level.geometry.scales;
    return IntStream.range(0, 3)
        .mapToObj(
            axis -> {
              long first =
                  box.low().get(axis)
                      + Math.round(scales.corner().get(axis) + (scales.fineness() - 1) / 2.0);
              return axis < level.setup.grid().dimensions()
                  ? first + " " + (first + box.size(axis) - 1)
                  : "0 -1";
            })
        .collect(Collectors.joining(" "));
  }

  private static String pieceName(String name, int level, int rank, int block) {
    return name + "-blocks/level" + level + "-rank" + rank + "-block" + block + ".vti";
  }
}
