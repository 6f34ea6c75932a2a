package io.github.slbm.internal.view;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.internal.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The velocity in a plane of constant z. */
public final class PlaneFlow {
  private final double[][] u;
  private final double[][] v;
  private final double spacing;
  private final Fields fields;
  private final Grid grid;

  public PlaneFlow(Fields fields) {
    grid = RunData.of(fields).domain.setup.grid();
    u = Raster.ofNodes(fields, 1).read(LiveFields.of(fields), Field.VELOCITY.component(0), 0);
    v = Raster.ofNodes(fields, 1).read(LiveFields.of(fields), Field.VELOCITY.component(1), 0);
    spacing = fields.spacing();
    this.fields = fields;
  }

  /** Integrates by the trapezoidal rule: along the lowest row, and from there up each column. */
  public double[][] streamFunction() {
    double[][] psi = new double[u.length][u[0].length];
    for (int x = 0; x < u[0].length; x++) {
      psi[0][x] = x == 0 ? 0 : psi[0][x - 1] - spacing * (v[0][x - 1] + v[0][x]) / 2;
      for (int y = 1; y < u.length; y++) {
        psi[y][x] = psi[y - 1][x] + spacing * (u[y - 1][x] + u[y][x]) / 2;
      }
    }
    return psi;
  }

  public List<double[]> vortexCentres() {
    List<double[]> centres = new ArrayList<>();
    for (int y = 0; y < u.length - (grid.isPeriodic(1) ? 0 : 1); y++) {
      for (int x = 0; x < u[0].length - (grid.isPeriodic(0) ? 0 : 1); x++) {
        addCentre(new Bilinear(u, x, y), new Bilinear(v, x, y), x, y, centres);
      }
    }
    return centres;
  }

  /** A component within a cell, at (s, t) from its lower left corner. */
  private static final class Bilinear {
    final double[] corners;

    Bilinear(double[][] f, int x, int y) {
      int right = (x + 1) % f[0].length;
      int up = (y + 1) % f.length;
      corners = new double[] {f[y][x], f[y][right], f[up][x], f[up][right]};
    }

    double at(double s, double t) {
      return (1 - t) * ((1 - s) * corners[0] + s * corners[1])
          + t * ((1 - s) * corners[2] + s * corners[3]);
    }
  }

  /** Finds a zero by Newton's method, and keeps it if the Jacobian has complex eigenvalues. */
  private void addCentre(Bilinear f, Bilinear g, int x, int y, List<double[]> centres) {
    // Zeros on a wall are no vortices.
    if (IntStream.range(0, 4).filter(n -> f.corners[n] == 0 && g.corners[n] == 0).count() > 1) {
      return;
    }
    double s = 0.5;
    double t = 0.5;
    for (int iteration = 0; iteration < 30 && Math.abs(s) + Math.abs(t) < 8; iteration++) {
      double fs = f.at(1, t) - f.at(0, t);
      double ft = f.at(s, 1) - f.at(s, 0);
      double gs = g.at(1, t) - g.at(0, t);
      double gt = g.at(s, 1) - g.at(s, 0);
      double determinant = fs * gt - ft * gs;
      double ds = (f.at(s, t) * gt - g.at(s, t) * ft) / determinant;
      double dt = (g.at(s, t) * fs - f.at(s, t) * gs) / determinant;
      s -= ds;
      t -= dt;
      if (Math.abs(ds) + Math.abs(dt) < 1e-12) {
        boolean inCell = Math.floor(s + 1e-9) == 0 && Math.floor(t + 1e-9) == 0;
        if (inCell && (fs + gt) * (fs + gt) < 4 * determinant) {
          centres.add(
              new double[] {
                fields.origin(0) + spacing * (x + s), fields.origin(1) + spacing * (y + t)
              });
        }
        return;
      }
    }
  }
}
