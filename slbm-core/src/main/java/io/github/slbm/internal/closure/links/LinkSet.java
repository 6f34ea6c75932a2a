package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.Links;
import java.util.List;

/** Some links, and the terms that fill in their numbers. The seams are one of the terms. */
record LinkSet(Links links, List<WallTerm> terms, Seams seams) {
  void updateVelocities(double time) {
    links.numbers.sources.clear();
    for (int n = 0; n < terms.size(); n++) {
      terms.get(n).setVelocities(time);
    }
  }

  void updateSources(double time) {
    for (int n = 0; n < terms.size(); n++) {
      terms.get(n).addSources(time);
    }
  }
}
