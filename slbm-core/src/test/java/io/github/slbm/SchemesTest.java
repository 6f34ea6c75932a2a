package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Stencil;
import io.github.slbm.api.Term;
import io.github.slbm.api.Update;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchemesTest {
  private static final double[][] MATCHING = {
    {1, 1, 1, 1, -1},
    {-1, -2, 1, 2, 0},
    {1 / 2.0, 2, 1 / 2.0, 2, 0},
    {-1 / 6.0, -4 / 3.0, 1 / 6.0, 4 / 3.0, 0},
    {1 / 24.0, 2 / 3.0, 1 / 24.0, 2 / 3.0, 0}
  };

  private static double[] entries(Stencil s) {
    return new double[] {s.a(), s.b(), s.c(), s.d(), s.n()};
  }

  @Property(tries = 100, seed = "3")
  void taylorMatchingSolvesThePapersSystemInBothDirections(@ForAll long seed) {
    double[] s = Fixtures.noise(seed, 5, 0, 2);
    double[] t =
        Arrays.stream(MATCHING)
            .mapToDouble(row -> IntStream.range(0, 5).mapToDouble(n -> row[n] * s[n]).sum())
            .toArray();
    assertThat(TaylorMatching.coefficients(new Stencil(s[0], s[1], s[2], s[3], s[4])))
        .containsExactly(t, within(1e-13));
    assertThat(entries(TaylorMatching.stencil(t[0], t[1], t[2], t[3], t[4])))
        .containsExactly(s, within(1e-13));
  }

  @Test
  void theCorrectorMappingGivesSlbmsStencilAndRefusesIncompatibleCoefficients() {
    assertThat(entries(TaylorMatching.corrector(1, 1, 0.5, 1 / 6.0, 1 / 24.0)))
        .containsExactly(new double[] {0, 0, 1, 0, 0}, within(1e-15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TaylorMatching.corrector(1, 1, 0, 0, 0))
        .withMessageContaining("use t4 = -0.1666");
  }

  @Test
  void caseAHasAOneLayerMomentumStencil() {
    assertThat(Schemes.rslbmA().update(0.7312).momentum().get(0).reach()).isEqualTo(1);
  }

  private static SimulationBuilder atTauOne(Scheme scheme) {
    return Fixtures.random(5, Lattice.D2Q9, 9, 7).tau(1).scheme(scheme);
  }

  @Test
  void atTauOneSlbmIsBgk() {
    assertThat(Fixtures.stateAfter(10, atTauOne(Schemes.slbm())))
        .containsExactly(Fixtures.stateAfter(10, atTauOne(Schemes.bgk())), within(1e-14));
  }

  @Test
  void atTauOneTheSingleStepSchemeHasTheirMomentumUpdate() {
    Field momentum =
        Field.vector("j", Quantity.NUMBER, (node, axis) -> node.density() * node.velocity(axis));
    try (Simulation single = atTauOne(Schemes.ssSlbm()).build();
        Simulation bgk = atTauOne(Schemes.bgk()).build()) {
      single.step();
      bgk.step();
      assertThat(single.fields().toArray(momentum))
          .containsExactly(bgk.fields().toArray(momentum), within(1e-15));
    }
  }

  @Test
  void theGeneralizedFormWithSlbmsTaylorCoefficientsIsSlbm() {
    Stencil predictor = TaylorMatching.stencil(1, -1, 0.5, -1 / 6.0, 1 / 24.0);
    Stencil c = TaylorMatching.corrector(1, 1, 0.5, 1 / 6.0, 1 / 24.0);
    Scheme general =
        tau ->
            Schemes.generalized(
                predictor, predictor, new Stencil(c.a(), c.b(), c.c(), c.d(), 1), tau - 1);
    assertThat(Fixtures.stateAfter(10, Fixtures.cavity(9, 8).scheme(general)))
        .containsExactly(
            Fixtures.stateAfter(10, Fixtures.cavity(9, 8).scheme(Schemes.slbm())), within(1e-14));
  }

  @ParameterizedTest
  @EnumSource(names = {"D3Q19", "D3Q27"})
  @Tag("published")
  void aFlowThatIsUniformAlongZIsTheFlatOne(Lattice lattice) {
    for (Scheme scheme :
        List.of(Schemes.rslbmE(), Schemes.slbm(), Schemes.mame4(), Schemes.bgk())) {
      SimulationBuilder deep =
          Simulation.on(lattice, 13, 11, 3)
              .tau(0.6)
              .boundaries(Walls.noSlip())
              .periodic(Face.Z_MIN, Face.Z_MAX)
              .boundary(Face.Y_MAX, Walls.moving(0.1, 0, 0));
      try (Simulation flat = Fixtures.cavity(13, 11).scheme(scheme).build();
          Simulation box = deep.scheme(scheme).build()) {
        flat.step(40);
        box.step(40);
        SpaceFunction u = (x, y, z) -> flat.fields().velocityAt((int) x, (int) y)[0];
        SpaceFunction v = (x, y, z) -> flat.fields().velocityAt((int) x, (int) y)[1];
        assertThat(Diagnostics.maxError(box.fields(), Field.VELOCITY, u, v, (x, y, z) -> 0))
            .isLessThan(1e-14);
        assertThat(
                Diagnostics.maxError(
                    box.fields(),
                    Field.DENSITY,
                    (x, y, z) -> flat.fields().densityAt((int) x, (int) y)))
            .isLessThan(1e-13);
      }
    }
  }

  @Test
  void aUsersSchemeOfOnlyCentralTermsLeavesTheStateAlone() {
    Scheme identity = tau -> Update.predictor(List.of(Term.value(1)), List.of(Term.value(1)));
    SimulationBuilder box = Fixtures.random(1, Lattice.D2Q9, 21, 5).scheme(identity);
    assertThat(Fixtures.stateAfter(3, box)).isEqualTo(Fixtures.stateAfter(0, box));
  }
}
