package io.github.slbm.examples.validation;

import io.github.slbm.Openings;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Orders;
import io.github.slbm.examples.flows.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The checks against exact solutions, at full size. */
public final class Validation {
  private Validation() {}

  public static Table run() {
    Table table = new Table("published");
    order(table, "Womersley flow", ExactFlows::womersley, 16, 32, 64, 128);
    order(table, "square duct, D3Q19", cells -> ExactFlows.duct(Lattice.D3Q19, cells), 12, 24, 48);
    order(table, "square duct, D3Q27", cells -> ExactFlows.duct(Lattice.D3Q27, cells), 12, 24, 48);
    Map<Integer, double[]> annuli = new HashMap<>();
    order(
        table,
        "Taylor-Couette velocity",
        gap -> annuli.computeIfAbsent(gap, ExactFlows::taylorCouette)[0],
        8,
        16,
        32,
        64);
    order(table, "Taylor-Couette torque", gap -> annuli.get(gap)[1], 8, 16, 32, 64);
    for (double tau : new double[] {0.6, 0.9}) {
      Arrays.stream(PorousArray.values()).forEach(array -> array.addTo(table, tau));
    }
    for (int cells : new int[] {16, 32}) {
      table.add(
          "pressure drop error in %, N = " + cells, "%.3f", 100 * ExactFlows.pressureDrop(cells));
    }
    for (BoundaryTreatment outlet : List.of(Openings.outflow(), Openings.pressure(0))) {
      table.add(outlet + ": echo of sound in %", "%.1f", 100 * Reflections.sound(outlet, 15));
      table.add(outlet + ": trace of a vortex in %", "%.1f", 100 * Reflections.vortex(outlet));
    }
    Convection.addTo(table);
    return table;
  }

  private static void order(Table table, String name, IntToDoubleFunction error, int... meshes) {
    double[] errors = Arrays.stream(meshes).mapToDouble(error).toArray();
    IntStream.range(0, meshes.length)
        .forEach(n -> table.add(name + ": error, N = " + meshes[n], "%.2e", errors[n]));
    table.add(
        name + ": order",
        "%.2f",
        Orders.slope(Arrays.stream(meshes).mapToDouble(cells -> 1.0 / cells).toArray(), errors));
  }
}
