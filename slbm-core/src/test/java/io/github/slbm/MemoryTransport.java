package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.api.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranks as threads of this JVM, joined by queues. */
record MemoryTransport(
    int rank, int size, List<BlockingQueue<double[]>> links, AtomicReference<Throwable> aborted)
    implements Transport {
  /**
   * Runs a program on every rank, and returns each rank's result or failure once all have ended.
   */
  static <T> List<CompletableFuture<T>> run(int size, Function<Transport, T> program) {
    List<BlockingQueue<double[]>> links =
        Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
            .limit((long) size * size)
            .toList();
    AtomicReference<Throwable> aborted = new AtomicReference<>();
    List<CompletableFuture<T>> ranks =
        IntStream.range(0, size)
            .mapToObj(
                rank ->
                    CompletableFuture.supplyAsync(
                        () -> program.apply(new MemoryTransport(rank, size, links, aborted)),
                        task -> new Thread(task).start()))
            .toList();
    ranks.forEach(rank -> rank.exceptionally(failure -> null).join());
    return ranks;
  }

  @Override
  public void exchange(double[] outgoing, int destination, double[] incoming, int source) {
    if (destination != NO_RANK) {
      links.get(rank * size + destination).add(outgoing.clone());
    }
    if (source != NO_RANK) {
      double[] received = receive(source);
      assertThat(received).hasSameSizeAs(incoming);
      System.arraycopy(received, 0, incoming, 0, incoming.length);
    }
  }

  private double[] receive(int source) {
    try {
      while (true) {
        double[] message = links.get(source * size + rank).poll(20, TimeUnit.MILLISECONDS);
        if (message != null) {
          return message;
        }
        if (aborted.get() != null) {
          throw new IllegalStateException("aborted: " + aborted.get().getMessage());
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void sum(double[] values) {
    IntStream.range(0, size).forEach(other -> exchange(values, other, values, NO_RANK));
    exchange(values, NO_RANK, values, 0);
    double[] terms = new double[values.length];
    for (int other = 1; other < size; other++) {
      exchange(values, NO_RANK, terms, other);
      Arrays.setAll(values, n -> values[n] + terms[n]);
    }
  }

  @Override
  public void abort(Throwable cause) {
    aborted.compareAndSet(null, cause);
  }
}
