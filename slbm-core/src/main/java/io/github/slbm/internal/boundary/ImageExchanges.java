package io.github.slbm.internal.boundary;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.internal.grid.State;
import io.github.slbm.internal.grid.Vec;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the scalars their values on a block's own nodes of free-slip and open faces, after the
 * sweep. An open face sets a value only where fluid enters.
 */
final class ImageExchanges {
  private record Site(
      int cell, Face face, boolean open, ScalarSurfaces surfaces, Exchange exchange, Vec point) {}

  private final State state;
  private final List<Site> sites = new ArrayList<>();

  ImageExchanges(State state, NodeMap map) {
    this.state = state;
    Geometry geometry = map.geometry();
    for (int n = 0; n < state.scalars.count(); n++) {
      ScalarSurfaces surfaces = new ScalarSurfaces(geometry, n);
      for (Face face : geometry.faces().keySet()) {
        state
            .layout
            .owned
            .slice(face.axis(), geometry.index(face))
            .forEach(
                node ->
                    surfaces
                        .at(Links.surface(face), Vec.of(node))
                        .filter(exchange -> map.isFluid(node))
                        .ifPresent(
                            exchange ->
                                add(
                                    new Site(
                                        state.layout.cell(node),
                                        face,
                                        geometry.closureAt(face, node) == Closure.OPEN,
                                        surfaces,
                                        exchange,
                                        Vec.of(node)))));
      }
    }
  }

  private void add(Site site) {
    if (site.exchange.coefficient() < Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          site.face
              + " takes no flux or transfer of "
              + site.surfaces.scalar().field()
              + "; give it Exchange.value or nothing"
              + (site.open ? "" : ", or make it Walls.onLinks(Walls.freeSlip())"));
    }
    sites.add(site);
  }

  void impose(double time) {
    for (int n = 0; n < sites.size(); n++) {
      Site site = sites.get(n);
      if (site.open
          && state.get(site.cell, 1 + site.face.axis()) * (site.face.isUpper() ? 1 : -1) > 0) {
        continue;
      }
      state.set(
          site.cell,
          site.surfaces.field(),
          site.surfaces.finite(site.exchange.value(), site.point, time));
    }
  }
}
