package io.github.slbm.output;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Observer;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Units;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import io.github.slbm.internal.io.SeriesFile;
import io.github.slbm.internal.io.VtkImage;
import io.github.slbm.internal.io.VtkSurface;
import io.github.slbm.internal.io.Written;
import io.github.slbm.internal.view.LiveSurface;
import io.github.slbm.internal.view.RunData;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * VTK's XML image data and surfaces, for ParaView and VisIt. Vectors get three components in 2D
 * too.
 */
public final class Vtk {
  private Vtk() {}

  /**
   * Writes a {@code .vti} file. With several ranks each writes a piece, {@code NAME-rankR.vti}, and
   * {@code NAME.pvti} joins them.
   *
   * <p>A file named {@code NAME.vtm} lists an image for each block, in the folder {@code
   * NAME-blocks}, and so leaves out most of a large solid. A grid of more than 2³¹ nodes, three
   * quarters of them solid, is always written so.
   *
   * <p>A refined grid is always written as {@code NAME.vthb}, which joins the images of all levels
   * in that folder as one overlapping AMR data set. Its values are cell data.
   *
   * @param fields the state
   * @param file the file, {@code NAME.vti} or {@code NAME.vtm}
   * @param written the fields to write; density and velocity if there are none
   * @return the file to open
   */
  public static Path write(Fields fields, Path file, Field... written) {
    return write(fields, file, Precision.DOUBLE, written);
  }

  /**
   * Writes the same in a precision.
   *
   * @param fields the state
   * @param file the file, {@code NAME.vti} or {@code NAME.vtm}
   * @param precision that of the file's numbers
   * @param written the fields to write; density and velocity if there are none
   * @return the file to open
   */
  public static Path write(Fields fields, Path file, Precision precision, Field... written) {
    Extensions.check(fields, file, "VTK image data", "vti", "pvti", "vtm", "vthb");
    return new VtkImage(fields, Objects.requireNonNull(precision, "precision"), distinct(written))
        .write(file);
  }

  /**
   * Writes a {@code .vtp} file with all that a body's surface has, as cell data: the pressure, the
   * wall shear stress, each scalar and its flux, and their means if there are any.
   *
   * @param surface a result of {@link Fields#surfaceOf}
   * @param file the file, {@code NAME.vtp}
   */
  public static void write(BodySurface surface, Path file) {
    Extensions.check(LiveSurface.of(surface).fields, file, "VTK polygonal data", "vtp");
    VtkSurface.write(LiveSurface.of(surface), file);
  }

  /**
   * {@return an observer that writes {@code flow-STEP.vti} files, and {@code flow.pvd} to list
   * them} It writes SI units if the simulation has {@link Units}. A restart goes on with the same
   * list. On a refined grid the files are {@code .vthb}, and the list is {@code flow.vthb.series}.
   *
   * @param folder where the files go
   * @param written the fields to write; density and velocity if there are none
   */
  public static Observer series(Path folder, Field... written) {
    return series(folder, Precision.DOUBLE, written);
  }

  /**
   * {@return the same observer, for files in a precision}
   *
   * @param folder where the files go
   * @param precision that of the files' numbers
   * @param written the fields to write; density and velocity if there are none
   */
  public static Observer series(Path folder, Precision precision, Field... written) {
    return new Series(
        Objects.requireNonNull(folder, "folder"),
        Objects.requireNonNull(precision, "precision"),
        distinct(written));
  }

  private static List<Field> distinct(Field... written) {
    List<Field> list = Written.orDefault(written);
    if (list.stream().map(Field::name).distinct().count() < list.size()) {
      throw new IllegalArgumentException("the fields are " + list + "; give each its own name");
    }
    return list;
  }

  /**
   * How a list of files is written. ParaView shows only the coarsest level of a file that a
   * collection lists.
   */
  private record Listing(
      String name, String header, String entry, String separator, String footer) {
    static final Listing UNIFORM =
        new Listing(
            "flow.pvd",
            VtkImage.opening("Collection") + "<Collection>\n",
            "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
            "",
            "</Collection>\n</VTKFile>\n");
    static final Listing REFINED =
        new Listing(
            "flow.vthb.series",
            "{\"file-series-version\": \"1.0\", \"files\": [\n",
            "{\"time\": %s, \"name\": \"%s\"}\n",
            ",\n",
            "]}\n");

    static Listing of(Fields fields) {
      return fields.levels() > 0 ? REFINED : UNIFORM;
    }
  }

  private static final class Series implements Observer {
    private static final Pattern STEP = Pattern.compile("\"flow-(\\d{1,18})\\.");
    private final Path folder;
    private final Precision precision;
    private final List<Field> written;
    private final List<String> entries = new ArrayList<>();

    Series(Path folder, Precision precision, List<Field> written) {
      this.precision = precision;
      this.folder = folder;
      this.written = written;
    }

    @Override
    public void init(Fields fields) {
      Listing list = Listing.of(fields);
      entries.clear();
      entries.addAll(
          SeriesFile.linesUpTo(fields.step(), folder.resolve(list.name), list.header, STEP));
    }

    @Override
    public void observe(Fields lattice) {
      Fields fields = RunData.inSiIfKnown(lattice);
      Listing list = Listing.of(fields);
      Path file = folder.resolve(String.format(Locale.ROOT, "flow-%09d.vti", fields.step()));
      entries.add(
          String.format(
              list.entry,
              fields.time(),
              new VtkImage(fields, precision, written).write(file).getFileName()));
      String text = list.header + String.join(list.separator, entries) + list.footer;
      AtomicFile.writeOnce(
          fields,
          folder.resolve(list.name),
          out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    public String toString() {
      return "VTK series in " + folder + " of " + written;
    }
  }
}
