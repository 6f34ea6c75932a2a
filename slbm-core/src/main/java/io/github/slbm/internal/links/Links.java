package io.github.slbm.internal.links;

import io.github.slbm.internal.step.Friction;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Some cut links of a block, in the order of their nodes' cells and then of their directions. A
 * wall node is a node with at least one of them.
 */
public final class Links extends BlockContext implements Iterable<Link> {
  /** Masks and flat walls have so few fractions, or fewer, that their links can share them. */
  private static final int MOST_SHARED = 256;

  /** Searches that ascend mostly end within so many wall nodes. */
  private static final int NEAR = 3;

  public final WallVelocities velocities;
  public final LinkNumbers numbers;
  public final LawSites laws;
  public final LawPlanes planes;

  /** The wall nodes whose source may differ from 0, and those whose share may be below 1. */
  public final BitSet withSource = new BitSet();

  public final BitSet slowed = new BitSet();

  /** Whether any share is below 1 in the coming step. */
  public boolean slowsAny = true;

  /** By wall node: its cell, one bit for each cut direction, and the number of its first link. */
  private final int[] cells;

  private final int[] masks;
  private final int[] firsts;

  /** By link. */
  final char[] surfaceIds;

  /** By link: the row of its fraction; empty if each has its own. */
  private final char[] fractionRows;

  /** Only links {@code withSources} have room for them. */
  public Links(BlockContext block, LinkList found, WallVelocities velocities, boolean withSources) {
    super(block);
    this.velocities = velocities;
    velocities.trim();

    firsts =
        IntStream.range(0, found.size())
            .filter(link -> link == 0 || found.cell(link) != found.cell(link - 1))
            .toArray();
    cells = Arrays.stream(firsts).map(found::cell).toArray();
    masks = new int[cells.length];
    for (int link = 0, node = 0; link < found.size(); link++) {
      node += found.cell(link) == cells[node] ? 0 : 1;
      masks[node] |= 1 << found.direction(link);
    }
    surfaceIds = found.surfaceIds();
    double[] fractions = new double[found.size()];
    Arrays.setAll(fractions, link -> Math.max(Friction.LEAST_FRACTION, found.fraction(link)));
    Optional<double[]> few = distinct(fractions, Math.min(MOST_SHARED, fractions.length / 2));
    fractionRows = new char[few.isPresent() ? fractions.length : 0];
    for (int link = 0; link < fractionRows.length; link++) {
      fractionRows[link] = (char) Arrays.binarySearch(few.orElseThrow(), fractions[link]);
    }
    int sourceFields = withSources ? 1 + dimensions + state.scalars.count() : 0;
    laws = new LawSites(this, found, firsts);
    numbers =
        new LinkNumbers(
            few.orElse(fractions),
            cells.length,
            sourceFields,
            velocities,
            physics.wallLaw() ? laws.end() : 0,
            dimensions);
    for (int site = 1; site < laws.end(); site++) {
      for (int axis = 0; axis < dimensions; axis++) {
        numbers.laws.set(site, LawTerms.NORMAL + axis, laws.get(site).normal().get(axis));
      }
    }
    planes = new LawPlanes(this);
  }

  /** Returns the different values in ascending order, unless there are too many. */
  private static Optional<double[]> distinct(double[] values, int most) {
    double[] sorted = new double[most];
    int count = 0;
    for (double value : values) {
      int place = -1 - Arrays.binarySearch(sorted, 0, count, value);
      if (place >= 0 && count == most) {
        return Optional.empty();
      }
      if (place >= 0) {
        System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
        sorted[place] = value;
      }
    }
    return Optional.of(Arrays.copyOf(sorted, count));
  }

  public int wallNodes() {
    return cells.length;
  }

  public int cell(int wallNode) {
    return cells[wallNode];
  }

  /** Returns the cells of all wall nodes. */
  public IntStream cells() {
    return Arrays.stream(cells);
  }

  /** Returns the number of a cell's wall node, or a negative one. */
  public int wallNode(int cell) {
    return Arrays.binarySearch(cells, cell);
  }

  /** Returns the first wall node from one on whose cell is not below a given one. */
  int wallNodeFrom(int first, int cell) {
    int near = Math.min(cells.length, first + NEAR);
    int end = near < cells.length && cells[near] < cell ? cells.length : near;
    int found = Arrays.binarySearch(cells, first, end, cell);
    return found < 0 ? -1 - found : found;
  }

  public boolean isCut(int wallNode, int direction) {
    return wallNode >= 0 && ((masks[wallNode] >> direction) & 1) == 1;
  }

