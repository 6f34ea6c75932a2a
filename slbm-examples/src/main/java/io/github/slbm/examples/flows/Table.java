package io.github.slbm.examples.flows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Results beside their published values. */
public final class Table {
  /** One result. */
  public record Row(String name, String ours, String published, String difference) {}

  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final String source;
  private double worst;

  /** The source heads the column of published values. */
  public Table(String source) {
    this.source = source;
  }

  public static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  /** Adds a number with its relative difference from a published one, unless that is NaN. */
  public Table relative(String name, String pattern, double ours, double published) {
    if (!Double.isNaN(published)) {
      worst = Math.max(worst, Math.abs(ours / published - 1));
    }
    return number(name, pattern, ours, published, format("%+.2f %%", 100 * (ours / published - 1)));
  }

  /** Adds a number with its absolute difference from a published one, unless that is NaN. */
  public Table absolute(String name, String pattern, double ours, double published) {
    return number(name, pattern, ours, published, format("%+.1e", ours - published));
  }

  public Table add(String name, String pattern, double ours) {
    return absolute(name, pattern, ours, Double.NaN);
  }

  public Table text(String name, String ours, String published) {
    rows.add(new Row(name, ours, published, ""));
    return this;
  }

  private Table number(
      String name, String pattern, double ours, double published, String difference) {
    numbers.put(name, ours);
    boolean known = !Double.isNaN(published);
    rows.add(
        new Row(
            name,
            format(pattern, ours),
            known ? format(pattern, published) : "",
            known ? difference : ""));
    return this;
  }

  public double worstRelativeDifference() {
    return worst;
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  public Map<String, Double> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  /** Returns the table in Markdown, with aligned columns. */
  @Override
  public String toString() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("", "ours", source, "difference"));
    lines.add(Collections.nCopies(4, "---"));
    rows.forEach(row -> lines.add(List.of(row.name, row.ours, row.published, row.difference)));
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int n = 0; n < line.size(); n++) {
        int column = n;
        int width =
            lines.stream().mapToInt(other -> other.get(column).length()).max().orElseThrow();
        text.append("| ").append(line.get(n)).append(" ".repeat(width - line.get(n).length() + 1));
      }
      text.append("|\n");
    }
    return text.toString();
  }
}
