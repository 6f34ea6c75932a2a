package io.github.slbm.output;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Precision;
import io.github.slbm.internal.io.AtomicFile;
import io.github.slbm.internal.io.Extensions;
import io.github.slbm.internal.io.NumberSink;
import io.github.slbm.internal.view.LiveFields;
import io.github.slbm.internal.view.RunData;
import java.nio.file.Path;
import java.util.StringJoiner;

/** NumPy's {@code .npy} format, version 1.0. */
public final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;

  private Npy() {}

  /**
   * Writes a field as float64 with the shape {@code [(z)][y][x]}, and {@code [component]} if it has
   * more than one.
   *
   * @param fields the state
   * @param file the file
   * @param field the field
   */
  public static void write(Fields fields, Path file, Field field) {
    write(fields, file, Precision.DOUBLE, field);
  }

  /**
   * Writes the same in a precision.
   *
   * @param fields the state
   * @param file the file
   * @param precision that of the file's numbers
   * @param field the field
   */
  public static void write(Fields fields, Path file, Precision precision, Field field) {
    StringJoiner shape = new StringJoiner(", ", "(", ")");
    for (int axis = fields.dimensions() - 1; axis >= 0; axis--) {
      shape.add(Integer.toString(fields.size(axis)));
    }
    if (field.components(fields.dimensions()) > 1) {
      shape.add(Integer.toString(field.components(fields.dimensions())));
    }
    String description =
        "{'descr': '<f"
            + precision.bytes()
            + "', 'fortran_order': False, 'shape': "
            + shape
            + ", }";
    String header =
        description
            + " ".repeat(Math.floorMod(-(MAGIC.length + 3 + description.length()), ALIGNMENT))
            + "\n";
    Extensions.check(fields, file, "a NumPy array", "npy");
    AtomicFile.writeOnce(
        fields,
        file,
        out -> {
          out.write(MAGIC);
          out.write(header.length());
          out.write(header.length() >> 8);
          NumberSink sink = new NumberSink(out, precision);
          sink.putText(header);
          RunData run = RunData.of(fields);
          LiveFields.of(fields)
              .level(0)
              .forEachBatch(
                  field, run.domain.setup.grid().box(), values -> sink.putAll(values, run));
          sink.flush();
        });
  }
}
