package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.spi.Text;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Jobs;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** The layout that HEMCO, EMEP and CAM-chem read, held to the cf file of the same run. */
class CoardsTest {
  @TempDir Path folder;

  /** Three rows of 2 degrees from {@code south}, by four columns of 2.5 from {@code west}. */
  private Path namelist(double south, double west, String keys) {
    return namelist(south, west, 2.5, 4, keys);
  }

  private Path namelist(double south, double west, double step, int columns, String keys) {
    Nc weather =
        new Nc()
            .dimension("time", 30)
            .dimension("lat", 3)
            .dimension("lon", columns)
            .floats("time", "time", Cf.HOURS, t -> 5 + t)
            .floats("lat", "lat", "degrees_north", j -> south + 4 - 2 * j)
            .floats("lon", "lon", "degrees_east", i -> west + step * i)
            .floats("t2m", Cf.AXES, "K", i -> 285 + i % 17);
    return Cf.namelist(
        folder,
        "&soil_no scheme = 'williams92' / &output format = 'coards', file = 'no%d.nc'"
            + keys
            + " / &output file = 'cf.nc' /",
        weather);
  }

  @ParameterizedTest
  @CsvSource({"40, 10, 0", "-30, 161.25, 0", "-30, -168.75, 0", "10, 300, -360", "10, -5, 0"})
  void theFluxLiesInAFrameOfZeros(double south, double west, double turn) {
    assertThat(Cli.run(namelist(south, west, "")).succeeds().err()).doesNotContain("HEMCO");
    Nc nc = Nc.load(folder.resolve("no02.nc"));
    assertThat(nc.axes("NO")).containsExactly("time", "lat", "lon");
    assertThat(nc.values("lat"))
        .isEqualTo(IntStream.range(-5, 8).mapToDouble(j -> south + 2 * j).toArray());
    assertThat(nc.values("lon"))
        .isEqualTo(IntStream.range(-4, 8).mapToDouble(i -> west + turn + 2.5 * i).toArray());
    double[] cf = Nc.load(folder.resolve("cf.nc")).values("NO");
    double[] expected = new double[11 * 13 * 12];
    for (int i = 0; i < 11 * 12; i++) {
      expected[156 * (i / 12) + 12 * (i % 12 / 4 + 5) + i % 4 + 4] = cf[19 * 12 + i];
    }
    assertThat(nc.values("NO")).isEqualTo(expected);
    assertThat(Arrays.stream(expected).sum()).isPositive();
  }

  /** {@code first} is the file's first centre, and {@code count} its number of columns. */
  @ParameterizedTest
  @CsvSource({
    "175, 2.5, 4, , -180, 144",
    "162.5, 2.5, 4, , -180, 144",
    "-176, 2.5, 4, , -178.5, 144",
    "190, 2.5, 4, , -180, 144",
    "-100, 2.5, 4, 0, 0, 144",
    "-3.75, 2.5, 4, 0., 1.25, 144",
    "356.25, 2.5, 4, -180, -178.75, 144",
    "179.5, 0.333333333333, 6, , -179.833333, 1080",
    "170, 0.7, 4, , -180, 515",
    "179, 0.7, 4, 0, 0.5, 514",
    "0, 10, 36, , 0, 36",
    "0, 10, 36, -180, -180, 36",
    "-175, 10, 36, 0, 5, 36",
    "20, 10, 36, , -180, 36"
  })
  void aFileGoesOnceRoundTheGlobeWithEachColumnInItsPlace(
      double west, double step, int columns, String asked, double first, int count) {
    String keys = asked == null ? "" : ", first_longitude = " + asked;
    assertThat(Cli.run(namelist(-30, west, step, columns, keys)).succeeds().err())
        .doesNotContain("HEMCO");
    Nc nc = Nc.load(folder.resolve("no01.nc"));
    assertThat(nc.values("lon"))
        .containsExactly(
            IntStream.range(0, count).mapToDouble(i -> first + step * i).toArray(), within(1e-4));
    double[] cf = Nc.load(folder.resolve("cf.nc")).values("NO");
    double[] expected = new double[19 * 13 * count];
    for (int i = 0; i < 19 * 3 * columns; i++) {
      int column = (int) Math.round((west + i % columns * step - first + 720) % 360 / step) % count;
      expected[(13 * (i / columns / 3) + 5 + i / columns % 3) * count + column] = cf[i];
    }
    assertThat(nc.values("NO")).isEqualTo(expected);
    Jobs.assertTonnes(
        List.of(folder.resolve("no01.nc"), folder.resolve("no02.nc")),
        Jobs.budget(List.of(folder.resolve("cf.nc"))).get(0).get("t_n").asDouble());
  }

  /** The first does not divide the circle, and the second would be too large. */
  @ParameterizedTest
  @CsvSource({"179, 0.7, 10, does not divide 360", "179.99, 0.001, 180, more than the limit"})
  void aFileThatCannotGoRoundSaysSo(double west, double step, int margin, String why) {
    Path namelist = namelist(-30, west, step, 20, ", margin_degrees = " + margin);
    Cli.run(namelist, "output.first_longitude=-180").isRefused("first_longitude", why);
    if (margin < 180) {
      assertThat(Cli.run(namelist).succeeds().err()).contains("HEMCO stops", why, "remapcon");
      assertThat(Nc.load(folder.resolve("no01.nc")).values("lon")).hasSize(15 + 20 + 15);
    } else {
      Cli.run(namelist).isRefused("margin_degrees", why);
    }
  }

