package io.github.slbm.lsa;

import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.internal.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The response of a scheme to small waves on a uniform flow.
 *
 * <pre>{@code
 * StabilityAnalysis analysis =
 *     StabilityAnalysis.of(Lattice.D2Q9, Schemes.rslbmC(), 0.503).withVelocity(0.05, 0);
 * boolean stable = analysis.verdict().isStable();
 * double viscosity = analysis.mode(Branch.SHEAR, 1, 0.5).effectiveViscosity();
 * }</pre>
 *
 * <p>Instances are immutable. A wavevector has one component for each dimension, from −π to π.
 */
public final class StabilityAnalysis {
  private final Lattice lattice;
  private final Scheme scheme;
  private final double tau;
  private final double density;
  private final double[] velocity;
  private final boolean extended;
  private final Amplification amplification;

  private StabilityAnalysis(
      Lattice lattice,
      Scheme scheme,
      double tau,
      double density,
      double[] velocity,
      boolean extended) {
    this.lattice = lattice;
    this.scheme = scheme;
    this.tau = Require.tau(tau);
    this.density = Require.positive("density", density);
    this.velocity = Directions.checked("the velocity", velocity, lattice);
    this.extended = extended;
    amplification = new Amplification(lattice, scheme.update(tau), this.velocity, extended);
  }

  /**
   * {@return the analysis of a fluid at rest with density 1}
   *
   * @param lattice the lattice
   * @param scheme any scheme but BGK
   * @param tau the relaxation time
   */
  public static StabilityAnalysis of(Lattice lattice, Scheme scheme, double tau) {
    return new StabilityAnalysis(lattice, scheme, tau, 1, new double[lattice.dimensions()], false);
  }

  /**
   * {@return the same analysis on another flow}
   *
   * @param velocity one component for each dimension
   */
  public StabilityAnalysis withVelocity(double... velocity) {
    return new StabilityAnalysis(lattice, scheme, tau, density, velocity, extended);
  }

  /**
   * {@return the same analysis at another density, which affects the scores alone}
   *
   * @param density the density
   */
  public StabilityAnalysis withDensity(double density) {
    return new StabilityAnalysis(lattice, scheme, tau, density, velocity, extended);
  }

  /**
   * {@return the same analysis with the third-order terms of the equilibrium that the lattice
   * holds} They remove the factor 1 − 3U² from the shear viscosity. The steppers do not use them.
   */
  public StabilityAnalysis withExtendedEquilibrium() {
    return new StabilityAnalysis(lattice, scheme, tau, density, velocity, true);
  }

  /** {@return the physical viscosity (τ − ½)/3} */
  public double viscosity() {
    return (tau - 0.5) / 3;
  }

  /**
   * {@return the amplification matrix of (δρ, δj), as {@code [row][column]}}
   *
   * @param k the wavevector
   */
  public Complex[][] matrix(double... k) {
    Matrix matrix = amplification.at(wavevector(k));
    Complex[][] rows = new Complex[matrix.size][];
    Arrays.setAll(
        rows,
        row ->
            IntStream.range(0, matrix.size)
                .mapToObj(column -> matrix.get(row, column))
                .toArray(Complex[]::new));
    return rows;
  }

  /**
   * {@return the eigenmodes: shear first, two of them in 3D, and then the two acoustic ones}
   *
   * @param k the wavevector; 0 counts as pointing along x
   */
  public List<Mode> modes(double... k) {
    return new BranchMatcher(density, velocity, wavevector(k))
        .modes(new Schur(amplification.at(k)));
  }

  /**
   * {@return the mode of a branch; of two shear modes, the less damped}
   *
   * @param branch the branch
   * @param k the wavevector
   */
  public Mode mode(Branch branch, double... k) {
    Objects.requireNonNull(branch, "branch");
    return modes(k).stream()
        .filter(mode -> mode.branch() == branch)
        .max(Comparator.comparingDouble(mode -> mode.eigenvalue().abs()))
        .orElseThrow();
  }

