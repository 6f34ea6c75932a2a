package io.github.slbm.input;

import static io.github.slbm.input.Packed.bytes;
import static io.github.slbm.input.Packed.gzip;
import static io.github.slbm.input.Packed.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * TIFF, OBJ, wide samples and packed files; and what readers say when they must guess or refuse.
 */
class FormatsTest {
  private static final String OBJ =
      "# a solid prism\n"
          + "v 0 0 0\n"
          + "v 2 0 0\n"
          + "v 2 1 0\n"
          + "v 1 1 0\n"
          + "v 1 2 0\n"
          + "v 0 2 0\n"
          + "vn 0 0 1\n"
          + "v 0 0 1\n"
          + "v 2 0 1\n"
          + "v 2 1 1\n"
          + "v 1 1 1\n"
          + "v 1 2 1\n"
          + "v 0 2 1 0.5\n"
          + "g sides\n"
          + "f 3 2 1 6 5 4\n"
          + "f -4//1 -3//1 -2//1 \\\n"
          + " -1//1 -6//1 -5//1\n"
          + "f 1/1 2/1 8/1 7/1\n"
          + "f 2 3 9 8\n"
          + "f 3 4 10 9 # a step\n"
          + "f 4 5 11 10\n"
          + "f 5 6 12 11\n"
          + "f 6 1 7 12";

  @TempDir Path folder;

  /** The pores have about 30, the grains about 100, and one speck is white. */
  private static int grey(int n) {
    return n == 7 ? 255 : (n * n % 5 < 2 ? 100 : 30) + n % 7;
  }

  private Path file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  /** Writes some slices of 10 × 6, from the top row down. */
  private static byte[] pictures(String format, int type, String compression, int... slices)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    if (!compression.isEmpty()) {
      options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      options.setCompressionType(compression);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      for (int z : slices) {
        BufferedImage picture = new BufferedImage(10, 6, type);
        int bands = picture.getRaster().getNumBands();
        IntStream.range(0, 60 * bands)
            .forEach(
                n ->
                    picture
                        .getRaster()
                        .setSample(n % 10, 5 - n % 60 / 10, n / 60, grey(60 * z + n % 60)));
        if (z == slices[0]) {
          writer.write(null, new IIOImage(picture, null, null), options);
        } else {
          writer.writeInsert(-1, new IIOImage(picture, null, null), options);
        }
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] tiff(int... slices) throws IOException {
    return pictures("tiff", BufferedImage.TYPE_BYTE_GRAY, "", slices);
  }

  private static byte[] npy(String type, String shape, int count) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return bytes(
        "\u0093NUMPY\1\0"
            + (char) header.length()
            + "\0"
            + header
            + IntStream.range(0, count)
                .mapToObj(n -> Character.toString(grey(n)))
                .collect(Collectors.joining()));
  }

  private static void assertHoldsTheGrains(Voxels image) {
    assertThat(image.size()).containsExactly(10, 6, 3);
    for (int n = 0; n < 180; n++) {
      int row = n / 10;
      int layer = row / 6;
      assertThat(image.solid().distance(n % 10, row % 6, layer) < 0)
          .as("voxel " + n)
          .isEqualTo(grey(n) > 60);
    }
  }

