package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.LawSites;
import io.github.slbm.internal.links.Link;
import io.github.slbm.internal.links.LinkNumbers;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.links.WallVelocities;
import io.github.slbm.internal.step.LawTerms;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.treatment.LogLaw;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Works out what {@link LawTerms} needs at each site of a wall with a law: its stress, its slip and
 * the law's share.
 */
final class WallLaws extends BlockContext implements WallTerm {

  private final Links links;
  private final LawSites sites;
  private final LinkNumbers.Table rows;

  /** By site: its wall node, its law, and that law's table at the height of its sample. */
  private final int[] wallNodes;

  private final LogLaw[] laws;
  private final double[][] tables;
  private final double[] heights;

  /**
   * By site: where its links with a velocity begin. By such link: that velocity, and its share of
   * the site's area.
   */
  private final int[] starts;

  private final int[] velocities;
  private final double[] shares;

  /**
   * Of the current site, along the wall and relative to it: the momentum of its node, and that at
   * its sample.
   */
  private final double[] own = new double[3];

  private final double[] sampled = new double[3];
  private final double[] flow = new double[4];

  WallLaws(Links links) {
    super(links);
    this.links = links;
    sites = links.laws;
    rows = links.numbers.laws;
    wallNodes = new int[sites.end()];
    laws = new LogLaw[sites.end()];
    tables = new double[sites.end()][];
    heights = new double[sites.end()];

    starts = new int[sites.end() + 1];
    IntStream.Builder found = IntStream.builder();
    DoubleStream.Builder foundShares = DoubleStream.builder();
    for (int number = 1; number < sites.end(); number++) {
      LawSites.Site site = sites.get(number);
      links.withSource.set(site.wallNode());

      wallNodes[number] = site.wallNode();
      laws[number] = site.law();
      tables[number] = site.law().table(sites.samples.height(number));
      heights[number] = LogLaw.HEIGHTS.get(sites.samples.height(number));

      Map<Integer, Double> areas = new LinkedHashMap<>();
      for (Link link : links.at(site.wallNode())) {
        if (link.lawSite() == number) {
          areas.merge(link.velocity(), sites.area(link.direction(), site.normal()), Double::sum);
        }
      }
      double whole = areas.values().stream().mapToDouble(Double::doubleValue).sum();
      areas.remove(WallVelocities.REST);
      areas.forEach(
          (velocity, area) -> {
            found.add(velocity);
            foundShares.add(area / whole);
          });
      starts[number + 1] = starts[number] + areas.size();
    }
    velocities = found.build().toArray();
    shares = foundShares.build().toArray();
  }

  @Override
  public void setVelocities(double time) {
    Arrays.fill(sites.pushes, 0);
    for (int site = 1; site < tables.length; site++) {
      evaluate(site);
    }
    links.planes.update();
  }

  /** The terms before it have summed their pushes. */
  @Override
  public void addSources(double time) {
    LinkNumbers.Table sources = links.numbers.sources;
    for (int site = 1; site < sites.end(); site++) {
      sources.add(wallNodes[site], 1, sites.pushes[3 * site]);
      sources.add(wallNodes[site], 2, sites.pushes[3 * site + 1]);
      if (dimensions == 3) {
        sources.add(wallNodes[site], 3, sites.pushes[3 * site + 2]);
      }
    }
  }

  private void evaluate(int site) {
    int cell = sites.cells[site];
    sites.samples.readFlow(site, flow);
    for (int axis = 0; axis < 3; axis++) {
      own[axis] = axis < dimensions ? state.get(cell, 1 + axis) : 0;
      sampled[axis] = flow[1 + axis];
    }
    if (starts[site] < starts[site + 1]) {
      slide(site);
    }
    flatten(site, own);
    flatten(site, sampled);

    double squared = sampled[0] * sampled[0] + sampled[1] * sampled[1] + sampled[2] * sampled[2];
    double speed = Math.sqrt(squared) / flow[0];
    double viscosity = sites.viscosity(cell);
    // u_τ over that speed.
    double ratio =
        1 / Math.sqrt(LogLaw.squaredSpeed(tables[site], speed * heights[site] / viscosity));
    sites.frictions[site] = ratio * speed;
    double share = laws[site].share(ratio * speed / viscosity);
    rows.set(site, LawTerms.SHARE, share);
    double following =
        share == 0
            ? 0
            : (own[0] * sampled[0] + own[1] * sampled[1] + own[2] * sampled[2]) / squared;
    // The link keeps (1 − β)² of the stress of a wall that does not slip.
    double drag = share * (2 - share) * LogLaw.taken(following) * ratio * ratio * speed;

    for (int axis = 0; axis < 3; axis++) {
      rows.set(site, LawTerms.SLIP + axis, share * own[axis]);

      rows.set(site, LawTerms.STRESS + axis, drag * sampled[axis]);
    }
  }

  /** Takes the wall's velocity out of the site's. */
  private void slide(int site) {
    for (int axis = 0; axis < dimensions; axis++) {
      double wall = 0;
      for (int n = starts[site]; n < starts[site + 1]; n++) {
        wall += shares[n] * links.numbers.velocities.get(velocities[n], axis);
      }
      sites.sliding[3 * site + axis] = wall;
      own[axis] -= wall;
      sampled[axis] -= wall;
    }
  }

  /** Drops the part of a vector that lies along a site's normal. */
  private void flatten(int site, double[] vector) {
    double normal = 0;
    for (int axis = 0; axis < 3; axis++) {
      normal += vector[axis] * rows.get(site, LawTerms.NORMAL + axis);
    }
    for (int axis = 0; axis < 3; axis++) {
      vector[axis] -= normal * rows.get(site, LawTerms.NORMAL + axis);
    }
  }
}
