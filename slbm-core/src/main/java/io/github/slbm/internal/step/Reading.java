package io.github.slbm.internal.step;

import io.github.slbm.internal.kernel.Offset;

/**
 * One term of a stage's sums: weight·what(r + distance·direction) is added to a field.
 *
 * @param parity the weight of the opposite tap, over this one's
 */
record Reading(
    int field, double weight, WalkedValue what, Offset direction, int distance, int parity) {}
