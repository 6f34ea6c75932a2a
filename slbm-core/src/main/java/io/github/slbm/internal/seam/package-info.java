/**
 * What joins a level to the next coarser one: ghost nodes, means of children, and the fluxes
 * through the seam between them.
 */
package io.github.slbm.internal.seam;
