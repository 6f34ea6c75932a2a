/**
 * What boundaries do to a step. {@code Closure} is all that the step knows of them. There are four:
 * walls that cut {@code links}, {@code SolidNodes} behind them, {@code images} beyond free-slip and
 * open sides, and treatments that set {@code nodes}.
 */
package io.github.slbm.internal.closure;
