package io.github.slbm;

import io.github.slbm.api.Node;
import io.github.slbm.api.ViscosityModel;
import io.github.slbm.internal.Require;
import io.github.slbm.internal.step.BoundedViscosity;
import io.github.slbm.internal.step.EddyViscosity;

/** Ready models for {@link SimulationBuilder#viscosityModel}. Their filter width is one cell. */
public final class Viscosities {
  private Viscosities() {}

  /**
   * {@return Vreman's model for large-eddy simulation, with his constant 0.07} It vanishes at walls
   * and in laminar shear.
   */
  public static ViscosityModel vreman() {
    return vreman(0.07);
  }

  /**
   * {@return Vreman's model}
   *
   * @param constant c, about 2.5 times the square of Smagorinsky's
   */
  public static ViscosityModel vreman(double constant) {
    return EddyViscosity.vreman(Require.positive("Vreman's constant", constant));
  }

  /**
   * {@return Smagorinsky's model, which adds C² times the strain rate} It does so at walls and in
   * laminar flow too.
   *
   * @param constant C, as a rule 0.1 to 0.17
   */
  public static ViscosityModel smagorinsky(double constant) {
    return EddyViscosity.smagorinsky(Require.positive("Smagorinsky's constant", constant));
  }

  /**
   * {@return the fluid with ν = Kγⁿ⁻¹ at the strain rate γ} Where γ is 0, that is clipped.
   *
   * @param consistency K, over the density
   * @param index n; below 1 the fluid thins with shear
   */
  public static ViscosityModel powerLaw(double consistency, double index) {
    return new PowerLaw(
        Require.positive("consistency", consistency), Require.positive("index", index));
  }

  /**
   * {@return Carreau's fluid: ν = ν∞ + (ν₀ − ν∞)(1 + λ²γ²)^((n − 1)/2) at the strain rate γ}
   *
   * @param atRest ν₀
   * @param atHighShear ν∞, which may be 0
   * @param time λ
   * @param index n; below 1 the fluid thins with shear
   */
  public static ViscosityModel carreau(
      double atRest, double atHighShear, double time, double index) {
    return new Carreau(
        Require.positive("atRest", atRest),
        atHighShear == 0 ? 0 : Require.positive("atHighShear", atHighShear),
        Require.positive("time", time),
        Require.positive("index", index));
  }

  private record PowerLaw(double consistency, double index) implements BoundedViscosity {
    /** Where the strain is far lower, the fluid is as good as rigid in any case. */
    @Override
    public double greatest(double strainRate) {
      return consistency * Math.pow(strainRate * (index < 1 ? 0.1 : 3), index - 1);
    }

    @Override
    public double viscosity(Node node) {
      return consistency * Math.pow(node.strainRate(), index - 1);
    }
  }

  private record Carreau(double atRest, double atHighShear, double time, double index)
      implements BoundedViscosity {
    @Override
    public double greatest(double strainRate) {
      return index <= 1 ? Math.max(atRest, atHighShear) : at(3 * strainRate);
    }

    @Override
    public double viscosity(Node node) {
      return at(node.strainRate());
    }

    private double at(double strainRate) {
      double shear = time * strainRate;
      return atHighShear + (atRest - atHighShear) * Math.pow(1 + shear * shear, (index - 1) / 2);
    }
  }
}
