package io.github.slbm.internal.links;

import io.github.slbm.api.Precision;
import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Address;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Kernel;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.step.LinkPasses;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A pass, and the scattered nodes or links that it runs over, in ascending order of their cells.
 */
public final class Batch {
  /** The arrays that a batch's kernel takes after the state's. Its base 0 is always 0. */
  static final int LINK_NUMBERS = 5;

  static final int PREDICTED = 6;
  static final int RESULTS = 7;

  /** What a row holds: its cell, and indices of its results and of its links' numbers. */
  enum Column {
    CELL(0),
    RESULT(1),
    NUMBER(2),
    WALL_AHEAD(3),
    WALL_BEHIND(4),
    LAW_AHEAD(5),
    LAW_BEHIND(6),
    PUSH(7),
    /** Not held but looked up from the cell: where the predicted values of a neighbour lie. */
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

  /** Where a row finds a value: as for an {@link Address}. */
  record Place(int array, int base, Index index, int rows, int shift) {
    Place(int array, int base, Index index, int shift) {
      this(array, base, index, 0, shift);
    }

    static Place of(Address atCell) {
      return new Place(atCell.array(), atCell.base(), Index.CELL, atCell.rows(), atCell.shift());
    }
  }

  /**
   * A batch as a kernel, and a table of just the indices that it reads, the cell first. It may be
   * left out in a step that does not need it.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Compiled(Kernel kernel, int[] table, int columns, BooleanSupplier needed) {
    int rows() {
      return table.length / columns;
    }
  }

  static final BooleanSupplier ALWAYS = () -> true;

  private static final int WIDTH = 8;

  final Links links;
  private final Pass pass;
  private int[] rows = new int[WIDTH];
  private int count;
  private BooleanSupplier needed = ALWAYS;

  public Batch(Links links, Pass pass) {
    this.links = links;
    this.pass = pass;
  }

  /** Adds a node for a pass that reads no link. */
  void add(int cell) {
    add(cell, 0, 0, 0, 0);
  }

  /**
   * Adds a node for a pass that looks along a lattice line.
   *
   * @param result where the pass writes, if it has results
   * @param ahead the wall node whose link in the direction may be cut, or a negative number
   * @param behind the same for the opposite direction
   */
  public void addLine(int cell, int result, int direction, int ahead, int behind) {
    LinkNumbers numbers = links.numbers;
    add(
        cell,
        result,
        numbers.fractions.index(
            links.isCut(ahead, direction) ? links.fractionRow(ahead, direction) : 0),
        numbers.velocities.index(links.velocity(ahead, direction)),
        numbers.velocities.index(links.velocity(behind, Directions.opposite(direction))));
    setSite(links.lawSite(ahead, direction));
    rows[WIDTH * (count - 1) + Column.LAW_BEHIND.place] =
        numbers.laws.index(links.lawSite(behind, Directions.opposite(direction)));
  }

  /** Adds a node for a pass that reads a row of its links' numbers, from an index on. */
  void addRow(int cell, int index) {
    add(cell, 0, index, index + LinkPasses.WALL_AHEAD, index + LinkPasses.WALL_BEHIND);
  }

  /** Adds a node for a pass that reads the numbers of one site of a law. */
  void addSite(int cell, int site) {
    add(cell);
    setSite(site);
  }

  private void setSite(int site) {
    rows[WIDTH * (count - 1) + Column.LAW_AHEAD.place] = links.numbers.laws.index(site);
    rows[WIDTH * (count - 1) + Column.PUSH.place] = links.numbers.pushes.index(site);
  }

  /** Adds a node for the pass that takes in what one of its links blows. */
  void addInflow(int cell, int velocity) {
    addRow(cell, links.numbers.inflows.index(velocity));
  }

  private void add(int cell, int result, int number, int wallAhead, int wallBehind) {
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

  /** Takes what tells whether it changes anything in the coming step. */
  Batch onlyIf(BooleanSupplier changesAny) {
    needed = changesAny;
    return this;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Compiles batches whose variables have the same places, and each of their passes once. */
  public static final class Compiler {
    private record Recipe(Kernel kernel, List<Index> indices) {}

    final State state;
    private final Function<Expr.Tap, Place> places;
    private final IdentityHashMap<Pass, Recipe> recipes = new IdentityHashMap<>();

    /** Takes the places of all variables but the links' own numbers and fluxes. */
    Compiler(State state, Function<Expr.Tap, Place> fields) {
      this.state = state;
      places =
          tap ->
              switch (tap.variable().store()) {
                case LINK -> placeInLink(tap.variable().index());
                case LAW -> placeInLaw(tap.variable().index());
                case FLUX ->
                    new Place(RESULTS, 0, new Index(Column.RESULT, 0), tap.variable().index());
                default -> fields.apply(tap);
              };
    }

    /** Takes the addresses of the sweep, whose base 0 is always 0. */
    static Compiler inSweep(State state, Function<Expr.Tap, Address> addresses) {
      return new Compiler(state, addresses.andThen(Place::of));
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
      return new Compiled(recipe.kernel, table, columns, batch.needed);
    }

    private Recipe recipe(Pass pass) {

      List<Index> indices =
          Stream.concat(Stream.of(Index.CELL), pass.taps().map(places).map(Place::index))
              .distinct()
              .toList();
      Function<Place, Address> address =
          at ->
              new Address(
                  at.array,
                  at.base,
                  indices.indexOf(at.index),
                  at.rows,
                  at.shift,
                  state.precisionOf(at.array));
      return new Recipe(
          Kernel.indexed(pass, places.andThen(address), indices.size(), Precision.DOUBLE), indices);
    }
  }

  private static Place placeInLaw(int variable) {
    if (variable >= LawTerms.PUSH) {
      return new Place(LINK_NUMBERS, 0, new Index(Column.PUSH, 0), variable - LawTerms.PUSH);
    }
    Column row = variable < LawTerms.WIDTH ? Column.LAW_AHEAD : Column.LAW_BEHIND;
    return new Place(LINK_NUMBERS, 0, new Index(row, 0), variable % LawTerms.WIDTH);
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
}
