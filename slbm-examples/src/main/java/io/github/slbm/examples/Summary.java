package io.github.slbm.examples;

import io.github.slbm.Outcome;
import io.github.slbm.Simulation;
import io.github.slbm.examples.flows.NodeUpdates;
import io.github.slbm.examples.flows.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file summary.json. */
final class Summary {
  private Summary() {}

  static void write(
      Path file, Simulation simulation, Outcome outcome, Table results, List<String> remarks) {
    StringJoiner json = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    json.add("\"steps\": " + outcome.step());
    json.add("\"mlups\": " + simulation.mlups());
    json.add("\"levels\": " + simulation.fields().levels());
    json.add("\"node_updates\": " + outcome.step() * NodeUpdates.perStep(simulation.fields()));
    json.add("\"backend\": \"" + Option.spelling(simulation.backend()) + "\"");
    json.add("\"precision\": \"" + Option.spelling(simulation.precision()) + "\"");
    json.add("\"threads\": " + simulation.threads());
    json.add("\"lattice\": \"" + simulation.fields().lattice() + "\"");
    json.add("\"scheme\": \"" + simulation.scheme().name() + "\"");
    json.add("\"tau\": " + simulation.tau());
    json.add("\"steady\": " + outcome.isSteady());
    results
        .numbers()
        .forEach(
            (name, value) ->
                json.add("\"" + name + "\": " + (Double.isFinite(value) ? value : "null")));
    json.add(
        Stream.concat(remarks.stream(), simulation.warnings().stream())
            .distinct()
            .map(Summary::quoted)
            .collect(Collectors.joining(", ", "\"warnings\": [", "]")));
    save(file, json.toString());
  }

  private static String quoted(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || c == '"' || c == '\\'
                    ? String.format("\\u%04x", c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  static void save(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write " + file + " (" + e + "); check the folder and the free space", e);
    }
  }
}
