package org.soilno.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

class AddToTest {
  private static final String AXES = "TSTEP LAY ROW COL";

  @TempDir Path folder;

  private final World world = new World();

  @BeforeEach
  void weather() {
    world.wrf(0, 2).save(folder.resolve("met.nc"));
  }

  /** Three hours of CO and NO in two layers. */
  private Nc theirs(String format) {
    if (format.equals("wrfchem")) {
      String axes = "Time z south_north west_east";
      return world
          .wrf(0, 2)
          .dimension("z", 2)
          .floats("E_CO", axes, "mol km^-2 hr^-1", i -> i)
          .floats("E_NO", axes, "mol km^-2 hr^-1", i -> i / 8.0);
    }
    boolean camx = format.equals("camx");
    Nc nc =
        world
            .ioapi(camx ? 2 : 3, 2, 10000)
            .dimension("VAR", 2)
            .attribute("", "NVARS", 2)
            .attribute("", "ITZON", 0)
            .attribute("", "VAR-LIST", "CO              NO              ");
    for (int lag = 0; lag <= (camx ? 1 : 0); lag++) {
      int hours = lag;
      nc.variable(
          lag == 0 ? "TFLAG" : "ETFLAG",
          Type.INT,
          "TSTEP VAR DATE-TIME",
          i -> i % 2 == 0 ? 2019182 : (Math.floorDiv(i, 4) + hours) * 10000);
    }
    return nc.floats("CO", AXES, "moles/s", i -> i)
        .floats("NO", AXES, camx ? "mol hr-1" : "moles/s         ", i -> i / 8.0);
  }

  private Cli.Result add(String format, Nc theirs) {
    theirs.save(folder.resolve("theirs.nc"));
    return Cli.run(
        Cli.namelist(
            folder,
            "&output file = 'sum.nc', add_to = 'theirs.nc', format = '"
                + format
                + "' /\n&output kemit = 1, file = 'soil.nc', format = '"
                + format
                + "' /"));
  }

  private static void assertAdded(Nc sum, Nc before, Nc soil, String gas, int cells) {
    double[] got = sum.values(gas);
    int perRecord = got.length / sum.length(sum.axes(gas).get(0));
    for (int i = 0; i < got.length; i++) {
      float added =
          i % perRecord < cells
              ? (float) soil.values(gas)[i / perRecord * cells + i % perRecord]
              : 0;
      assertThat((float) got[i])
          .isEqualTo((before.names().contains(gas) ? (float) before.values(gas)[i] : 0) + added);
    }
    assertThat(Arrays.stream(soil.values(gas)).sum()).isPositive();
  }

  private static void assertOthersUnchanged(Nc sum, Nc before, String gas) {
    assertThat(sum.names()).isEqualTo(before.names());
    before.names().stream()
        .filter(name -> !name.equals(gas))
        .forEach(name -> assertThat(sum.values(name)).isEqualTo(before.values(name)));
    Stream.concat(Stream.of(""), before.names().stream())
        .forEach(
            variable ->
                before
                    .attributes(variable)
                    .all()
                    .forEach(
                        (name, value) ->
                            assertThat(sum.attributes(variable).find(name).orElseThrow())
                                .usingRecursiveComparison()
                                .isEqualTo(value)));
  }

  @ParameterizedTest
  @CsvSource({"cmaq, NO", "camx, NO", "wrfchem, E_NO"})
  void onlyTheLowestLayerOfNoChangesAndOnlyOnce(String format, String gas) throws IOException {
    byte[] original = Files.readAllBytes(theirs(format).save(folder.resolve("theirs.nc")));
    add(format, theirs(format)).succeeds();
    assertThat(folder.resolve("theirs.nc")).hasBinaryContent(original);
    Nc sum = Nc.load(folder.resolve("sum.nc"));
    Nc before = Nc.load(folder.resolve("theirs.nc"));
    assertAdded(sum, before, Nc.load(folder.resolve("soil.nc")), gas, 12);
    assertOthersUnchanged(sum, before, gas);
    add(format, sum).isRefused("theirs.nc", "counted twice");
    add(format, theirs(format).attribute(gas, "units", "g/s"))
        .isRefused("theirs.nc", "units 'g/s'");
    add(format, theirs(format).attribute("", "XORIG", 0.0).attribute("", "CEN_LON", -90f))
        .isRefused("another grid");
    world.start = world.start.plusSeconds(86_400);
    add(
            format,
            format.equals("wrfchem")
                ? theirs(format)
                : theirs(format).change("TFLAG", flag -> flag > 2e6 ? flag + 1 : flag))
        .isRefused("theirs.nc", "time");
  }

