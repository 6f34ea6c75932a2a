package io.github.slbm.internal.seam;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What leaves through some faces, as a weighted sum of the fluxes of links.
 *
 * @param places where each link's fluxes begin
 * @param isPlain whether no wall is near
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record FaceSum(int[] places, double[] weights, boolean isPlain) {
  static final FaceSum NOTHING = of(Map.of(), true);

  static FaceSum of(Map<Integer, Double> terms, boolean isPlain) {
    return new FaceSum(
        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
        terms.values().stream().mapToDouble(Double::doubleValue).toArray(),
        isPlain);
  }

  boolean isEmpty() {
    return places.length == 0;
  }

  FaceSum plus(FaceSum other) {
    Map<Integer, Double> terms = new LinkedHashMap<>();
    for (FaceSum part : List.of(this, other)) {
      for (int n = 0; n < part.places.length; n++) {
        terms.merge(part.places[n], part.weights[n], Double::sum);
      }
    }
    return of(terms, isPlain && other.isPlain);
  }

  /** Adds it, times a factor, to a sum for each field. The first four share a loop. */
  void addTo(double[] sums, double factor, double[] fluxes) {
    double mass = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int n = 0; n < places.length; n++) {
      mass += weights[n] * fluxes[places[n]];
      x += weights[n] * fluxes[places[n] + 1];
      y += weights[n] * fluxes[places[n] + 2];
      z += sums.length > 3 ? weights[n] * fluxes[places[n] + 3] : 0;
    }
    sums[0] += factor * mass;
    sums[1] += factor * x;
    sums[2] += factor * y;
    if (sums.length > 3) {
      sums[3] += factor * z;
    }
    for (int field = 4; field < sums.length; field++) {
      double sum = 0;
      for (int n = 0; n < places.length; n++) {
        sum += weights[n] * fluxes[places[n] + field];
      }
      sums[field] += factor * sum;
    }
  }
}
