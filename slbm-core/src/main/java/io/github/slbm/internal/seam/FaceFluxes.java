package io.github.slbm.internal.seam;

import io.github.slbm.internal.closure.Closure;
import io.github.slbm.internal.closure.Mender;
import io.github.slbm.internal.closure.links.LinkClosure;
import io.github.slbm.internal.kernel.Pass;
import io.github.slbm.internal.links.Batch;
import io.github.slbm.internal.links.LayeredBatches;
import io.github.slbm.internal.links.Links;
import io.github.slbm.internal.step.FluxPasses;
import io.github.slbm.internal.surface.BlockContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Adds up what a block's steps take through its faces of one seam. These are the scheme's own
 * fluxes, so balances of them are exact.
 */
final class FaceFluxes extends BlockContext implements Closure {
  /** By link and field. */
  final double[] fluxes;

  private final Links links;
  private final FaceLinks.Transfer[] transfers;

  /** The steps that one sum takes. */
  private final int steps;

  /** Each entry is let go when it has been asked for. */
  private final Map<SeamFace, FaceSum> sums = new HashMap<>();

  private final Map<Integer, List<FaceLinks.Row>> rowsByStage;

  FaceFluxes(LinkClosure walls, FluxPasses passes, List<SeamFace> faces, int steps) {
    super(walls);
    this.steps = steps;
    links = walls.links.fixed;
    FaceLinks found = new FaceLinks(walls, passes);
    faces.forEach(face -> sums.put(face, found.through(face)));
    fluxes = new double[found.size];
    transfers = found.transfers.toArray(FaceLinks.Transfer[]::new);
    rowsByStage =
        found.rows.stream()
            .sorted(Comparator.comparingInt(FaceLinks.Row::cell))
            .collect(
                Collectors.groupingBy(FaceLinks.Row::stage, HashMap::new, Collectors.toList()));
  }

  synchronized FaceSum take(SeamFace face) {
    return sums.remove(face);
  }

  @Override
  public Optional<Mender> mender(Mender.SweptStage stage) {
    return Optional.ofNullable(rowsByStage.remove(stage.number()))
        .map(
            rows -> {
              Map<Pass, Batch> batches = new LinkedHashMap<>();
              rows.forEach(
                  row ->
                      batches
                          .computeIfAbsent(row.pass(), pass -> new Batch(links, pass))
                          .addLine(
                              row.cell(), row.place(), row.direction(), row.ahead(), row.behind()));
              return new Counter(
                  LayeredBatches.ofFluxes(links, batches.values(), stage.addresses(), fluxes));
            });
  }

  @Override
  public void beforeSweep(double time) {
    if (time % steps == 0) {
      Arrays.fill(fluxes, 0);
    }
    for (FaceLinks.Transfer transfer : transfers) {
      double mass = transfer.mass().getAsDouble();
      fluxes[transfer.place()] += mass;
      for (int field = state.flowFields(); field < state.fields; field++) {
        fluxes[transfer.place() + field] +=
            mass * (state.get(transfer.from(), field) + state.get(transfer.to(), field)) / 2;
      }
    }
  }

  private record Counter(LayeredBatches batches) implements Mender {
    @Override
    public boolean touches(int layer) {
      return batches.touches(layer);
    }

    @Override
    public void mend(int layer, int from, int to, int[] bases) {
      batches.apply(layer, from, to, bases);
    }

    @Override
    public boolean counts() {
      return true;
    }
  }
}
