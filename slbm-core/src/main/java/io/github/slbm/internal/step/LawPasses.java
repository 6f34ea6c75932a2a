package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Expr;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.kernel.Pass;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The passes of the {@link LawTerms}. Each is made once, so that its kernel can be kept. */
public final class LawPasses {
  private record Key(int direction, WallsOnLine walls) {}

  private final LinkPasses links;
  private final Program program;
  private final Physics physics;
  private final Map<Key, Pass> ofLinks = new ConcurrentHashMap<>();
  private final Map<Integer, double[][]> circulating = new ConcurrentHashMap<>();

  /** The late push of a site: as the corrector adds it, and as a result. */
  private final Optional<Pass> push;

  private final Optional<Pass> pushed;

  LawPasses(LinkPasses links) {
    this.links = links;
    program = links.program();
    physics = program.physics();
    Optional<Expr[]> gains =
        Optional.of(physics)
            .filter(Physics::wallLaw)
            .map(any -> LawTerms.latePush(physics, program.stages().get(1)));
    push = gains.map(terms -> new Pass(LinkPasses.adding(program.stages().get(1), terms)));
    pushed = gains.map(terms -> Pass.results(List.of(terms).subList(1, terms.length)));
  }

  /** Returns the pass that follows the correction of a stage at a link with a law. */
  public Optional<Pass> ofLink(int stage, int direction, WallsOnLine walls) {
    return stage > 0 || walls.ahead() > 0 || !physics.wallLaw()
        ? Optional.empty()
        : Optional.of(ofLinks.computeIfAbsent(new Key(direction, walls), this::pass));
  }

  private Pass pass(Key link) {
    Expr[] change = change(link.direction, link.walls);
    if (link.walls.moves()) {
      LawTerms terms = terms(link.direction, link.walls);
      for (int axis = 0; axis < physics.lattice().dimensions(); axis++) {
        change[1 + axis] = change[1 + axis].minus(terms.displaced(axis));
      }
    }
    return new Pass(LinkPasses.adding(program.stages().get(0), change));
  }

  /** Returns the pass that follows the corrections of a stage at each site. */
  public Optional<Pass> push(int stage) {
    return push.filter(any -> stage == 1);
  }

  /** Returns the pass that gives what the node gains by that. */
  public Pass pushed() {
    return pushed.orElseThrow();
  }

  /** See {@link LawTerms#circulating}. */
  public double[][] circulating(int direction) {
    return circulating.computeIfAbsent(
        direction, key -> terms(key, WallsOnLine.AT_WALL).circulating());
  }

  /**
   * Returns what the law adds to a node's gains through a link, but for what a moving body
   * displaces.
   */
  Expr[] change(int direction, WallsOnLine walls) {
    Expr[] gains = links.predictedGains(direction, walls);
    links.addFriction(gains, direction, walls);
    return terms(direction, walls).change(gains);
  }

  private LawTerms terms(int direction, WallsOnLine walls) {
    return new LawTerms(
        new Walk(physics, program.stages().get(0), Offset.of(physics.lattice(), direction), walls),
        direction,
        links.area(direction));
  }
}
