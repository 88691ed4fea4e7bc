package org.soilno.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

class ModelFormatsTest {
  @TempDir Path folder;

  private final World world = new World();

  private void run(int hours, String groups, String... overrides) {
    world.wrf(0, hours).save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, groups), overrides).succeeds();
  }

  private Nc load(String name) {
    return Nc.load(folder.resolve(name));
  }

  private static void assertText(Attributes attributes, String name, String start, int length) {
    assertThat(attributes.find(name).orElseThrow().rawText())
        .startsWith(start)
        .hasSize(length)
        .matches("[ -~]*");
  }

  private static void assertTypes(Attributes attributes, Type type, String names) {
    for (String name : names.split(" ", -1)) {
      assertThat(attributes.find(name).map(Attribute::type)).as(name).contains(type);
    }
  }

  /** 2 ng N m-2 s-1 for a day, on cells so large that the map factor matters. */
  @Test
  void oneKnownFluxIsTheSameMolesInAllFourFormats() {
    world.cellM = 900_000;
    world.landClass = cell -> 7;
    run(
        24,
        "&soil_no scheme = 'emep_simple' /\n&emep_simple background_flux = 2 /\n"
            + Stream.of("cf", "cmaq", "wrfchem", "camx")
                .map(f -> "&output file = '" + f + "', format = '" + f + "' /")
                .collect(joining("\n")));
    double[] moles =
        IntStream.range(0, 12)
            .mapToDouble(cell -> 2e-9 / 14.007 * world.areaM2(cell) * 86_400)
            .toArray();
    assertThat(world.areaM2(0) / 8.1e11).isLessThan(0.99);
    double[] nineLevels = load("wrfchem").values("E_NO");
    assertThat(nineLevels).hasSize(25 * 9 * 12);
    BiFunction<double[], IntToDoubleFunction, double[]> day =
        (values, molesPerValue) ->
            IntStream.range(0, 12)
                .mapToDouble(
                    cell ->
                        IntStream.range(0, 24)
                            .mapToDouble(
                                t -> values[12 * t + cell] * molesPerValue.applyAsDouble(cell))
                            .sum())
                .toArray();
    Nc.assertClose(
        day.apply(load("cf").values("NO"), cell -> world.areaM2(cell) * 3600 / 0.030006),
        moles,
        1e-6);
    Nc.assertClose(day.apply(load("cmaq").values("NO"), cell -> 3600), moles, 1e-6);
    Nc.assertClose(
        day.apply(
            IntStream.range(0, 24 * 12)
                .mapToDouble(i -> nineLevels[i / 12 * 108 + i % 12])
                .toArray(),
            cell -> world.areaM2(cell) / 1e6),
        moles,
        1e-6);
    Nc.assertClose(day.apply(load("camx").values("NO"), cell -> 1), moles, 1e-6);
  }

  @Test
  void cmaqFilesHaveTheBytesThatTheIoapiNeeds() throws IOException {
    world.start = Instant.parse("2020-12-30T00:00:00Z");
    run(48, "&output file = 'e%Y%j', format = 'cmaq' /", "run.grid_name=Île-de-France-12km-grid");
    Nc nc = load("e2020366");
    assertThat(Files.readAllBytes(folder.resolve("e2020366")))
        .startsWith("CDF\2".getBytes(US_ASCII));
    assertThat(nc.axes("NO")).containsExactly("TSTEP", "LAY", "ROW", "COL");
    assertThat(nc.axes("TFLAG")).containsExactly("TSTEP", "VAR", "DATE-TIME");
    assertThat(nc.values("TFLAG"))
        .hasSize(50)
        .startsWith(2020366, 0, 2020366, 10000)
        .endsWith(2020366, 230000, 2021001, 0);
    Attributes a = nc.attributes("");
    assertTypes(
        a,
        Type.INT,
        "FTYPE CDATE CTIME WDATE WTIME SDATE STIME TSTEP NTHIK NCOLS NROWS NLAYS NVARS GDTYP"
            + " VGTYP");
    assertTypes(a, Type.DOUBLE, "P_ALP P_BET P_GAM XCENT YCENT XORIG YORIG XCELL YCELL");
    assertTypes(a, Type.FLOAT, "VGTOP VGLVLS");
    assertThat(a.find("VGLVLS").orElseThrow().length()).isEqualTo(2);
    assertThat(a.number("SDATE")).isEqualTo(2020366);
    assertThat(a.number("XORIG")).isCloseTo(-24_000, within(0.01));
    assertText(a, "GDNAM", "_le-de-France", 16);
    assertText(a, "VAR-LIST", "NO  ", 16);
    assertText(a, "UPNAM", "SOILNO ", 16);
    assertText(a, "EXEC_ID", "soilno", 80);
    assertText(a, "FILEDESC", "NO", 4800);
    assertText(a, "HISTORY", " ", 4800);
    assertText(nc.attributes("NO"), "units", "moles/s ", 16);
    assertText(nc.attributes("NO"), "long_name", "NO ", 16);
    assertText(nc.attributes("NO"), "var_desc", "NO", 80);
    assertText(nc.attributes("TFLAG"), "units", "<YYYYDDD,HHMMSS>", 16);
  }

  @Test
  void camxRecordsAreHourlyMeansInTheModelsTimeZone() {
    run(
        53,
        "&output file = 'all', format = 'cmaq' /\n"
            + "&output file = 'x%m%d', format = 'camx', time_zone = 5 /");
    assertThat(Cli.names(folder)).contains("x0630", "x0701", "x0702").doesNotContain("x0703");
    Nc nc = load("x0701");
    double[] perSecond = load("all").values("NO");
    Nc.assertClose(
        nc.values("NO"),
        IntStream.range(5 * 12, 29 * 12)
            .mapToDouble(i -> 1800 * (perSecond[i] + perSecond[i + 12]))
            .toArray(),
        1e-6);
    assertThat(nc.values("TFLAG")).startsWith(2019182, 0).endsWith(2019182, 230000);
    assertThat(nc.values("ETFLAG")).startsWith(2019182, 10000).endsWith(2019183, 0);
    assertText(nc.attributes(""), "CAMx_NAME", "EMISSIONS", 10);
    assertTypes(nc.attributes(""), Type.INT, "SDATE STIME TSTEP NVARS ITZON IUTM GDTYP CPROJ");
    assertThat(Stream.of("ITZON", "CPROJ", "STIME").map(nc.attributes("")::number))
        .containsExactly(5.0, 2.0, 0.0);
  }

  @Test
  void wrfChemFilesCoverTheFullGridWhateverTheTrim() {
    world.columns = 6;
    world.rows = 5;
    run(
        24,
        "&run btrim = 0 /\n"
            + "&output file = 'wrfchemi_d01_%Y-%m-%d_%H:%M:%S', format = 'wrfchem' /\n"
            + "&output file = 'day%d', format = 'wrfchem', kemit = 3 /\n"
            + "&output file = 'cmaq', format = 'cmaq' /");
    assertThat(load("wrfchemi_d01_2019-07-01_13:00:00").chars("Times"))
        .isEqualTo("2019-07-01_13:00:00");
    Nc nc = load("day01");
    assertThat(nc.axes("E_NO"))
        .containsExactly("Time", "emissions_zdim", "south_north", "west_east");
    assertThat(nc.values("E_NO")).hasSize(24 * 3 * 30);
    assertThat(Arrays.copyOfRange(nc.values("E_NO"), 30, 90)).containsOnly(0);
    assertThat(load("day02").chars("Times")).isEqualTo("2019-07-02_00:00:00");
    assertTypes(nc.attributes("E_NO"), Type.INT, "FieldType");
    assertTypes(nc.attributes(""), Type.INT, "ISWATER ISLAKE ISICE ISURBAN JULYR JULDAY MAP_PROJ");
    assertTypes(nc.attributes(""), Type.FLOAT, "GMT DX CEN_LAT TRUELAT1");
    assertThat(nc.attributes("").text("TITLE")).contains(" V4.");
    assertThat(nc.attributes("").text("MMINLU")).isEqualTo("USGS");
    assertThat(load("cmaq").values("NO")).hasSize(25 * 12);
    assertThat(load("cmaq").values("NO")[0])
        .isCloseTo(nc.values("E_NO")[7] * world.areaM2(7) / 3.6e9, withinPercentage(1e-4));
  }

  @Test
  void wrfChemStyleOneIsAMeanDayInTwoFiles() {
    run(
        48,
        "&output file = 'wrfchemi_%Hz_d01', format = 'wrfchem', kemit = 1 /\n"
            + "&output file = 'all', format = 'wrfchem', kemit = 1 /");
    double[] all = load("all").values("E_NO");
    Nc.assertClose(
        load("wrfchemi_12z_d01").values("E_NO"),
        IntStream.range(144, 288).mapToDouble(i -> (all[i] + all[i + 288]) / 2).toArray(),
        1e-6);
    assertThat(load("wrfchemi_00z_d01").length("Time")).isEqualTo(12);
    Cli.run(folder.resolve("case.nml"), "run.end=2019-07-01_12").isRefused("shorter than a day");
  }

  @Test
  void aGridThatAFormatCannotDescribeIsRefused() {
    world
        .wrf(0, 1)
        .attribute("", "MAP_PROJ", 6)
        .floats("MAPFAC_MX", "south_north west_east", "", i -> 1)
        .floats("MAPFAC_MY", "south_north west_east", "", i -> 1)
        .change("XLAT", lat -> lat + (lat - 40) * (lat - 40))
        .save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "");
    Cli.run(namelist, "output.format=cmaq").isRefused("cannot describe this grid");
    assertThat(Cli.output(namelist, folder).names()).contains("lat").doesNotContain("crs");
    world.wrf(0, 1).attribute("", "WEST-EAST_GRID_DIMENSION", 201).save(folder.resolve("met.nc"));
    Cli.run(namelist, "output.format=wrfchem").isRefused("cropped");
    Cli.run(Cli.SPRING.resolve("yl95.nml"), "output.format=wrfchem").isRefused("full WRF grid");
  }

  @Test
  void aGriddescWinsOverTheTrimAndMustLineUp() {
    world.columns = 8;
    world.rows = 7;
    String griddesc =
        "' '\n"
            + "'LCC'\n"
            + " 2, 40.D0, 40.0, -97.0, -97.0, 40.0\n"
            + "' ' ! end\n"
            + "'A'\n"
            + "'LCC' -24000. -6000. 12000. 12000. 3 2 1\n"
            + "'SHIFTED'\n"
            + "'LCC' -20000. -6000. 12000. 12000. 3 2 1\n"
            + "'WIDE'\n"
            + "'LCC' -24000. -6000. 12000. 12000. 30 2 1\n"
            + "' '\n";
    Cli.write(folder.resolve("GRIDDESC"), griddesc);
    run(1, "&run x0 = 2, y0 = 3, ncols = 3, nrows = 2 /\n&output format = 'cmaq' /");
    double[] window = load("soil_no.nc").values("NO");
    run(1, "&run btrim = 0, griddesc = 'GRIDDESC', grid_name = 'A' /\n&output format = 'cmaq' /");
    assertThat(load("soil_no.nc").values("NO")).isEqualTo(window);
    assertThat(load("soil_no.nc").attributes("").number("XORIG")).isEqualTo(-24_000);
    Path namelist = folder.resolve("case.nml");
    Cli.run(namelist, "run.grid_name=SHIFTED").isRefused("not those of the weather");
    Cli.run(namelist, "run.grid_name=WIDE").isRefused("reaches outside");
    Cli.run(namelist, "run.grid_name=B").isRefused("A, SHIFTED, WIDE");
    Cli.run(namelist, "run.btrim=3").isRefused("leaves nothing");
  }

  @Test
  void queenslandFromWrfHasTheGridOfItsGriddescAndTheMolesOfMcip() {
    Path cases = Cli.shared("cases/queensland");
    Nc mcip = Cli.output(cases.resolve("yl95-mcip.nml"), folder, "output.format=cmaq");
    for (String window : List.of("run.btrim=1", "run.griddesc=" + cases.resolve("mcip/GRIDDESC"))) {
      Nc wrf = Cli.output(cases.resolve("yl95-wrf.nml"), folder, "output.format=cmaq", window);
      assertThat(
              Stream.of("GDTYP", "P_ALP", "P_BET", "YCENT", "XCELL", "NCOLS", "NROWS")
                  .map(wrf.attributes("")::number))
          .containsExactly(2.0, -40.0, -15.0, -27.5, 10_000.0, 10.0, 10.0);
      assertThat(wrf.attributes("").number("XORIG")).isCloseTo(1_480_000.375, within(0.2));
      assertThat(wrf.attributes("").number("YORIG")).isCloseTo(314_369.5, within(0.2));
      Nc.assertClose(wrf.values("NO"), mcip.values("NO"), 1e-5);
    }
  }

  @Test
  void aDerivedCentreThatIsNotWrfsOwnIsWarnedOf() {
    world.wrf(0, 1).attribute("", "MOAD_CEN_LAT", 41f).save(folder.resolve("met.nc"));
    Path namelist = Cli.namelist(folder, "&output format = 'cmaq' /");
    assertThat(Cli.run(namelist).succeeds().err()).contains("YCENT is 40", "wrf_lc_ref_lat = 41");
    assertThat(Cli.run(namelist, "run.wrf_lc_ref_lat=41").succeeds().err())
        .doesNotContain("derived");
    assertThat(
            Cli.run(
                    Cf.namelist(
                        folder.resolve("cf"),
                        "&soil_no scheme = 'williams92' /\n&output format = 'camx' /",
                        Cf.air(2, 0, 1)))
                .succeeds()
                .err())
        .contains("CAMx 7.20 refuses");
  }

  @Test
  void camxsOriginIsItsOwnArithmetic() {
    world.gridcro().attribute("", "XORIG", -4_175_000.3).save(folder.resolve("met_grid"));
    world.mcip(0, 1).attribute("", "XORIG", -4_175_000.3).save(folder.resolve("met"));
    assertThat(
            Cli.output(Cli.namelist(folder, "&output format = 'camx' /"), folder)
                .attributes("")
                .number("XORIG"))
        .isEqualTo((float) -4175.0003 * 1000f)
        .isNotEqualTo((double) (float) -4_175_000.3);
  }
}
