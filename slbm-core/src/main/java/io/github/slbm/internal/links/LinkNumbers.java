package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.step.LawTerms;
import java.util.Arrays;

/**
 * The numbers of some links. Kernels read them from one array, and all other code from its tables.
 */
public final class LinkNumbers {
  /** A stretch of that array, as rows of equal width. */
  public final class Table {
    private final int start;
    private final int width;
    private final int end;

    private Table(int start, int rows, int width) {
      this.start = start;
      this.width = width;
      end = start + rows * width;
    }

    /** Returns where a row begins in the array. */
    public int index(int row) {
      return start + row * width;
    }

    public double get(int row, int column) {
      return all[index(row) + column];
    }

    public void set(int row, int column, double value) {
      all[index(row) + column] = value;
    }

    public void add(int row, int column, double value) {
      all[index(row) + column] += value;
    }

    /**
     * Takes four amounts from the first columns of a row, or three from one of three, and gives
     * them to another.
     */
    public void move(int from, int to, double first, double second, double third, double fourth) {
      double[] numbers = all;
      int left = index(from);
      int entered = index(to);
      numbers[left] -= first;
      numbers[left + 1] -= second;
      numbers[left + 2] -= third;
      numbers[entered] += first;
      numbers[entered + 1] += second;
      numbers[entered + 2] += third;
      if (width > 3) {
        numbers[left + 3] -= fourth;
        numbers[entered + 3] += fourth;
      }
    }

    /** Returns the first columns of a row, or all of a narrower one. */
    public Vec vector(int row) {
      return new Vec(get(row, 0), get(row, 1), width > 2 ? get(row, 2) : 0);
    }

    /** Returns three columns of a row, from one on. */
    public Vec vector(int row, int first) {
      return new Vec(get(row, first), get(row, first + 1), get(row, first + 2));
    }

    public void clear() {
      Arrays.fill(all, start, end, 0);
    }
  }

  /** The fractions q, which several links may share. */
  final Table fractions;

  /** By wall node: the share θ of its change of momentum that it takes. */
  public final Table shares;

  /**
   * By wall node and field: the mass, the momentum and the scalars that it gains from the walls.
   */
  public final Table sources;

  /** By velocity and axis. */
  public final Table velocities;

  /**
   * By velocity: the mass ṁ that it blows in through its link, and then the velocity that this has.
   */
  public final Table inflows;

  /** By {@link LawSites site}, with the columns of {@link LawTerms}; empty if no wall has a law. */
  public final Table laws;

  /** By site, with the columns of {@link LawTerms#push}. */
  public final Table pushes;

  final double[] all;

  LinkNumbers(
      double[] distinctFractions,
      int wallNodes,
      int sourceFields,
      WallVelocities kinds,
      int lawSites,
      int dimensions) {
    fractions = new Table(0, distinctFractions.length, 1);
    shares = new Table(fractions.end, wallNodes, 1);
    sources = new Table(shares.end, wallNodes, sourceFields);
    inflows = new Table(sources.end, kinds.blowing.length(), 1 + dimensions);
    velocities = new Table(inflows.end, kinds.count(), dimensions);
    laws = new Table(velocities.end, lawSites, LawTerms.WIDTH);
    pushes = new Table(laws.end, lawSites, LawTerms.PUSH_WIDTH);
    all = Arrays.copyOf(distinctFractions, pushes.end);
  }

  /** Returns a component of a wall's velocity, with the slip of a site of its law. */
  public double wallVelocity(int velocity, int lawSite, int axis) {
    double given = velocities.get(velocity, axis);
    return lawSite == LawSites.NONE ? given : given + laws.get(lawSite, LawTerms.SLIP + axis);
  }
}
