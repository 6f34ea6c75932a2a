package io.github.slbm.api;

/**
 * Carries numbers between the processes (ranks) that share a simulation. The core has one over MPI,
 * and a host may supply its own. All ranks make the same calls in the same order, each from the
 * thread that runs its simulation.
 */
public interface Transport {
  /** Stands for a partner that does not exist. */
  int NO_RANK = -1;

  /** {@return this process's number, from 0} */
  int rank();

  /** {@return the number of processes} */
  int size();

  /**
   * Sends to one rank while receiving from another, as {@code MPI_Sendrecv} does.
   *
   * @param outgoing what to send
   * @param destination the rank to send to, or {@link #NO_RANK}
   * @param incoming where to receive
   * @param source the rank to receive from, or {@link #NO_RANK}
   */
  void exchange(double[] outgoing, int destination, double[] incoming, int source);

  /**
   * Replaces each entry by its sum over all ranks, as {@code MPI_Allreduce} does.
   *
   * @param values this rank's terms, and then the sums
   */
  void sum(double[] values);

  /**
   * Ends the job after this rank alone has failed, so that no other waits for it: by ending all
   * processes, as {@code MPI_Abort} does, or by making their calls throw.
   *
   * @param cause the failure, whose message the user should see
   */
  void abort(Throwable cause);
}
