package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.grid.CellList;
import io.github.slbm.internal.grid.Content;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Free-slip and open sides. Beyond them lies an image of the flow, so their own nodes can take the
 * full scheme. After the sweep those nodes get the side's condition.
 */
public final class ImageClosure extends BlockContext implements Closure {

  /** By axis, so that the images beyond an edge are images of images. */
  private final Images[][] images;

  private final OpenNodes[] open;

  /** By axis: the block's own cells on the mirrors across it. */
  private final CellList[] slipping;

  private final GivenScalars scalars;

  public ImageClosure(BlockContext block) {
    super(block);
    images = new Images[dimensions][];
    slipping = new CellList[images.length];
    List<OpenNodes> outflows = new ArrayList<>();
    List<OpenNodes> pressures = new ArrayList<>();
    for (int axis = 0; axis < images.length; axis++) {
      int normal = axis;
      List<Side> ends = sides.all().stream().filter(side -> side.axis() == normal).toList();
      images[axis] =
          ends.stream()
              .flatMap(
                  side -> Stream.of(new MirrorImages(block, side), new OpenImages(block, side)))
              .filter(some -> some.runs.length > 0)
              .toArray(Images[]::new);
      BitSet mirrors = new BitSet();
      for (Side side : ends) {
        for (Map.Entry<Treatment, BitSet> part : partsOf(side).entrySet()) {
          int[] cells = part.getValue().stream().toArray();
          if (part.getKey().mirrors()) {
            mirrors.or(side.isMidwayMirror() ? new BitSet() : part.getValue());
          } else if (part.getKey().pressure().isPresent()) {
            pressures.add(new PressureNodes(block, side, cells, part.getKey()));
          } else {
            outflows.add(new OutflowNodes(block, side, cells));
          }
        }
      }
      slipping[axis] = new CellList(mirrors);
    }
    // Where sides meet, a given pressure has the last word.
    open = Stream.concat(outflows.stream(), pressures.stream()).toArray(OpenNodes[]::new);
    scalars = new GivenScalars(block);
  }

  /** Returns the block's own stepped cells on a side, by their treatment. */
  private Map<Treatment, BitSet> partsOf(Side side) {
    Map<Treatment, BitSet> parts = new LinkedHashMap<>();
    for (Offset node : side.nodesIn(layout.owned, 0)) {
      if (map.isFluid(node)) {
        parts.computeIfAbsent(side.treatmentAt(node), key -> new BitSet()).set(layout.cell(node));
      }
    }
    return parts;
  }

  @Override
  public void beforeSweep(double time) {
    for (OpenNodes part : open) {
      part.beforeSweep();
    }
  }

  @Override
  public void finishOwnNodes(double time, boolean stepped) {
    for (int n = 0; stepped && n < open.length; n++) {
      open[n].smooth();
    }
    for (int axis = 0; axis < slipping.length; axis++) {
      slipping[axis].fill(state.values, state.index(0, 1 + axis), 0);
    }
    for (OpenNodes part : open) {
      part.impose(time, stepped);
    }
    scalars.impose(time);
  }

  @Override
  public void followBodies(boolean stepped) {
    Arrays.stream(images).flatMap(Arrays::stream).forEach(Images::followBodies);
    Arrays.stream(open).forEach(part -> part.nodes.followBodies());
  }

  @Override
  public void finishHeldNodes(double time, boolean stepped) {
    fillGhosts(Content.VALUES);
  }

  /** Goes outward from both ends of an axis at once, so that a short axis repeats. */
  @Override
  public void fillGhosts(Content content) {
    for (Images[] ofAxis : images) {
      for (int depth = 0; depth <= layout.halo; depth++) {
        for (Images some : ofAxis) {
          some.fill(content, depth);
        }
      }
    }
  }
}
