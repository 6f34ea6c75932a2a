import io.github.slbm.input.Voxels;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the pattern of images.py in every file of a folder. */
final class Images {
  private Images() {}

  public static void main(String[] args) throws IOException {
    int count = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(args[0]))) {
      for (Path file : files) {
        check(Voxels.read(file));
        count++;
      }
    }
    System.out.println("readers agree: " + count + " images");
  }

  private static void check(Voxels image) {
    for (int n = 0; n < 19 * 11 * (image.size().length == 3 ? 3 : 1); n++) {
      int x = n % 19;
      int y = n / 19 % 11;
      int z = n / 19 / 11;
      if ((image.solid().distance(x, y, z) < 0) != ((x * x + 3 * y + 5 * z + x * y) % 7 < 3)) {
        throw new AssertionError(image + " is wrong at " + x + ", " + y + ", " + z);
      }
    }
  }
}
