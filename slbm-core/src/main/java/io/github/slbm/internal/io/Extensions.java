package io.github.slbm.internal.io;

import io.github.slbm.api.Fields;
import io.github.slbm.internal.view.RunData;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Warns of a file whose name promises another format than it gets. */
public final class Extensions {
  private static final Set<String> KNOWN =
      Set.of(
          "bmp csv gif gz h5 hdf5 jpeg jpg json mat mp4 nc npy npz obj pdf ply png pvd pvti stl svg tif tiff tsv vti vtk vtp vtr vts vtu xdmf xls xlsx zip"
              .split(" "));

  private Extensions() {}

  /** The first extension is the usual one. */
  public static void check(Fields fields, Path file, String format, String... extensions) {
    warning(file, format, extensions).ifPresent(RunData.of(fields)::warn);
  }

  /** Does so for a file that belongs to no simulation. */
  public static void check(Path file, String format, String extension) {
    warning(file, format, extension)
        .ifPresent(
            text -> System.getLogger("io.github.slbm").log(System.Logger.Level.WARNING, text));
  }

  private static Optional<String> warning(Path file, String format, String... extensions) {
    String name = String.valueOf(file.getFileName());
    String given = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return name.contains(".") && KNOWN.contains(given) && !List.of(extensions).contains(given)
        ? Optional.of(
            String.format(
                "%s is written as %s, which a program that goes by .%s cannot open; name it .%s",
                name, format, given, extensions[0]))
        : Optional.empty();
  }
}
