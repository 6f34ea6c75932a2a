package io.github.slbm.internal.step;

import io.github.slbm.api.ViscosityModel;

/** A viscosity model that can tell how high it goes, so that a time step can leave room for it. */
public interface BoundedViscosity extends ViscosityModel {
  /** Returns the greatest viscosity that matters in a flow of a typical strain rate. */
  double greatest(double strainRate);
}
