package io.github.slbm.internal.boundary;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.kernel.Variable;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pass, and the scattered nodes or links that it runs over, in ascending order of their cells.
 */
final class Batch {
  /** The arrays that a batch's kernel takes after the state's. Its base 0 is always 0. */
  static final int LINK_NUMBERS = 4;

  static final int PREDICTED = 5;
  static final int RESULTS = 6;

  /** What a row holds: its cell, and indices of its results and of its links' numbers. */
  enum Column {
    CELL(0),
    RESULT(1),
    NUMBER(2),
    WALL_AHEAD(3),
    WALL_BEHIND(4),
    /** Not held but looked up: where the predicted values of a neighbour lie. */
    SLOT(0);

    private final int place;

    Column(int place) {
      this.place = place;
    }
  }

  /** The index that a row gives. For a slot, {@code neighbour} is the distance from its cell. */
  record Index(Column column, int neighbour) {
    static final Index CELL = new Index(Column.CELL, 0);
  }

  /** Where a row finds a value: {@code arrays[array][bases[base] + index + shift]}. */
  record Place(int array, int base, Index index, int shift) {}

  /** A batch as a kernel, and a table of just the indices that it reads, the cell first. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Compiled(Kernel kernel, int[] table, int columns) {
    int rows() {
      return table.length / columns;
    }

    int cell(int row) {
      return table[row * columns];
    }
  }

  private static final int WIDTH = 5;

  final Pass pass;
  private int[] rows = new int[WIDTH];
  private int count;

  Batch(Pass pass) {
    this.pass = pass;
  }

  void add(int cell, int result, int number, int wallAhead, int wallBehind) {
    if (rows.length == count * WIDTH) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    int start = WIDTH * count++;
    rows[start] = cell;
    rows[start + 1] = result;
    rows[start + 2] = number;
    rows[start + 3] = wallAhead;
    rows[start + 4] = wallBehind;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Compiles batches whose variables have the same places, and each of their passes once. */
  static final class Compiler {
    private record Recipe(Kernel kernel, List<Index> indices) {}

    private final State state;
    private final Function<Expr.Tap, Place> places;
    private final IdentityHashMap<Pass, Recipe> recipes = new IdentityHashMap<>();

    /** Takes the places of all variables but the links' own. */
    Compiler(State state, Function<Expr.Tap, Place> fields) {
      this.state = state;
      places =
          tap ->
              tap.variable().store() == Variable.Store.LINK
                  ? placeInLink(tap.variable().index())
                  : fields.apply(tap);
    }

    Compiled compile(Batch batch, IntUnaryOperator slotOfCell) {
      Recipe recipe = recipes.computeIfAbsent(batch.pass, this::recipe);
      int columns = recipe.indices.size();
      int[] table = new int[batch.count * columns];
      for (int column = 0; column < columns; column++) {
        Index index = recipe.indices.get(column);
        for (int row = 0; row < batch.count; row++) {
          int held = batch.rows[row * WIDTH + index.column.place];
          table[row * columns + column] =
              index.column == Column.SLOT ? slotOfCell.applyAsInt(held + index.neighbour) : held;
        }
      }
      return new Compiled(recipe.kernel, table, columns);
    }

    private Recipe recipe(Pass pass) {
      Stream<Expr.Tap> taps =
          Stream.concat(pass.reads().stream(), pass.writes().stream().map(Variable::here));
      List<Index> indices =
          Stream.concat(Stream.of(Index.CELL), taps.map(places).map(Place::index))
              .distinct()
              .toList();
      Function<Place, Address> address =
          place ->
              new Address(
                  place.array,
                  place.base,
                  indices.indexOf(place.index),
                  place.shift,
                  state.precisionOf(place.array));
      return new Recipe(
          Kernel.indexed(pass, places.andThen(address), indices.size(), Precision.DOUBLE), indices);
    }
  }

  private static Place placeInLink(int variable) {
    if (variable < LinkPasses.WALL_AHEAD) {
      return new Place(LINK_NUMBERS, 0, new Index(Column.NUMBER, 0), 0);
    }
    return variable < LinkPasses.WALL_BEHIND
        ? new Place(
            LINK_NUMBERS, 0, new Index(Column.WALL_AHEAD, 0), variable - LinkPasses.WALL_AHEAD)
        : new Place(
            LINK_NUMBERS, 0, new Index(Column.WALL_BEHIND, 0), variable - LinkPasses.WALL_BEHIND);
  }

  /**
   * Returns the batches that mend a stage for the cut links, at the cells that are wanted. Those of
   * the bits 2·link + {@link WallsOnLine#ahead} that are set need no more mending.
   */
  static List<Batch> corrections(
      Links links, LinkPasses passes, int stage, IntPredicate wanted, BitSet mended) {
    int gaps = WallsOnLine.ALL.size();
    Batch[] byGap = new Batch[links.lattice.size() * gaps];
    BitSet asked = new BitSet();
    links.forEach(
        (node, direction, link) -> {
          int behind = Links.opposite(direction);
          boolean closed = links.isCut(node, behind);
          for (int ahead = 0; ahead <= (closed ? 0 : 1); ahead++) {
            int cell = links.cells[node] + ahead * links.steps[behind];
            if (mended.get(2 * link + ahead) || !wanted.test(cell)) {
              continue;
            }
            int number = direction * gaps + WallsOnLine.number(ahead, closed, links.moves(link));
            if (!asked.get(number)) {
              asked.set(number);
              byGap[number] =
                  passes
                      .correction(stage, direction, WallsOnLine.ALL.get(number % gaps))
                      .map(Batch::new)
                      .orElse(null);
            }
            if (byGap[number] != null) {
              byGap[number].add(
                  cell,
                  0,
                  links.fractionIndex(link),
                  links.wallIndex(node, direction),
                  links.wallIndex(node, behind));
            }
          }
        });
    List<Batch> batches = new ArrayList<>(Arrays.stream(byGap).filter(Objects::nonNull).toList());
    passes
        .source(stage)
        .map(pass -> atWallNodes(links, pass, links.sources(), links::sourceIndex, wanted))
        .ifPresent(batches::add);
    passes.inflow(stage).map(pass -> blown(links, pass, wanted)).ifPresent(batches::add);
    IntStream slowed = IntStream.range(0, links.cells.length).filter(links::maySlow);
    passes
        .slowing(stage)
        .map(pass -> atWallNodes(links, pass, slowed, links::shareIndex, wanted))
        .ifPresent(batches::add);
    batches.removeIf(Batch::isEmpty);
    return batches;
  }

  private static Batch blown(Links links, Pass pass, IntPredicate wanted) {
    Batch batch = new Batch(pass);
    for (int n = 0; n < links.blowing.length; n += 2) {
      int cell = links.blowing[n];
      if (wanted.test(cell)) {
        batch.add(
            cell,
            0,
            links.inflowIndex(n / 2),
            links.wallIndex(links.wallNode(cell), links.blowing[n + 1]),
            0);
      }
    }
    return batch;
  }

  private static Batch atWallNodes(
      Links links, Pass pass, IntStream nodes, IntUnaryOperator number, IntPredicate wanted) {
    Batch batch = new Batch(pass);
    nodes
        .filter(node -> wanted.test(links.cells[node]))
        .forEach(
            node ->
                batch.add(
                    links.cells[node],
                    0,
                    number.applyAsInt(node),
                    number.applyAsInt(node) + LinkPasses.WALL_AHEAD,
                    number.applyAsInt(node) + LinkPasses.WALL_BEHIND));
    return batch;
  }
}
