package io.github.slbm.examples;

import java.util.Locale;

/** The launcher's options. */
enum Option {
  N("N", "cells per side, or per diameter"),
  LEVELS(
      "L",
      "how often the cells are halved towards the body; N counts the finest, and 0 is uniform"),
  RE("RE", "Reynolds number"),
  RA("RA", "Rayleigh number"),
  U("U", "lattice speed"),
  SCHEME("S", String.join(", ", SchemeNames.all())),
  T3("X", "t3 of the scheme rslbm (default 0)"),
  T4("X", "t4 of the scheme rslbm (default 0)"),
  LES("M", "the turbulence model: none, smagorinsky or vreman"),
  LATTICE("L", "D2Q9, D3Q19 or D3Q27"),
  TAU("TAU", "relaxation time"),
  STL("FILE", "an STL or OBJ file: a body, with x downstream and y up, or the inside of a vessel"),
  IMAGE("FILE", "a NumPy, PNG or TIFF file, a folder of slices, or raw samples"),
  SOLID("A..B", "the values that are solid, with either end left out (default: nonzero, or white)"),
  AXIS("A", "the direction of the flow: x, y or z (default x)"),
  SIZE("NX,NY,NZ", "the voxels of a raw image"),
  SAMPLE("T", "their type: uint8, uint16, int16, uint32, int32 or float32"),
  BIG_ENDIAN("", "their bytes begin with the highest"),
  MIRROR("", "follow the image by its reflection along the flow, so that the pores of a scan meet"),
  STEPS("K", "run exactly K steps"),
  THREADS("T", "the most threads to use"),
  BACKEND("B", "scalar or vector"),
  PRECISION("P", "double or single"),
  WALL(
      "W",
      "nodes (the paper's, N + 1 nodes) or midway (N + 2 nodes); in a channel, midway or log-law"),
  SLANTED("", "lay the channel with the log law at the slope 1/3 to the grid"),
  NEAR_WALL("R", "the scheme next to a wall on nodes: mame2 or case-a"),
  LEAK_MASS("", "let walls leak mass, as in the paper"),
  CHECKPOINT("FILE", "save the state every minute and at the end"),
  RESTART("FILE", "go on from a checkpoint"),
  VTK("", "also write the final state for ParaView"),
  MPI("", "share the run among the ranks of mpirun (JDK 22 or newer)"),
  PART(
      "P",
      "run one part. paper: spectra, waves, taylor-green, shear-layer, stability or cavity;"
          + " race: shear-layer, cavity, cylinder or open-cylinder"),
  FULL("", "add the fine meshes, which take hours"),
  OUT("DIR", "where the results go (default out/COMMAND)");

  private final String placeholder;
  private final String description;

  Option(String placeholder, String description) {
    this.placeholder = placeholder;
    this.description = description;
  }

  /** Returns a constant as it is typed: in lower case, with hyphens. */
  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean takesValue() {
    return !placeholder.isEmpty();
  }

  String help() {
    return String.format(Locale.ROOT, "  %-19s %s", this + " " + placeholder, description);
  }

  @Override
  public String toString() {
    return "--" + spelling(this);
  }
}
