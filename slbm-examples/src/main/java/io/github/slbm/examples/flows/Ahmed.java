package io.github.slbm.examples.flows;

import io.github.slbm.Shapes;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import java.nio.file.Path;

/**
 * The car body of Ahmed, Ramm and Faltin, SAE 840300 (1984), with the slant of 25° and no stilts,
 * over a fixed floor. The case's cells span its length, and its walls have the log law.
 */
public final class Ahmed implements Flow {
  /** In lengths of the body, which is 1044 mm long. */
  private static final double WIDTH = 389.0 / 1044;

  private static final double HEIGHT = 288.0 / 1044;
  private static final double CLEARANCE = 50.0 / 1044;
  private static final double NOSE = 100.0 / 1044;
  private static final double SLANT = 222.0 / 1044;
  private static final double ANGLE = Math.toRadians(25);

  /** The tunnel, in those lengths. The body blocks 1.7 % of it. */
  private static final double UPSTREAM = 2;

  private static final double DOWNSTREAM = 4;
  private static final double TUNNEL_HEIGHT = 2;
  private static final double TUNNEL_WIDTH = 3;

  /** At Re 4.29e6. */
  private static final double DRAG = 0.285;

  /** In convective times L/U. */
  private static final double START = 2.5;

  private static final double DURATION = 4.5;

  private final Case size;
  private final double length;
  private final int[] nodes;
  private final Shape body;
  private final Coefficients coefficients;

  public Ahmed(Case size) {
    this.size = size;
    length = size.length();
    nodes =
        new int[] {
          (int) ((UPSTREAM + 1 + DOWNSTREAM) * length),
          2 + (int) (TUNNEL_HEIGHT * length),
          1 + (int) (TUNNEL_WIDTH * length)
        };
    body =
        placed(
                new Shape() {
                  @Override
                  public double distance(double x, double y, double z) {
                    return unitDistance(x, y, z);
                  }

                  @Override
                  public boolean isTrueDistance() {
                    return true;
                  }
                })
            .named("the Ahmed body");
    coefficients = new Coefficients(size, body, WIDTH * HEIGHT * length * length);
  }

  /** Takes a shape whose origin is on the floor under the middle of the nose. */
  private Shape placed(Shape unit) {
    return unit.scaled(length).translated(UPSTREAM * length, 0.5, (nodes[2] - 1) / 2.0);
  }

  private static double unitDistance(double x, double y, double z) {
    double slant =
        (x - 1 + SLANT * Math.cos(ANGLE)) * Math.sin(ANGLE)
            + (y - CLEARANCE - HEIGHT) * Math.cos(ANGLE);
    return Math.max(
        Math.max(rounded(x, y - CLEARANCE - HEIGHT / 2, HEIGHT), rounded(x, z, WIDTH)),
        Math.max(slant, x - 1));
  }

  /** Returns the distance from a strip that begins at x = 0 with round corners. */
  private static double rounded(double x, double across, double breadth) {
    double ahead = NOSE - x;
    double aside = Math.abs(across) - breadth / 2 + NOSE;
    return (ahead > 0 && aside > 0
            ? Math.sqrt(ahead * ahead + aside * aside)
            : Math.max(ahead, aside))
        - NOSE;
  }

  @Override
  public SimulationBuilder setUp() {
    SimulationBuilder tunnel =
        coefficients
            .watch(size.tunnel(nodes), 0.04)
            .boundary(Face.Y_MIN, Walls.logLaw())
            .body(body, Walls.logLaw());
    for (int coarser = 0; coarser < size.levels(); coarser++) {
      double room = Math.scalb(0.04, coarser) + 0.04 * coarser;
      tunnel.refine(
          placed(
              Shapes.box(
                  -room,
                  -1,
                  -WIDTH / 2 - room,
                  1.4 + 0.5 * coarser,
                  CLEARANCE + HEIGHT + room,
                  WIDTH / 2 + room)),
          size.levels() - coarser);
    }
    return tunnel;
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(DURATION));
  }

  @Override
  public Table results(Fields fields) {
    return coefficients.addMeans(
        new Table("Ahmed et al."),
        fields,
        fields.time() * START / DURATION,
        size.reynolds() > 2e6 ? DRAG : Double.NaN);
  }

  @Override
  public void writeViews(Fields fields, Path folder) {
    coefficients.writeSurface(fields, folder);
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot("Ahmed body", folder);
  }
}
