package org.soilno.input.maps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Pooling;
import org.soilno.spi.Window;
import org.soilno.support.Launch;
import org.soilno.support.Oracle;

/** Random maps and time axes mean what GDAL and cftime say they mean, or are refused. */
class AgainstReferenceToolsTest {
  @TempDir Path folder;

  /** The value on one hectare; NaN in a gap. */
  private float read(String file, List<String> line) {
    Georeference site =
        GridCoordinates.site(Double.parseDouble(line.get(2)), Double.parseDouble(line.get(3)));
    MapFiles maps =
        new MapFiles(
            site,
            Window.whole(1, 1),
            site.grid(),
            () -> false,
            tasks -> tasks.forEach(Runnable::run));
    return maps.regridded(
            new FileVariable(folder.resolve(file), line.get(1)),
            0,
            1,
            Pooling.LARGEST_SHARE,
            "",
            cell -> true)[0];
  }

  /** Follows the command at the end of each refusal until the map is read. */
  private float readAfterCures(List<String> line) throws IOException {
    String file = line.get(0);
    for (int cures = 0; ; cures++) {
      try {
        return read(file, line);
      } catch (InputException refusal) {
        String message = String.valueOf(refusal.getMessage());
        if (cures == 3 || !message.contains(": gdal")) {
          throw refusal;
        }
        file = cures + line.get(0);
        boolean across =
            message.contains("CENTER_LONG") && Math.abs(Double.parseDouble(line.get(3))) > 170;
        String command =
            message.substring(message.lastIndexOf(": gdal") + 2).replaceFirst("NEW.tif$", file);
        Launch.tool(folder, command + (across ? " --config CENTER_LONG 180" : ""));
      }
    }
  }

  /** The values lie in squares of 3 km, so a map that is off by 1.5 km gives another. */
  @Test
  @Tag("slow")
  void geoTiffs() throws IOException {
    List<List<String>> cases = Oracle.ask(folder, "import numpy, osgeo.gdal", 40, "maps.py");
    List<String> wrong = new ArrayList<>();
    for (List<String> line : cases) {
      try {
        float value = readAfterCures(line);
        if (Float.compare(value, Float.parseFloat(line.get(4))) != 0) {
          wrong.add(value + " for " + line);
        }
      } catch (InputException | AssertionError e) {
        wrong.add(e.getMessage() + " for " + line);
      }
    }
    long refused =
        cases.stream().filter(line -> Files.exists(folder.resolve("0" + line.get(0)))).count();
    System.out.println(cases.size() + " asked, " + refused + " refused and converted");
    assertThat(String.join("\n", wrong)).isEmpty();
    assertThat(refused).isLessThan(cases.size() * 2L / 3);
  }

  @Test
  void months() throws IOException {
    for (List<String> line : Oracle.ask(folder, "import cftime", 500, "months.py")) {
      List<Double> values = Stream.of(line.get(2).split(" ", -1)).map(Double::valueOf).toList();
      int first = Integer.parseInt(line.get(3)) - 1;
      assertThat(
              MonthlyLayers.of(
                  new MonthlyLayers.Axis("time", line.get(0), line.get(1), values, List.of())))
          .as(line.toString())
          .contains(IntStream.range(first, first + 12).mapToObj(month -> month % 12).toList());
    }
  }
}
