package io.github.slbm.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.Openings;
import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Table;
import io.github.slbm.examples.validation.ExactFlows;
import io.github.slbm.examples.validation.PorousArray;
import io.github.slbm.examples.validation.Reflections;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
  private static double order(IntToDoubleFunction error, int coarse) {
    return Math.log(error.applyAsDouble(coarse) / error.applyAsDouble(2 * coarse)) / Math.log(2);
  }

  @Tag("published")
  @Test
  void exactFlowsConvergeAtSecondOrder() {
    assertThat(order(ExactFlows::womersley, 16)).isGreaterThan(1.8);
    assertThat(order(cells -> ExactFlows.duct(Lattice.D3Q19, cells), 10)).isGreaterThan(1.8);
    assertThat(order(gap -> ExactFlows.taylorCouette(gap)[0], 8)).isGreaterThan(1.8);
  }

  @ParameterizedTest
  @EnumSource(names = {"CYLINDERS_30", "CYLINDERS_50", "CYLINDERS_60", "SPHERES_12"})
  @Tag("published")
  void theDragOfAnArray(PorousArray array) {
    assertThat(array.addTo(new Table(""), 0.85).worstRelativeDifference()).isLessThan(0.02);
  }

  @Test
  void theDragOfAnOpenArray() {
    theDragOfAnArray(PorousArray.CYLINDERS_30);
  }

  @Test
  void theTorqueOnASpinningCylinder() {
    assertThat(ExactFlows.taylorCouette(16)[1]).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 20})
  @Tag("published")
  void thePressureDropInPascals(int cells) {
    assertThat(ExactFlows.pressureDrop(cells)).isCloseTo(0, within(0.01));
  }

  @Test
  void thePressureDropOnACoarseGrid() {
    thePressureDropInPascals(12);
  }

  @Test
  @Tag("published")
  void theOutflowLetsSoundAndVorticesLeave() {
    assertThat(Reflections.sound(Openings.pressure(0), 15)).isGreaterThan(0.9);
    // Drawing the pressure back over 2L steps reflects the pulse's area over 4cL.
    assertThat(Reflections.sound(Openings.outflow(), 15))
        .isCloseTo(15 * Math.sqrt(3 * Math.PI) / 1600, within(0.002));
    assertThat(Reflections.vortex(Openings.outflow())).isLessThan(0.001);
  }
}
