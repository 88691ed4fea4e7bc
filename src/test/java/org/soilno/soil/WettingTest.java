package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Which rises in soil moisture start a pulse. The soil is dry throughout, and rises twice. */
class WettingTest {
  private static final int JOIN = 120;
  private static final int WETTING = 180;
  private static final int END = 186;
  private static final String AXES = "Time south_north west_east";

  @TempDir Path folder;
  private final World world = new World();
  private World.Values moisture =
      (hour, cell) ->
          0.03 + 0.001 * cell + (hour < JOIN ? 0 : 0.035) + (hour < WETTING ? 0 : 0.035);

  @BeforeEach
  void noRain() {
    world.rainMm = (hour, cell) -> 0;
  }

  private void save(String name, int runStart, int from, int to, int every) {
    double[] hours =
        IntStream.iterate(from, h -> h <= to, h -> h + every).asDoubleStream().toArray();
    int n = world.cells();
    world
        .wrf(runStart, hours)
        .floats("SMOIS", AXES, "m3 m-3", i -> moisture.at(hours[i / n], i % n))
        .floats("TSLB", AXES, "K", i -> world.kelvin.at(hours[i / n], i % n))
        .floats("ISLTYP", AXES, "", i -> 6)
        .save(folder.resolve(name));
  }

  private Path namelist(String scheme) {
    return Cli.namelist(
        folder,
        "&soil_no scheme = '%s' / &bdsnp canopy = 'none' / &output by_part = T /"
            .formatted(scheme));
  }

  private double pulseFactor(Nc result, int step, int cell) {
    int at = step * world.cells() + cell;
    return result.values("NO")[at] / result.values("NO_background")[at];
  }

