package io.github.slbm.lsa;

import io.github.slbm.output.Csv;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The branches along a line of wavevectors. Files and plots leave out unreliable modes. */
public final class Spectrum {
  private final String title;
  private final double viscosity;
  private final double convection;
  private final double[] wavenumbers;
  private final Map<Branch, List<Mode>> modes = new EnumMap<>(Branch.class);

  Spectrum(StabilityAnalysis analysis, int points, double[] direction, double[] velocity) {
    title = analysis.toString();
    viscosity = analysis.viscosity();
    convection =
        IntStream.range(0, direction.length).mapToDouble(n -> direction[n] * velocity[n]).sum();
    double edge = Math.PI / Arrays.stream(direction).map(Math::abs).max().orElseThrow();
    wavenumbers = IntStream.range(0, points).mapToDouble(n -> edge * n / (points - 1)).toArray();
    for (Branch branch : Branch.values()) {
      modes.put(
          branch,
          Arrays.stream(wavenumbers)
              .mapToObj(k -> analysis.mode(branch, Directions.times(k, direction)))
              .toList());
    }
  }

  static String label(Branch branch) {
    return switch (branch) {
      case SHEAR -> "shear";
      case ACOUSTIC_PLUS -> "acoustic+";
      case ACOUSTIC_MINUS -> "acoustic-";
    };
  }

  /** {@return the lengths of the wavevectors} */
  public double[] wavenumbers() {
    return wavenumbers.clone();
  }

  /**
   * {@return a branch's mode at each wavenumber}
   *
   * @param branch the branch
   */
  public List<Mode> modes(Branch branch) {
    return modes.get(Objects.requireNonNull(branch, "branch"));
  }

  private double[] reliable(Branch branch, ToDoubleFunction<Complex> ofFrequency) {
    return modes(branch).stream()
        .mapToDouble(
            mode -> mode.isReliable() ? ofFrequency.applyAsDouble(mode.frequency()) : Double.NaN)
        .toArray();
  }

  /** {@return Re ω against k as points, with the Navier–Stokes values as lines} */
  public Plot dispersionPlot() {
    Plot plot = Plot.of(title, "k", "Re ω");
    for (Branch branch : Branch.values()) {
      double sound =
          branch == Branch.SHEAR ? 0 : (branch == Branch.ACOUSTIC_PLUS ? 1 : -1) / Math.sqrt(3);
      plot.points(label(branch), wavenumbers, reliable(branch, Complex::re));
      plot.line(label(branch), wavenumbers, Directions.times(convection + sound, wavenumbers));
    }
    return plot;
  }

  /** {@return the damping −Im ω/ν against k on a logarithmic axis, with the Navier–Stokes k²} */
  public Plot dissipationPlot() {
    Plot plot = Plot.of(title, "k", "−Im ω / ν").logarithmic(1);
    for (Branch branch : Branch.values()) {
      double[] damping = reliable(branch, omega -> -omega.im() / viscosity);
      damping[0] = 0; // only round-off
      plot.points(label(branch), wavenumbers, damping);
    }
    return plot.line(
        "Navier–Stokes", wavenumbers, Arrays.stream(wavenumbers).map(k -> k * k).toArray());
  }

  /**
   * Writes k, and for each branch Re ω, Im ω and the score.
   *
   * @param file the CSV file
   */
  public void writeCsv(Path file) {
    List<String> names = new ArrayList<>(List.of("k"));
    List<double[]> columns = new ArrayList<>(List.of(wavenumbers));
    for (Branch branch : Branch.values()) {
      Stream.of("_omega_re", "_omega_im", "_score")
          .forEach(part -> names.add(branch.name().toLowerCase(Locale.ROOT) + part));
      columns.add(reliable(branch, Complex::re));
      columns.add(reliable(branch, Complex::im));
      columns.add(modes(branch).stream().mapToDouble(Mode::score).toArray());
    }
    Csv.write(
        file,
        names,
        IntStream.range(0, wavenumbers.length)
            .mapToObj(n -> columns.stream().mapToDouble(column -> column[n]).toArray())
            .toList());
  }

  @Override
  public String toString() {
    return "Spectrum[" + title + ", " + wavenumbers.length + " points]";
  }
}
