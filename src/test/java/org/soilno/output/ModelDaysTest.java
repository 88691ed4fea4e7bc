package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Model days that start at another hour than midnight, and the other needs of whole model runs. */
class ModelDaysTest {
  private static final String WRF = "Time z south_north west_east";
  private static final String MOLES = "mol km^-2 hr^-1";

  @TempDir Path folder;
  private final World world = new World();

  @BeforeEach
  void weather() {
    world.wrf(0, 72).save(folder.resolve("met.nc"));
  }

  /** From noon on 1 July, with the same flux in one undated file called whole. */
  private Path noonToNoon(String format, String keys, int hours) {
    return Cli.write(
        folder.resolve("case.nml"),
        "&run met_files = 'met.nc', start = '2019-07-01_12', end = '"
            + world.time(12 + hours)
            + "' /\n"
            + "&output format = '"
            + format
            + "', "
            + keys
            + " /\n"
            + "&output format = '"
            + format
            + "', file = 'whole'"
            + (format.equals("wrfchem") ? ", kemit = 1" : "")
            + " /");
  }

  private double[] values(String file, String gas) {
    return Nc.load(folder.resolve(file)).values(gas);
  }

  private double[] hoursOfWhole(String gas, int from, int count) {
    return Arrays.copyOfRange(values("whole", gas), 12 * from, 12 * (from + count));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cmaq | day_start_hour = 12 | NO | 25",
        "cf | day_start_hour = 12 | NO | 25",
        "camx | day_start_hour = 6, time_zone = 6 | NO | 24",
        "wrfchem | day_start_hour = 12, kemit = 1 | E_NO | 24"
      })
  void aDailyFileRunsFromTheModelsHour(String format, String keys, String gas, int records) {
    assertThat(Cli.run(noonToNoon(format, "file = 'day%d', " + keys, 48)).succeeds().err())
        .doesNotContain("day01: has", "day02: has");
    assertThat(values("day01", gas)).isEqualTo(hoursOfWhole(gas, 0, records));
    assertThat(values("day02", gas)).isEqualTo(hoursOfWhole(gas, 24, records));
  }

  @Test
  void midnightFilesOfSuchARunAreToldTheSetting() {
    assertThat(Cli.run(noonToNoon("cmaq", "file = 'day%d'", 24)).succeeds().err())
        .contains("set day_start_hour = 12");
  }

  @Test
  void dailyMeansFollowTheDayAndHourlyNamesDoNot() {
    Cli.run(noonToNoon("cf", "file = 'mean%d', average = 'day', day_start_hour = 12", 48))
        .succeeds();
    double[] hours = hoursOfWhole("NO", 24, 24);
    Nc.assertClose(
        values("mean02", "NO"),
        IntStream.range(0, 12)
            .mapToDouble(
                cell -> IntStream.range(0, 24).mapToDouble(h -> hours[12 * h + cell]).sum() / 24)
            .toArray(),
        1e-6);
    Cli.run(
            noonToNoon("wrfchem", "file = 'hour%d%H', day_start_hour = 12, kemit = 1", 24),
            "output(2).file=" + folder.resolve("other"))
        .succeeds();
    assertThat(Nc.load(folder.resolve("hour0203")).chars("Times")).isEqualTo("2019-07-02_03:00:00");
  }

  @Test
  void originalsFromNoonAreAddedToOnceTheAdvisedHourIsSet() {
    for (int day = 1; day <= 2; day++) {
      int first = 24 * day - 12;
      world
          .mcip(first, first + 24)
          .remove("TEMP2", "RN", "RC")
          .floats("NO", "TSTEP LAY ROW COL", "moles/s", i -> first + i)
          .save(folder.resolve("in0" + day));
    }
    Path namelist = noonToNoon("cmaq", "file = 'sum%d', add_to = 'in%d'", 48);
    Cli.run(namelist).isRefused("set day_start_hour = 12");
    assertThat(Cli.run(namelist, "output.day_start_hour=12").succeeds().err())
        .doesNotContain("representative");
    double[] soil = hoursOfWhole("NO", 24, 25);
    Nc.assertClose(
        values("sum02", "NO"),
        IntStream.range(0, soil.length).mapToDouble(i -> 36 + i + soil[i]).toArray(),
        1e-6);
    world.mcip(0, 24).remove("TEMP2", "RN", "RC").save(folder.resolve("in01"));
    Cli.run(namelist, "output.day_start_hour=12").isRefused("Its day starts at 0:00");
  }

  /** The originals have no coordinates, and the second one outlasts the run by 16 hours. */
  @Test
  void theCopyOfALongerOriginalEndsWithTheRunAndCanBeAddedUp() {
    for (int day = 1; day <= 2; day++) {
      world
          .wrf(24 * day - 12, 24 * day + 11)
          .remove("XLAT", "XLONG")
          .dimension("z", 1)
          .floats("E_NO", WRF, MOLES, i -> 0)
          .save(folder.resolve("in0" + day));
    }
    assertThat(
            Cli.run(
                    noonToNoon(
                        "wrfchem", "file = 'sum%d', add_to = 'in%d', day_start_hour = 12", 31))
                .succeeds()
                .err())
        .contains("sum02: ends with this run, at 2019-07-02 19:00 UTC");
    assertThat(values("sum02", "E_NO")).isEqualTo(hoursOfWhole("E_NO", 24, 8));
    JsonNode total = Jobs.budget(List.of(folder.resolve("sum01"), folder.resolve("sum02"))).get(0);
    assertThat(total.get("hours").asInt()).isEqualTo(31);
    // Moles per km2 and hour, on cells of 144 km2.
    assertThat(total.get("t_n").asDouble())
        .isCloseTo(
            Arrays.stream(hoursOfWhole("E_NO", 0, 31)).sum() * 144 * 14.007e-6,
            withinPercentage(0.01));
  }

  @Test
  void eightHourlyCopiesCountEightHours() {
    List<Path> copies = new ArrayList<>();
    for (int hour = 12; hour < 20; hour++) {
      world
          .wrf(hour, hour)
          .dimension("z", 1)
          .floats("E_NO", WRF, MOLES, i -> 1)
          .save(folder.resolve("in" + hour));
      copies.add(folder.resolve("sum" + hour));
    }
    Cli.run(noonToNoon("wrfchem", "file = 'sum%H', add_to = 'in%H'", 8)).succeeds();
    assertThat(Jobs.budget(copies).get(0).get("hours").asInt()).isEqualTo(8);
  }

  @Test
  void aCamxNestWithBufferCellsGainsTheNoInsideThem() {
    World buffered = new World();
    buffered.columns = 6;
    buffered.rows = 5;
    Nc theirs =
        buffered
            .ioapi(2, 1, 10000)
            .attribute("", "ITZON", 0)
            .floats("NO", "TSTEP LAY ROW COL", "mol hr-1", i -> i);
    for (String flag : List.of("TFLAG", "ETFLAG")) {
      theirs.variable(
          flag,
          Type.INT,
          "TSTEP VAR DATE-TIME",
          i -> i % 2 == 0 ? 2019182 : (12 + Math.floorDiv(i, 2) + flag.length() - 5) * 10000);
    }
    theirs.save(folder.resolve("in"));
    Path namelist = noonToNoon("camx", "file = 'sum', add_to = 'in'", 2);
    Cli.run(namelist).succeeds();
    double[] expected = theirs.values("NO").clone();
    double[] soil = values("whole", "NO");
    for (int i = 0; i < soil.length; i++) {
      expected[30 * (i / 12) + 6 * (i % 12 / 4 + 1) + i % 4 + 1] += soil[i];
    }
    Nc.assertClose(values("sum", "NO"), expected, 1e-6);
    theirs.attribute("", "XORIG", -24_000.0).save(folder.resolve("in"));
    Cli.run(namelist).isRefused("another grid");
  }

  @Test
  void theAircraftStreamHoldsTheSameNoOnOneLevel() {
    Path namelist = noonToNoon("wrfchem", "file = 'air', stream = 'aircraft'", 24);
    Cli.run(namelist).succeeds();
    assertThat(Nc.load(folder.resolve("air")).names()).doesNotContain("E_NO");
    assertThat(values("air", "EAC_NO")).isEqualTo(values("whole", "E_NO"));
    assertThat(Jobs.budget(List.of(folder.resolve("air"))))
        .isEqualTo(Jobs.budget(List.of(folder.resolve("whole"))));
    Cli.run(namelist, "output.io_style_emissions=1").isRefused("no mean day");
  }

  @Test
  void aMonthEndsAtTheModelsHourAndAMeanDayKeepsItsOwn() {
    world.start = Instant.parse("2019-06-30T00:00:00Z");
    world.wrf(0, 72).save(folder.resolve("met.nc"));
    Cli.run(
            Cli.namelist(
                folder,
                "&output file = 'mean', average = 'month', day_start_hour = 12 / &output file ="
                    + " 'day%d_%H', format = 'wrfchem', io_style_emissions = 1, day_start_hour = 12"
                    + " /"))
        .succeeds();
    assertThat(values("mean", "time_bnds")).containsExactly(0, 36, 36, 72);
    assertThat(Cli.names(folder)).contains("day30_00", "day30_12");
  }
}