  /** The pulse of Yan et al. (2005), as Hudman et al. (2012) give it. */
  private static double pulseAfter(int dryHours) {
    return 13.01 * Math.log(dryHours) - 53.6;
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdsnp", "bdsnp_cmaq"})
  void aRiseWithinARunStartsAPulse(String scheme) {
    save("met1", 0, 0, END, 1);
    assertThat(pulseFactor(Cli.output(namelist(scheme), folder), JOIN, 3))
        .isCloseTo(pulseAfter(JOIN - 1), within(2e-3));
  }

  @ParameterizedTest
  @CsvSource({"bdsnp, 1", "bdsnp, 3", "bdsnp_cmaq, 1", "bdsnp_cmaq, 3"})
  void aJoinStartsNoPulseAndTheDryHoursGoOn(String scheme, int every) {
    save("met1", 0, 0, JOIN - every, every);
    save("met2", JOIN - 12, JOIN, END, every);
    Nc result = Cli.output(namelist(scheme), folder);
    int firstRise = WETTING - every + 1;
    assertThat(Arrays.copyOf(result.values("NO_pulse"), firstRise * world.cells())).containsOnly(0);
    assertThat(pulseFactor(result, firstRise, 3))
        .isCloseTo(pulseAfter(firstRise - 1), within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {JOIN - 4, JOIN - 3, JOIN - 2, JOIN - 1, JOIN, WETTING - 3})
  void aCutNearAJoinChangesNothing(int cut) {
    save("met1", 0, 0, JOIN - 3, 3);
    save("met2", JOIN - 12, JOIN, END, 3);
    Path namelist = namelist("bdsnp");
    double[] whole = Cli.output(namelist, folder).values("NO");
    Path state = folder.resolve("state");
    Cli.run(namelist, "run.end=" + world.time(cut), "run.restart_out=" + state).succeeds();
    assertThat(Cli.output(namelist, folder, "run.restart_in=" + state).values("NO"))
        .isEqualTo(Arrays.copyOfRange(whole, cut * world.cells(), whole.length));
  }

  /** The second job sees only its own run's files. Earlier releases saved no weather_run. */
  @ParameterizedTest
  @CsvSource({
    "119, 119, true, false",
    "120, 120, true, false",
    "100, 119, true, false",
    "0, 119, true, true",
    "119, 119, false, false",
    "120, 120, false, false",
    "100, 119, false, false",
    "0, 119, false, true"
  })
  void aJoinAtARestartFileStartsNoPulse(int runStart, int from, boolean named, boolean pulses) {
    save("met1", 0, 0, JOIN - 1, 1);
    Path namelist = namelist("bdsnp");
    Path state = folder.resolve("state");
    Cli.run(namelist, "run.restart_out=" + state).succeeds();
    if (!named) {
      Nc.load(state).attribute("", "weather_run", "").save(state);
    }
    save("met1", runStart, from, END, 1);
    Nc result =
        Cli.output(namelist, folder, "run.restart_in=" + state, "run.start=" + world.time(JOIN));
    assertThat(pulseFactor(result, 0, 3))
        .isCloseTo(pulses ? pulseAfter(JOIN - 1) : 1, within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdsnp", "bdsnp_cmaq"})
  void aPulseMayNeedRainInTheLast24Hours(String scheme) {
    // Cell 2 gets rain in the hour of the rise, cell 3 just within the 24 hours, and cell 4 before.
    int[] rainHour = {0, 0, JOIN, JOIN - 23, JOIN - 24, JOIN + 1};
    world.rainMm = (hour, cell) -> hour == rainHour[cell % 6] ? 0.25 : 0;
    save("met1", 0, 0, END, 1);
    Path namelist = namelist(scheme);
    String needsRain = "soil_no.pulse_needs_rain=T";
    Nc result = Cli.output(namelist, folder, needsRain);
    for (int cell : new int[] {0, 2, 3, 4, 5}) {
      assertThat(pulseFactor(result, JOIN, cell))
          .isCloseTo(cell == 2 || cell == 3 ? pulseAfter(JOIN - 1) : 1, within(2e-3));
    }
    assertThat(pulseFactor(result, WETTING, 0)).isEqualTo(1);

    Path state = folder.resolve("state");
    String[] firstPiece = {
      "run.end=" + world.time(JOIN - 5), "run.restart_out=" + state, needsRain
    };
    Cli.run(namelist, firstPiece).succeeds();
    assertThat(Cli.output(namelist, folder, "run.restart_in=" + state, needsRain).values("NO"))
        .isEqualTo(Arrays.copyOfRange(result.values("NO"), (JOIN - 5) * 12, (END + 1) * 12));

    // A chain may switch the setting on. It then knows of no rain before its restart file.
    Cli.run(namelist, Arrays.copyOf(firstPiece, 2)).succeeds();
    Nc switched = Cli.output(namelist, folder, "run.restart_in=" + state, needsRain);
    assertThat(pulseFactor(switched, 5, 2)).isCloseTo(pulseAfter(JOIN - 1), within(2e-3));
    assertThat(pulseFactor(switched, 5, 3)).isEqualTo(1);
  }

  /** The soil dries through 28 February, so using that day again begins with a jump upwards. */
  @ParameterizedTest
  @ValueSource(strings = {"bdsnp", "bdsnp_cmaq"})
  void theEdgesOfARepeatedLeapDayAreJoins(String scheme) {
    world.start = Instant.parse("2020-02-23T00:00:00Z");
    moisture = (hour, cell) -> hour < 130 || hour > 150 ? 0.09 : 0.05;
    save("met1", 0, 0, 143, 1);
    save("met2", 0, 168, END, 1);
    Nc result = Cli.output(namelist(scheme), folder, "run.missing_leap_day=repeat");
    assertThat(result.values("NO_pulse")).hasSize((END + 1) * 12).containsOnly(0);
    assertThat(result.values("NO")[144 * 12])
        .isPositive()
        .isCloseTo(result.values("NO")[120 * 12], withinPercentage(0.1));
  }

  @Test
  void aResumedRunKeepsTheJoinsOfItsCheckpoint() {
    save("met1", 0, 0, JOIN - 1, 1);
    save("met2", JOIN - 12, JOIN, END, 1);
    Path namelist = namelist("bdsnp");
    double[] whole = Cli.output(namelist, folder).values("NO");
    Object[] job = {
      "run",
      namelist,
      "--resume",
      "--set=run.checkpoint_seconds=0",
      "--set=output.file=" + folder.resolve("no%d.nc")
    };
    save("met2", JOIN - 12, JOIN, 170, 1);
    save("met3", JOIN - 12, 171, END, 1);
    Nc.load(folder.resolve("met3")).set("SMOIS", 15 * 12, Double.NaN).save(folder.resolve("met3"));
    Cli.soilno(job).isRefused("SMOIS");
    save("met3", JOIN - 12, 171, END, 1);
    assertThat(Cli.soilno(job).succeeds().err()).contains("Resuming");
    assertThat(Nc.load(folder.resolve("no08.nc")).values("NO"))
        .isEqualTo(Arrays.copyOfRange(whole, 168 * 12, whole.length));
  }

  @Test
  void overlappingFilesThatNameNoRunAreToldOfTheSetting() {
    save("met1", 0, 0, JOIN, 1);
    save("met2", 0, JOIN - 6, END, 1);
    Path namelist = namelist("bdsnp");
    assertThat(Cli.run(namelist).succeeds().err()).doesNotContain("pulse_needs_rain");
    for (String name : new String[] {"met1", "met2"}) {
      Nc.load(folder.resolve(name))
          .attribute("", "SIMULATION_START_DATE", "")
          .save(folder.resolve(name));
    }
    assertThat(Cli.run(namelist).succeeds().err()).contains("set pulse_needs_rain");
    assertThat(Cli.run(namelist, "soil_no.pulse_needs_rain=T").succeeds().err())
        .doesNotContain("pulse_needs_rain");
  }
}
