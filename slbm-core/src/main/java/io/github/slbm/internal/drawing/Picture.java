package io.github.slbm.internal.drawing;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.io.Text;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.LiveSurface;
import io.github.slbm.internal.view.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A plane of a field, or a view of a surface, with a title, axes and a colour bar. */
public final class Picture {
  private static final int PICTURE_SIZE = 768;
  private static final int LEAST_BAR = 160;
  private static final int LEAST_WIDTH = 640;

  /** The least width has room for the title of a field with a name this long. */
  private static final int USUAL_NAME = 17;

  private static final int MARGIN = 12;
  private static final int TICK = 5;
  private static final int BAR_WIDTH = 18;
  private static final int TOP = 3 * MARGIN + Canvas.ASCENT;

  /** A larger grid is sampled, so that a picture never needs a copy of it. */
  private static final int MOST_SAMPLES = 2048;

  private record Tick(int pixel, String label) {}

  private final LiveFields fields;
  private final Field field;
  private final boolean isPlane;

  private final Raster raster;
  private final double[][] rows;

  /** The level at each point, if they are to be outlined; else empty. */
  private final double[][] outlined;

  private final int zoom;

  /** Reads the field, or its magnitude, on the whole grid. */
  public Picture(Fields fields, Field field) {
    this(LiveFields.of(fields), field, 0, false);
  }

  /** Does so around a level, and outlines the finer ones. */
  public Picture(Fields fields, Field field, int level) {
    this(LiveFields.of(fields), field, Require.index("level", level, fields.levels() + 1), true);
  }

  private Picture(LiveFields fields, Field field, int level, boolean outlines) {
    this.fields = fields;
    this.field = field;
    isPlane = true;
    raster = Raster.around(fields, level, MOST_SAMPLES);
    rows =
        raster.read(
            fields,
            field.components(fields.dimensions()) == 1 ? field : field.magnitude(field.name()),
            Double.NaN);
    outlined = outlines ? raster.levels(fields) : new double[0][];
    zoom = Math.max(1, PICTURE_SIZE / Math.max(rows.length, rows[0].length));
  }

  /** Reads a field on a surface, around the level that has it. */
  public Picture(LiveSurface surface, Field field) {
    fields = surface.fields;
    this.field = field;
    isPlane = false;
    raster = Raster.across(fields, surface.level(), PICTURE_SIZE);
    rows = SurfaceView.rows(surface, field, raster);
    outlined = new double[0][];
    zoom = 1;
  }

  /** Returns the colours that span the values. */
  public ColourScale span() {
    DoubleSummaryStatistics range =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    return range.getCount() == 0
        ? new ColourScale(0, 1)
        : ColourScale.spanning(range.getMin(), range.getMax());
  }

