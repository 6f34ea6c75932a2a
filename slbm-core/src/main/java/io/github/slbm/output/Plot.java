package io.github.slbm.output;

import io.github.slbm.internal.Require;
import io.github.slbm.internal.drawing.ColourScale;
import io.github.slbm.internal.drawing.Contours;
import io.github.slbm.internal.drawing.Panel;
import io.github.slbm.internal.drawing.Svg;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A plot with axes, a legend and a colour bar, saved as SVG. NaN leaves a gap in a line, and is
 * grey in a map.
 */
public final class Plot {
  private final Panel panel;

  private Plot(Panel panel) {
    this.panel = panel;
  }

  /**
   * {@return an empty plot}
   *
   * @param title the text above it
   * @param horizontal the label of the horizontal axis
   * @param vertical the label of the vertical axis
   */
  public static Plot of(String title, String horizontal, String vertical) {
    return new Plot(
        new Panel(
            Objects.requireNonNull(title, "title"),
            Objects.requireNonNull(horizontal, "horizontal"),
            Objects.requireNonNull(vertical, "vertical")));
  }

  /**
   * Adds a line. Lines and points with the same label share a colour.
   *
   * @param label its name in the legend
   * @param x the horizontal coordinates
   * @param y as many vertical coordinates
   * @return this plot
   */
  public Plot line(String label, double[] x, double[] y) {
    return add(label, true, x, y);
  }

  /**
   * Adds points.
   *
   * @param label their name in the legend
   * @param x the horizontal coordinates
   * @param y as many vertical coordinates
   * @return this plot
   */
  public Plot points(String label, double[] x, double[] y) {
    return add(label, false, x, y);
  }

  private Plot add(String label, boolean joined, double[] x, double[] y) {
    Require.count("y", y.length, x.length);
    panel.series.add(
        new Panel.Series(
            Objects.requireNonNull(label, "label"),
            joined,
            Arrays.stream(x).boxed().toList(),
            Arrays.stream(y).boxed().toList()));
    return this;
  }

  /**
   * Adds a map of colours that fills the ranges of both axes, and its colour bar. A range of values
   * that is symmetric about 0 runs from blue through white to red.
   *
   * @param label the colour bar's label
   * @param rows the values at evenly spaced points, from the bottom left corner to the top right
   * @param low the value at the bottom of the colour bar
   * @param high the value at its top
   * @return this plot
   */
  public Plot map(String label, double[][] rows, double low, double high) {
    Require.positive("high - low", high - low);
    double[][] values = grid(rows);
    ColourScale scale = new ColourScale(low, high);
    panel.setColourBar(label, scale);
    panel.layers.add(
        (svg, x, y) -> {
          double cellWidth = (x.end() - x.start()) / (values[0].length - 1);
          double cellHeight = (y.start() - y.end()) / (values.length - 1);
          svg.image(
              x.start() - cellWidth / 2,
              y.end() - cellHeight / 2,
              cellWidth * values[0].length,
              cellHeight * values.length,
              values,
              scale);
        });
    return this;
  }

  /**
   * Adds contour lines of values that fill the ranges of both axes.
   *
   * @param rows the values at evenly spaced points, from the bottom left corner to the top right
   * @param levels the values to trace
   * @return this plot
   */
  public Plot contours(double[][] rows, double... levels) {
    double[][] values = grid(rows);
    List<double[]> segments =
        Arrays.stream(levels)
            .mapToObj(level -> Contours.segments(values, level))
            .flatMap(List::stream)
            .toList();
    panel.layers.add(
        (svg, x, y) -> {
          double dx = (x.end() - x.start()) / (values[0].length - 1);
          double dy = (y.end() - y.start()) / (values.length - 1);
          svg.path(
              segments.stream()
                  .map(
                      s ->
                          Svg.segment(
                              x.start() + s[0] * dx,
                              y.start() + s[1] * dy,
                              x.start() + s[2] * dx,
                              y.start() + s[3] * dy))
                  .collect(Collectors.joining()),
              "stroke=\"black\" stroke-width=\"0.6\"");
        });
    return this;
  }

  private static double[][] grid(double[][] rows) {
    Require.atLeast("the number of rows", rows.length, 2);
    Require.atLeast("the length of a row", rows[0].length, 2);
    Arrays.stream(rows).forEach(row -> Require.count("a row", row.length, rows[0].length));
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Fixes the range of an axis, which otherwise spans the lines and points.
   *
   * @param axis 0 for the horizontal one, 1 for the vertical
   * @param low the lower end
   * @param high the upper end
   * @return this plot
   */
  public Plot range(int axis, double low, double high) {
    Require.positive("high - low", high - low);
    panel.ranges[Require.index("axis", axis, 2)] = new double[] {low, high};
    return this;
  }

  /**
   * Makes an axis logarithmic. Values of 0 or less are left out.
   *
   * @param axis 0 for the horizontal one, 1 for the vertical
   * @return this plot
   */
  public Plot logarithmic(int axis) {
    panel.logarithmic[Require.index("axis", axis, 2)] = true;
    return this;
  }

  /**
   * Saves this plot.
   *
   * @param file an {@code .svg} file
   */
  public void write(Path file) {
    write(file, 1, List.of(this));
  }

  /**
   * Saves plots side by side.
   *
   * @param file an {@code .svg} file
   * @param columns the plots in each row
   * @param plots the plots, row by row
   */
  public static void write(Path file, int columns, List<Plot> plots) {
    Require.atLeast("columns", columns, 1);
    Svg svg = new Svg();
    for (int n = 0; n < plots.size(); n++) {
      int row = n / columns;
      plots.get(n).panel.draw(svg, Panel.WIDTH * (n % columns), Panel.HEIGHT * row);
    }
    int rows = (plots.size() + columns - 1) / columns;
    Extensions.check(file, "SVG", "svg");
    AtomicFile.write(
        file, svg.document(Panel.WIDTH * Math.min(columns, plots.size()), Panel.HEIGHT * rows));
  }

  @Override
  public String toString() {
    return "Plot[" + panel.title + "]";
  }
}
