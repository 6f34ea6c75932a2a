/** Readers that make shapes of STL files, pictures and scans. */
package io.github.slbm.input;
