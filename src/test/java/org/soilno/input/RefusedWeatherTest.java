package org.soilno.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;
import org.soilno.support.World;

class RefusedWeatherTest {
  @TempDir Path folder;

  private final World world = new World();

  /** Also shows that the older output survives, and that nothing else is left behind. */
  private void assertRefused(String... words) {
    Path namelist = Cli.namelist(folder, "&run restart_out = 'state' /");
    Cli.write(folder.resolve("soil_no.nc"), "older");
    List<String> before = Cli.names(folder);
    Cli.soilno("run", namelist, "--force").isRefused(words);
    assertThat(folder.resolve("soil_no.nc")).hasContent("older");
    assertThat(Cli.names(folder)).isEqualTo(before);
    Cli.write(folder.resolve("soil_no.nc"), "");
  }

  @Test
  void aGap() {
    world.wrf(0, 5).save(folder.resolve("met1"));
    world.wrf(7, 9).save(folder.resolve("met2"));
    assertRefused("met2", "gap", "T2", "2019-07-01 05:00 UTC", "2019-07-01 07:00 UTC");
    Cli.run(folder.resolve("case.nml"), "run.end=2019-07-01_05").succeeds();
    Cli.run(folder.resolve("case.nml"), "run.start=2019-07-01_07", "run.spinup_days=0.04")
        .succeeds();
    Cli.run(folder.resolve("case.nml"), "run.longest_interval_hours=2").succeeds();
    Cli.run(folder.resolve("case.nml"), "soil_no.scheme=emep_simple").isRefused("gap");
    world.wrf(0, new double[] {0, 2, 4, 6}).save(folder.resolve("met1"));
    assertRefused("gap", "00:00 UTC");
  }

  @ParameterizedTest
  @CsvSource({
    "T2, NaN, NaN",
    "T2, 9.96921e36, missing",
    "T2, 25, impossible 25 K",
    "T2, Infinity, missing",
    "RAINNC, NaN, NaN",
    "RAINC, -40, impossible",
    "RAINNC, 5000, jumps by"
  })
  void aBadValueOverLand(String variable, double value, String words) {
    world.wrf(0, 30).set(variable, 29 * 12 + 6, value).save(folder.resolve("met"));
    assertRefused("met: ", variable, words, "2019-07-02 05:00 UTC, column 3, row 2");
  }

  @Test
  void aDeclaredFillValueAndMissingMcipRain() {
    world.wrf(0, 3).attribute("T2", "_FillValue", 290.5f).save(folder.resolve("met"));
    assertRefused("T2 is NaN or missing at 2019-07-01 02:00");
    world.gridcro().save(folder.resolve("met_grid"));
    world.mcip(0, 3).set("RC", 24, -9.999e36).save(folder.resolve("met"));
    assertRefused("RC is missing", "02:00 UTC, column 1, row 1");
  }

  @Test
  void rainThatCannotBeKnown() {
    world.wrf(0, 9).set("RAINNC", 9 * 12 + 5, 0).save(folder.resolve("met"));
    assertRefused("falls by", "column 2, row 2");
    world.wrf(0, 9).attribute("", "BUCKET_MM", 100f).save(folder.resolve("met"));
    assertRefused("I_RAINC is missing");
    world.wrf(0, 9).attribute("RAINC", "units", "W m-2").save(folder.resolve("met"));
    assertRefused("RAINC is in 'W m-2'");
    world.wrf(0, 9).save(folder.resolve("met"));
    world.wrf(10, 12).remove("RAINC").save(folder.resolve("met2"));
    assertRefused("met2: has no rain");
  }

  @ParameterizedTest
  @CsvSource({"0, empty", "3, not a NetCDF", "100, cut short", "-1, cut short"})
  void aFileCutShort(int length, String words) throws IOException {
    byte[] whole = Files.readAllBytes(world.wrf(0, 9).save(folder.resolve("met")));
    Files.write(folder.resolve("met"), Arrays.copyOf(whole, Math.floorMod(length, whole.length)));
    assertRefused("met: ", words);
  }

  @Test
  void aNetcdf4FileCutShort() throws IOException {
    byte[] whole = Files.readAllBytes(Cli.SPRING.resolve("expected/yl95.nc"));
    Files.write(folder.resolve("met"), Arrays.copyOf(whole, whole.length - 100));
    assertRefused("met: ", "cut short");
  }

  @ParameterizedTest
  @CsvSource({"<html>, not a NetCDF file", "PK3456789, ZIP", "GRIB56789, cdo"})
  void aFileThatIsNotNetcdf(String content, String words) {
    Cli.write(folder.resolve("met"), content);
    assertRefused("met: ", words);
  }

  @Test
  void twoDomainsUnderOneGlob() {
    world.wrf(0, 2).save(folder.resolve("met_d01"));
    world.cellM = 4000;
    world.wrf(3, 5).save(folder.resolve("met_d02"));
    assertRefused("met_d02", "met_d01", "another domain", "DX is 4000, not 12000");
  }

  @Test
  void anUnfinishedRecordAndAPeriodOutsideTheWeather() {
    world.wrf(0, 2).change("Times", c -> 0).save(folder.resolve("met"));
    assertRefused("Times", "record 1");
    world.wrf(0, 2).save(folder.resolve("met"));
    Cli.run(folder.resolve("case.nml"), "run.end=2019-07-02")
        .isRefused("--set run.end", "outside the weather");
  }

  @Test
  void anOutputThatIsAnInputUnderAnyName() throws IOException {
    Path met = world.wrf(0, 2).save(folder.resolve("met"));
    Path namelist = Cli.namelist(folder, "");
    for (Path alias :
        List.of(
            met,
            namelist,
            folder.resolve("./met"),
            Files.createSymbolicLink(folder.resolve("soft"), met),
            Files.createLink(folder.resolve("hard"), met))) {
      Cli.run(namelist, "output.file=" + alias).isRefused("also an input");
      Cli.run(namelist, "run.restart_out=" + alias).isRefused("also an input");
    }
    Cli.run(namelist, "output.file=" + folder).isRefused("is a folder");
    Cli.run(namelist, "output.file=" + met.resolve("no.nc")).isRefused("cannot be written");
  }
}