  @Test
  void firstLongitudeTakesTwoValuesAndOneFormat() {
    Path namelist = namelist(40, 10, "");
    Cli.run(namelist, "output.first_longitude=180").isRefused("first_longitude", "0 or -180");
    assertThat(Cli.run(namelist, "output(2).first_longitude=0").succeeds().err())
        .contains("first_longitude is ignored");
  }

  /** A margin of 4.5 degrees is rounded up to 3 rows of 2 degrees, and 2 columns of 2.5. */
  @ParameterizedTest
  @CsvSource({"0, '', true", "4, '', true", "4, first_longitude = 0, true", "4.5, '', false"})
  void aNarrowFrameGetsAWarning(double margin, String more, boolean warns) {
    Path namelist = namelist(40, 10, ", margin_degrees = " + margin + " " + more);
    assertThat(Cli.run(namelist).succeeds().err().contains("Set it to 5 or more")).isEqualTo(warns);
    assertThat(Cli.soilno("check", namelist, "--set=output.margin_degrees=5").succeeds().err())
        .doesNotContain("frame");
  }

  @Test
  void aFileThatGoesRoundIsResumedComparedAndVerified() throws IOException {
    Path namelist = namelist(-30, 175, "");
    Cli.run(namelist).succeeds();
    Path second = folder.resolve("no02.nc");
    Path kept = Files.move(second, folder.resolve("kept.nc"));
    FileTime written = Files.getLastModifiedTime(folder.resolve("no01.nc"));
    Cli.soilno("run", namelist, "--resume").succeeds();
    assertThat(Files.getLastModifiedTime(folder.resolve("no01.nc"))).isEqualTo(written);
    Cli.soilno("compare", second, kept).succeeds();
    Cli.soilno("verify", namelist, "--update").succeeds();
    Cli.soilno("verify", namelist).succeeds();
    Cli.run(namelist, "output.first_longitude=0", "run.end=2019-07-01_15")
        .isRefused("coordinates differ");
  }

  @Test
  void itHasWhatEachModelAsksFor() {
    Cli.run(namelist(40, 10, "")).succeeds();
    Nc nc = Nc.load(folder.resolve("no01.nc"));
    assertThat(nc.attributes("NO").text("units")).isEqualTo("kg/m2/s");
    assertThat(nc.attributes("NO").text("species")).isEqualTo("NO");
    assertThat(nc.attributes("time").text("units")).isEqualTo("hours since 2019-07-01 05:00:00");
    assertThat(nc.values("time")).hasSize(19).startsWith(0, 1);
    assertThat(nc.values("date")).containsOnly(20190701);
    assertThat(nc.values("datesec")).startsWith(18_000, 21_600);
    assertThat(nc.names()).filteredOn(name -> nc.axes(name).size() > 2).containsExactly("NO");
  }

  @Test
  void theFrameStopsAtThePolesAndGoesRoundTheGlobeOnce() {
    Cli.run(namelist(61, 10, ", margin_degrees = 180")).succeeds();
    Nc nc = Nc.load(folder.resolve("no01.nc"));
    assertThat(nc.values("lat")).startsWith(-89).endsWith(89);
    assertThat(nc.values("lon")).hasSize(144);
    assertThat(Arrays.stream(nc.values("cell_area")).sum())
        .isCloseTo(4 * Math.PI * 6.37e6 * 6.37e6, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 175})
  void twoJobsShareAFileAndItsTotalIsTheRuns(double west) throws IOException {
    Path namelist = namelist(40, west, "");
    Cli.run(namelist, "run.end=2019-07-01_15").succeeds();
    Cli.run(namelist, "run.start=2019-07-01_15").succeeds();
    assertThat(Nc.load(folder.resolve("no01.nc")).values("datesec"))
        .isEqualTo(IntStream.range(5, 24).mapToDouble(h -> 3600 * h).toArray());
    JsonNode joined =
        Jobs.budget(List.of(folder.resolve("no01.nc"), folder.resolve("no02.nc"))).get(0);
    Cli.run(namelist).succeeds();
    JsonNode whole = Jobs.budget(List.of(folder.resolve("cf.nc"))).get(0);
    Cli.soilno(
            "report",
            folder.resolve("no01.nc"),
            folder.resolve("no02.nc"),
            "-o",
            folder.resolve("page.html"))
        .succeeds();
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains(Text.mass(whole.get("t_n").asDouble()));
    for (String figure : List.of("t_n", "land_ha", "hours")) {
      assertThat(joined.get(figure).asDouble())
          .isCloseTo(whole.get(figure).asDouble(), withinPercentage(1e-4));
    }
  }

  @Test
  void aProjectedGridGetsACommandThatRegridsItAndKeepsItsMass() throws IOException {
    new World().wrf(0, 2).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output file = 'IN.nc' /");
    Cli.Result refusal = Cli.run(namelist, "output.format=coards");
    refusal.isRefused("latitude-longitude");
    Cli.run(namelist).succeeds();
    String command = refusal.err().substring(refusal.err().indexOf("CDO_REMAP")).strip();
    Launch.tool(folder, "cdo -V");
    new Launch(
            folder,
            Map.of(),
            "bash",
            "-c",
            command + " && cdo -s outputf,%g -fldint -seltimestep,1 NEW.nc > sum")
        .finish()
        .succeeds();
    Nc cf = Nc.load(folder.resolve("IN.nc"));
    assertThat(Double.parseDouble(Files.readString(folder.resolve("sum"))))
        .isCloseTo(
            IntStream.range(0, 12)
                .mapToDouble(cell -> cf.values("NO")[cell] * cf.values("cell_area")[cell])
                .sum(),
            withinPercentage(1));
  }
}
