package io.github.slbm.internal.links;

import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.Side;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Copies of the numbers of the law's sites on the sides, laid out as their nodes are. So the
 * kernels of {@link FlatWalls} find a neighbour's at a fixed distance, and a row's side by side.
 */
public final class LawPlanes {
  /** The columns of {@link LawTerms} that are copied. */
  private static final int[] COLUMNS = {
    LawTerms.SLIP,
    LawTerms.SLIP + 1,
    LawTerms.SLIP + 2,
    LawTerms.SHARE,
    LawTerms.STRESS,
    LawTerms.STRESS + 1,
    LawTerms.STRESS + 2
  };

  final Numbers values;
  private final Links links;
  private final Layout layout;

  /** By side: where its plane begins. */
  private final int[] starts = new int[Face.values().length];

  private final int[] straight = new int[starts.length];

  /** Triples of a site, the index of its first number, and the distance to its next. */
  private final int[] copies;

  LawPlanes(Links links) {
    this.links = links;
    layout = links.layout;
    IntStream.Builder found = IntStream.builder();
    Arrays.fill(starts, -1);
    for (Side side : links.sides.all()) {
      straight[side.id()] = links.directions.of(side.inward().times(-1));
    }
    int size = 0;
    for (int number = 1; number < links.laws.end(); number++) {
      LawSites.Site site = links.laws.get(number);
      Side side = site.surface().asSide().orElse(null);
      if (side != null && isOnPlane(number, site.wallNode(), side)) {
        if (starts[side.id()] < 0) {
          starts[side.id()] = size;
          size += pitch(side.axis()) * COLUMNS.length * layout.held.size(across(side.axis()));
        }
        found.add(number).add(index(side, site.cell())).add(pitch(side.axis()));
      }
    }
    copies = found.build().toArray();
    values = Numbers.zeros(layout.precision, size);
  }

  /** Tells whether a site is the one that a node's straight link to a side has. */
  boolean isOnPlane(int site, int wallNode, Side side) {
    return links.lawSite(wallNode, straight(side)) == site
        && side.depth(layout.index(links.cell(wallNode), side.axis())) == 1;
  }

  /** Returns the direction of such a link. */
  int straight(Side side) {
    return straight[side.id()];
  }

  private static int along(int normal) {
    return normal == 0 ? 1 : 0;
  }

  private static int across(int normal) {
    return normal == 2 ? 1 : 2;
  }

  private int pitch(int normal) {
    return layout.held.size(along(normal));
  }

  /** Returns the index of the first number at a cell's place along a side. */
  int index(Side side, int cell) {
    return starts[side.id()]
        + distance(side.axis(), layout.node(cell).plus(layout.held.low().times(-1)));
  }

  private int distance(int normal, Offset offset) {
    return offset.get(along(normal)) + offset.get(across(normal)) * COLUMNS.length * pitch(normal);
  }

  /**
   * Returns where a tap lies in an array, on a side along an axis. That index is in the second
   * column.
   */
  Address address(int array, int normal, Expr.Tap tap) {
    int along = tap.offset().get(along(normal));
    int rows =
        distance(normal, tap.offset())
            - along
            + Arrays.binarySearch(COLUMNS, tap.variable().index()) * pitch(normal);
    return new Address(array, 0, 1, rows, along, layout.precision);
  }

  /** Takes up the sites' numbers for the coming step. */
  public void update() {
    for (int n = 0; n < copies.length; n += 3) {
      for (int column = 0; column < COLUMNS.length; column++) {
        values.set(
            copies[n + 1] + column * copies[n + 2],
            links.numbers.laws.get(copies[n], COLUMNS[column]));
      }
    }
  }
}
