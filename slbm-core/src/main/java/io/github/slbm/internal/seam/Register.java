package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.Halving;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a coarse node outside a seam gains through one face: the fine fluxes in place of the coarse
 * one. Beside a wall the two levels share the pressure with it in different ways, so there the
 * momentum is left as it is.
 */
public final class Register {
  final SeamFace face;
  final Offset receiver;

  /** By field. */
  final double[] gains;

  private final FaceFluxes coarse;
  private final FaceFluxes fine;
  private FaceSum coarseSum = FaceSum.NOTHING;
  private FaceSum fineSum = FaceSum.NOTHING;
  private boolean withMomentum;

  /** Whether a wall lies between the face and the receiver. */
  private boolean leaks;

  private Register(SeamFace face, Offset receiver, FaceFluxes coarse, FaceFluxes fine) {
    this.face = face;
    this.receiver = receiver;
    this.coarse = coarse;
    this.fine = fine;
    gains = new double[fine.state.fields];
  }

  /** Returns those of a coarse face. Near a wall its parts may have several receivers. */
  static List<Register> of(SeamFace face, Underlay under, FaceFluxes fine) {
    FaceFluxes coarse = under.at(face.node()).inner;
    Map<Offset, Register> byReceiver = new LinkedHashMap<>();
    Function<Offset, Register> at =
        receiver ->
            byReceiver.computeIfAbsent(
                receiver,
                key -> new Register(face, under.halving.coarse().wrap(key), coarse, fine));
    FaceSum whole = coarse.take(face);
    boolean isPlain = whole.isPlain();
    if (!whole.isEmpty()) {
      at.apply(receiver(under, under.halving.inFine(Vec.of(face.outside())), face).node())
              .coarseSum =
          whole;
    }
    for (SeamFace child : face.children(under.halving)) {
      FaceSum part = fine.take(child);
      isPlain &= part.isPlain();
      if (!part.isEmpty()) {
        Underlay.Found found = receiver(under, Vec.of(child.outside()), face);
        Register register = at.apply(found.node());
        register.fineSum = register.fineSum.plus(part);
        register.leaks |= !found.isSeen() && fine.map.isFluid(child.outside());
      }
    }
    for (Register register : byReceiver.values()) {
      register.withMomentum = isPlain;
    }
    return List.copyOf(byReceiver.values());
  }

  private static Underlay.Found receiver(Underlay under, Vec point, SeamFace face) {
    return under
        .receiver(point, face.outside())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a passage leaves a refined region near node "
                        + under.geometry.describe(point.nearestNode())
                        + ", and the coarser cells there are all solid; refine the passage further"
                        + " on, or use smaller cells"));
  }

  /**
   * Returns a fine node whose passage the coarser level does not have, if this is the register of
   * such.
   */
  Optional<Offset> leak(Halving halving) {
    return leaks ? Optional.of(halving.child(face.node(), 0)) : Optional.empty();
  }

  /** Comes after both fine steps. */
  void gather() {
    Arrays.fill(gains, 0);
    fineSum.addTo(gains, 1.0 / (1 << fine.dimensions), fine.fluxes);
    coarseSum.addTo(gains, -1, coarse.fluxes);
    if (!withMomentum) {
      Arrays.fill(gains, 1, 1 + fine.dimensions, 0);
    }
  }
}
