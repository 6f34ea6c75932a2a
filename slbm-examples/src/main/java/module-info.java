/** The launcher and the example hosts. As a module, it can use the exported API only. */
module io.github.slbm.examples {
  requires io.github.slbm.lsa;
  requires java.desktop;
  requires java.logging;
}
