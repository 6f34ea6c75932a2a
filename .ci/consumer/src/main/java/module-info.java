module consumer {
  requires io.github.slbm.lsa;
}
