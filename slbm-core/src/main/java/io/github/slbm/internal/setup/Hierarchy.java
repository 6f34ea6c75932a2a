package io.github.slbm.internal.setup;

import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Layout;
import io.github.slbm.internal.grid.Nesting;
import io.github.slbm.internal.grid.Region;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.partition.Regions;
import io.github.slbm.internal.seam.BlockSeams;
import io.github.slbm.internal.seam.DampingFloor;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The levels that a blueprint asks for, each with its geometry and its seams. It refuses what
 * cannot be refined.
 */
final class Hierarchy {
  /** By level. */
  final List<Geometry> geometries = new ArrayList<>();

  private final List<DampingFloor> floors = new ArrayList<>(List.of(DampingFloor.NONE));
  private final List<Region> regions;

  Hierarchy(Blueprint blueprint, Conversion converted, Geometry base, Warnings warnings) {
    geometries.add(base);
    if (!blueprint.refinements.isEmpty()) {
      check(blueprint, base);
    }
    regions =
        Regions.of(
            converted.refinements(),
            base,
            halving(base),
            blueprint.grain,
            wish ->
                warnings.add(
                    "the region "
                        + wish.shape()
                        + " holds no fluid, so nothing is refined for it; check its position and"
                        + " units"));
    for (Region region : regions) {
      Geometry coarse = geometries.get(geometries.size() - 1);
      DampingFloor floor = DampingFloor.of(region, coarse, blueprint.lattice);
      floors.add(floors.remove(floors.size() - 1).plus(floor));
      floors.add(floor.halved(region.halving));
      geometries.add(
          converted.geometry(base, region.halving.fine(), coarse.scales.halved(region.halving)));
    }
    regions.stream()
        .findFirst()
        .ifPresent(region -> base.sides.all().forEach(side -> checkMirror(side, region, base)));
  }

  Nesting nesting(int level) {
    return Nesting.of(regions, level);
  }

  DampingFloor floor(int level) {
    return floors.get(level);
  }

  private static boolean isMirrorOnNodes(Treatment treatment) {
    return treatment.mirrors() && treatment.inset() == 0;
  }

  private static Halving halving(Geometry base) {
    Offset[] single = {Offset.ZERO, Offset.ZERO};
    for (Side side : base.sides.all()) {
      int end = side.face().isUpper() ? 1 : 0;
      single[end] = single[end].with(side.axis(), isMirrorOnNodes(side.treatment()) ? 0 : 1);
    }
    return new Halving(base.grid(), single[0], single[1]);
  }

  private static void check(Blueprint blueprint, Geometry base) {
    if (blueprint.scheme.filter(Preset::isBgk).isPresent()) {
      throw new IllegalArgumentException(
          "bgk cannot be refined, as its populations differ from level to level; choose another"
              + " scheme");
    }
    Stream.concat(
            base.sides.all().stream()
                .filter(side -> side.treatments().anyMatch(Treatment::setsNodes))
                .map(side -> side.face().toString()),
            base.bodies().stream()
                .filter(body -> body.treatment().setsNodes())
                .map(body -> body.given().toString()))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(
                  name
                      + " has a boundary on nodes, which a refined grid cannot have; use"
                      + " Walls.midway or Walls.onLinks, and Shapes.opening for an outlet inside"
                      + " the domain");
            });
    if (IntStream.range(0, 3)
        .anyMatch(
            axis -> (long) base.grid().size(axis) * blueprint.fineness() > Integer.MAX_VALUE / 4)) {
      throw new IllegalArgumentException(
          "the grid "
              + base.grid()
              + " is too long to index at "
              + blueprint.fineness()
              + " times its cells; refine it by fewer levels");
    }
  }

  /** On a finer level a mirror lies between nodes, where it takes no patch and no exchange. */
  private static void checkMirror(Side side, Region region, Geometry base) {
    boolean isPlain =
        side.treatments().count() == 1
            && base.scalars().all().stream()
                .flatMap(scalar -> scalar.rules().stream())
                .noneMatch(rule -> rule.face().equals(Optional.of(side.face())));
    if (!isPlain
        && side.treatments().anyMatch(Hierarchy::isMirrorOnNodes)
        && region.boxes.stream().anyMatch(box -> side.depthOf(box) < Layout.STEP_REACH)) {
      throw new IllegalArgumentException(
          "a refined region reaches "
              + side.face()
              + ", which has a free-slip wall on its nodes and a patch or an exchange too; use"
              + " Walls.midway(Walls.freeSlip())");
    }
  }

  /** Warns of walls that a seam had better not cross. */
  static void warn(Domain domain, Warnings warnings) {
    for (Level level : domain.levels().size() > 1 ? domain.levels() : List.<Level>of()) {
      List<BlockSeams> seams = level.division.blocks().stream().map(block -> block.seams).toList();
      domain
          .ranks
          .first(seams.stream().flatMap(BlockSeams::leaks))
          .ifPresent(
              node ->
                  warnings.add(
                      "a gap leaves level "
                          + level.number
                          + " near node "
                          + level.geometry.describe(node)
                          + " that is too narrow for the coarser cells, so its flow goes to other"
                          + " fluid nearby; move the edge of the region, or use smaller cells"));
      domain
          .ranks
          .first(seams.stream().flatMap(BlockSeams::slipAtSeam))
          .ifPresent(
              node ->
                  warnings.add(
                      "the edge of a refined region crosses a body that slips near node "
                          + level.geometry.describe(node)
                          + ", where noise may grow until the flow diverges; keep that body on one"
                          + " level, as refineAround does"));
    }
  }
}
