package io.github.slbm.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.Simulation;
import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Channel;
import io.github.slbm.output.Checkpoints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String words) {
    List<String> all = new ArrayList<>(List.of(words.split(" ")));
    all.addAll(1, List.of("--out", folder.toString()));
    return Launcher.run(
        all,
        new PrintStream(out, true, StandardCharsets.UTF_8),
        new PrintStream(err, true, StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cavity --n 12 --re 50 --scheme slbm --backend scalar;(13, 13, 2);\"backend\": \"scalar\"",
        "taylor-green --n 12 --scheme rslbm --t3 0 --t4 -0.001;(12, 12, 2);\"tau\": 0.75",
        "shear-layer --n 16 --u 0.05 --re 80 --threads 2 --backend vector;(16, 16, 2);\"tau\":"
            + " 0.53",
        "cylinder --n 10 --re 20 --scheme bgk;(42, 221, 2);\"strouhal\": 0.0",
        "oscillating-cylinder --n 4;(81, 81, 2);\"morison_ci\": ",
        "heated-cavity --n 8 --ra 100 --vtk;(10, 10, 2);\"nusselt_cold\": ",
        "cavity-3d --n 6 --re 10 --lattice D3Q27 --wall midway --vtk;(8, 8, 8, 3);\"lattice\":"
            + " \"D3Q27\"",
        "taylor-green-3d --n 8 --re 10;(8, 8, 8, 3);\"backend\": \"vector\""
      })
  void anExampleWritesWhatTheContractSays(String words, String shape, String entry)
      throws IOException {
    assertThat(run(words + " --steps 7")).isZero();
    assertThat(folder.toFile().list()).contains("density.npy", "speed.png", "vorticity.png");
    assertThat(Files.readString(folder.resolve("velocity.npy"), StandardCharsets.ISO_8859_1))
        .contains(shape);
    assertThat(folder.resolve("summary.json"))
        .content()
        .contains("\"steps\": 7,", "\"mlups\": ", entry);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "nonsense;unknown command nonsense",
        "cavity --size 3;unknown option --size",
        "cavity --n;--n has no value",
        "cavity --n many;--n is many",
        "cavity --re -5;--re is -5",
        "cavity --u NaN;--u is NaN",
        "cavity --scheme lbm;rslbm-e",
        "cavity --scheme slbm --t4 0;use --scheme rslbm",
        "cavity --lattice D3Q19;has 2 dimensions",
        "cavity --backend gpu;scalar, vector",
        "cavity --n 900000;bytes",
        "cavity --n 16 --re 1e6 --u 0.4;diverged at step",
        "cavity --restart absent;cannot restart from absent",
        "lsa --scheme bgk;holds populations",
        "lsa --tau 0.4;tau is 0.4",
        "wind-tunnel;--stl is missing",
        "channel --slanted;add --wall log-law",
        "channel --wall nodes;midway, log-law",
        "channel --wall log-law --scheme bgk;Walls.logLaw",
        "wind-tunnel --stl absent;cannot read absent",
        "permeability --image a --size 3;--size is 3",
        "permeability --image a --solid 9..1;--solid is 9..1",
        "heated-cavity --re 5;unknown option --re",
        "paper --part all;--part is all"
      })
  void badInputEndsWithOneLineThatNamesTheCause(String words, String cause) {
    assertThat(run(words)).isNotZero();
    assertThat(err.toString(StandardCharsets.UTF_8)).hasLineCount(1).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cavity",
        "taylor-green",
        "shear-layer",
        "cylinder",
        "cavity-3d",
        "taylor-green-3d",
        "lsa",
        "paper",
        "validate",
        "race"
      })
  void everyCommandHasHelp(String command) {
    assertThat(run(command + " --help")).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).startsWith("usage: slbm " + command);
  }

  private double result(String name) throws IOException {
    Matcher entry =
        Pattern.compile('"' + name + "\": ([^,\n]+)")
            .matcher(Files.readString(folder.resolve("summary.json")));
    assertThat(entry.find()).as(name).isTrue();
    return Double.parseDouble(entry.group(1));
  }

  /**
   * They start from the law's own profile, so their friction is near the true one as soon as its
   * sound has passed.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "channel --wall log-law --n 10;skin_friction;0.00421",
        "channel --wall log-law --slanted --n 10;skin_friction;0.00421",
        "pipe --n 12;friction_factor;0.018"
      })
  @Tag("published")
  void theModelledDuctsReportTheirFriction(String words, String name, double published)
      throws IOException {
    assertThat(run(words + " --steps 80")).isZero();
    assertThat(result(name)).isCloseTo(published, withinPercentage(20));
  }

  @Tag("published")
  @Test
  void theAhmedBodyIsRefinedAndHasADrag() throws IOException {
    assertThat(run("ahmed --n 24 --steps 2")).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("D3Q27", "level 1");
    assertThat(result("drag")).isPositive();
    assertThat(folder.resolve("surface.vtp")).exists();
  }

  /** Release 0.2.0 ran the channel on D3Q19, in a box of half the width. */
  @Test
  void aRestartKeepsTheLatticeAndTheBoxOfItsCheckpoint() {
    Path file = folder.resolve("narrow.ckpt");
    try (Simulation narrow =
        new Channel(new Case(Lattice.D3Q19, 8, 180, 0.1), Optional.of(new Channel.Floor(13, 6)))
            .setUp()
            .build()) {
      Checkpoints.write(narrow.fields(), file);
    }
    assertThat(run("channel --n 8 --steps 1 --restart " + file)).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("D3Q19 13 x 10 x 6");
  }

  @Test
  void theWindTunnelMeasuresItsBodyInTheFilesUnits() throws IOException {
    String facets =
        Stream.of(
                "0 0 0,0 3 0,3 0 0", "0 0 0,3 0 0,0 0 3", "0 0 0,0 0 3,0 3 0", "3 0 0,0 3 0,0 0 3")
            .map(
                corners ->
                    "facet normal 0 0 0 outer loop vertex "
                        + corners.replace(",", " vertex ")
                        + " endloop endfacet\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("corner.stl"), "solid\n" + facets + "endsolid");
    assertThat(run("wind-tunnel --n 8 --steps 12 --stl " + file)).isZero();
    assertThat(result("solid_volume")).isCloseTo(4.5, withinPercentage(3));
    assertThat(result("frontal_area")).isCloseTo(4.5, withinPercentage(2));
    assertThat(result("drag")).isPositive();
  }

  /** A slit of the width h in the period H has the permeability h³/12H. */
  @Test
  void thePermeabilityOfASlitAndOfAWall() throws IOException {
    byte[] voxels = new byte[4 * 16];
    Arrays.fill(voxels, 0, 4 * 2, (byte) 7);
    Path file = Files.write(folder.resolve("slit.raw"), voxels);
    assertThat(run("permeability --mirror --size 4,16 --image " + file)).isZero();
    assertThat(result("porosity")).isEqualTo(0.875);
    assertThat(result("permeability")).isCloseTo(14 * 14 * 14 / (12.0 * 16), withinPercentage(1));
    IntStream.range(0, 16).forEach(y -> voxels[4 * y] = 1);
    assertThat(run("permeability --size 4,16 --image " + Files.write(file, voxels))).isZero();
    assertThat(result("permeability")).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("blocked");
  }

  @Test
  void aScanIsToldWhatIsSolidAndWhichWayToFlow() throws IOException {
    byte[] voxels = new byte[16 * 4];
    IntStream.range(0, voxels.length)
        .forEach(n -> voxels[n] = (byte) (n % 16 < 2 ? n % 2 : 90 + n % 5));
    String scan =
        "permeability --size 16,4 --image " + Files.write(folder.resolve("slit.raw"), voxels);
    assertThat(run(scan + " --solid ..1 --axis y")).isZero();
    assertThat(result("permeability")).isCloseTo(14 * 14 * 14 / (12.0 * 16), withinPercentage(1));
    assertThat(folder.resolve("summary.json")).content().contains("\"warnings\": []");
    assertThat(run(scan)).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8))
        .contains("warning: slit.raw: it has more than two values from 0 to 94");
    assertThat(folder.resolve("summary.json")).content().contains("--solid 46..");
  }

  /** A square duct has Δp/ρU² = 28.454 (L/a) ν/Ua, and a = 0.886 D. */
  @Tag("published")
  @Test
  void aVesselHasTheDropOfItsDuct() throws IOException {
    String corners = "v 0 0 0\nv 0 1 0\nv 0 1 1\nv 0 0 1\nv 4 0 0\nv 4 1 0\nv 4 1 1\nv 4 0 1\n";
    Path file =
        Files.writeString(
            folder.resolve("duct.obj"), corners + "f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    assertThat(run("vessel --n 14 --re 10 --stl " + file)).isZero();
    assertThat(result("openings")).isEqualTo(2);
    assertThat(result("outflow_over_inflow")).isCloseTo(1, within(1e-4));
    assertThat(result("pressure_drop")).isCloseTo(28.454 * 4 / (10 * 0.886), withinPercentage(3));
    assertThat(folder.toFile().list()).contains("wall.vtp", "wall_shear_stress.png");
  }

  @Test
  void aRunGoesOnFromItsCheckpoint() throws IOException {
    assertThat(run("cavity --n 10 --re 20 --steps 9")).isZero();
    byte[] whole = Files.readAllBytes(folder.resolve("velocity.npy"));
    assertThat(run("cavity --n 10 --re 20 --steps 4 --checkpoint " + folder.resolve("a.ckpt")))
        .isZero();
    assertThat(run("cavity --n 10 --re 20 --steps 5 --restart " + folder.resolve("a.ckpt")))
        .isZero();
    assertThat(folder.resolve("velocity.npy")).hasBinaryContent(whole);
  }

  @Test
  void theCylindersStartIsNotTakenForShedding() {
    assertThat(run("cylinder --n 12 --re 20 --steps 350")).isZero();
    assertThat(folder.resolve("summary.json")).content().contains("\"strouhal\": 0.0,");
  }

  @Test
  void lsaGivesTheVerdictAndThePictures() {
    assertThat(run("lsa --scheme rslbm-c --tau 0.501")).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("verdict: unstable", "to 0.8750");
    assertThat(folder.toFile().list()).contains("lsa.svg", "spectrum.csv", "viscosity-shear.csv");
  }
}
