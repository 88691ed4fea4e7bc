package org.soilno.input;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Weather as the data stores give it, and settings that do not suit the weather. */
class DownloadedWeatherTest {
  @TempDir Path folder;

  private Path era5(int every, String accumulation, String units) {
    Nc nc =
        Cf.with(Cf.air(40, 0, every), "tp", units, t -> t % 5 == 2 ? 4e-4 : t % 5 == 3 ? 1e-4 : 0);
    return Cf.namelist(folder, "&cf_input rain_accumulation = '" + accumulation + "' /", nc);
  }

  @ParameterizedTest
  @CsvSource({"6, interval, 83.3", "6, 6-hourly, 83.3", "3, 3-hourly, 66.7", "24, interval, 95.8"})
  void era5OfSomeHoursIsWarnedOfUntilItIsCalledASum(int every, String accumulation, String lost)
      throws IOException {
    Path namelist = era5(every, accumulation, "m");
    String warning =
        Cli.run(namelist)
            .succeeds()
            .err()
            .lines()
            .filter(line -> line.contains("ERA5"))
            .collect(joining());
    assertThat(warning).contains("met0: tp", lost + " % of the rain is missing");
    Launch.tool(folder, warning.substring(warning.indexOf("ncatted")) + "; mv NEW.nc met0");
    assertThat(Cli.run(namelist).succeeds().err()).doesNotContain("ERA5");
  }

  @Test
  void otherRainIsNotTakenForSampledEra5() {
    assertThat(Cli.run(era5(1, "interval", "m")).succeeds().err()).doesNotContain("ERA5");
    assertThat(Cli.run(era5(6, "6-hourly", "kg m**-2")).succeeds().err()).doesNotContain("ERA5");
    assertThat(Cli.run(era5(24, "daily", "m")).succeeds().err()).doesNotContain("ERA5");
    Cli.run(era5(6, "hourly", "m")).isRefused("ERA5 must be downloaded for every hour");
  }

  /** With 24 records a month, they are ERA5's means for each hour of the day. */
  @ParameterizedTest
  @ValueSource(ints = {1, 24})
  void monthlyMeansAreRefusedByName(int perMonth) {
    LocalDate july = LocalDate.of(2019, 7, 1);
    Nc nc = Cf.air(4 * perMonth, 0, 1);
    nc.change(
        "time",
        t ->
            24 * ChronoUnit.DAYS.between(july, july.plusMonths((int) t / perMonth)) + t % perMonth);
    Cli.Result run = Cli.run(Cf.namelist(folder, "&soil_no scheme = 'williams92' /", nc));
    run.isRefused("Monthly means cannot be used");
    assertThat(run.err()).doesNotContain("Add the missing files", "longest_interval_hours");
  }

  @ParameterizedTest
  @ValueSource(strings = {"WRF", "MCIP"})
  void aVariableNameIsSaidToBeIgnored(String kind) {
    World world = new World();
    (kind.equals("WRF") ? world.wrf(0, 3) : world.mcip(0, 3)).save(folder.resolve("met"));
    if (kind.equals("MCIP")) {
      world.gridcro().save(folder.resolve("met_grid"));
    }
    Path namelist =
        Cli.namelist(
            folder, "&cf_input air_temperature = 'TSK', leaf_area = 'LAI12M', porosity = 0.4 /");
    assertThat(Cli.run(namelist).succeeds().err())
        .contains(
            "case.nml:2: &cf_input air_temperature is ignored, since " + kind,
            "leaf_area is ignored")
        .doesNotContain("porosity");
  }

  @Test
  void aFileOfOnePlaceTakesACoverAndAGridDoesNot() {
    Cf.hourly(3, 1, j -> 45, 1, i -> 8)
        .floats("t2m", Cf.AXES, "K", t -> 290 + 3 * t)
        .save(folder.resolve("met"));
    String scheme = "&soil_no scheme = 'williams92' / &output units = 'ngN m-2 s-1' /";
    Path namelist = Cli.namelist(folder, scheme);
    Cli.run(namelist).isRefused("set cover = 'grassland'");
    // Williams et al. (1992) for grassland, on the share of the site that is land.
    Nc.assertClose(
        Cli.output(namelist, folder, "station.cover=0.25 grassland + 0.75 water").values("NO"),
        IntStream.range(0, 3)
            .mapToDouble(t -> 0.25 * 0.9 * Math.exp(0.071 * (0.66 * (16.85 + 3 * t) + 8.8)))
            .toArray(),
        1e-4);
    assertThat(
            Cli.soilno(
                    "init",
                    folder.resolve("met"),
                    "--set=station.cover=pasture",
                    "--set=soil_no.scheme=williams92")
                .succeeds()
                .out())
        .contains("cover = 'pasture'");
    Cf.air(3, 0, 1).save(folder.resolve("met"));
    Cli.run(namelist, "station.cover=grassland").isRefused("Give a map");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theManualsLineConvertsGfs(int every) throws IOException {
    assumeTrue(
        Files.exists(Path.of("/usr/lib/python3/dist-packages/eccodes")), "ecCodes is absent");
    String line =
        Files.readAllLines(Path.of("docs/weather.md")).stream()
            .filter(text -> text.startsWith("for f in gfs"))
            .collect(joining());
    new Launch(
            folder,
            Map.of(),
            "/usr/bin/python3",
            Path.of("src/test/resources/oracles/gfs.py").toAbsolutePath(),
            every,
            24)
        .finish()
        .succeeds();
    Launch.tool(folder, "cdo -V; " + line);
    Path namelist =
        Cf.namelist(
            folder, "&run met_files = 'gfs*.nc' / &cf_input rain_accumulation = '6-hourly' /");
    // The middle column has twice the script's rain. Each record's rain is spread over its hours.
    Nc.assertClose(
        Cf.series(namelist, "rain").values().stream().mapToDouble(mm -> mm).toArray(),
        IntStream.rangeClosed(0, 24)
            .mapToDouble(
                h ->
                    h == 0
                        ? 0
                        : IntStream.rangeClosed(1, every)
                            .map(k -> ((h - 1) / every * every + k) % 5)
                            .average()
                            .orElseThrow())
            .toArray(),
        1e-4);
    assertThat(Cli.run(namelist).succeeds().err()).doesNotContain("gfs");
  }

  @Test
  void era5InMillimetresIsKnownByItsCentre() {
    Path namelist = era5(6, "interval", "mm");
    Nc.load(folder.resolve("met0"))
        .attribute("", "GRIB_centre", "ecmf")
        .save(folder.resolve("met0"));
    assertThat(Cli.run(namelist).succeeds().err()).contains("looks like ERA5's rain");
  }
}
