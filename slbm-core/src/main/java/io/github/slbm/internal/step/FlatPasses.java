package io.github.slbm.internal.step;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The corrections of all links from a node to a flat midway wall, joined. They read no numbers but
 * a law's, so a row of nodes takes them on vectors.
 */
public final class FlatPasses {
  /**
   * The links in some directions that meet a flat wall of one velocity at their middles.
   *
   * @param normal if the wall has a law: its normal, into the fluid
   */
  public record Midway(
      int stage,
      List<Integer> directions,
      WallsOnLine walls,
      List<Double> velocity,
      Optional<Offset> normal) {}

  private final LinkPasses links;
  private final Program program;
  private final Lattice lattice;
  private final Map<Midway, List<Pass>> flat = new ConcurrentHashMap<>();

  FlatPasses(LinkPasses links) {
    this.links = links;
    program = links.program();
    lattice = program.physics().lattice();
  }

  /** Returns the passes that mend a stage for all those directions at once. */
  public List<Pass> midway(Midway wall) {
    return flat.computeIfAbsent(wall, this::passes);
  }

  private List<Pass> passes(Midway wall) {
    Stage mended = program.stages().get(wall.stage);
    Sums sums = mended.additions(program.fields());
    for (int direction : wall.directions) {
      Expr[] terms = links.change(mended, direction, wall.walls);
      if (wall.normal.isPresent() && wall.stage == 0 && wall.walls.ahead() == 0) {
        // What the law gives the mass, or the momentum along the normal, cancels among the
        // directions.
        Expr[] byLaw = links.laws.change(direction, wall.walls);
        IntStream.range(0, lattice.dimensions())
            .filter(axis -> wall.normal.orElseThrow().get(axis) == 0)
            .forEach(axis -> terms[1 + axis] = terms[1 + axis].plus(byLaw[1 + axis]));
      }
      Offset wallNode = Offset.of(lattice, direction).times(wall.walls.ahead());
      Arrays.setAll(terms, field -> terms[field].replacing(tap -> known(wall, wallNode, tap)));
      sums.add(terms);
    }
    sums.endPass();
    return sums.passes();
  }

  private static Expr known(Midway wall, Offset wallNode, Expr.Tap tap) {
    return switch (tap.variable().store()) {
      case LAW ->
          wall.normal
              .map(normal -> LawTerms.onPlane(tap.variable(), normal, wallNode))
              .orElse(Expr.zero());
      case LINK ->
          Expr.of(
              tap.variable().equals(LinkPasses.NUMBER)
                  ? 0.5
                  : wall.velocity.get(tap.variable().index() - LinkPasses.WALL_AHEAD));
      default -> tap;
    };
  }
}
