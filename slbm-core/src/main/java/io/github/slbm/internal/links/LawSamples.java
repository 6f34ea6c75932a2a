package io.github.slbm.internal.links;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads the flow on the normal of each site, at one distance from the wall. So what it reads does
 * not depend on the staircase. Where another wall is in the way, it reads nearer.
 */
public final class LawSamples extends BlockContext {
  /** Smaller weights are round-off of the normal. */
  private static final double LEAST_WEIGHT = 1e-6;

  /** By site: where its cells begin, its own cell, and which of the law's heights it has. */
  private final int[] starts;

  private final int[] own;
  private final byte[] heights;
  private final int[] cells;
  private final double[] weights;
  private final boolean mayBeCovered;

  LawSamples(BlockContext block, List<LawSites.Site> sites) {
    super(block);
    starts = new int[sites.size() + 2];
    own = new int[sites.size() + 1];
    heights = new byte[own.length];
    mayBeCovered = !geometry.movers().isEmpty();
    IntStream.Builder allCells = IntStream.builder();
    DoubleStream.Builder allWeights = DoubleStream.builder();
    int[] corners = new int[1 << dimensions];
    double[] shares = new double[corners.length];
    for (int number = 1; number < own.length; number++) {
      LawSites.Site site = sites.get(number - 1);
      own[number] = site.cell();
      double seen = 0;
      for (byte height = 0; seen < 0.5; height++) {
        heights[number] = height;
        double way =
            height == LogLaw.HEIGHTS.size() - 1
                ? 0
                : Math.max(0, LogLaw.HEIGHTS.get(height) - site.distance());
        seen = interpolate(site.cell(), site.normal().times(way), corners, shares);
      }
      starts[number + 1] = starts[number];
      for (int corner = 0; corner < corners.length; corner++) {
        if (shares[corner] > 0) {
          allCells.add(corners[corner]);
          allWeights.add(shares[corner] / seen);
          starts[number + 1]++;
        }
      }
    }
    cells = allCells.build().toArray();
    weights = allWeights.build().toArray();
  }

  /**
   * Fills in the cells around a point and their weights, which are 0 unless a cell reaches them.
   * Returns the sum of those.
   */
  private double interpolate(int cell, Vec way, int[] corners, double[] shares) {
    double sum = 0;
    for (int corner = 0; corner < corners.length; corner++) {
      Offset offset = Offset.ZERO;
      double weight = 1;
      for (int axis = 0; axis < dimensions; axis++) {
        int index = (int) Math.floor(way.get(axis)) + (corner >> axis & 1);
        offset = offset.with(axis, index);
        weight *= 1 - Math.abs(way.get(axis) - index);
      }
      corners[corner] = cell + layout.distance(offset);
      shares[corner] =
          weight > LEAST_WEIGHT
                  && layout.holds(layout.node(cell).plus(offset))
                  && reaches(cell, offset)
              ? weight
              : 0;
      sum += shares[corner];
    }
    return sum;
  }

  /**
   * Tells whether steps along the axes lead through the fluid from a cell to an offset, each along
   * an axis that has the furthest to go.
   */
  private boolean reaches(int cell, Offset left) {
    int furthest = Math.max(Math.abs(left.x()), Math.max(Math.abs(left.y()), Math.abs(left.z())));
    for (int axis = 0; furthest > 0 && axis < dimensions; axis++) {
      int sign = Integer.signum(left.get(axis));
      int step = layout.distance(Offset.along(axis, sign));
      if (Math.abs(left.get(axis)) == furthest
          && map.goesOn(cell, axis, step)
          && map.isFluid(cell + step)
          && reaches(cell + step, left.with(axis, left.get(axis) - sign))) {
        return true;
      }
    }
    return furthest == 0;
  }

  /** Returns which of {@link LogLaw#HEIGHTS} a site has. */
  public int height(int site) {
    return heights[site];
  }

  /**
   * Returns a field at a site's sample. The site's own node stands in for those that a moving body
   * covers.
   */
  public double read(int site, int field) {
    double sum = 0;
    for (int n = starts[site]; n < starts[site + 1]; n++) {
      sum += weights[n] * state.get(cell(site, n), field);
    }
    return sum;
  }

  /** Reads the density and the three components of the momentum in the same way. */
  public void readFlow(int site, double[] flow) {
    double density = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int n = starts[site]; n < starts[site + 1]; n++) {
      int cell = cell(site, n);
      density += weights[n] * state.get(cell, 0);
      x += weights[n] * state.get(cell, 1);
      y += weights[n] * state.get(cell, 2);
      z += dimensions == 3 ? weights[n] * state.get(cell, 3) : 0;
    }
    flow[0] = density;
    flow[1] = x;
    flow[2] = y;
    flow[3] = z;
  }

  private int cell(int site, int n) {
    return mayBeCovered && map.isCovered(cells[n]) ? own[site] : cells[n];
  }
}
