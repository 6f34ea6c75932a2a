/**
 * Writes fields, time series, plots and checkpoints. Pass {@code fields.inSi()} for SI units.
 *
 * <p>A file is replaced whole or not at all, missing folders are created, and a diverged state is
 * never written. A failure is an {@link java.io.UncheckedIOException}. With several ranks every
 * rank makes the call.
 */
package io.github.slbm.output;
