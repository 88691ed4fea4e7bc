package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** add_to on wrfchemi files of one record, which do not say how long the model uses it. */
class SingleRecordTest {
  private static final int CELLS = 12;

  @TempDir Path folder;
  private final World world = new World();
  private double[] hourly;

  @BeforeEach
  void weather() {
    world.kelvin = (hour, cell) -> 283 + cell + hour % 24 / 2 + hour / 9;
    world.wrf(0, 72).save(folder.resolve("met.nc"));
    hourly =
        Cli.output(Cli.namelist(folder, "&output format = 'wrfchem', kemit = 1 /"), folder)
            .values("E_NO");
  }

  private void original(String name, int hour) {
    original(name, hour, "E_NO");
  }

  private void original(String name, int hour, String variable) {
    world
        .wrf(hour, hour)
        .dimension("z", 1)
        .floats(variable, "Time z south_north west_east", "mol km^-2 hr^-1", i -> i / 64.0)
        .save(folder.resolve(name));
  }

  /** The setting for a namelist.input that starts at midnight, and opens sum01 and so on. */
  private String control(int runHours, String clock, String chem) {
    String text =
        """
        &time_control start_year = 2019, start_month = 7, start_day = 1, start_hour = 0, run_hours = %s,
         io_form_auxinput5 = 2, frames_per_auxinput5 = 1, %s /
        &chem chem_opt = 1, emiss_opt = 3, io_style_emissions = 2, kemit = 1, emi_inname = 'sum<day>' %s /
        """;
    return "run.control_file="
        + Cli.write(folder.resolve("namelist.input"), text.formatted(runHours, clock, chem));
  }

  private Path namelist(String pattern) {
    return Cli.namelist(
        folder,
        "&output format = 'wrfchem', file = 'sum%s', add_to = 'in%s' /"
            .formatted(pattern, pattern));
  }

  private Cli.Result add(String pattern, int end, String... settings) {
    return Cli.run(
        namelist(pattern),
        Stream.concat(Stream.of("run.end=" + world.time(end)), Stream.of(settings))
            .toArray(String[]::new));
  }

  private static List<String> advice(Cli.Result run) {
    return run.succeeds()
        .err()
        .lines()
        .filter(line -> line.matches(".*(record|namelist.input).*"))
        .toList();
  }

