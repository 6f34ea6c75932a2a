package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.Schemes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The matrix against the real stepper, and its eigenmodes against the matrix. */
class AmplificationTest {
  private static final int[] SIZE = {7, 6, 5};
  private static final double AMPLITUDE = 1e-5;

  private static Scheme randomScheme(Random random) {
    Supplier<Term> term =
        () -> {
          double[] c = random.doubles(5, -0.1, 0.1).toArray();
          return random.nextBoolean()
              ? Term.reconstruction(new Stencil(c[0], c[1], c[2], c[3], c[0] + c[1] + c[2] + c[3]))
              : Term.difference(c[4], 1 + random.nextInt(2), random.nextBoolean() ? 2 : 4);
        };
    List<Scheme> bases =
        List.of(
            Schemes.rslbmE(),
            Schemes.slbm(),
            Schemes.ssSlbm(),
            Schemes.mame2(),
            Schemes.mame4(),
            Schemes.unified(0, 0, 0.1, 0, 0, -0.1));
    Update base = bases.get(random.nextInt(bases.size())).update(0.55 + 0.4 * random.nextDouble());
    Update update =
        Update.predictor(
                Stream.concat(base.density().stream(), Stream.of(term.get())).toList(),
                Stream.concat(base.momentum().stream(), Stream.of(term.get())).toList())
            .withCorrector(
                Stream.concat(
                        base.corrector().stream(),
                        Stream.of(term.get().of(Term.State.values()[random.nextInt(3)])))
                    .toArray(Term[]::new));
    return tau -> update;
  }

  @Property(tries = 30, seed = "4")
  @Tag("published")
  void theMatrixIsTheSteppersResponseToASmallFourierMode(
      @ForAll long seed, @ForAll Lattice lattice) {
    Random random = new Random(seed);
    int dimensions = lattice.dimensions();
    Scheme scheme = randomScheme(random);
    double[] flow = random.doubles(dimensions, -0.1, 0.1).toArray();
    double density = 0.8 + 0.4 * random.nextDouble();
    double[] k =
        IntStream.range(0, dimensions)
            .mapToDouble(
                axis ->
                    2
                        * Math.PI
                        * (1 + random.nextInt(2))
                        * (random.nextBoolean() ? 1 : -1)
                        / SIZE[axis])
            .toArray();
    SpaceFunction phase = (x, y, z) -> k[0] * x + k[1] * y + (dimensions == 3 ? k[2] * z : 0);
    Complex[][] matrix =
        StabilityAnalysis.of(lattice, scheme, 0.7)
            .withVelocity(flow)
            .withDensity(density)
            .matrix(k);
    for (int column = 0; column <= dimensions; column++) {
      int excited = column;
      IntFunction<SpaceFunction> conserved =
          field ->
              (x, y, z) ->
                  density * (field == 0 ? 1 : flow[field - 1])
                      + (field == excited ? AMPLITUDE * Math.cos(phase.at(x, y, z)) : 0);
      SpaceFunction[] velocity = new SpaceFunction[dimensions];
      Arrays.setAll(
          velocity,
          axis ->
              (x, y, z) -> conserved.apply(1 + axis).at(x, y, z) / conserved.apply(0).at(x, y, z));
      try (Simulation simulation =
          Simulation.on(lattice, Arrays.copyOf(SIZE, dimensions))
              .tau(0.7)
              .scheme(scheme)
              .initial(Field.DENSITY, conserved.apply(0))
              .initial(Field.VELOCITY, velocity)
              .build()) {
        simulation.step();
        for (int row = 0; row <= dimensions; row++) {
          assertThat(response(simulation.fields(), row, phase).minus(matrix[row][column]).abs())
              .isLessThan(1e-8);
        }
      }
    }
  }

  private static Complex response(Fields fields, int field, SpaceFunction phase) {
    double[] parts =
        fields.mean(
            Field.vector(
                "coefficient",
                Quantity.NUMBER,
                (node, part) ->
                    node.density()
                        * (field == 0 ? 1 : node.velocity(field - 1))
                        * Math.cos(
                            phase.at(node.index(0), node.index(1), node.index(2))
                                + part * Math.PI / 2)));
    return new Complex(parts[0], parts[1]).times(2 / AMPLITUDE);
  }

  @Property(tries = 400, seed = "5")
  void modesSolveTheEigenproblemAlsoAtTheZonesCentreAndEdges(
      @ForAll long seed, @ForAll Lattice lattice, @ForAll boolean atRest) {
    Random random = new Random(seed);
    double[] special = {0, Math.PI, -Math.PI, Math.PI / 2, 1e-7, random.nextDouble()};
    double[] k =
        random.ints(lattice.dimensions(), 0, special.length).mapToDouble(n -> special[n]).toArray();
    StabilityAnalysis analysis =
        StabilityAnalysis.of(
                lattice, random.nextBoolean() ? randomScheme(random) : Schemes.slbm(), 0.6)
            .withVelocity(
                atRest ? new double[k.length] : random.doubles(k.length, -0.1, 0.1).toArray());
    Complex[][] matrix = analysis.matrix(k);
    Complex trace = Complex.ZERO;
    for (int n = 0; n < matrix.length; n++) {
      Mode mode = analysis.modes(k).get(n);
      trace = trace.plus(matrix[n][n]).minus(mode.eigenvalue());
      Vector vector = new Vector(mode.eigenvector());
      Vector image =
          Vector.of(
              matrix.length,
              row ->
                  Vector.of(matrix.length, column -> matrix[row][column].conjugate()).dot(vector));
      assertThat(vector.norm()).isCloseTo(1, within(1e-14));
      assertThat(image.plus(mode.eigenvalue().times(-1), vector).norm()).isLessThan(1e-10);
    }
    assertThat(trace.abs()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  void atTheCentreOfTheZoneEveryBranchIsNeutralAndIdeal(Lattice lattice) {
    double[] zero = new double[lattice.dimensions()];
    assertThat(
            StabilityAnalysis.of(lattice, Schemes.rslbmE(), 0.51)
                .withVelocity(Arrays.copyOf(new double[] {0.05, 0.02}, zero.length))
                .modes(zero))
        .allSatisfy(
            mode -> assertThat(mode.eigenvalue().minus(Complex.ONE).abs()).isLessThan(1e-14))
        .allSatisfy(mode -> assertThat(mode.score()).isCloseTo(1, within(1e-12)));
  }

  @ParameterizedTest
  @EnumSource(names = {"D3Q19", "D3Q27"})
  void theTwoShearModesOf3dAreEqualAndIndependentAlongADiagonal(Lattice lattice) {
    List<Mode> modes =
        StabilityAnalysis.of(lattice, Schemes.rslbmE(), 0.6)
            .withVelocity(0.02, 0.02, 0.02)
            .modes(0.7, 0.7, 0.7);
    assertThat(modes)
        .extracting(Mode::branch)
        .containsExactly(Branch.SHEAR, Branch.SHEAR, Branch.ACOUSTIC_PLUS, Branch.ACOUSTIC_MINUS);
    assertThat(modes.get(0).eigenvalue().minus(modes.get(1).eigenvalue()).abs()).isLessThan(1e-14);
    assertThat(
            new Vector(modes.get(0).eigenvector())
                .dot(new Vector(modes.get(1).eigenvector()))
                .abs())
        .isLessThan(1e-10);
    assertThat(modes.get(1).score()).isCloseTo(1, within(1e-12));
  }
}
