package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.netcdf.Type;
import org.soilno.support.Cli;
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
                + "' /\n&output file = 'soil.nc', format = '"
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
    Path namelist = Cli.namelist(folder, "&output format = 'wrfchem' /");
    Nc soil = Cli.output(namelist, folder);
    Nc sum = Cli.output(namelist, folder, "output.add_to=" + path);
    assertAdded(sum, theirs, soil, "E_NO", 63 * 51);
    assertOthersUnchanged(sum, theirs, "E_NO");
  }
}