  private void assertMean(String copy, String variable, int from, int to) {
    Nc.assertClose(
        Nc.load(folder.resolve(copy)).values(variable),
        IntStream.range(0, CELLS)
            .mapToDouble(
                cell ->
                    cell / 64.0
                        + IntStream.range(from, to)
                            .mapToDouble(hour -> hourly[CELLS * hour + cell])
                            .average()
                            .orElseThrow())
            .toArray(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "1, auxinput5_interval_m = 60, %d",
    "3, auxinput5_interval_h = 3, %d",
    "6, auxinput5_interval_s = 21600, %d%H",
    "24, auxinput5_interval_m = 1440, %d",
    "24, auxinput5_interval_d = 1, %d%H",
    "30, '', %d",
    "72, auxinput5_interval_d = 3, %d"
  })
  void theRecordGetsTheMeanOfTheHoursThatTheModelUsesIt(int hours, String clock, String pattern) {
    String name = pattern.equals("%d") ? "01" : "0100";
    original("in" + name, 0);
    String chem = pattern.equals("%d") ? "" : "emi_inname = 'sum<day><hour>'";
    assertThat(advice(add(pattern, hours, control(hours, clock, chem)))).isEmpty();
    assertMean("sum" + name, "E_NO", 0, hours);
    // Moles per km2 and hour, on cells of 144 km2. The original's add up to 66 / 64.
    Jobs.assertTonnes(
        List.of(folder.resolve("sum" + name)),
        (Arrays.stream(hourly, 0, CELLS * hours).sum() + hours * 66 / 64.0) * 144 * 14.007e-6);
  }

  @Test
  void theAircraftStreamHasItsOwnInterval() {
    original("in01", 0, "EAC_NO");
    String clock =
        "auxinput5_interval_h = 1, auxinput14_interval_h = 12, io_form_auxinput14 = 2,"
            + " auxinput14_inname = 'sum<day>'";
    assertThat(
            advice(
                add(
                    "%d",
                    12, control(12, clock, "aircraft_emiss_opt = 1"), "output.stream=aircraft")))
        .isEmpty();
    assertMean("sum01", "EAC_NO", 0, 12);
  }

  @Test
  void aLongerRunAddsNothingAfterTheIntervalAndAnotherIntervalIsNotResumed() {
    original("in01", 0);
    assertThat(advice(add("%d", 20, control(6, "auxinput5_interval_h = 6", ""))))
        .singleElement()
        .asString()
        .contains("only the original's records");
    assertMean("sum01", "E_NO", 0, 6);
    String longer = control(12, "auxinput5_interval_h = 12", "");
    Cli.soilno(
            "run", namelist("%d"), "--resume", "--set=" + longer, "--set=run.end=" + world.time(20))
        .succeeds();
    assertMean("sum01", "E_NO", 0, 12);
  }

  @Test
  void aMeanOfTooFewHoursIsWarnedOf() {
    original("in01", 0);
    assertThat(advice(add("%d", 23, control(24, "auxinput5_interval_d = 1", ""))))
        .singleElement()
        .asString()
        .contains("runs until 2019-07-02 00:00", "later end");
    original("in02", 24);
    assertThat(advice(add("%d", 24)))
        .singleElement()
        .asString()
        .contains("sum02: its last record is used until 2019-07-03 00:00", "later end");
    assertThat(advice(add("%d", 48))).isEmpty();
    assertMean("sum02", "E_NO", 24, 48);
  }

  @Test
  void withoutAControlFileTheIntervalIsWarnedOfOrAskedFor() {
    original("in01", 0);
    assertThat(advice(add("%d", 24)))
        .singleElement()
        .asString()
        .contains("in01: has one record", "mean of the whole run", "Set control_file");
    assertMean("sum01", "E_NO", 0, 24);
    add("%d", 30).isRefused("in01: has one record", "in02, does not exist", "Set control_file");
    original("in0100", 0);
    String sixHourly = control(6, "auxinput5_interval_h = 6", "emi_inname = 'sum<day><hour>'");
    add("%d%H", 6).isRefused("in0101, does not exist", "Set control_file");
    add("%d%H", 9, sixHourly)
        .isRefused("in0106, does not exist", "end in &run to 2019-07-01 06:00");
    add("%d", 24, "run.start=" + world.time(3)).isRefused("Set start to its time");
  }

  @Test
  void anOriginalWithFewerLevelsThanKemitIsWarnedOf() {
    original("in01", 0);
    assertThat(advice(add("%d", 24, control(24, "", "kemit = 8"))))
        .singleElement()
        .asString()
        .contains("Set kemit = 1 in &chem");
  }

  @Test
  void inStyle1EachRecordGetsItsHalfOfTheDay() {
    original("in00", 0);
    original("in12", 12);
    String[] style1 = {
      "output.io_style_emissions=1", "output.file=" + folder.resolve("wrfchemi_%Hz_d01"), ""
    };
    assertThat(advice(add("%H", 24, style1[0], style1[1])))
        .hasSize(2)
        .allMatch(line -> line.contains("half of the day"));
    assertMean("wrfchemi_00z_d01", "E_NO", 0, 12);
    assertMean("wrfchemi_12z_d01", "E_NO", 12, 24);
    style1[2] = control(24, "auxinput5_interval_m = 720", "io_style_emissions = 1");
    assertThat(advice(add("%H", 24, style1))).isEmpty();
    control(24, "", "io_style_emissions = 1");
    assertThat(advice(add("%H", 24, style1))).singleElement().asString().contains("_m = 720");
    control(24, "auxinput5_interval_m = 720, start_hour = 6", "io_style_emissions = 1");
    assertThat(advice(add("%H", 24, style1))).singleElement().asString().contains("00 or 12 UTC");
  }

  @Test
  void anHourlyIntervalIsToldWhatOneRecordNeeds() {
    original("in01", 0);
    assertThat(add("%d", 24, control(24, "auxinput5_interval_m = 60", "")).succeeds().err())
        .contains("set auxinput5_interval_m = 1440");
    assertThat(advice(add("%d", 24, control(24, "auxinput5_interval_m = 1440", "")))).isEmpty();
    assertMean("sum01", "E_NO", 0, 24);
  }

  @Test
  void anHourThatTheModelOnlyBeginsCountsInTheMean() {
    original("in01", 0);
    add("%d", 6, control(5, "run_minutes = 30", "")).succeeds();
    assertMean("sum01", "E_NO", 0, 6);
  }
}
