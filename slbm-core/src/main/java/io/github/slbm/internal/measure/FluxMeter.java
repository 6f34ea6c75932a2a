package io.github.slbm.internal.measure;

import io.github.slbm.internal.grid.Directions;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.LinkPasses;
import io.github.slbm.internal.step.WallsOnLine;
import io.github.slbm.internal.surface.BlockContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;

/**
 * Sums what a step carries along chosen links: mass, or the amount of a scalar. It is the scheme's
 * own flux, so balances that are made of it are exact.
 */
final class FluxMeter extends BlockContext implements Gauge.Meter {
  /** A flux, the weight with which it counts, and the point by which a reader chooses it. */
  private record Element(double weight, DoubleSupplier flux, Vec point) {}

  private final Meters block;
  private final OptionalInt scalar;
  private final Formulas formulas;
  private final List<Element> elements = new ArrayList<>();

  /** With no scalar it measures mass. */
  FluxMeter(Meters block, OptionalInt scalar) {
    super(block);
    this.block = block;
    this.scalar = scalar;
    formulas = new Formulas(block);
  }

  /** Adds what leaves a stepped cell through a whole link to another. */
  void addWholeLink(int cell, int direction, double weight, Vec point) {
    LinkPasses passes = bulk;
    Links links = block.links.at(cell);
    int behind = Directions.opposite(direction);
    int next = cell + directions.step(direction);
    int own = links.wallNode(cell);
    int ahead = links.wallNode(next);
    WallsOnLine walls =
        new WallsOnLine(
            links.isCut(ahead, direction) ? 1 : WallsOnLine.OPEN, links.isCut(own, behind), false);
    int mass = formulas.add(links, passes.massFlux(direction, walls), cell, direction, ahead, own);
    if (scalar.isEmpty()) {
      elements.add(new Element(weight, () -> formulas.result(mass), point));
    } else {
      int number = scalar.getAsInt();
      int excess =
          formulas.add(
              links, passes.scalarFlux(number, direction, walls), cell, direction, ahead, own);
      elements.add(
          new Element(
              weight,
              () -> formulas.result(excess) + state.datum.scalar(number) * formulas.result(mass),
              point));
      formulas.predict(cell);
      formulas.predict(next);
    }
    if (links.isCut(ahead, direction)) {
      int handed = formulas.add(links, passes.handedOn(direction), cell, direction, ahead, -1);
      addMass(cell, next, weight, () -> formulas.result(handed), point);
    }
    if (links.isCut(own, behind)) {
      int handed = formulas.add(links, passes.handedOn(behind), next, behind, own, -1);
      addMass(next, cell, -weight, () -> formulas.result(handed), point);
    }
  }

  /** Adds a mass that goes from one cell to another. It carries the mean of their scalars. */
  void addMass(int from, int to, double weight, DoubleSupplier mass, Vec point) {
    int number = scalar.orElse(0);
    DoubleSupplier mean = () -> (state.scalar(from, number) + state.scalar(to, number)) / 2;
    elements.add(
        new Element(
            weight,
            scalar.isEmpty() ? mass : () -> mean.getAsDouble() * mass.getAsDouble(),
            point));
  }

  @Override
  public void addTo(Measurement measurement) {
    formulas.evaluate();
    for (Element element : elements) {
      if (measurement.counts(element.point)) {
        measurement.sums[0].add(element.weight * element.flux.getAsDouble());
      }
    }
  }
}
