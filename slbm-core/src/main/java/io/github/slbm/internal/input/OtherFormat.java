package io.github.slbm.internal.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The usual formats that we do not read, with their marks and a way to convert each. */
enum OtherFormat {
  PLY(
      "a PLY mesh",
      "ply\\s+(format|comment).*",
      "open it in MeshLab or Blender, and export it as STL"),
  /** {@link Packing} knows it by its content. */
  THREE_MF(
      "a 3MF model",
      "<\\?xml.*3dmanufacturing.*",
      "open it in a slicer, FreeCAD or Blender, and export it as STL"),
  STEP(
      "a STEP model",
      "\\W*ISO-10303-21.*",
      "open it in FreeCAD or your CAD program, and export it as STL"),
  MHD(
      "a MetaImage (MHD or MHA)",
      "(.*\n)?(ObjectType|NDims|DimSize) *=.*",
      "read its data file as raw samples of its DimSize and ElementType, or open it in Fiji and"
          + " save it as TIFF"),
  NRRD(
      "an NRRD image",
      "NRRD000.*",
      "open it in Fiji and save it as TIFF, or use nrrd.read and numpy.save in Python"),
  JPEG(
      "a JPEG picture",
      "\\xff\\xd8\\xff.*",
      "save it as PNG, with ImageMagick or Fiji, and give a threshold, as JPEG blurs the values"),
  BMP("a BMP picture", "BM....\\x00{4}..\\x00{2}.*", "save it as PNG, with ImageMagick or Fiji"),
  DICOM(
      "a DICOM image",
      ".{128}DICM.*",
      "open its series in Fiji and save it as TIFF, or use pydicom and numpy.save"),
  BIG_TIFF(
      "a BigTIFF stack",
      "(II\\+\\x00|MM\\x00\\+).*",
      "open it in Fiji and save it as an image sequence, or use tifffile.imread and numpy.save");

  private final String title;
  private final Pattern start;
  private final String remedy;

  OtherFormat(String title, String start, String remedy) {
    this.title = title;
    this.start = Pattern.compile(start, Pattern.DOTALL);
    this.remedy = remedy;
  }

  static Optional<OtherFormat> of(Source source) throws IOException {
    String start = source.startAsText(512);
    return Arrays.stream(values())
        .filter(format -> format.start.matcher(start).matches())
        .findFirst();
  }

  IOException refusal() {
    return new IOException("it is " + title + ", which slbm does not read; " + remedy);
  }
}
