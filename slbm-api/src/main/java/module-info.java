/** The types and extension points of slbm. */
module io.github.slbm.api {
  exports io.github.slbm.api;
}