  /** The size depends on the grid and the scale alone, as the frames of a film need. */
  public Canvas draw(ColourScale scale) {
    int width = zoom * rows[0].length;
    int height = zoom * rows.length;
    int bar = Math.max(LEAST_BAR, height);
    List<Tick> ys = ticks(axis(1, rows.length, TOP + height, TOP), true);
    List<Tick> levels = ticks(new Axis(scale.low(), scale.high(), false, TOP + bar - 1, TOP), true);
    int left = 2 * MARGIN + Canvas.ADVANCE + widest(ys) + 2 * TICK;
    int barLeft = left + width + 3 * MARGIN;
    Canvas canvas =
        new Canvas(
            Math.max(
                LEAST_WIDTH + Canvas.ADVANCE * Math.max(0, field.name().length() - USUAL_NAME),
                barLeft + BAR_WIDTH + 2 * TICK + widest(levels) + MARGIN),
            TOP + Math.max(bar + MARGIN, height + 2 * (Canvas.ASCENT + MARGIN) + 2 * TICK));
    canvas.write(title(), MARGIN, MARGIN);
    canvas.fill(left - 1, TOP - 1, width + 2, height + 2, Canvas.BLACK);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        canvas.fill(
            left + zoom * x, TOP + height - zoom * (y + 1), zoom, zoom, scale.colour(rows[y][x]));
      }
    }
    drawOutlines(canvas, left, TOP + height);
    for (int y = 0; y < bar; y++) {
      canvas.fill(
          barLeft, TOP + bar - 1 - y, BAR_WIDTH, 1, scale.colour(scale.at(y / (bar - 1.0))));
    }
    for (Tick tick : levels) {
      canvas.fill(barLeft + BAR_WIDTH, tick.pixel, TICK, 1, Canvas.BLACK);
      canvas.write(tick.label, barLeft + BAR_WIDTH + 2 * TICK, tick.pixel - Canvas.ASCENT / 2);
    }
    for (Tick tick : ys) {
      canvas.fill(left - TICK, tick.pixel, TICK, 1, Canvas.BLACK);
      canvas.write(
          tick.label,
          left - 2 * TICK - Canvas.ADVANCE * tick.label.length(),
          tick.pixel - Canvas.ASCENT / 2);
    }
    canvas.write("y", MARGIN, TOP + (height - Canvas.ASCENT) / 2);
    drawXAxis(canvas, left, width, TOP + height);
    return canvas;
  }

  private void drawOutlines(Canvas canvas, int left, int bottom) {
    for (int y = 0; y < outlined.length; y++) {
      for (int x = 0; x < outlined[y].length; x++) {
        if (x > 0 && outlined[y][x] != outlined[y][x - 1]) {
          canvas.fill(left + zoom * x, bottom - zoom * (y + 1), 1, zoom, Canvas.BLACK);
        }
        if (y > 0 && outlined[y][x] != outlined[y - 1][x]) {
          canvas.fill(left + zoom * x, bottom - zoom * y, zoom, 1, Canvas.BLACK);
        }
      }
    }
  }

  private void drawXAxis(Canvas canvas, int left, int width, int top) {
    for (Tick tick : ticks(axis(0, rows[0].length, left, left + width), false)) {
      canvas.fill(tick.pixel, top, 1, TICK, Canvas.BLACK);
      canvas.write(
          tick.label, tick.pixel - Canvas.ADVANCE * tick.label.length() / 2, top + 2 * TICK);
    }
    String name = fields.isInSi() ? "x (m)" : "x";
    canvas.write(
        name,
        left + (width - Canvas.ADVANCE * name.length()) / 2,
        top + 2 * TICK + Canvas.ASCENT + MARGIN / 2);
  }

  /** A sample is the middle of its square. */
  private Axis axis(int axis, int samples, int start, int end) {
    double step = raster.stride() * fields.spacing();
    double first = fields.origin(axis) + raster.first().get(axis) * fields.spacing();
    return new Axis(first - step / 2, first + step * (samples - 0.5), false, start, end);
  }

  /** Returns round values, as many as have room for their labels. */
  private static List<Tick> ticks(Axis axis, boolean upright) {
    double size = Math.max(Math.abs(axis.low()), Math.abs(axis.high()));
    int digits = 3 + (int) Math.min(12, Math.max(0, Math.log10(size / (axis.high() - axis.low()))));
    List<Tick> all =
        Arrays.stream(axis.ticks())
            .mapToObj(
                value -> new Tick((int) Math.round(axis.pixel(value)), Text.label(value, digits)))
            .toList();
    int room = (upright ? Canvas.ASCENT : widest(all)) + TICK;
    List<Tick> kept = new ArrayList<>();
    for (Tick tick : all) {
      if (kept.isEmpty() || Math.abs(tick.pixel - kept.get(kept.size() - 1).pixel) >= room) {
        kept.add(tick);
      }
    }
    return kept;
  }

  private static int widest(List<Tick> ticks) {
    return Canvas.ADVANCE * ticks.stream().mapToInt(tick -> tick.label.length()).max().orElse(0);
  }

  private String title() {
    String unit = fields.isInSi() ? Text.unit(field.quantity()) : "";
    String plane =
        Text.label(fields.origin(2) + fields.spacing() * Math.floor(fields.size(2) / 2.0), 4);
    return field.name()
        + (unit.isEmpty() ? "" : " (" + unit + ")")
        + (isPlane && fields.dimensions() == 3 ? ", z = " + plane : "")
        + (fields.isInSi()
            ? ", t = " + Text.label(fields.time(), 4) + " s"
            : ", step " + fields.step());
  }
}
