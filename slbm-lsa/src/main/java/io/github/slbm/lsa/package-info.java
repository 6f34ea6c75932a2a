/**
 * Linear stability analysis of any scheme on any lattice, after He and Chen (arXiv:2605.29887,
 * section 3 and Appendix D). Start at {@link io.github.slbm.lsa.StabilityAnalysis}.
 */
package io.github.slbm.lsa;
