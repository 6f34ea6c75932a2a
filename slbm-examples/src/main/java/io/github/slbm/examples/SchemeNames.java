package io.github.slbm.examples;

import io.github.slbm.Schemes;
import io.github.slbm.api.Scheme;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The schemes that the launcher knows by name. */
final class SchemeNames {
  static final String FREE = "rslbm";

  private SchemeNames() {}

  private static List<Scheme> presets() {
    return List.of(
        Schemes.rslbmA(),
        Schemes.rslbmB(),
        Schemes.rslbmC(),
        Schemes.rslbmD(),
        Schemes.rslbmE(),
        Schemes.rslbmForward(),
        Schemes.slbm(),
        Schemes.ssSlbm(),
        Schemes.mame2(),
        Schemes.mame4(),
        Schemes.bgk(),
        Schemes.unified(0, 0, 0, 0, 0, 0).named("unified"));
  }

  static List<String> all() {
    return Stream.concat(Stream.of(FREE), presets().stream().map(Scheme::name)).toList();
  }

  static Optional<Scheme> preset(String name) {
    return presets().stream().filter(scheme -> scheme.name().equals(name)).findFirst();
  }
}
