/** Calls a native MPI library. */
package io.github.slbm.internal.mpi;
