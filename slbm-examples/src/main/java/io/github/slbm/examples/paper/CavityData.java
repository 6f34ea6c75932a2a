package io.github.slbm.examples.paper;

import java.util.List;
import java.util.Map;

/** Published values for the cavity at Re 7500. */
final class CavityData {
  static final List<String> VORTICES = List.of("primary", "TL1", "BL1", "BL2", "BR1", "BR2");

  /** Ghia, Ghia and Shin, J. Comput. Phys. 48 (1982) 387: the centres as x, y, x, y, … */
  static final double[] GHIA_CENTRES = {
    0.5117, 0.5322, 0.0664, 0.9141, 0.0645, 0.1504, 0.0117, 0.0117, 0.7813, 0.0625, 0.9492, 0.0430
  };

  /** Their u at heights y, and their v at distances x. */
  static final double[][] GHIA_POSITIONS = {
    {
      0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531,
      0.9609, 0.9688, 0.9766
    },
    {
      0.0625, 0.0703, 0.0781, 0.0938, 0.1563, 0.2266, 0.2344, 0.5, 0.8047, 0.8594, 0.9063, 0.9453,
      0.9531, 0.9609, 0.9688
    }
  };

  static final double[][] GHIA_VELOCITIES = {
    {
      -0.4315, -0.4359, -0.4303, -0.3832, -0.3239, -0.2318, -0.0750, -0.0380, 0.0834, 0.2059,
      0.3423, 0.4717, 0.4732, 0.4705, 0.4724
    },
    {
      0.4398, 0.4403, 0.4356, 0.4182, 0.3506, 0.2812, 0.2735, 0.0082, -0.3045, -0.3621, -0.4105,
      -0.4859, -0.5235, -0.5522, -0.5386
    }
  };

  private static final double NONE = Double.NaN;

  /** The paper's centres by mesh. */
  static final Map<Integer, double[]> RSLBM =
      Map.of(
          150,
              new double[] {
                0.5098, 0.5354, 0.0679, 0.9091, 0.0658, 0.1428, 0.0086, 0.0091, 0.7728, 0.0693,
                0.9458, 0.0477
              },
          250,
              new double[] {
                0.5128, 0.5324, 0.0674, 0.9112, 0.0650, 0.1507, 0.0105, 0.0108, 0.7888, 0.0664,
                0.9521, 0.0413
              },
          300,
              new double[] {
                0.5130, 0.5321, 0.0673, 0.9115, 0.0648, 0.1514, 0.0107, 0.0111, 0.7899, 0.0660,
                0.9523, 0.0411
              });

  static final Map<Integer, double[]> SLBM =
      Map.of(
          150,
              new double[] {
                0.5137, 0.5348, 0.0493, 0.9271, 0.0743, 0.1415, NONE, NONE, 0.7982, 0.0703, NONE,
                NONE
              },
          250,
              new double[] {
                0.5137, 0.5321, 0.0565, 0.9236, 0.0680, 0.1506, NONE, NONE, 0.7883, 0.0651, 0.9761,
                0.0210
              },
          300,
              new double[] {
                0.5137, 0.5318, 0.0620, 0.9184, 0.0668, 0.1517, NONE, NONE, 0.7881, 0.0642, 0.9691,
                0.0258
              });

  private CavityData() {}
}