  /**
   * {@return the largest |λ|}
   *
   * @param k the wavevector
   */
  public double spectralRadius(double... k) {
    return 1 + amplification.growth(wavevector(k));
  }

  /** {@return whether any wave grows} It scans the zone, then refines around each peak. */
  public Verdict verdict() {
    return ZoneSearch.verdict(amplification::growth, lattice.dimensions());
  }

  /**
   * {@return the factor by which a step multiplies a wave of a transported scalar}
   *
   * @param diffusivity the scalar's diffusivity
   * @param k the wavevector
   */
  public Complex scalarFactor(double diffusivity, double... k) {
    return amplification.ofScalar(Require.finite("the diffusivity", diffusivity), wavevector(k));
  }

  /**
   * {@return whether any wave of such a scalar grows}
   *
   * @param diffusivity the scalar's diffusivity
   */
  public Verdict scalarVerdict(double diffusivity) {
    return ZoneSearch.verdict(k -> scalarFactor(diffusivity, k).abs() - 1, lattice.dimensions());
  }

  /**
   * {@return the upper end of a scalar's stable range} Its damping takes the lower end to 0. A
   * simulation accepts less than this, to leave room for its density to fall.
   */
  public double greatestDiffusivity() {
    return Bisection.edge(diffusivity -> scalarVerdict(diffusivity).isStable(), 0.1, 0.5, 1e-5);
  }

  /**
   * {@return c₀ … c₄ in log λ = Σ cₙkⁿ for long shear waves} The odd ones are imaginary and set the
   * dispersion; c₂ is minus the viscosity.
   *
   * @param direction the direction of the wavevector
   */
  public List<Complex> shearExpansion(double... direction) {
    double[] unit = Directions.unit(wavevector(direction));
    return LongWaves.expansion(k -> mode(Branch.SHEAR, Directions.times(k, unit)).frequency());
  }

  /**
   * {@return the branches along a line from k = 0 to the edge of the zone}
   *
   * @param points the number of wavenumbers, 2 or more
   * @param direction the direction of the wavevector
   */
  public Spectrum spectrum(int points, double... direction) {
    Require.atLeast("points", points, 2);
    return new Spectrum(this, points, Directions.unit(wavevector(direction)), velocity);
  }

  /**
   * {@return the spectral radius over the plane of kx and ky}
   *
   * @param points the number of wavenumbers along each side, 2 or more
   */
  public WavenumberMap spectralRadiusMap(int points) {
    return new WavenumberMap(
        toString(), WavenumberMap.Content.SPECTRAL_RADIUS, points, lattice, this::spectralRadius);
  }

  /**
   * {@return a branch's effective viscosity, over the physical one, in the plane of kx and ky}
   *
   * @param branch the branch
   * @param points the number of wavenumbers along each side, 2 or more
   */
  public WavenumberMap viscosityMap(Branch branch, int points) {
    return new WavenumberMap(
        Spectrum.label(branch) + ": " + this,
        WavenumberMap.Content.VISCOSITY_RATIO,
        points,
        lattice,
        k -> {
          Mode mode = mode(branch, k);
          return mode.isReliable() && Directions.length(k) > 0
              ? mode.effectiveViscosity() / viscosity()
              : Double.NaN;
        });
  }

  /**
   * {@return what the real stepper makes of a shear wave along x, on this analysis's flow} The
   * wavenumber is 2π · waves/nodes.
   *
   * @param nodes the length of the periodic domain
   * @param waves the wavelengths in it, fewer than half the nodes
   * @param steps the most steps to run, 2 or more; it stops once the wave has all but died out
   */
  public WaveFit measureShearWave(int nodes, int waves, int steps) {
    return WaveFit.measure(lattice, scheme, tau, velocity, nodes, waves, steps);
  }

  private double[] wavevector(double... k) {
    return Directions.checked("the wavevector", k, lattice);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s, %s, tau=%.5g, Ma=%.3g%s",
        scheme.name(),
        lattice,
        tau,
        Directions.length(velocity) * Math.sqrt(3),
        extended ? ", extended" : "");
  }
}
