/** Which nodes are kept, in which blocks, and on which rank and thread. */
package io.github.slbm.internal.partition;
