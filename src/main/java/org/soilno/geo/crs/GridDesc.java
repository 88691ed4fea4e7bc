package org.soilno.geo.crs;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;

/** One grid of the I/O API's GRIDDESC file. */
public record GridDesc(String name, Projection projection, int columns, int rows) {
  private static final Pattern TOKEN = Pattern.compile("'([^']*)'|\"([^\"]*)\"|[^\\s,'\"]+");

  /** Every grid of a file's text, by name. */
  public static Map<String, GridDesc> all(Path file, String text) {
    List<List<String>> lines = lines(text);
    Map<String, double[]> systems = new HashMap<>();
    Map<String, GridDesc> grids = new LinkedHashMap<>();
    for (int i = 0; i + 1 < lines.size(); i++) {
      List<String> figures = lines.get(i + 1);
      String name = lines.get(i).get(0);
      if (name.isEmpty() || lines.get(i).size() >= 6 || figures.size() < 6) {
        continue;
      }
      double[] system = systems.get(figures.get(0));
      if (system == null && Text.real(figures.get(0)).isPresent()) {
        systems.put(name, numbers(file, name, figures, 0));
      } else if (system != null) {
        double[] g = numbers(file, name, figures, 1);
        grids.putIfAbsent(
            name,
            new GridDesc(
                name,
                new Projection(
                    (int) system[0],
                    system[1],
                    system[2],
                    system[3],
                    system[4],
                    system[5],
                    g[0],
                    g[1],
                    g[2],
                    g[3]),
                (int) g[4],
                (int) g[5]));
      }
    }
    return grids;
  }

  /** The named grid, or the only one. */
  public static GridDesc pick(Path file, Map<String, GridDesc> grids, Optional<String> wanted) {
    GridDesc found =
        wanted.isPresent()
            ? grids.get(wanted.get())
            : grids.size() == 1 ? grids.values().iterator().next() : null;
    if (found == null) {
      throw new InputException(
          file
              + ": "
              + (grids.isEmpty()
                  ? "holds no grid with a coordinate system. Check that it is a GRIDDESC file."
                  : "%sSet grid_name in &run to one of: %s."
                      .formatted(
                          wanted.map(w -> "has no grid '" + w + "'. ").orElse(""),
                          String.join(", ", grids.keySet()))));
    }
    return found;
  }

  private static double[] numbers(Path file, String name, List<String> figures, int from) {
    double[] numbers =
        figures.stream()
            .skip(from)
            .limit(6)
            .mapToDouble(f -> Text.real(f).orElse(Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    if (numbers.length < 6) {
      throw new InputException(
          "%s: the line after '%s' must hold six numbers, but is '%s'. Mend it."
              .formatted(file, name, String.join(" ", figures)));
    }
    return numbers;
  }

  private static List<List<String>> lines(String text) {
    return text.lines()
        .map(
            line ->
                TOKEN
                    .matcher(line.replaceFirst("!.*", "").replace('\u00A0', ' '))
                    .results()
                    .map(
                        m ->
                            (m.group(1) != null
                                    ? m.group(1)
                                    : m.group(2) != null ? m.group(2) : m.group())
                                .strip())
                    .toList())
        .filter(tokens -> !tokens.isEmpty())
        .toList();
  }
}
