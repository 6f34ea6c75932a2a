package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;
import io.github.slbm.internal.Require;
import io.github.slbm.output.Csv;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A number over kx and ky from −π to π, with kz = 0. */
public final class WavenumberMap {
  enum Content {
    SPECTRAL_RADIUS,
    VISCOSITY_RATIO
  }

  private final String title;
  private final Content content;
  private final double[][] values;

  WavenumberMap(
      String title,
      Content content,
      int points,
      Lattice lattice,
      ToDoubleFunction<double[]> value) {
    this.title = title;
    this.content = content;
    values = new double[(int) Require.atLeast("points", points, 2)][points];
    for (int row = 0; row < points; row++) {
      double ky = wavenumber(row);
      Arrays.setAll(
          values[row],
          n ->
              value.applyAsDouble(
                  Arrays.copyOf(new double[] {wavenumber(n), ky}, lattice.dimensions())));
    }
  }

  private double wavenumber(int index) {
    return Math.PI * (2 * index - (values.length - 1)) / (values.length - 1);
  }

  /**
   * {@return the values as {@code [ky][kx]}; NaN at k = 0 or an unreliable mode, for a viscosity}
   */
  public double[][] values() {
    return mapped(value -> value);
  }

  private double[][] mapped(DoubleUnaryOperator function) {
    return Arrays.stream(values)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(double[][]::new);
  }

  /**
   * {@return the map in colours} Lines enclose the waves that grow, and in a map of viscosity they
   * also mark where it equals the physical one.
   */
  public Plot plot() {
    Plot plot = Plot.of(title, "kx", "ky").range(0, -Math.PI, Math.PI).range(1, -Math.PI, Math.PI);
    if (content == Content.VISCOSITY_RATIO) {
      return plot.map("log10(ν_eff / ν)", mapped(ratio -> Math.log10(Math.max(ratio, 1e-9))), -3, 3)
          .contours(values, 0, 1);
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).summaryStatistics();
    return plot.map(
            "spectral radius", values, Math.min(0.999, range.getMin()), Math.max(1, range.getMax()))
        .contours(values, 1 + ZoneSearch.NEUTRAL);
  }

  /**
   * Writes kx, ky and the value, with an empty cell where there is none.
   *
   * @param file the CSV file
   */
  public void writeCsv(Path file) {
    int points = values.length;
    Csv.write(
        file,
        List.of("kx", "ky", content.name().toLowerCase(Locale.ROOT)),
        IntStream.range(0, points * points)
            .mapToObj(
                n ->
                    new double[] {
                      wavenumber(n % points), wavenumber(n / points), values[n / points][n % points]
                    })
            .toList());
  }

  @Override
  public String toString() {
    return "WavenumberMap[" + content + ", " + title + "]";
  }
}
