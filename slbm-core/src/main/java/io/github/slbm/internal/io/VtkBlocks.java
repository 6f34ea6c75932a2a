package io.github.slbm.internal.io;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.engine.Block;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One state as a VTK multi-block file, with an image for each block in a folder beside it. Solids
 * far from the fluid are in none.
 */
final class VtkBlocks {
  private VtkBlocks() {}

  static Path write(Fields fields, VtkImage image, Path file) {
    Domain domain = RunData.of(fields).domain;
    Grid grid = domain.setup.grid();
    String name = file.getFileName().toString().replaceFirst("\\.(vtm|p?vti)$", "");
    List<Block> blocks = domain.base.division.blocks();
    // The images share their outermost points, so that no cell between them is missing.
    image.writePieces(
        IntStream.range(0, blocks.size())
            .mapToObj(
                n -> {
                  Box own = blocks.get(n).layout.owned;
                  return new VtkImage.Piece(
                      file.resolveSibling(pieceName(name, fields.rank(), n)),
                      LiveFields.of(fields).level(0),
                      new Box(own.low(), grid.grown(own, 1).high()).intersection(grid.box()));
                })
            .toList());
    double[] counts = domain.ranks.joined(new double[] {blocks.size()});
    StringBuilder xml =
        new StringBuilder(VtkImage.opening("vtkMultiBlockDataSet"))
            .append("<vtkMultiBlockDataSet>\n");
    int index = 0;
    for (int rank = 0; rank < counts.length; rank++) {
      for (int n = 0; n < counts[rank]; n++) {
        xml.append("<DataSet index=\"")
            .append(index++)
            .append("\" file=\"")
            .append(Text.xml(pieceName(name, rank, n)))
            .append("\"/>\n");
      }
    }
    return image.writeIndex(
        file.resolveSibling(name + ".vtm"), xml + "</vtkMultiBlockDataSet>\n</VTKFile>\n");
  }

  private static String pieceName(String name, int rank, int block) {
    return name + "-blocks/rank" + rank + "-block" + block + ".vti";
  }
}
