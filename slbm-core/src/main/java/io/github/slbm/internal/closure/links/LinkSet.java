package io.github.slbm.internal.closure.links;

import io.github.slbm.internal.links.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Some links, and the terms that fill in their numbers. The fringes and the films are among the
 * terms.
 */
record LinkSet(Links links, List<WallTerm> terms, Fringes fringes, Optional<SqueezeFilms> films) {
  /** Adds the terms that all links have to those that give the walls their velocities. */
  static LinkSet of(Links links, List<WallTerm> first, boolean moving) {
    Fringes fringes = FringeFinder.find(links, moving);
    List<WallTerm> terms = new ArrayList<>(first);
    terms.add(fringes);
    if (!links.laws.isEmpty()) {
      terms.add(new LawLoops(links, moving));
      terms.add(new WallLaws(links));
    }
    Optional<SqueezeFilms> films = moving ? Optional.of(new SqueezeFilms(links)) : Optional.empty();
    films.ifPresent(terms::add);
    for (int n = 0; n < links.state.scalars.count(); n++) {
      terms.add(new Exchanges(links, n, links));
    }
    terms.add(new Slowing(links));
    return new LinkSet(links, terms, fringes, films);
  }

  /** Returns the terms of a kind. */
  <T extends WallTerm> Stream<T> terms(Class<T> kind) {
    return terms.stream().filter(kind::isInstance).map(kind::cast);
  }

  void updateVelocities(double time) {
    links.numbers.sources.clear();
    for (int n = 0; n < terms.size(); n++) {
      terms.get(n).setVelocities(time);
    }
  }

  void addSources(double time) {
    for (int n = 0; n < terms.size(); n++) {
      terms.get(n).addSources(time);
    }
  }

  void addExchanges(double time) {
    for (int n = 0; n < terms.size(); n++) {
      terms.get(n).addExchanges(time);
    }
  }
}
