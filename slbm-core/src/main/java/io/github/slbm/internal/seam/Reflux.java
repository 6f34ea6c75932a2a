package io.github.slbm.internal.seam;

import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.parallel.Ranks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings the gains of a seam's registers to their receivers, on any rank. A node adds them in the
 * order of their faces.
 */
public final class Reflux {
  /** The gains of a register, which lie in an array from an index on. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Gift(SeamFace face, Offset receiver, double[] gains, int first) {}

  /** A rank, a face and a receiver. */
  private static final int NUMBERS = 10;

  private final Ranks ranks;
  private final int fields;
  private final Map<State, Receivers> byBlock = new HashMap<>();

  /**
   * The registers whose receivers other ranks have. All ranks share one message, in which they
   * begin at a place.
   */
  private final List<Register> sent;

  private final double[] message;
  private final int firstSent;

  /** The function gives the block of this rank that owns a coarse node, if one does. */
  public Reflux(
      List<Register> registers, Function<Offset, Optional<State>> owners, Ranks ranks, int fields) {
    this.ranks = ranks;
    this.fields = fields;
    sent =
        registers.stream().filter(register -> owners.apply(register.receiver).isEmpty()).toList();
    double[] all =
        ranks.joined(
            sent.stream()
                .flatMapToDouble(
                    register ->
                        DoubleStream.concat(
                            DoubleStream.of(ranks.rank()),
                            Stream.of(register.face.node(), register.face.e(), register.receiver)
                                .flatMapToDouble(Offset::numbers)))
                .toArray());
    int count = all.length / NUMBERS;
    message = new double[count * fields];
    firstSent =
        (int) IntStream.range(0, count).filter(n -> all[NUMBERS * n] < ranks.rank()).count();
    Stream.concat(
            registers.stream()
                .map(register -> new Gift(register.face, register.receiver, register.gains, 0)),
            IntStream.range(0, count)
                .mapToObj(
                    n ->
                        new Gift(
                            new SeamFace(
                                Offset.at(all, NUMBERS * n + 1), Offset.at(all, NUMBERS * n + 4)),
                            Offset.at(all, NUMBERS * n + 7),
                            message,
                            n * fields)))
        .sorted(
            Comparator.comparing(Gift::receiver, Offset.C_ORDER)
                .thenComparing(Gift::face, SeamFace.ORDER))
        .collect(Collectors.groupingBy(gift -> owners.apply(gift.receiver)))
        .forEach(
            (owner, gifts) ->
                owner.ifPresent(state -> byBlock.put(state, new Receivers(state, gifts))));
  }

  /** Comes once all registers have gathered their gains. */
  public void exchange() {
    if (message.length > 0) {
      Arrays.fill(message, -0.0);
      for (int n = 0; n < sent.size(); n++) {
        System.arraycopy(sent.get(n).gains, 0, message, (firstSent + n) * fields, fields);
      }
      ranks.sum(message);
    }
  }

  /** Then changes the receivers in a block. */
  public void applyTo(State state) {
    Receivers receivers = byBlock.get(state);
    if (receivers != null) {
      receivers.apply();
    }
  }

  private static final class Receivers {
    private final State state;
    private final Gift[] gifts;
    private final int[] cells;
    private final double[] sums;

    Receivers(State state, List<Gift> gifts) {
      this.state = state;
      this.gifts = gifts.toArray(Gift[]::new);
      cells = gifts.stream().map(Gift::receiver).mapToInt(state::cell).toArray();
      sums = new double[state.fields];
    }

    void apply() {
      for (int n = 0; n < gifts.length; n++) {
        for (int field = 0; field < sums.length; field++) {
          sums[field] += gifts[n].gains[gifts[n].first + field];
        }
        if (n + 1 == cells.length || cells[n + 1] != cells[n]) {
          addTo(cells[n]);
          Arrays.fill(sums, 0);
        }
      }
    }

    /** A scalar's flux is that of ρθ. */
    private void addTo(int cell) {
      double density = state.get(cell, 0) + sums[0];
      for (int field = 0; field < sums.length; field++) {
        int index = state.index(cell, field);
        double old = state.values.get(index);
        state.values.set(
            index,
            old
                + (field < state.flowFields()
                    ? sums[field]
                    : (sums[field] - old * sums[0]) / density));
      }
    }
  }
}
