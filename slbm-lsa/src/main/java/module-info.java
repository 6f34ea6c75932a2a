/** Linear stability analysis of any scheme on any lattice. */
module io.github.slbm.lsa {
  requires transitive io.github.slbm.core;

  exports io.github.slbm.lsa;
}