  @Test
  void theOriginalCannotBeTheOutput() {
    add("cmaq", theirs("cmaq")).succeeds();
    Cli.run(folder.resolve("case.nml"), "output.file=" + folder.resolve("theirs.nc"))
        .isRefused("also an input");
    Cli.run(folder.resolve("case.nml"), "output(2).file=" + folder.resolve("sum.nc"))
        .isRefused("written twice");
    add("camx", theirs("camx").attribute("", "ITZON", 5)).isRefused("time_zone");
    add("camx", theirs("cmaq")).isRefused("not a gridded emissions file of CAMx");
  }

  @Test
  void aRealNetcdf4FileWithoutNoGainsTheVariable() {
    Path theirs = Cli.shared("data/netcdf/cmaq_emis_queensland.nc");
    Path namelist = Cli.shared("cases/queensland/yl95-mcip.nml");
    Nc soil = Cli.output(namelist, folder, "output.format=cmaq");
    Nc sum = Cli.output(namelist, folder, "output.format=cmaq", "output.add_to=" + theirs);
    assertAdded(sum, Nc.load(theirs), soil, "NO", 100);
    assertThat(sum.values("CH4")).isEqualTo(Nc.load(theirs).values("CH4"));
    assertThat(sum.attributes("").find("VAR-LIST").orElseThrow().rawText())
        .isEqualTo("CH4             NO              ");
    assertThat(sum.attributes("").number("NVARS")).isEqualTo(2);
    assertThat(sum.values("TFLAG")).startsWith(2022341, 0, 2022341, 0, 2022341, 10000);
  }

