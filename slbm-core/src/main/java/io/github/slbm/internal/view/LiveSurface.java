package io.github.slbm.internal.view;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.grid.Scalars;
import io.github.slbm.internal.grid.Similarity;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.measure.SurfaceMeter;
import io.github.slbm.internal.surface.Facets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A view of a body's surface, in the units of a view of its simulation. */
public final class LiveSurface implements BodySurface {
  /** Some numbers for each facet, under their name in a file. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Column(String name, int components, double[] values) {}

  public final LiveFields fields;
  private final SurfaceRecord kept;
  private final Facets facets;

  LiveSurface(LiveFields fields, SurfaceRecord kept) {
    this.fields = fields;
    this.kept = kept;
    facets = kept.facets;
  }

  public static LiveSurface of(BodySurface surface) {
    if (surface instanceof LiveSurface live) {
      return live;
    }
    throw new IllegalArgumentException(
        "surface is " + surface + "; pass one from a simulation's fields().surfaceOf");
  }

  /** Returns the level that it is read on. */
  public int level() {
    return kept.level.number;
  }

  @Override
  public int facets() {
    return facets.crossings.size();
  }

  private double[] places(Stream<Vec> points) {
    Similarity motion = kept.motion();
    Vec origin = new Vec(fields.origin(0), fields.origin(1), fields.origin(2));
    return points
        .map(
            point ->
                origin
                    .plus(
                        fields.spacing(), kept.level.geometry.scales.onBuilder(motion.apply(point)))
                    .toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public double[] vertices() {
    return places(facets.vertices.stream());
  }

  @Override
  public int[] corners() {
    return facets.corners.clone();
  }

  @Override
  public double[] centres() {
    return places(IntStream.range(0, facets()).mapToObj(facets::centre));
  }

  @Override
  public double[] normals() {
    Vec rotation = kept.motion().rotation();
    return IntStream.range(0, facets())
        .mapToObj(facet -> facets.normal(facet).turned(rotation).toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public double[] areas() {
    double unit =
        Math.pow(fields.spacing() * kept.level.unit(Quantity.LENGTH), fields.dimensions() - 1);
    return IntStream.range(0, facets())
        .mapToDouble(facet -> unit * facets.area(facet).length())
        .toArray();
  }

  private Scalars scalars() {
    return fields.run().domain.setup.scalars();
  }

  private int numberOf(Field field) {
    if (field.equals(Field.PRESSURE) || field.equals(Field.WALL_SHEAR_STRESS)) {
      return field.equals(Field.PRESSURE) ? SurfaceMeter.PRESSURE : SurfaceMeter.SHEAR;
    }
    if (scalars().numberOf(field) < 0) {
      throw new IllegalArgumentException(
          "the field is "
              + field
              + "; a surface has Field.PRESSURE, Field.WALL_SHEAR_STRESS and the scalars that its"
              + " simulation carries");
    }
    return SurfaceMeter.SCALARS + 2 * scalars().numberOf(field);
  }

  private int fluxOf(Field scalar) {
    return SurfaceMeter.SCALARS + 2 * scalars().require(scalar) + 1;
  }

  private static int components(int number) {
    return number == SurfaceMeter.SHEAR ? 3 : 1;
  }

  /** Picks one quantity from a reading, or from the sums of several. */
  private double[] pick(int number, double[] all) {
    int components = components(number);
    double scale = fields.scale(SurfaceRecord.quantity(number));
    return IntStream.range(0, components * facets())
        .mapToDouble(
            n -> {
              int facet = n / components * kept.width;
              return scale
                  * all[facet + number + n % components]
                  / Math.max(1, all[facet + SurfaceMeter.WET]);
            })
        .toArray();
  }

  private double[] sums() {
    if (kept.samples == 0) {
      throw new IllegalStateException(
          this + " has no samples yet; pass it to simulation.observe, and run");
    }
    return kept.sums;
  }

  @Override
  public double[] values(Field field) {
    return pick(numberOf(field), kept.read());
  }

  @Override
  public double[] flux(Field scalar) {
    return pick(fluxOf(scalar), kept.read());
  }

  @Override
  public double[] means(Field field) {
    return pick(numberOf(field), sums());
  }

  @Override
  public double[] meanFlux(Field scalar) {
    return pick(fluxOf(scalar), sums());
  }

  @Override
  public double[] meanShearMagnitude() {
    return pick(SurfaceMeter.SHEAR_SIZE, sums());
  }

  /** Returns all that it has. */
  public List<Column> columns() {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    numbers.put(Field.PRESSURE.name(), SurfaceMeter.PRESSURE);
    numbers.put(Field.WALL_SHEAR_STRESS.name(), SurfaceMeter.SHEAR);
    scalars()
        .all()
        .forEach(
            scalar -> {
              numbers.put(scalar.field().name(), numberOf(scalar.field()));
              numbers.put(scalar.field().name() + "_flux", fluxOf(scalar.field()));
            });
    double[] now = kept.read();
    List<Column> columns =
        new ArrayList<>(
            List.of(new Column("normal", 3, normals()), new Column("area", 1, areas())));
    numbers.forEach(
        (name, number) -> columns.add(new Column(name, components(number), pick(number, now))));
    if (kept.samples > 0) {
      numbers.put("wall_shear_magnitude", SurfaceMeter.SHEAR_SIZE);
      numbers.forEach(
          (name, number) ->
              columns.add(new Column("mean_" + name, components(number), pick(number, kept.sums))));
    }
    return columns;
  }

  @Override
  public void observe(Fields observed) {
    if (!RunData.of(observed).equals(fields.run())) {
      throw new IllegalArgumentException(
          this + " belongs to another simulation; take it from this one's fields().surfaceOf");
    }
    kept.sample();
  }

  @Override
  public long samples() {
    return kept.samples;
  }

  @Override
  public void reset() {
    Arrays.fill(kept.sums, 0);
    kept.samples = 0;
  }

  @Override
  public String toString() {
    return "BodySurface["
        + kept.body.given()
        + ", "
        + facets()
        + " facets, "
        + samples()
        + " samples]";
  }
}
