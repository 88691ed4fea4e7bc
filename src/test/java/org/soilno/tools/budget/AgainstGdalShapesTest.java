package org.soilno.tools.budget;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Meadow;
import org.soilno.support.Oracle;

/** Random lakes, islands and overlaps must have GDAL's area, or a warning whose advice gives it. */
class AgainstGdalShapesTest {
  @TempDir Path folder;

  @Test
  void ringsOfAnyDirectionHaveTheirArea() throws IOException {
    List<Path> files = Meadow.around(folder, 41, 10);
    List<String> wrong = new ArrayList<>();
    for (List<String> draw : Oracle.ask(folder, "import osgeo.ogr", 60, "shapes.py")) {
      Path regions = folder.resolve(draw.get(0));
      double want = Meadow.tonnes(0, 90, Double.parseDouble(draw.get(2)), 1);
      String said = Jobs.command("budget", files, "--regions", regions).succeeds().err();
      double got = Meadow.byRegion(files, "--regions", regions).get("A");
      if (Math.abs(got / want - 1) > 1e-3 && said.contains("ogr2ogr ")) {
        Launch.tool(folder, said.substring(said.indexOf("ogr2ogr ")).lines().toList().get(0));
        got = Meadow.byRegion(files, "--regions", folder.resolve("NEW.shp")).get("A");
      }
      if (Math.abs(got / want - 1) > 1e-3) {
        wrong.add("%s has %s of its area".formatted(draw, got / want));
      }
    }
    assertThat(wrong).isEmpty();
  }
}
