package io.github.slbm.internal.surface;

import io.github.slbm.api.Face;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Mask;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.treatment.Treatment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A face of the domain that is not periodic, with its treatment and its patches. */
public final class Side implements Surface {
  private final Sides sides;
  private final Face face;
  private final Treatment whole;
  private final List<Patch> patches;

  Side(Sides sides, Face face, Treatment whole, List<Patch> patches) {
    this.sides = sides;
    this.face = face;
    this.whole = whole;
    this.patches =
        patches.stream()
            .filter(patch -> patch.face() == face)
            .map(
                patch ->
                    patch.shape() instanceof Mask mask
                        ? new Patch(face, mask.on(sides.grid()), patch.treatment())
                        : patch)
            .toList();
  }

  @Override
  public int id() {
    return Sides.id(axis(), face.isUpper());
  }

  public Face face() {
    return face;
  }

  public int axis() {
    return face.axis();
  }

  /** Returns the index of its nodes along its axis. */
  public int index() {
    return face.isUpper() ? sides.grid().size(axis()) - 1 : 0;
  }

  /** Returns the coordinate at which the fluid ends, outside the patches. */
  public double plane() {
    return index() - outward() * (whole.cutsLinks() ? 0.5 : whole.inset());
  }

  /** Returns how far a point lies inside that plane. */
  public double gapTo(Vec point) {
    return outward() * (plane() - point.get(axis()));
  }

  /** Returns the sign of the way out along its axis. */
  public int outward() {
    return face.isUpper() ? 1 : -1;
  }

  public Offset inward() {
    return Offset.along(axis(), -outward());
  }

  /** Returns how far a coordinate along its axis lies inside its nodes. */
  public double depth(double coordinate) {
    return face.isUpper() ? index() - coordinate : coordinate;
  }

  /** Returns that of the nearest nodes of a box. */
  public double depthOf(Box box) {
    return depth(face.isUpper() ? box.high().get(axis()) - 1 : box.low().get(axis()));
  }

  /** Returns the nodes of a box that lie some layers inside. */
  public Box nodesIn(Box box, int depth) {
    return box.slice(axis(), index() - depth * outward());
  }

  /** Returns the treatment outside the patches. */
  public Treatment treatment() {
    return whole;
  }

  /** Tells whether it is a mirror that lies inside its nodes, which are then images too. */
  public boolean isMidwayMirror() {
    return whole.mirrors() && whole.inset() > 0;
  }

  public Stream<Treatment> treatments() {
    return Stream.concat(Stream.of(whole), patches.stream().map(Patch::treatment));
  }

  /** Returns the treatment where a point is projected onto it. The last patch wins. */
  public Treatment treatmentAt(Vec point) {
    for (int n = patches.size() - 1; n >= 0; n--) {
      if (covers(patches.get(n).shape(), point)) {
        return patches.get(n).treatment();
      }
    }
    return whole;
  }

  @Override
  public Treatment treatmentAt(Offset node) {
    return treatmentAt(Vec.of(node));
  }

  /** Returns how far the projection of a point lies within the part that has a treatment. */
  double gapToOthers(Treatment treatment, Vec point) {
    double gap = whole.equals(treatment) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    for (Patch patch : patches) {
      double distance = Body.distance(patch.shape(), point.with(axis(), index()));
      gap =
          patch.treatment().equals(treatment) ? Math.max(gap, -distance) : Math.min(gap, distance);
    }
    return gap;
  }

  /** Tells whether a shape holds the projection of a point onto it. */
  public boolean covers(Shape shape, Vec point) {
    return sides.covers(shape, face, point);
  }

  @Override
  public Vec normalOn(Vec start, Vec e, double fraction) {
    return Vec.of(inward());
  }

  @Override
  public boolean follows(Scalar.Rule rule, Vec point) {
    return rule.face().equals(Optional.of(face))
        && rule.shape().map(patch -> covers(patch, point)).orElse(true);
  }

  @Override
  public Optional<Side> asSide() {
    return Optional.of(this);
  }
}
