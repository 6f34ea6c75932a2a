package io.github.slbm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pictures are written by the JDK's encoder. CI adds files from NumPy and Netpbm. */
class VoxelsTest {
  @TempDir Path folder;

  private static boolean isSolid(int x, int y, int z) {
    return (x * x + 3 * y + 5 * z + x * y) % 7 < 3;
  }

  private static void assertHoldsThePattern(Voxels image, int... size) {
    assertThat(image.size()).isEqualTo(size);
    int solids = 0;
    int count = Arrays.stream(size).reduce(1, (a, b) -> a * b);
    for (int n = 0; n < count; n++) {
      int[] at = {n % size[0], n / size[0] % size[1], n / size[0] / size[1]};
      assertThat(image.solid().distance(at[0], at[1], at[2]) < 0)
          .as(Arrays.toString(at))
          .isEqualTo(isSolid(at[0], at[1], at[2]));
      solids += isSolid(at[0], at[1], at[2]) ? 1 : 0;
    }
    assertThat(image.porosity()).isCloseTo(1 - (double) solids / count, within(1e-15));
  }

  private static byte[] png(int type, boolean interlaced, int z, int light) throws IOException {
    BufferedImage picture = new BufferedImage(13, 9, type);
    IntStream.range(0, 13 * 9)
        .forEach(
            n ->
                picture.setRGB(
                    n % 13, 8 - n / 13, isSolid(n % 13, n / 13, z) ? light : 0xff000000));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setProgressiveMode(
        interlaced ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), options);
    }
    return bytes.toByteArray();
  }

  private static byte[] npy(String header, int bytes, ByteOrder order, boolean fortran) {
    ByteBuffer out =
        ByteBuffer.allocate(10 + header.length() + 60 * bytes).order(ByteOrder.LITTLE_ENDIAN);
    out.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length());
    out.put(header.getBytes(StandardCharsets.ISO_8859_1)).order(order);
    for (int n = 0; n < 60; n++) {
      boolean solid =
          fortran ? isSolid(n / 12, n / 3 % 4, n % 3) : isSolid(n % 5, n / 5 % 4, n / 20);
      if (bytes == 4) {
        out.putFloat(solid ? 0.75f : 0.25f);
      } else {
        out.put((byte) (solid ? 200 : 0));
      }
    }
    return out.array();
  }

  private static byte[] bytesInCOrder() {
    return npy(
        "{'descr': '|u1', 'fortran_order': False, 'shape': (3, 4, 5), }\n",
        1,
        ByteOrder.BIG_ENDIAN,
        false);
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("image"), bytes);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_BINARY,
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_INT_ARGB
      })
  void whiteIsSolidAndTheTopRowHasTheGreatestY(int type) throws IOException {
    assertHoldsThePattern(Voxels.read(file(png(type, false, 0, -1))), 13, 9);
    assertHoldsThePattern(Voxels.read(file(png(type, true, 0, -1))), 13, 9);
  }

  @Test
  void slicesOfLabelsAreStackedInTheirNaturalOrder() throws IOException {
    List<String> names = List.of("s2.png", "S9.PNG", "s10.png");
    for (int z = 0; z < 3; z++) {
      Files.write(
          folder.resolve(names.get(z)), png(BufferedImage.TYPE_INT_RGB, false, z, 0xff010101));
    }
    Files.writeString(folder.resolve("._s2.png"), "what macOS leaves");
    assertHoldsThePattern(Voxels.read(folder), 13, 9, 3);
    assertThat(Voxels.read(folder, grey -> grey > 1).porosity()).isOne();
  }

  @Test
  void arraysAndRawBytesHaveXRunningFastest() throws IOException {
    byte[] array = bytesInCOrder();
    assertHoldsThePattern(Voxels.read(file(array)), 5, 4, 3);
    assertHoldsThePattern(
        Voxels.readRaw(
            file(Arrays.copyOfRange(array, array.length - 60, array.length)),
            value -> value > 128,
            5,
            4,
            3),
        5,
        4,
        3);
    byte[] floats =
        npy(
            "{'descr': '>f4', 'fortran_order': True, 'shape': (3, 4, 5), }\n",
            4,
            ByteOrder.BIG_ENDIAN,
            true);
    assertHoldsThePattern(Voxels.read(file(floats), value -> value > 0.5), 5, 4, 3);
  }

  @Test
  void aBadFileIsRefusedWithItsFault() throws IOException {
    byte[] picture = png(BufferedImage.TYPE_BYTE_GRAY, false, 0, -1);
    assertThatThrownBy(() -> Voxels.read(file(Arrays.copyOf(picture, picture.length - 20))))
        .hasMessageContaining("truncated");
    picture[19]++;
    assertThatThrownBy(() -> Voxels.read(file(picture))).hasMessageContaining("checksum");
    assertThatThrownBy(() -> Voxels.read(file(new byte[60]))).hasMessageContaining("give its size");
    assertThatThrownBy(() -> Voxels.readRaw(file(new byte[60]), 5, 6, 3))
        .hasMessageContaining("needs 90");
    assertThatThrownBy(() -> Voxels.read(folder)).hasMessageContaining("no .png files");
    Map.of(
            "'<c8', 'shape': (3, 4, 5)",
            "'<c8'",
            "'|u1', 'shape': (60,)",
            "2 or 3 axes",
            "'|u1', 'shape': (3, 4, 6)",
            "asks for",
            "'|u1', 'shape': (9999, 9999, 999)",
            "2147483583")
        .forEach(
            (entries, cause) ->
                assertThatThrownBy(
                        () ->
                            Voxels.read(
                                file(
                                    npy(
                                        "{'fortran_order': False, 'descr': " + entries + "}",
                                        1,
                                        ByteOrder.BIG_ENDIAN,
                                        false))))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining(cause));
  }

  /** Gives every chunk its right checksum, so that the damage reaches the decoder. */
  private static byte[] signed(byte[] png) {
    ByteBuffer file = ByteBuffer.wrap(png);
    for (int at = 8;
        at + 12 <= png.length
            && Integer.compareUnsigned(file.getInt(at), png.length - at - 12) <= 0;
        at += 12 + file.getInt(at)) {
      CRC32 crc = new CRC32();
      crc.update(png, at + 4, 4 + file.getInt(at));
      file.putInt(at + 8 + file.getInt(at), (int) crc.getValue());
    }
    return png;
  }

  @Test
  void aDamagedFileGivesAnImageOrAClearError() throws IOException {
    Random random = new Random(3);
    List<byte[]> files =
        List.of(
            bytesInCOrder(),
            png(BufferedImage.TYPE_BYTE_BINARY, true, 0, -1),
            png(BufferedImage.TYPE_BYTE_INDEXED, false, 0, -1),
            png(BufferedImage.TYPE_INT_ARGB, true, 0, -1));
    for (int n = 0; n < Damage.TRIES; n++) {
      byte[] damaged = Damage.of(files.get(n % 4), random);
      try {
        assertThat(Voxels.read(file(n % 4 == 0 ? damaged : signed(damaged))).porosity())
            .isBetween(0.0, 1.0);
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContainingAll("image", "; ");
      }
    }
  }
}
