package io.github.slbm.output;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.drawing.Canvas;
import io.github.slbm.internal.drawing.ColourScale;
import io.github.slbm.internal.drawing.Film;
import io.github.slbm.internal.drawing.Picture;
import io.github.slbm.internal.drawing.PngEncoder;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import io.github.slbm.internal.view.LiveSurface;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Pictures of a field, with a title, axes and a colour bar. A vector shows its magnitude, and
 * solids are grey. In three dimensions the picture is of the middle plane of z. A refined grid
 * shows its finest cells.
 */
public final class Png {
  private Png() {}

  /**
   * Writes a picture whose colours span the values.
   *
   * @param fields the state
   * @param file the file
   * @param field the field
   */
  public static void write(Fields fields, Path file, Field field) {
    Picture picture = new Picture(fields, field);
    save(fields, file, picture.draw(picture.span()));
  }

  /**
   * Writes a picture whose colours span a given range. A range that is symmetric about 0 runs from
   * blue through white to red.
   *
   * @param fields the state
   * @param file the file
   * @param field the field
   * @param low the value at the bottom of the colour bar
   * @param high the value at its top
   */
  public static void write(Fields fields, Path file, Field field, double low, double high) {
    ColourScale scale = scale(low, high);
    save(fields, file, new Picture(fields, field).draw(scale));
  }

  /**
   * Writes a picture that is framed around one level of a refined grid, with the edges of all
   * levels drawn in.
   *
   * @param fields the state
   * @param file the file
   * @param field the field
   * @param level from 0, for the whole grid, to {@link Fields#levels}
   */
  public static void writeLevel(Fields fields, Path file, Field field, int level) {
    Picture picture = new Picture(fields, field, level);
    save(fields, file, picture.draw(picture.span()));
  }

  /**
   * Writes a picture around one level, with colours that span a given range.
   *
   * @param fields the state
   * @param file the file
   * @param field the field
   * @param level from 0, for the whole grid, to {@link Fields#levels}
   * @param low the value at the bottom of the colour bar
   * @param high the value at its top
   */
  public static void writeLevel(
      Fields fields, Path file, Field field, int level, double low, double high) {
    ColourScale scale = scale(low, high);
    save(fields, file, new Picture(fields, field, level).draw(scale));
  }

  /**
   * Writes a picture of a body's surface, as it is seen from above along z.
   *
   * @param surface a result of {@link Fields#surfaceOf}
   * @param file the file
   * @param field one that the surface has
   */
  public static void write(BodySurface surface, Path file, Field field) {
    Picture picture = new Picture(LiveSurface.of(surface), field);
    save(LiveSurface.of(surface).fields, file, picture.draw(picture.span()));
  }

  /**
   * {@return an observer that adds a frame to an animated PNG, which web browsers play} A restart
   * goes on with the same film.
   *
   * @param file the file
   * @param field the field
   * @param low the value at the bottom of the colour bar, in the units of the set-up
   * @param high the value at its top
   */
  public static Observer animation(Path file, Field field, double low, double high) {
    return new Animation(
        Objects.requireNonNull(file, "file"),
        Objects.requireNonNull(field, "field"),
        scale(low, high));
  }

  private static ColourScale scale(double low, double high) {
    Require.positive("high - low", high - low);
    return new ColourScale(low, high);
  }

  private static void save(Fields fields, Path file, Canvas canvas) {
    Extensions.check(fields, file, "PNG", "png");
    AtomicFile.writeOnce(fields, file, out -> PngEncoder.write(out, canvas));
  }

  private static final class Animation implements Observer {
    private final Path file;
    private final Field field;
    private final ColourScale scale;
    private Film film;
    private long restart;

    Animation(Path file, Field field, ColourScale scale) {
      this.file = file;
      this.field = field;
      this.scale = scale;
      film = new Film(file);
    }

    @Override
    public void init(Fields fields) {
      film = new Film(file);
      restart = fields.step();
      Extensions.check(fields, file, "an animated PNG", "png");
    }

    @Override
    public void observe(Fields fields) {
      Picture picture = new Picture(fields, field);
      if (fields.rank() == 0) {
        film.add(picture.draw(scale), fields.step(), restart);
      }
    }

    @Override
    public String toString() {
      return "animation " + file + " of " + field;
    }
  }
}
