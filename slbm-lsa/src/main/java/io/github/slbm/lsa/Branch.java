package io.github.slbm.lsa;

/** The physical waves of a weakly compressible fluid. */
public enum Branch {
  /** Velocity across the wavevector. There are two such modes in three dimensions. */
  SHEAR,
  /** Sound that runs along the wavevector. */
  ACOUSTIC_PLUS,
  /** Sound that runs against it. */
  ACOUSTIC_MINUS
}
