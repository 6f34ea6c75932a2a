package io.github.slbm.internal.parallel;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.grid.Box;
import io.github.slbm.internal.grid.Grid;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.kernel.Numbers;
import io.github.slbm.internal.kernel.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The messages that carry halos between ranks. They go in rounds, in each of which a rank has at
 * most one partner. So all ranks make the same calls, and none waits for one that waits for it.
 * Partners send equally many numbers.
 */
public final class Post {
  private static final int CORNERS = 6;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Round(int partner, double[] outgoing, double[] incoming) {}

  private final Ranks ranks;
  private final List<Round> rounds = new ArrayList<>();
  private final List<Parcel> outgoing = new ArrayList<>();
  private final List<Parcel> incoming = new ArrayList<>();

  /**
   * Takes the box of each rank, and the states of this one. Partners tell each other which nodes
   * they have.
   */
  public Post(Ranks ranks, Grid grid, int halo, List<Box> boxes, List<State> states, int fields) {
    this.ranks = ranks;

    List<List<Box>> wanted = boxes.stream().map(box -> grid.around(box, halo)).toList();
    for (int partner : partners(boxes, wanted, ranks.rank())) {
      List<Box> sent =
          partner == Transport.NO_RANK
              ? List.of()
              : states.stream()
                  .flatMap(
                      state -> wanted.get(partner).stream().map(state.layout.owned::intersection))
                  .filter(box -> !box.isEmpty())
                  .toList();
      addRound(partner, sent, tell(partner, sent), fields);
    }
  }

  /**
   * Gives each pair of neighbours the first round in which both are free, and returns a rank's
   * partners.
   */
  private static int[] partners(List<Box> boxes, List<List<Box>> wanted, int rank) {
    List<BitSet> busy = Stream.generate(BitSet::new).limit(boxes.size()).toList();
    Map<Integer, Integer> own = new HashMap<>();
    for (int lower = 0; lower < boxes.size(); lower++) {
      for (int upper = lower + 1; upper < boxes.size(); upper++) {
        if (meetsAny(boxes.get(upper), wanted.get(lower))) {
          BitSet taken = (BitSet) busy.get(lower).clone();
          taken.or(busy.get(upper));
          int round = taken.nextClearBit(0);
          busy.get(lower).set(round);
          busy.get(upper).set(round);
          if (lower == rank || upper == rank) {
            own.put(round, lower + upper - rank);
          }
        }
      }
    }
    return IntStream.range(0, busy.stream().mapToInt(BitSet::length).max().orElse(0))
        .map(round -> own.getOrDefault(round, Transport.NO_RANK))
        .toArray();
  }

  private static boolean meetsAny(Box box, List<Box> others) {
    for (Box other : others) {
      if (box.meets(other)) {
        return true;
      }
    }
    return false;
  }

  /** Sends some boxes, and returns the partner's. */
  private List<Box> tell(int partner, List<Box> sent) {
    double[] count = new double[1];
    ranks.exchange(new double[] {sent.size()}, count, partner);
    int received = partner == Transport.NO_RANK ? 0 : (int) count[0];
    double[] theirs = new double[1 + CORNERS * Math.max(sent.size(), received)];
    double[] ours =
        sent.stream()
            .flatMap(box -> Stream.of(box.low(), box.high()))
            .flatMapToDouble(Offset::numbers)
            .toArray();
    ranks.exchange(Arrays.copyOf(ours, theirs.length), theirs, partner);

    return IntStream.range(0, received)
        .mapToObj(n -> new Box(Offset.at(theirs, CORNERS * n), Offset.at(theirs, CORNERS * n + 3)))
        .toList();
  }

  private void addRound(int partner, List<Box> sent, List<Box> received, int fields) {
    int length = Math.toIntExact(Math.max(1, fields * Math.max(nodes(sent), nodes(received))));
    Round round = new Round(partner, new double[length], new double[length]);
    rounds.add(round);
    wrap(sent, round.outgoing, fields, outgoing);
    wrap(received, round.incoming, fields, incoming);
  }

  private static long nodes(List<Box> boxes) {
    return boxes.stream().mapToLong(Box::nodes).sum();
  }

  private static void wrap(List<Box> boxes, double[] message, int fields, List<Parcel> parcels) {
    int first = 0;
    for (Box box : boxes) {
      parcels.add(new Parcel(box, Numbers.of(message), first));
      first += fields * (int) box.nodes();
    }
  }

  /** Returns the copies from a block into the messages. */
  Stream<Copy> packing(State state) {
    return outgoing.stream()
        .filter(parcel -> state.layout.owns(parcel.box().low()))
        .map(parcel -> new Copy(state, parcel.box(), parcel, Offset.ZERO));
  }

  List<Parcel> incoming() {
    return incoming;
  }

  /** Trades the messages, once all blocks are packed. */
  public void exchange() {
    for (int n = 0; n < rounds.size(); n++) {
      Round round = rounds.get(n);
      ranks.exchange(round.outgoing, round.incoming, round.partner);
    }
  }
}