  static Stream<byte[]> scans() throws IOException {
    byte[] array = npy("uint8", "3, 6, 10", 180);
    return Stream.of(
        tiff(0, 1, 2),
        pictures("tiff", BufferedImage.TYPE_USHORT_GRAY, "LZW", 0, 1, 2),
        pictures("tiff", BufferedImage.TYPE_3BYTE_BGR, "ZLib", 0, 1, 2),
        gzip(tiff(0, 1, 2)),
        zip(tiff(0, 1, 2), "scans/", "scans/a.tif", "__MACOSX/scans/._a.tif"),
        gzip(array),
        zip(array, "arr_0.npy"),
        gzip(zip(array, "arr_0.npy")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("scans")
  void aGreyScanIsReadWithATestAndWarnedOfWithout(byte[] content) throws IOException {
    Voxels tested = Voxels.read(file("scan", content), value -> value > 60);
    assertHoldsTheGrains(tested);
    assertThat(tested.warnings()).isEmpty();
    assertThat(Voxels.read(file("scan", content)).warnings())
        .singleElement()
        .asString()
        .containsPattern("from 30 to 255.*value >= 6\\d");
  }

  @Test
  void theSimulationRepeatsWhatWasGuessed() throws IOException {
    Voxels image = Voxels.read(file("scan", tiff(0)));
    try (Simulation sample =
        Simulation.on(Lattice.D2Q9, 12, 8)
            .tau(0.8)
            .body(image.solid().translated(1, 1).union(Shapes.circle(5, 5, 2)).scaled(1.1))
            .build()) {
      assertThat(sample.warnings()).contains(image.warnings().get(0));
    }
  }

  @Test
  void strayAndMissingSlicesAreNamed() throws IOException {
    file("rock_8.tif", tiff(0));
    file("rock_9.tif", tiff(1));
    file("rock_12.tif", tiff(2));
    file("rock_preview.tif", tiff(1));
    file("view.png", pictures("png", BufferedImage.TYPE_BYTE_GRAY, "", 0));
    Voxels image = Voxels.read(folder, value -> value > 60);
    assertHoldsTheGrains(image);
    assertThat(image.warnings())
        .satisfiesExactly(
            stray -> assertThat(stray).contains("rock_preview.tif, view.png", "left out"),
            gap -> assertThat(gap).contains("2 between rock_9.tif and rock_12.tif"));
  }

  @Test
  void rawSamplesMayBeWide() throws IOException {
    ByteBuffer shorts = ByteBuffer.allocate(360);
    ByteBuffer floats = ByteBuffer.allocate(720).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 180)
        .forEach(
            n -> {
              shorts.putShort((short) (10 * grey(n) - 600));
              floats.putFloat(grey(n) > 60 ? 0.5f : 0);
            });
    assertHoldsTheGrains(
        Voxels.readRaw(
            file("a", gzip(shorts.array())),
            Voxels.Sample.INT16,
            ByteOrder.BIG_ENDIAN,
            value -> value > 0,
            10,
            6,
            3));
    assertHoldsTheGrains(Voxels.readRaw(file("b", floats.array()), 10, 6, 3));
    Voxels guessed = Voxels.readRaw(file("b", floats.array()), value -> value == 0.5, 10, 6, 3);
    assertHoldsTheGrains(guessed);
    assertThat(guessed.warnings()).singleElement().asString().contains("floats of 32 bits");
    assertThat(
            Voxels.readRaw(
                    file("c", new byte[] {0x1f, (byte) 0x8b, 8, 0}), value -> value > 9, 2, 2)
                .porosity())
        .isEqualTo(0.5);
  }

  @Test
  void aColourPictureIsNoQuietVolume() throws IOException {
    assertThat(
            Voxels.read(file("a.npy", npy("B", "9, 10, 3", 270)), value -> value > 60).warnings())
        .singleElement()
        .asString()
        .contains("RGB");
  }

  /** Returns a PNG of two pixels of 8 bits, 0 and 1, with one more chunk. */
  private static byte[] png(int colourType, String chunk) throws IOException {
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(pixels)) {
      out.write(new byte[] {0, 0, 1});
    }
    ByteBuffer png = ByteBuffer.allocate(200).put(bytes("\u0089PNG\r\n\u001a\n"));
    for (String part :
        List.of(
            "IHDR\0\0\0\2\0\0\0\1\b" + (char) colourType + "\0\0\0",
            chunk,
            "IDAT" + pixels.toString(StandardCharsets.ISO_8859_1),
            "IEND")) {
      CRC32 crc = new CRC32();
      crc.update(bytes(part));
      png.putInt(part.length() - 4).put(bytes(part)).putInt((int) crc.getValue());
    }
    return Arrays.copyOf(png.array(), png.position());
  }

  @Test
  void oddPngFilesFollowTheSpecification() throws IOException {
    assertThat(Voxels.read(file("a", png(0, "tRNS\1\1"))).porosity()).isOne();
    assertThat(Voxels.read(file("a", png(0, "ABCD"))).warnings())
        .singleElement()
        .asString()
        .contains("critical", "ABCD");
    assertThat(Voxels.read(file("a", png(0, "acTL\0\0\0\7\0\0\0\0"))).warnings())
        .singleElement()
        .asString()
        .contains("7 frames");
    assertThat(Voxels.read(file("a", png(3, "PLTE\u00ff\u00ff\u00ff"))).solid().distance(1, 0, 0))
        .isPositive();
  }

  static Stream<byte[]> prisms() throws IOException {
    return Stream.of(
        bytes(OBJ),
        bytes(OBJ.replace("\n", "\r\n")),
        ("\ufeff" + OBJ.substring(16)).getBytes(StandardCharsets.UTF_8),
        OBJ.getBytes(StandardCharsets.UTF_16),
        gzip(bytes(OBJ)),
        zip(bytes(OBJ), "a.obj"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("prisms")
  void anObjFaceNeedNotBeConvex(byte[] content) throws IOException {
    Stl prism = Stl.read(file("part", content));
    Shape exact = Shapes.polygon(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2).extruded(0, 1);
    Random random = new Random(1);
    for (int n = 0; n < 100; n++) {
      double[] p = random.doubles(3, -0.5, 2.5).toArray();
      assertThat(prism.distance(p[0], p[1], p[2]))
          .isCloseTo(exact.distance(p[0], p[1], p[2]), within(1e-12));
    }
    assertThat(prism.warnings()).isEmpty();
  }

  @Test
  void aCommaThatMayGroupThousandsIsNamed() throws IOException {
    String text = OBJ.replace("v 2 ", "v 1,500 ");
    assertThat(Stl.read(file("part", bytes(text))).doubts())
        .singleElement()
        .asString()
        .contains("line 3", "1.500", "1500");
    assertThat(Stl.read(file("part", bytes(text.replace("v 1 1 1", "v 1 1,0 1")))).doubts())
        .isEmpty();
  }

  @Test
  void otherFormatsAreNamedWithAWayOut() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "PLY",
            gzip(bytes("ply\nformat ascii 1.0\n")),
            "3MF",
            zip(new byte[9], "[Content_Types].xml", "3D/3dmodel.model"),
            "STEP",
            bytes("ISO-10303-21;\nMANIFOLD_SOLID_BREP"),
            "MHD",
            bytes("ObjectType = Image\n"),
            "NRRD",
            bytes("NRRD0004\n"),
            "JPEG",
            pictures("jpeg", BufferedImage.TYPE_BYTE_GRAY, "", 0),
            "BMP",
            pictures("bmp", BufferedImage.TYPE_BYTE_GRAY, "", 0),
            "DICOM",
            bytes("\0".repeat(128) + "DICM"),
            "several files",
            zip(new byte[9], "a.npy", "b.npy"));
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = file("input", entry.getValue());
      assertThatThrownBy(() -> Voxels.read(file)).hasMessageContainingAll(entry.getKey(), "; ");
      assertThatThrownBy(() -> Stl.read(file)).hasMessageContainingAll(entry.getKey(), "; ");
    }
  }

  @Test
  void aDamagedFileIsReadOrRefusedClearly() throws IOException {
    Random random = new Random(4);
    List<byte[]> files = Stream.concat(prisms(), scans()).toList();
    for (int n = 0; n < Damage.TRIES; n++) {
      Path file = file("input", Damage.of(files.get(n % files.size()), random));
      try {
        assertThat(
                n % files.size() < 6
                    ? Stl.read(file).passage().distance(0.1, 0.2, 0.3)
                    : Voxels.read(file).porosity())
            .isFinite();
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContainingAll("input", "; ");
      }
    }
  }

  /** Reads images in a JVM of its own, and writes what became of them to the last file. */
  static final class Guest {
    private Guest() {}

    public static void main(String[] files) throws IOException {
      List<String> lines = new ArrayList<>();
      for (int n = 0; n < files.length - 1; n++) {
        try {
          lines.add(Voxels.read(Path.of(files[n]), value -> value > 60).toString());
        } catch (UncheckedIOException e) {
          lines.add(e.getMessage());
        }
      }
      lines.add(Thread.getAllStackTraces().keySet().toString());
      Files.write(Path.of(files[files.length - 1]), lines);
    }
  }

  private List<String> inSmallJvm(String modules, Path... files)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "--limit-modules",
                modules,
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + System.getProperty("jdk.module.path", ""),
                Guest.class.getName()));
    Stream.concat(Stream.of(files), Stream.of(folder.resolve("report")))
        .forEach(file -> command.add(file.toString()));
    assertThat(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start()
                .waitFor())
        .isZero();
    return Files.readAllLines(folder.resolve("report"));
  }

  @Tag("published")
  @Test
  void aSmallJvmRefusesWhatIsTooLargeAndNeedsNoDesktop() throws IOException, InterruptedException {
    byte[] member = gzip(new byte[1 << 24]);
    ByteBuffer bomb = ByteBuffer.allocate(200 * member.length);
    IntStream.range(0, 200).forEach(n -> bomb.put(member));
    byte[] liar = zip(new byte[9], "a.npy");
    // The size in the central directory.
    ByteBuffer.wrap(liar)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(new String(liar, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24, -2);
    Path stack = file("a.tif", tiff(0, 1, 2));
    assertThat(
            inSmallJvm(
                    "java.base",
                    stack,
                    file("a.png", pictures("png", BufferedImage.TYPE_BYTE_GRAY, "", 0)),
                    file("bomb.gz", bomb.array()),
                    file("liar.zip", liar))
                .subList(0, 4))
        .zipSatisfy(
            List.of(
                "--add-modules java.desktop",
                "[10, 6]",
                "more than 2147483648",
                "more than 2147483648"),
            (line, part) -> assertThat(line).contains(part));
    assertThat(inSmallJvm("java.desktop", stack))
        .satisfiesExactly(
            image -> assertThat(image).contains("[10, 6, 3]"),
            threads -> assertThat(threads).doesNotContain("Java2D", "AWT"));
  }
}
