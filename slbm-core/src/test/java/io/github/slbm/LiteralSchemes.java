package io.github.slbm;

import io.github.slbm.api.Scheme;
import io.github.slbm.api.Stencil;
import java.util.List;
import java.util.stream.IntStream;

/** Each of the library's schemes beside its literal transcription. */
final class LiteralSchemes {
  record Pair(Scheme scheme, Literal.Method method) {
    @Override
    public String toString() {
      return scheme.name();
    }
  }

  static final double TAU = 0.62;
  static final Literal.Method MAME_RING = new Literal.Method(mame(2), fluxChange(2), false);

  private static final double[] UPSTREAM = {1, 0, 0, 0, 0};
  private static final double[] DENSITY = solve(1, -1, 0.5, 0, 0);
  private static final double ONE_LAYER = TAU / 12 - 1 / 24.0;

  static final Literal.Method CASE_A_RING =
      new Literal.Method(
          predictor(UPSTREAM, solve(1, -1, TAU - 0.5, -1 / 6.0, ONE_LAYER)), fluxChange(2), false);
  static final Pair CASE_E = rslbm(Schemes.rslbmE(), DENSITY, 0, ONE_LAYER);
  static final Pair SLBM =
      new Pair(
          Schemes.slbm(),
          generalized(UPSTREAM, UPSTREAM, new double[] {0, 0, 1, 0, 1}, TAU - 1, false));

  private LiteralSchemes() {}

  static List<Pair> all() {
    double[] a = {0.7, -0.1, 0.2, 0.05, -0.15};
    double[] b = {0.9, 0.02, -0.3, 0.04, -0.34};
    double[] c = {0.1, -0.2, 0.6, 0.3, 0.8};
    Scheme general = tau -> Schemes.generalized(stencil(a), stencil(b), stencil(c), 0.3);
    return List.of(
        rslbm(Schemes.rslbmA(), DENSITY, -1 / 6.0, ONE_LAYER),
        rslbm(Schemes.rslbmB(), DENSITY, -1 / 6.0, 0),
        rslbm(Schemes.rslbmC(), DENSITY, 0, 0),
        rslbm(Schemes.rslbmD(), DENSITY, 0, TAU / 12 - 1 / 8.0),
        CASE_E,
        rslbm(Schemes.rslbmForward(), DENSITY, 0, TAU / 12 + 1 / 24.0),
        rslbm(Schemes.rslbm(0.03, -0.02, -0.05, 0.01), solve(1, -1, 0.5, -0.05, 0.01), 0.03, -0.02),
        SLBM,
        new Pair(
            Schemes.ssSlbm(),
            new Literal.Method(
                predictor(
                    new double[] {1.5, 0, 0.5, 0, 1},
                    new double[] {TAU, 0, TAU - 1, 0, 2 * (TAU - 1)}),
                (g, old, star, r, field) -> 0,
                false)),
        new Pair(Schemes.mame2(), new Literal.Method(mame(2), fluxChange(4), true)),
        new Pair(Schemes.mame4(), new Literal.Method(mame(4), fluxChange(4), true)),
        new Pair(general.named("generalized"), generalized(a, b, c, 0.3, true)),
        new Pair(Schemes.unified(0.01, -0.02, 0.03, -0.04, 0.05, -0.06), unified()));
  }

  private static Stencil stencil(double[] s) {
    return new Stencil(s[0], s[1], s[2], s[3], s[4]);
  }

  /** The closed-form solution of Appendix D. */
  static double[] solve(double t0, double t1, double t2, double t3, double t4) {
    return new double[] {
      -(2 * t1 - 4 * t2 - 3 * t3 + 12 * t4) / 3,
      (t1 - t2 - 6 * t3 + 12 * t4) / 12,
      (2 * t1 + 4 * t2 - 3 * t3 - 12 * t4) / 3,
      -(t1 + t2 - 6 * t3 - 12 * t4) / 12,
      (-2 * t0 + 5 * t2 - 12 * t4) / 2
    };
  }

  private static Pair rslbm(Scheme scheme, double[] density, double t3, double t4) {
    return new Pair(
        scheme,
        new Literal.Method(
            predictor(density, solve(1, -1, TAU - 0.5, t3, t4)), fluxChange(4), true));
  }

  private static Literal.Rule predictor(double[] density, double[] momentum) {
    return (g, old, star, r, field) -> {
      double[] s = field == 0 ? density : momentum;
      return g.reconstruction(old, r, field, s) - s[4] * old[g.index(r)][field];
    };
  }

  private static Literal.Method generalized(
      double[] density, double[] momentum, double[] s, double prefactor, boolean wide) {
    return new Literal.Method(
        predictor(density, momentum),
        (g, old, star, r, field) ->
            prefactor * (g.reconstruction(star, r, field, s) - s[4] * old[g.index(r)][field]),
        wide);
  }

  private static Literal.Method unified() {
    Literal.Rule starred = predictor(UPSTREAM, solve(0, 1, 0, 0.03, -0.04));
    Literal.Rule support = predictor(UPSTREAM, solve(0, 1, 0, 0.05, -0.06));
    return new Literal.Method(
        predictor(DENSITY, solve(1, -1, TAU - 0.5, 0.01, -0.02)),
        (g, old, star, r, field) ->
            (TAU - 1) * (starred.at(g, star, star, r, field) - support.at(g, old, old, r, field)),
        true);
  }

  private static Literal.Rule fluxChange(int order) {
    return (g, old, star, r, field) ->
        (TAU - 1)
            * IntStream.range(0, g.dimensions)
                .mapToDouble(
                    b ->
                        Literal.first(g.flux(star, field - 1, b), b, order).applyAsDouble(r)
                            - Literal.first(g.flux(old, field - 1, b), b, order).applyAsDouble(r))
                .sum();
  }

  private static Literal.Rule mame(int order) {
    return (g, old, star, r, field) -> {
      double result = old[g.index(r)][field];
      for (int b = 0; b < g.dimensions; b++) {
        if (field == 0) {
          result -= Literal.first(g.value(old, 1 + b), b, order).applyAsDouble(r);
          for (int a = 0; a < g.dimensions; a++) {
            result += Literal.second(g.flux(old, a, b), r, a, b, order) / 2;
          }
        } else {
          result -= Literal.first(g.flux(old, field - 1, b), b, order).applyAsDouble(r);
          result +=
              (TAU - 0.5)
                  / 3
                  * (Literal.second(g.value(old, field), r, b, b, order)
                      + 2 * Literal.second(g.value(old, 1 + b), r, field - 1, b, order));
        }
      }
      return result;
    };
  }
}
