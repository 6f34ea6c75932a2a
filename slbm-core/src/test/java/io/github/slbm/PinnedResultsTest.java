package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Scaffolding: holds small set-ups to the bits that 0.2.0 gives. {@code main} writes the record.
 */
class PinnedResultsTest {
  private static final int SET_UPS = 119;
  private static final Field HEAT = Field.transported("heat");

  /** A set-up that a seed draws from every closure and feature. */
  private static final class Drawn {
    final Random random;
    final int[] size;
    final int dimensions;
    final SimulationBuilder builder;
    final List<Shape> bodies = new ArrayList<>();
    final List<Face> faces = new ArrayList<>();
    final boolean onNodes;
    final boolean heated;
    final boolean bgk;
    final int ranks;

    Drawn(int seed) {
      random = new Random(seed * 7919L + 13);
      Lattice lattice = seed % 5 < 4 ? Lattice.D2Q9 : pick(Lattice.D3Q19, Lattice.D3Q27);
      dimensions = lattice.dimensions();
      size = dimensions == 2 ? new int[] {23, 32} : new int[] {13, 12, 11};
      onNodes = chance(0.3);
      bgk = chance(0.1);
      heated = !onNodes && !bgk && chance(0.5);
      ranks = dimensions == 2 && chance(0.15) ? 2 : 1;
      builder = Fixtures.random(seed, lattice, size).tau(pick(0.52, 0.6, 0.8));
      builder.backend(Backend.SCALAR).threads(pick(1, 2)).restoreMass(chance(0.7));
      builder.precision(chance(0.2) ? Precision.SINGLE : Precision.DOUBLE);
      drawPhysics();
      for (Face face : Face.values()) {
        if (face.axis() < dimensions && !face.isUpper() && chance(0.7)) {
          drawFace(face);
          drawFace(face.opposite());
        }
      }
      for (int count = random.nextInt(3); count > 0; count--) {
        drawBody();
      }
      for (int count = onNodes ? 0 : pick(0, 0, 1, 2); count > 0; count--) {
        drawMovingBody();
      }
    }

