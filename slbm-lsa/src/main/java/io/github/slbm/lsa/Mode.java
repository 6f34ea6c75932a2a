package io.github.slbm.lsa;

import java.util.List;
import java.util.Locale;

/** An eigenmode of one step at a wavevector, with the branch that it resembles most. */
public final class Mode {
  private static final double RELIABLE_SCORE = 0.9;

  private final Branch branch;
  private final double score;
  private final Complex eigenvalue;
  private final List<Complex> eigenvector;
  private final double wavenumber;

  Mode(Branch branch, double score, Complex eigenvalue, Vector eigenvector, double wavenumber) {
    this.branch = branch;
    this.score = score;
    this.eigenvalue = eigenvalue;
    this.eigenvector = eigenvector.entries();
    this.wavenumber = wavenumber;
  }

  /** {@return the branch, from the one-to-one assignment with the greatest total score} */
  public Branch branch() {
    return branch;
  }

  /** {@return the projection of the eigenvector on the branch's ideal wave, from 0 to 1} */
  public double score() {
    return score;
  }

  /** {@return whether the score is at least 0.9, so that the branch means something} */
  public boolean isReliable() {
    return score >= RELIABLE_SCORE;
  }

  /** {@return the factor λ by which a step multiplies the mode} */
  public Complex eigenvalue() {
    return eigenvalue;
  }

  /** {@return the mode's (δρ, δj), of length 1} */
  public List<Complex> eigenvector() {
    return eigenvector;
  }

  /** {@return ω = i log λ, whose imaginary part is negative for a damped mode} */
  public Complex frequency() {
    return new Complex(-eigenvalue.arg(), Math.log(eigenvalue.abs()));
  }

  /**
   * {@return −Im ω/|k|²}
   *
   * @throws IllegalStateException at k = 0
   */
  public double effectiveViscosity() {
    return -frequency().im() / (nonZeroWavenumber() * wavenumber);
  }

  /**
   * {@return Re ω/|k|}
   *
   * @throws IllegalStateException at k = 0
   */
  public double phaseSpeed() {
    return frequency().re() / nonZeroWavenumber();
  }

  private double nonZeroWavenumber() {
    if (wavenumber == 0) {
      throw new IllegalStateException(
          "the wavevector is 0, where nothing moves or decays; use a small one");
    }
    return wavenumber;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "Mode[%s, lambda=%s, score=%.3f]", branch, eigenvalue, score);
  }
}