  int number(int wallNode, int direction) {
    return firsts[wallNode] + Integer.bitCount(masks[wallNode] & ((1 << direction) - 1));
  }

  /** Returns a node's link in a direction, if that is cut. */
  public Optional<Link> link(int wallNode, int direction) {
    return isCut(wallNode, direction)
        ? Optional.of(new Link(this, wallNode, direction, number(wallNode, direction)))
        : Optional.empty();
  }

  /** Returns the links of a wall node; none for a negative number. */
  public List<Link> at(int wallNode) {
    List<Link> found = new ArrayList<>();
    for (int left = wallNode < 0 ? 0 : masks[wallNode]; left != 0; left &= left - 1) {
      found.add(
          new Link(
              this,
              wallNode,
              Integer.numberOfTrailingZeros(left),
              firsts[wallNode] + found.size()));
    }
    return found;
  }

  @Override
  public Iterator<Link> iterator() {
    return new Walker(link -> link);
  }

  private final class Walker implements Iterator<Link> {
    private final IntUnaryOperator wanted;
    private int number;
    private int node;

    Walker(IntUnaryOperator wanted) {
      this.wanted = wanted;
      number = wanted.applyAsInt(0);
    }

    @Override
    public boolean hasNext() {
      return number < surfaceIds.length;
    }

    @Override
    public Link next() {
      while (node + 1 < firsts.length && firsts[node + 1] <= number) {
        node++;
      }
      int left = masks[node];
      for (int before = firsts[node]; before < number; before++) {
        left &= left - 1;
      }
      Link link = new Link(Links.this, node, Integer.numberOfTrailingZeros(left), number);
      number = wanted.applyAsInt(number + 1);
      return link;
    }
  }

  /** Returns some links, given what finds the number of the first of them from a number on. */
  Iterable<Link> from(IntUnaryOperator next) {
    return () -> new Walker(next);
  }

  boolean meetsASide() {
    return IntStream.range(0, surfaceIds.length)
        .anyMatch(link -> !geometry.surface(surfaceIds[link]).isBody());
  }

  /** Returns the links to a surface. */
  public Stream<Link> to(Surface surface) {
    int id = surface.id();
    return StreamSupport.stream(spliterator(), false)
        .filter(link -> surfaceIds[link.number()] == id);
  }

  Surface surface(int wallNode, int direction) {
    return geometry.surface(surfaceIds[number(wallNode, direction)]);
  }

  /** Returns the row of a cut link's fraction. */
  int fractionRow(int wallNode, int direction) {
    return fractionRows.length == 0
        ? number(wallNode, direction)
        : fractionRows[number(wallNode, direction)];
  }

  /** Returns the share of a cut link that lies in the fluid. */
  public double fraction(int wallNode, int direction) {
    return numbers.fractions.get(fractionRow(wallNode, direction), 0);
  }

  /** Returns the number of the velocity of a link's wall; that of rest if the link is whole. */
  public int velocity(int wallNode, int direction) {
    return isCut(wallNode, direction)
        ? velocities.of(number(wallNode, direction))
        : WallVelocities.REST;
  }

  /** Returns the site at which a link's wall has a law, or none. */
  public int lawSite(int wallNode, int direction) {
    return isCut(wallNode, direction) ? laws.of(number(wallNode, direction)) : LawSites.NONE;
  }

  /**
   * Returns a component of the velocity that a cut link finds: its wall's, and the slip of a law.
   */
  public double wallVelocity(int wallNode, int direction, int axis) {
    return numbers.wallVelocity(velocity(wallNode, direction), lawSite(wallNode, direction), axis);
  }

  /**
   * Returns the mass that leaves through a link in a step, by one component of its wall's velocity.
   */
  public double outflow(int wallNode, int direction, int axis) {
    int velocity = velocity(wallNode, direction);
    return velocities.slipping.get(velocity)
        ? 0
        : area(wallNode, direction)
            * directions.offset(direction).get(axis)
            * numbers.velocities.get(velocity, axis);
  }

  /** Returns the whole mass that enters through a link in a step. */
  public double inflow(int wallNode, int direction) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      sum -= outflow(wallNode, direction, axis);
    }
    return sum;
  }

  /** Returns what enters through all links of a wall node. */
  public double inflow(int wallNode) {
    double sum = 0;
    for (int direction = 1; direction < directions.count(); direction++) {
      sum += inflow(wallNode, direction);
    }
    return sum;
  }

  /** Returns the mass that leaves through a link, over e·u_wall. */
  public double area(int wallNode, int direction) {
    return (map.isNearWall(cells[wallNode]) ? nearWall : bulk).area(direction);
  }
}