    boolean chance(double share) {
      return random.nextDouble() < share;
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    double[] along(int axis, double value) {
      return IntStream.range(0, dimensions).mapToDouble(n -> n == axis ? value : 0).toArray();
    }

    SpaceTimeFunction[] varying(int axis, double value) {
      SpaceTimeFunction[] all = new SpaceTimeFunction[dimensions];
      Arrays.setAll(all, n -> (x, y, z, t) -> n == axis ? value * (1 + 0.01 * (x + y + t)) : 0);
      return all;
    }

    void drawPhysics() {
      boolean plain = !bgk && chance(0.2);
      if (bgk || plain) {
        builder.scheme(bgk ? Schemes.bgk() : pick(Schemes.slbm(), Schemes.mame4())).tau(0.7);
      }
      switch (plain ? 9 : random.nextInt(7)) {
        case 0 -> builder.viscosityModel(Viscosities.vreman());
        case 1 -> builder.viscosityModel(Viscosities.powerLaw(0.01, 0.8));
        case 2 -> builder.viscosity((x, y, z) -> 0.02 + 0.001 * x);
        default -> {}
      }
      switch (random.nextInt(5)) {
        case 0 -> builder.force(along(1, 2e-4));
        case 1 -> builder.force(varying(0, 1e-4));
        case 2 ->
            builder
                .forceField()
                .initial(
                    Field.FORCE_DENSITY,
                    Fixtures.noise(3, Fixtures.nodes(size) * dimensions, 0, 1e-4));
        default -> {}
      }
      if (heated) {
        builder.scalar(HEAT, pick(0.001, 0.05)).initial(HEAT, (x, y, z) -> 0.1 * x - 0.05 * y);
        builder.buoyancy(HEAT, 0.2, along(1, pick(0.0, 1e-4)));
        if (chance(0.3)) {
          builder.source(HEAT, (x, y, z, t) -> 1e-4 * x);
        }
      }
    }

    BoundaryTreatment treatment(Face face) {
      int aside = (face.axis() + 1) % dimensions;
      double inward = face.isUpper() ? -0.03 : 0.03;
      if (onNodes && chance(0.5)) {
        return pick(
            Walls.noSlip(),
            Walls.moving(along(aside, 0.04)),
            Fixtures.ON_NODES,
            Openings.outflow()::apply);
      }
      return pick(
          Fixtures.MIDWAY,
          Fixtures.MIDWAY,
          Walls.midway(Walls.moving(along(aside, 0.04))),
          Walls.midway(Walls.moving(varying(aside, 0.02))),
          Walls.freeSlip(),
          Walls.onLinks(Walls.freeSlip()),
          Openings.inlet(along(face.axis(), inward)),
          Openings.inlet(varying(face.axis(), inward)),
          Openings.outflow(),
          Openings.pressure((x, y, z, t) -> 1e-4 * y));
    }

    void drawFace(Face face) {
      faces.add(face);
      BoundaryTreatment whole = treatment(face);
      builder.boundary(face, whole);
      boolean patched = chance(0.25);
      if (patched) {
        int aside = (face.axis() + 1) % dimensions;
        builder.boundary(
            face,
            (x, y, z) -> Math.abs((aside == 0 ? x : aside == 1 ? y : z) - 6.2) - 2.6,
            treatment(face));
      }
      boolean rubs = whole.inset() > 0 && !patched;
      if (heated && (patched || whole.role() == BoundaryTreatment.Role.INLET || chance(0.6))) {
        builder.exchange(HEAT, face, rubs ? exchange() : Exchange.value(0.7));
      }
    }

    Exchange exchange() {
      return pick(Exchange.value(1), Exchange.flux(1e-3), Exchange.transfer(0.01, 2));
    }

    double[] place() {
      return Arrays.stream(size).mapToDouble(side -> side * random.nextDouble()).toArray();
    }

    void drawBody() {
      double[] at = Arrays.copyOf(place(), 3);
      Shape ball = Shapes.sphere(at[0], at[1], at[2], 3.3);
      Shape shape =
          pick(
              ball,
              ball,
              Shapes.polygon(at[0], at[1], at[0] + 5, at[1] + 2),
              Shapes.mask(Fixtures.randomMask(5, 0.08, size), size),
              (x, y, z) -> 3 * ball.distance(x, y, z));
      SpaceTimeFunction[] spin = varying(0, 0);
      spin[0] = (x, y, z, t) -> -0.005 * (y - at[1]);
      spin[1] = (x, y, z, t) -> 0.005 * (x - at[0]);
      BoundaryTreatment surface =
          onNodes && shape == ball && chance(0.7)
              ? pick(Fixtures.ON_NODES, Openings.pressure(0), Openings.outflow())
              : pick(
                  Walls.noSlip(),
                  Walls.noSlip(),
                  shape == ball ? Walls.moving(spin) : Walls.noSlip(),
                  Walls.freeSlip(),
                  Walls.onLinks(Walls.freeSlip()),
                  Openings.inlet(along(0, 0.01)));
      builder.body(shape, surface);
      bodies.add(shape);
      if (heated && (surface.role() == BoundaryTreatment.Role.INLET || chance(0.6))) {
        builder.exchange(
            HEAT,
            shape,
            surface.role() == BoundaryTreatment.Role.INLET ? Exchange.value(1) : exchange());
      }
    }

    void drawMovingBody() {
      double[] at = Arrays.copyOf(place(), 3);
      Shape shape =
          pick(
              Shapes.sphere(0, 0, 0, 2.8),
              Shapes.polygon(-3, 0, 3, 1),
              Shapes.rectangle(-3, -1.2, 3, 1.2));
      builder.movingBody(
          shape, t -> Pose.at(at[0] + 0.07 * t, at[1] - 0.05 * t, at[2]).rotated(0.01 * t));
      bodies.add(shape);
      if (heated && chance(0.6)) {
        builder.exchange(HEAT, shape, exchange());
      }
    }
  }

