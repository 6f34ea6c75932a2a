package io.github.slbm.examples.paper;

import io.github.slbm.examples.flows.Table;

/** The results of He and Chen, arXiv:2605.29887, in groups that run on their own. */
public enum Part {
  SPECTRA,
  WAVES,
  TAYLOR_GREEN,
  SHEAR_LAYER,
  STABILITY,
  CAVITY;

  /** Writes the data and figures, and returns the comparison with the paper. */
  public Table run(Study study) {
    return switch (this) {
      case SPECTRA -> Spectra.run(study);
      case WAVES -> Waves.run(study);
      case TAYLOR_GREEN -> Convergence.run(study);
      case SHEAR_LAYER -> ShearLayers.run(study);
      case STABILITY -> CoarseMeshes.run(study);
      case CAVITY -> Cavities.run(study);
    };
  }
}
