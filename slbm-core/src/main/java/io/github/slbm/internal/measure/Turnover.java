package io.github.slbm.internal.measure;

import io.github.slbm.internal.closure.links.ScalarTurnover;
import io.github.slbm.internal.parallel.ExactSum;
import io.github.slbm.internal.parallel.Ranks;
import io.github.slbm.internal.surface.Body;
import java.util.ArrayList;
import java.util.List;

/**
 * What a moving body has done to one scalar in a step.
 *
 * @param mass that which it has added to the fluid
 * @param amount that of the stored scalar in this mass
 * @param weight the greatest rate at which the fluid can get a loss back
 * @param beside the mean of the stored scalar beside the surface, or NaN if no fluid is there
 */
public record Turnover(double mass, double amount, double weight, double beside) {
  /** Takes those of all scalars from the blocks of all ranks. */
  public static List<Turnover> take(Body body, int scalars, List<Meters> blocks, Ranks ranks) {
    ExactSum[] sums = ExactSum.zeros(ScalarTurnover.SUMS * scalars);
    for (Meters block : blocks) {
      for (int n = 0; n < sums.length; n++) {
        sums[n].take(block.linkClosure.turnover.sumsOf(body)[n]);
      }
    }
    double[] all = ExactSum.totals(ranks, sums);
    List<Turnover> found = new ArrayList<>();
    for (int at = 0; at < all.length; at += ScalarTurnover.SUMS) {
      found.add(
          new Turnover(
              all[at + ScalarTurnover.MASS],
              all[at + ScalarTurnover.AMOUNT],
              all[at + ScalarTurnover.WEIGHT],
              all[at + ScalarTurnover.BESIDE] / all[at + ScalarTurnover.LINKS]));
    }
    return found;
  }
}