  private static void read(Drawn drawn, Fields fields, Map<String, DoubleStream.Builder> readings) {
    BiConsumer<String, double[]> note =
        (name, values) ->
            Arrays.stream(values)
                .forEach(readings.computeIfAbsent(name, key -> DoubleStream.builder()));
    note.accept("state", Fixtures.state(fields));
    for (Field field : List.of(Field.VORTICITY, Field.WALL_SHEAR_STRESS, Field.VISCOSITY)) {
      note.accept("derived", fields.toArray(field));
      note.accept(
          "derived",
          fields.sample(field, Arrays.copyOf(new double[] {6.3, 5.1, 4.4}, drawn.dimensions)));
    }
    List<Load> loads = new ArrayList<>(drawn.bodies.stream().map(fields::loadOn).toList());
    drawn.faces.forEach(face -> loads.add(fields.loadOn(face)));
    loads.forEach(
        load -> note.accept("loads", new double[] {load.force(0), load.force(1), load.torque(2)}));
    note.accept(
        "flows",
        drawn.faces.stream().mapToDouble(face -> Diagnostics.flowRate(fields, face)).toArray());
    note.accept(
        "flows",
        IntStream.range(0, 6)
            .mapToDouble(n -> Diagnostics.flowRate(fields, n % 2, 1.7 * n + 1))
            .toArray());
    if (drawn.heated) {
      note.accept("heat", fields.toArray(HEAT));
      note.accept(
          "rates",
          drawn.faces.stream()
              .mapToDouble(face -> Diagnostics.transferRate(fields, HEAT, face))
              .toArray());
      note.accept(
          "rates",
          drawn.bodies.stream()
              .mapToDouble(body -> Diagnostics.transferRate(fields, HEAT, body))
              .toArray());
      note.accept("rates", new double[] {Diagnostics.amount(fields, HEAT)});
    }
  }

  private static String run(int seed, Transport transport) {
    Drawn drawn = new Drawn(seed);
    Map<String, DoubleStream.Builder> readings = new TreeMap<>();
    String said;
    try (Simulation simulation = drawn.builder.transport(transport).build()) {
      for (int round = 0; round < 3; round++) {
        simulation.step(round == 1 ? 1 : 8);
        read(drawn, simulation.fields(), readings);
        if (round == 1) {
          simulation.set(Field.VELOCITY, simulation.fields().toArray(Field.VELOCITY));
        }
      }
      said = "warnings=" + simulation.warnings().hashCode();
    } catch (IllegalArgumentException | DivergenceException e) {
      said = "refused=" + e.getMessage().replaceAll("Test\\S*", "");
    }
    StringBuilder line = new StringBuilder().append(seed);
    readings.forEach(
        (name, builder) -> {
          double[] values = builder.build().map(value -> value + 0.0).toArray();
          line.append(
              " "
                  + name
                  + "="
                  + Arrays.hashCode(values)
                  + "/"
                  + Arrays.stream(values).map(Math::abs).sum());
        });
    return line + " " + said;
  }

  private static List<String> record(int count) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            seed ->
                MemoryTransport.run(new Drawn(seed).ranks, rank -> run(seed, rank))
                    .get(0)
                    .exceptionally(failure -> seed + " failed " + failure)
                    .join())
        .toList();
  }

  @Test
  @Tag("published")
  void everySetUpGivesTheRecordedBits() throws IOException {
    assertThat(record(SET_UPS))
        .isEqualTo(Files.readAllLines(Path.of("src/test/resources/pinned.txt")));
  }

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0]), record(Integer.parseInt(args[1])));
  }
}
