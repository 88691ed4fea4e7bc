package org.soilno.tools.fielddata.accuracy;

import static org.soilno.tools.fielddata.accuracy.Rows.line;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.soilno.spi.Text;
import org.soilno.support.Cli;

/** A year's global totals. */
final class Globe {
  private Globe() {}

  static Map<String, String> parts(Runs runs) {
    Path maps = Cli.shared("data/maps");
    Path namelist =
        Cli.write(
            runs.folder().resolve("globe.nml"),
            """
            &run met_files = '%1$s' /
            %3$s
            &land_use file = '%2$s/modis_land_cover.tif', table = 'modis' /
            &soil_no fertilizer_kg_n_ha = '%2$s/fertilizer_per_cell.tif', fertilizer_per = 'cell' /
            &output average = 'run' /
            """
                .formatted(runs.weather("globe.nc"), maps, Runs.FIELDS));
    String plain = Cli.run(namelist).succeeds().out();
    return Map.of(
        "globe",
        String.join(
            "\n",
            row("`yl95`", namelist, "yl95"),
            row(
                "`yl95` with the field fit",
                namelist,
                "yl95",
                "run.include=" + FarmPlots.FIT.toAbsolutePath()),
            row(
                "`bdsnp`",
                namelist,
                "bdsnp",
                "bdsnp.climate_zone=" + maps + "/koeppen_zones.nc:zone",
                "soil_no.deposition_kg_n_ha=" + maps + "/deposition.nc:n")),
        "pulses",
        find(plain, "pulse ([\\d.]+ %)"),
        "fertilizer",
        find(plain, "Fertiliser: ([\\d.]+ Tg)"));
  }

  private static String row(String label, Path namelist, String scheme, String... more) {
    String[] aboveCanopy =
        Stream.concat(Stream.of("soil_no.scheme=" + scheme), Stream.of(more))
            .toArray(String[]::new);
    String above = Cli.run(namelist, aboveCanopy).succeeds().out();
    String soil = Cli.run(namelist, Runs.atSoil(Runs.scheme(scheme), more)).succeeds().out();
    double fertilizerShare = Double.parseDouble(find(soil, "fertilizer ([\\d.]+) %")) / 100;
    return line(
        label,
        Text.number(teragrams(above), 3),
        Text.number(teragrams(soil), 3),
        Text.number(teragrams(soil) * fertilizerShare, 2));
  }

  private static double teragrams(String summary) {
    return Double.parseDouble(find(summary, "total +(\\d+) t N")) / 1e6;
  }

  private static String find(String text, String pattern) {
    return text.replaceFirst("(?s).*" + pattern + ".*", "$1");
  }
}