  @Test
  void theRealWrfchemiFileTakesWeatherOnItsGrid() {
    Path path = Cli.shared("data/netcdf/wrfchemi_d02_2011-08-02_00_00_00");
    Nc theirs = Nc.load(path);
    world.columns = 63;
    world.rows = 51;
    world.start = Instant.parse("2011-08-02T00:00:00Z");
    Nc weather = world.wrf(0, 1);
    Stream.of("XLAT", "XLONG")
        .forEach(
            name -> weather.floats(name, "south_north west_east", "", i -> theirs.values(name)[i]));
    Stream.of("DX", "DY", "CEN_LAT", "CEN_LON", "TRUELAT1", "TRUELAT2", "STAND_LON")
        .forEach(name -> weather.attribute("", name, (float) theirs.attributes("").number(name)));
    weather.save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output format = 'wrfchem', kemit = 1 /");
    Nc soil = Cli.output(namelist, folder);
    Nc sum = Cli.output(namelist, folder, "output.add_to=" + path);
    assertAdded(sum, theirs, soil, "E_NO", 63 * 51);
    assertOthersUnchanged(sum, theirs, "E_NO");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d", "%d%H"})
  void sixHourlyFramesGetTheMeanOfTheHoursThatTheyHoldFor(String pattern) {
    world.wrf(0, 24).save(folder.resolve("met.nc"));
    boolean daily = pattern.equals("%d");
    for (double[] hours :
        daily ? new double[][] {{0, 6, 12, 18}} : new double[][] {{0}, {6}, {12}, {18}}) {
      world
          .wrf(0, hours)
          .dimension("z", 1)
          .variable("E_NO", Type.DOUBLE, "Time z south_north west_east", i -> 1 + 1e-12)
          .attribute("E_NO", "units", "mol km^-2 hr^-1")
          .save(
              folder.resolve(
                  daily ? "in01" : String.format(Locale.ROOT, "in01%02d", (int) hours[0])));
    }
    Cli.run(
            Cli.namelist(
                folder,
                "&output file = 'out"
                    + pattern
                    + "', add_to = 'in"
                    + pattern
                    + "', format = 'wrfchem' /\n"
                    + "&output file = 'soil', format = 'wrfchem', kemit = 1 /"))
        .succeeds();
    double[] soil = Nc.load(folder.resolve("soil")).values("E_NO");
    double[] sum = Nc.load(folder.resolve(daily ? "out01" : "out0118")).values("E_NO");
    double[] last = Arrays.copyOfRange(sum, sum.length - 12, sum.length);
    assertThat(last[1]).as("the lake keeps every digit").isEqualTo(1 + 1e-12);
    Nc.assertClose(
        last,
        IntStream.range(0, 12)
            .mapToDouble(
                cell -> 1 + IntStream.range(18, 24).mapToDouble(h -> soil[12 * h + cell]).sum() / 6)
            .toArray(),
        1e-6);
  }

  @Test
  void aRepresentativeDayIsRepeatedUnderTheRunsDates() {
    world.start = Instant.parse("2016-01-12T00:00:00Z");
    world
        .mcip(0, 24)
        .remove("TEMP2", "RN", "RC")
        .floats("NO", AXES, "moles/s", i -> i)
        .floats("CO", AXES, "moles/s", i -> -i)
        .save(folder.resolve("theirs.nc"));
    world.start = Instant.parse("2019-07-01T00:00:00Z");
    world.wrf(0, 48).save(folder.resolve("met.nc"));
    Path namelist =
        Cli.namelist(
            folder,
            "&output file = 'sum%d', add_to = 'theirs.nc', format = 'cmaq' /\n"
                + "&output file = 'soil%d', format = 'cmaq' /");
    assertThat(Cli.run(namelist).succeeds().err())
        .contains("is of 2016-01-12", "representative day");
    Nc sum = Nc.load(folder.resolve("sum02"));
    assertAdded(
        sum, Nc.load(folder.resolve("theirs.nc")), Nc.load(folder.resolve("soil02")), "NO", 12);
    assertThat(sum.values("TFLAG")).startsWith(2019183, 0).endsWith(2019184, 0);
    assertThat(sum.attributes("").number("SDATE")).isEqualTo(2019183);
    assertThat(sum.values("CO")).endsWith(-299);
    Cli.run(Cli.namelist(folder, "&output file = 'sum%d', format = 'cmaq' /"))
        .isRefused("holds other emissions");
  }

  @Test
  void aNetcdf4OriginalLosesNothingAndStaysReadableByModels() throws IOException {
    theirs("cmaq").save(folder.resolve("plain"));
    Launch.tool(
        folder,
        "ncap2 -4 -s 'global@big=7ll;count=5ll' plain theirs.nc; ncks -A -G extra -v CO plain"
            + " theirs.nc; ncrename -v /extra/CO,CO2 theirs.nc");
    Path namelist =
        Cli.namelist(folder, "&output file = 'sum.nc', add_to = 'theirs.nc', format = 'cmaq' /");
    Launch.follow(Cli.run(namelist), "ncks", folder.resolve("theirs.nc"));
    Cli.run(namelist).succeeds();
    assertThat(Files.readAllBytes(folder.resolve("sum.nc"))).startsWith("CDF\2".getBytes(US_ASCII));
    Nc sum = Nc.load(folder.resolve("sum.nc"));
    assertThat(
            List.of(sum.attributes("").number("big"), sum.values("count")[0], sum.values("CO2")[9]))
        .containsExactly(7.0, 5.0, 9.0);
  }

  /**
   * The originals hold CO alone, at two times each. Each record gets the mean of six hours of two
   * days.
   */
  @Test
  void aSixHourlyMeanDayGainsNoAndIsAddedUpWithNominalAreas() {
    world.kelvin = (hour, cell) -> 285 + cell + hour / 5;
    world.wrf(0, 48).save(folder.resolve("met.nc"));
    for (int first : new int[] {0, 12}) {
      world
          .wrf(0, new double[] {first, first + 6})
          .dimension("z", 1)
          .floats("E_CO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> i)
          .save(folder.resolve(first == 0 ? "in00" : "in12"));
    }
    Path namelist =
        Cli.namelist(
            folder,
            "&output file = 'sum%H', add_to = 'in%H', format = 'wrfchem', io_style_emissions = 1"
                + " /\n"
                + "&output file = 'soil', format = 'wrfchem', kemit = 1 /");
    Cli.run(namelist).succeeds();
    Nc soil = Nc.load(folder.resolve("soil"));
    double[] hourly = soil.values("E_NO");
    Nc sum = Nc.load(folder.resolve("sum12"));
    Nc.assertClose(
        sum.values("E_NO"),
        IntStream.range(0, 24)
            .mapToDouble(
                i ->
                    IntStream.range(0, 48)
                            .filter(h -> h % 24 / 6 == 2 + i / 12)
                            .mapToDouble(h -> hourly[12 * h + i % 12])
                            .sum()
                        / 12)
            .toArray(),
        1e-6);
    assertThat(sum.attributes("E_NO").text("units")).isEqualTo("mol km^-2 hr^-1");
    assertThat(soil.values("XLAT")[5]).isCloseTo(world.place(5)[0], within(1e-4));
    assertThat(soil.values("XLONG")[5]).isCloseTo(world.place(5)[1], within(1e-4));
    Jobs.assertTonnes(
        List.of(folder.resolve("sum00"), folder.resolve("sum12")),
        Arrays.stream(hourly, 0, 48 * 12).sum() / 2 * 144 * 14.007e-6);
    world
        .wrf(0, 4)
        .dimension("z", 1)
        .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> i)
        .save(folder.resolve("in00"));
    Cli.run(namelist).isRefused("has 5 times");
  }

  @Test
  void anOriginalWithAHoleOtherCoordinatesOrOddTimesIsRefused() {
    add("cmaq", theirs("cmaq").set("NO", 24 + 6, Double.NaN))
        .isRefused("record 2, column 3, row 2");
    add("wrfchem", theirs("wrfchem").change("XLAT", lat -> lat + 0.05))
        .isRefused("coordinates differ");
    world.wrf(0, 6).save(folder.resolve("met.nc"));
    Function<double[], Nc> frames =
        hours ->
            world
                .wrf(0, hours)
                .dimension("z", 1)
                .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> i);
    add("wrfchem", frames.apply(new double[] {0, 1, 3})).isRefused("one spacing");
    assertThat(add("wrfchem", frames.apply(new double[] {0, 1, 2})).succeeds().err())
        .contains("only the original's records");
    assertThat(add("wrfchem", frames.apply(new double[] {0, 1, 2, 3, 4, 5})).succeeds().err())
        .doesNotContain("only the original's");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void anOriginalAtTheRunsLastInstantGetsThatInstant(int hours) {
    world.wrf(0, 12).save(folder.resolve("met.nc"));
    for (int hour = 0; hour <= 12; hour += hours) {
      world
          .wrf(0, new double[] {hour})
          .dimension("z", 1)
          .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> 0)
          .save(folder.resolve(String.format(Locale.ROOT, "in%02d", hour)));
    }
    Cli.run(
            Cli.namelist(
                folder,
                "&output file = 'out%H', add_to = 'in%H', format = 'wrfchem' /\n"
                    + "&output file = 'soil', format = 'wrfchem', kemit = 1 /"))
        .succeeds();
    assertThat(Nc.load(folder.resolve("out12")).values("E_NO"))
        .isEqualTo(Arrays.copyOfRange(Nc.load(folder.resolve("soil")).values("E_NO"), 144, 156));
  }
}
