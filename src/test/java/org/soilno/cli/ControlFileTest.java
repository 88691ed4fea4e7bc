package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** Each setting of a model that loses or doubles the NO is named by init, check and run. */
class ControlFileTest {
  private static final String WRF =
      """
      &time_control start_year = 2019, start_month = 7, start_day = 1, start_hour = 12, run_hours = 30,
       io_form_auxinput5 = 2, auxinput5_interval_m = 60, frames_per_auxinput5 = 24,
       auxinput14_inname = 'soil_d<domain>_<date>', io_form_auxinput14 = 2, auxinput14_interval_h = 1, frames_per_auxinput14 = 1 /
      &dynamics use_theta_m = 0 /
      &chem chem_opt = 1, emiss_opt = 3, emiss_inpt_opt = 1, bio_emiss_opt = 0, io_style_emissions = 2, kemit = 2,
       aircraft_emiss_opt = 1, kemit_aircraft = 1 /
      """;
  private static final String CAMX =
      """
      &CAMx_Control Time_Zone = 6, Start_Date_Hour = 2019,07,01,1000, End_Date_Hour = 2019,07,02,1000,
       Ems_Input_Frequency = 60., Ignore_Emission_Dates = .true., Gridded_Emissions = .true.,
       Longitude_Pole = -97., Latitude_Pole = 40., True_Latitude1 = 40., True_Latitude2 = 40.,
       Master_SW_XCoord = -36., Master_SW_YCoord = -30., Master_Cell_XSize = 12., Master_Cell_YSize = 12.,
       Master_Grid_Columns = 6, Master_Grid_Rows = 5, Number_of_Grids = 2, Nest_Meshing_Factor(2) = 1,
       Nest_Beg_I_Index(2) = 2, Nest_End_I_Index(2) = 3, Nest_Beg_J_Index(2) = 2, Nest_End_J_Index(2) = 3,
       Emiss_Grid(1,1) = 'in/area.nc', Emiss_Grid(1,2) = 'in/soil_no_camx_20190701.nc', Emiss_Grid(2,1) = ' ', /
      """;

  @TempDir Path folder;
  private final World world = new World();
  private Path control;
  private Path namelist;

  @BeforeEach
  void weather() {
    world.columns = 8;
    world.rows = 7;
    world.wrf(0, 72).save(folder.resolve("wrfout_d01"));
    control = folder.resolve("model.in");
    namelist = folder.resolve("case.nml");
  }

  private Cli.Result init(String text, String... settings) {
    Cli.Result result =
        Cli.soilno(
                Stream.concat(
                        Stream.of("init", folder.resolve("wrfout_d01"), Cli.write(control, text)),
                        Stream.of(settings).map(s -> "--set=" + s))
                    .toArray())
            .succeeds();
    Cli.write(namelist, result.out());
    return result;
  }

  private static List<String> about(Cli.Result result) {
    return result.succeeds().err().lines().filter(line -> line.contains("model.in")).toList();
  }

  /** The sound file gets no warning, and the changed one gets one, from check and from run. */
  private void assertNamed(String sound, String from, String to, String words, String... settings) {
    assertThat(about(init(sound, settings))).isEmpty();
    assertThat(sound).contains(from);
    Cli.write(control, sound.replace(from, to));
    assertThat(about(Cli.soilno("check", namelist))).singleElement().asString().contains(words);
    assertThat(about(Cli.run(namelist))).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "io_form_auxinput5 = 2, | | Set io_form_auxinput5 = 2",
        "auxinput5_interval_m = 60, | | keeps the first hour",
        "auxinput5_interval_m = 60 | auxinput5_interval_s = 1800 | every 30 minutes",
        "frames_per_auxinput5 = 24 | frames_per_auxinput5 = 1 | set frames_per_auxinput5 = 24",
        ", emiss_opt = 3 | , emiss_opt = 0 | emiss_opt = 0 has no NO",
        ", emiss_opt = 3 | , emiss_opt = 6 | emiss_opt = 6 has no NO",
        "emiss_inpt_opt = 1 | emiss_inpt_opt = 3 | adds no NO",
        "emiss_inpt_opt = 1 | emiss_inpt_opt = 0 | WRF-Chem stops",
        "bio_emiss_opt = 0 | bio_emiss_opt = 2 | count twice",
        "io_style_emissions = 2 | io_style_emissions = 1 | Set io_style_emissions = 2",
        ", emiss_opt = 3 | , emiss_opt = 16 | emiss_opt = 16 has no NO",
        "chem_opt = 1 | chem_opt = 110 | adds no emitted NO",
        "chem_opt = 1 | chem_opt = 1, emi_inname = \"e_d<domain>_<date>\" |"
            + " e_d01_2019-07-01_12:00:00",
        "run_hours = 30 | run_hours = 32 | Set a later end",
        "run_hours = 30 | run_minutes = 1920 | until 2019-07-02 20:00",
        "run_hours = 30 | run_days = 1, run_hours = 7, run_seconds = 600 | until 2019-07-02 19:10",
        "run_hours = 30 | end_year = 2019, end_month = 7, end_day = 2, end_hour = 19, end_minute ="
            + " 30 | until 2019-07-02 19:30",
        "start_hour = 12 | start_hour = 13 | no file begins then",
        "start_hour = 12 | start_hour = 12, start_minute = 30 | Start WRF-Chem on the hour",
        "start_hour = 12 | start_hour = 12, start_second = 600 | starts at 2019-07-01 12:10",
        "io_form_auxinput5 = 2 | io_form_auxinput5 = 102 | not known to read",
        "run_hours = 30 | run_hours = 30, auxinput5_end_h = 28 | ends the reading after 28 hours",
        "run_hours = 30 | run_hours = 30, auxinput5_end = 600 | ends the reading after 10 hours",
        "run_hours = 30 | run_hours = 30, auxinput5_begin_d = 1 | delays the reading",
        "frames_per_auxinput5 = 24, | | set frames_per_auxinput5 = 24",
        "run_hours = 30 | end_year = 2019, end_month = 7, end_day = 3 | until 2019-07-03 12:00",
        "start_month = 7, | | starts at 2019-03-01 12:00",
        ", emiss_opt = 3 | , emiss_opt = 12 | emiss_opt = 12 has no NO",
        ", emiss_opt = 3 | | emiss_opt = 0 has no NO",
        "chem_opt = 1 | chem_opt = 198 | Set emiss_opt = 13",
        "chem_opt = 1 | chem_opt = 13 | adds no emitted NO",
        "chem_opt = 1 | chem_opt = 777 | adds no emitted NO",
        "emiss_inpt_opt = 1 | emiss_inpt_opt = 2 | is not known to add",
        "emiss_inpt_opt = 1 | emiss_inpt_opt = 3, chem_opt = 6 | may add the NO twice",
        "&chem | &physics | has no &chem",
        "&dynamics | &domains e_we = 10, e_sn = 8 / &dynamics | is 9 by 7 cells of 12000 by",
        "&dynamics | &domains e_we = 9, e_sn = 7 / &dynamics | is 8 by 6 cells",
        "&dynamics | &domains dx = 4000 / &dynamics | 8 by 7 cells of 4000 by 12000 m",
        "&dynamics | &domains dy = 12010 / &dynamics | 8 by 7 cells of 12000 by 12010 m",
        "kemit = 2 | kemit = 0 | Set kemit = 2 in &chem",
        "kemit = 2 | kemit = 3 | Set kemit = 3 in &output"
      })
  void wrfChemsSurfaceStream(String from, String to, String words) {
    assertNamed(WRF, from, to == null ? "" : to, words);
  }

  /** init's namelist for each of these gets no warning. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "start_hour = 12, | | wrfchemi_d01_2019-07-02_12:00:00",
        "io_form_auxinput5 = 2 | io_form_auxinput5 = 11 | wrfchemi_d01_2019-07-02_12:00:00",
        "run_hours = 30 | run_hours = 30, auxinput5_end_h = 29 | wrfchemi_d01_2019-07-02_12:00:00",
        "chem_opt = 1, emiss_opt = 3 | chem_opt = 203, emiss_opt = 13 |"
            + " wrfchemi_d01_2019-07-02_12:00:00",
        "&dynamics | &domains e_we = 9, e_sn = 8, dx = 12000., dy = 12000 / &dynamics |"
            + " wrfchemi_d01_2019-07-02_12:00:00",
        "&dynamics | &domains dx = 11000 / &bdy_control polar = T / &dynamics |"
            + " wrfchemi_d01_2019-07-02_12:00:00",
        "frames_per_auxinput5 = 24, | | wrfchemi_d01_2019-07-01_12:00:00",
        "kemit = 2 | emi_inname = 'e<domain>_<year><month><day>' | e01_20190702",
        "kemit = 2 | emi_inname = 'e_<day>.<month>.<hour>z' | e_02.07.12z",
        "kemit = 2 | emi_inname = 'e_d<domain>' | e_d01"
      })
  void aRightSetUpGetsNoWarning(String from, String to, String lastFile) {
    assertThat(WRF).contains(from);
    assertThat(about(init(WRF.replace(from, to == null ? "" : to)))).isEmpty();
    assertThat(about(Cli.run(namelist))).isEmpty();
    assertThat(Cli.names(folder)).contains(lastFile);
  }

  /** The files are calendar days, and the model starts at noon. */
  @Test
  void onlyTheSurfaceStreamSkipsForwardInAFile() {
    String daily =
        WRF.replace("kemit = 2", "kemit = 2, emi_inname = 'e<day>'")
            .replace("soil_d<domain>_<date>", "e<day>");
    init(daily);
    String[] fromMidnight = {"run.start=2019-07-01", "output.day_start_hour=0"};
    assertThat(about(Cli.run(namelist, fromMidnight)))
        .singleElement()
        .asString()
        .contains("frames_per_auxinput5 = 12");
    for (int frames : new int[] {12, 1}) {
      Cli.write(control, daily.replace("auxinput5 = 24", "auxinput5 = " + frames));
      assertThat(about(Cli.run(namelist, fromMidnight))).isEmpty();
    }
    assertThat(
            about(
                Cli.soilno(
                    "check",
                    namelist,
                    "--force",
                    "--set=" + fromMidnight[0],
                    "--set=" + fromMidnight[1],
                    "--set=output.stream=aircraft")))
        .singleElement()
        .asString()
        .contains("no file begins then");
  }

  /** The first name is right, but the next day's file is named for the wrong hour. */
  @Test
  void laterFilesThatTheModelCannotFindGetANameThatWorks() {
    init(WRF);
    assertThat(about(Cli.run(namelist, "output.day_start_hour=0")))
        .singleElement()
        .asString()
        .contains("'wrfchemi_d01_%Y-%m-%d_%H:00:00', and frames_per_auxinput5 = 1");
    Cli.write(control, WRF.replace("auxinput5 = 24", "auxinput5 = 1"));
    String hourly = "output.file=" + folder.resolve("out/wrfchemi_d01_%Y-%m-%d_%H:00:00");
    assertThat(about(Cli.run(namelist, hourly))).isEmpty();
  }

  /** The weather is the nest's, of 8 by 7 cells of 12 km. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max_dom = 2 | max_dom = 1 | max_dom is 1",
        "end_year = 2*2019 | end_year = 2019 | domain 2 ends at 1993-07-09 12:00 UTC, before it"
            + " starts",
        "e_we = 40, 9 | e_we = 9, 40 | domain 2 is 39 by 7 cells",
        "e_sn = 30, 8 | e_sn = 8 | domain 2 is 8 by 31 cells",
        "ratio = 1, 3 | ratio = 1, 5 | cells of 7200 by 7200 m",
        "parent_grid_ratio = 1, 3 | | cells of 500 by 12000 m"
      })
  void aNestHasItsOwnColumnAndEndsWithItsParent(String from, String to, String words) {
    world.wrf(0, 72).attribute("", "GRID_ID", 2).save(folder.resolve("wrfout_d01"));
    assertNamed(
        """
        &time_control start_year = 2*2019, start_month = 2*7, start_day = 2*1, run_hours = 30,
         end_year = 2*2019, end_month = 2*7, end_day = 2*9,
         io_form_auxinput5 = 2, auxinput5_interval_m = 2*60, frames_per_auxinput5 = 2*1 /
        &domains max_dom = 2, e_we = 40, 9, e_sn = 30, 8, dx = 36000, 500, dy = 36000,
         parent_id = 0, 1, parent_grid_ratio = 1, 3 /
        &chem chem_opt = 2*1, emiss_opt = 2*3, io_style_emissions = 2 /
        """,
        from,
        to == null ? "" : to,
        words);
  }

  @Test
  void aPlainWrfNamelistAsksForNoWrfchemiFiles() {
    String plain = WRF.substring(0, WRF.indexOf("&chem"));
    Cli.Result init = init(plain);
    assertThat(about(init)).isEmpty();
    assertThat(init.out()).contains("format = 'cf'").doesNotContain("format = 'wrfchem'");
    assertThat(about(init(plain, "output.format=wrfchem")))
        .singleElement()
        .asString()
        .contains("has no &chem");
  }

  /** The weather's origin is at -48 and -42 km, and these runs take their grid from it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Columns = 6 | Columns = 7 | have 6 by 5 cells, not 7 by 5",
        "XCoord = -36. | XCoord = -48. | XORIG is -36000, not -48000",
        "YCoord = -30. | YCoord = -30.002 | origin is 2 m off",
        "Latitude1 = 40. | Latitude1 = 40.02 | P_ALP is 40, not 40.02"
      })
  void camxsGridIsCheckedWithoutGriddesc(String from, String to, String words) {
    init(CAMX);
    String withGriddesc = "run.griddesc=" + control;
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01', control_file = 'model.in', start = '2019-07-01_16', end ="
            + " '2019-07-02_16', btrim = 0 /&output format = 'camx', file ="
            + " 'soil_no_camx_20190701.nc', time_zone = 6 /");
    assertThat(about(Cli.soilno("check", namelist))).isEmpty();
    Cli.write(control, CAMX.replace(from, to));
    assertThat(about(Cli.run(namelist))).singleElement().asString().contains(words, "Set griddesc");
    assertThat(about(Cli.run(namelist, withGriddesc, "run.grid_name=grid1", "run.btrim=-1")))
        .isEmpty();
  }

  /** The window is the nest, with or without its buffer cells. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aRunOnANestsCellsIsCheckedAsThatNest(int ring) {
    Cli.write(control, CAMX);
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01', control_file = 'model.in', x0 = %s, y0 = %s, ncols = %s, nrows = %s /"
                .formatted(2 - ring, 2 - ring, 2 + 2 * ring, 2 + 2 * ring)
            + "&output format = 'camx', file = 'no%d', time_zone = 6, day_start_hour = 10 /");
    assertThat(about(Cli.soilno("check", namelist)))
        .singleElement()
        .asString()
        .contains("List no file for that nest");
  }

  @Test
  void aCamxFileOfAnotherDayMayGiveOnlyTheGrid() {
    init(CAMX);
    assertThat(about(Cli.run(namelist, "run.start=2019-07-02_16", "run.end=2019-07-03_00")))
        .isEmpty();
    assertThat(about(Cli.run(namelist, "run.start=2019-07-01_18")))
        .singleElement()
        .asString()
        .contains("starts at 2019-07-01 16:00 UTC, and no file holds");
  }

  /** Both files give a second true latitude, which CAMx ignores and refuses in a file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "&CAMx_Control Map_Projection = 'MERCATOR', Longitude_Pole = -97., True_Latitude1 = 20.,"
            + " True_Latitude2 = 45., Gridded_Emissions = T, Master_SW_XCoord = -48.,"
            + " Master_SW_YCoord = -42., Master_Cell_XSize = 12., Master_Cell_YSize = 12.,"
            + " Master_Grid_Columns = 8, Master_Grid_Rows = 7 /",
        "' '\n'M'\n7 20 45 -97 -97 0\n' '\n'G'\n'M' -48000 -42000 12000 12000 8 7 1\n' '\n"
      })
  void mercatorHasNoSecondTrueLatitude(String grid) {
    double radiusM = 6_370_000 * Math.cos(Math.toRadians(20));
    String axes = "south_north west_east";
    world
        .wrf(0, 2)
        .floats(
            "XLAT",
            axes,
            "",
            i -> Math.toDegrees(Math.atan(Math.sinh((Math.floorDiv(i, 8) - 3) * 12_000 / radiusM))))
        .floats("XLONG", axes, "", i -> Math.toDegrees((i % 8 - 3.5) * 12_000 / radiusM) - 97)
        .attribute("", "MAP_PROJ", 3)
        .attribute("", "TRUELAT1", 20f)
        .attribute("", "CEN_LAT", 0f)
        .save(folder.resolve("wrfout_d01"));
    Cli.write(control, grid);
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01', griddesc = 'model.in' / &output format = 'camx', file ="
            + " 'no' /");
    assertThat(about(Cli.run(namelist))).isEmpty();
    assertThat(
            Stream.of("P_ALP", "P_BET").map(Nc.load(folder.resolve("no")).attributes("")::number))
        .containsExactly(20.0, 0.0);
  }

  @Test
  void aModelRunThatEndsWithinAnHourGetsFilesToThatHour() {
    Cli.Result init = init(WRF.replace("run_hours = 30", "run_hours = 29, run_minutes = 30"));
    assertThat(about(init)).isEmpty();
    assertThat(Cli.run(namelist).succeeds().out())
        .contains("2019-07-01 12:00 UTC to 2019-07-02 17:00 UTC");
  }

  @Test
  void aNestEndsAtItsOwnEndDateWhateverTheRunLength() {
    world.wrf(0, 72).attribute("", "GRID_ID", 2).save(folder.resolve("wrfout_d01"));
    init(
        """
        &time_control start_year = 2*2019, start_month = 2*7, start_day = 2*1, start_hour = 2*12, run_hours = 30, 30,
         end_year = 2*2019, end_month = 2*7, end_day = 2*2, end_hour = 2*3 /
        &chem io_style_emissions = 2 /
        """);
    assertThat(Cli.run(namelist).succeeds().out()).contains("to 2019-07-02 03:00 UTC");
  }

  @Test
  void theFramesAreThoseOfTheFileThatWrfOpens() {
    init(WRF);
    Cli.Result earlier = Cli.soilno("check", namelist, "--set", "run.start=2019-07-01T03:00:00Z");
    assertThat(about(earlier)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "io_form_auxinput14 = 2 | io_form_auxinput14 = 0 | Set io_form_auxinput14 = 2",
        "aircraft_emiss_opt = 1 | aircraft_emiss_opt = 0 | stream is off",
        "chem_opt = 1 | chem_opt = 170 | ignores the aircraft stream",
        "start_hour = 12 | start_hour = 11 | no file begins then",
        "kemit_aircraft = 1 | kemit_aircraft = 4 | Set kemit = 4",
        "auxinput14_inname | auxinput13_inname | auxinput14_d01_2019"
      })
  void wrfChemsAircraftStream(String from, String to, String words) {
    assertNamed(WRF, from, to, words, "output.stream=aircraft");
    assertThat(Nc.load(folder.resolve("soil_d01_2019-07-01_12:00:00")).values("EAC_NO"))
        .hasSize(56);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Frequency = 60. | Frequency = 30. | doubles the NO",
        "Gridded_Emissions = .true. | Gridded_Emissions = F | reads no NO",
        ", Gridded_Emissions = .true., | , | false or unset",
        "Time_Zone = 6, Start_Date_Hour = 2019,07,01,1000, End_Date_Hour = 2019,07,02,1000 |"
            + " Time_Zone = 5, Start_Date_Hour = 2019,07,01,1100, End_Date_Hour = 2019,07,02,1100 |"
            + " Set time_zone = 5",
        "2019,07,02,1000 | 2019,07,02,1100 | Set a later end",
        "in/soil_no_camx_20190701.nc | in/point.nc | Add Emiss_Grid(1,3) ="
            + " 'soil_no_camx_20190701.nc'",
        "in/area.nc | ./soil_no_camx_20190701.nc | twice",
        "in/soil_no_camx_20190701.nc | in/soil_old.nc | in place of 'in/soil_old.nc'",
        "2019,07,02,1000 | YYYY,07,02,1000 | could not be checked",
        "(2,1) = ' ' | (2,1) = 'megan_nosoil.nc' | inherits no soil NO",
        "(2,1) = ' ' | (2,1) = 'soil_nest.nc' | loses every emission"
      })
  void camx(String from, String to, String words) {
    assertNamed(CAMX, from, to, words);
  }

  @Test
  void initWarnsOfTheSame() {
    assertThat(about(init(WRF.replace("emiss_inpt_opt = 1", "emiss_inpt_opt = 3"))))
        .singleElement()
        .asString()
        .contains("model.in:5");
    assertThat(about(init(CAMX.replace("= 60.", "= 30."))))
        .singleElement()
        .asString()
        .contains("Ems_Input_Frequency");
    Cli.run(namelist, "run.control_file=" + namelist).isRefused("neither &time_control");
  }

  @Test
  void camxGetsOneFileThatSpansItsRun() {
    init(CAMX);
    assertThat(
            about(
                Cli.run(
                    namelist, "output.day_start_hour=0", "output.file=" + folder.resolve("x%d"))))
        .anyMatch(line -> line.contains("Set day_start_hour = 10"));
    Cli.run(namelist).succeeds();
    assertThat(Nc.load(folder.resolve("soil_no_camx_20190701.nc")).values("TFLAG"))
        .hasSize(48)
        .startsWith(2019182, 100_000);
    assertThat(about(init(CAMX.replace("2019,07,02,1000", "2019,07,03,0400"))))
        .singleElement()
        .asString()
        .contains("first day of a longer file");
    Cli.run(namelist).succeeds();
    assertThat(Nc.load(folder.resolve("soil_no_camx_20190701.nc")).values("TFLAG")).hasSize(84);
  }

  @Test
  void aNestThatListsNothingIsToldNotToGetASoilFile() {
    init(CAMX);
    assertThat(about(Cli.soilno("check", namelist, "--set=run.grid_name=grid2")))
        .singleElement()
        .asString()
        .contains("List no file for that nest");
  }

  /** The originals are daily from 12 UTC, and the last one outlasts the run. */
  @ParameterizedTest
  @CsvSource({"1, 24", "3, 8"})
  void theAddToLineThatInitSuggestsWorks(int hours, int frames) throws IOException {
    Files.createDirectory(folder.resolve("anthropogenic"));
    for (int day = 1; day <= 2; day++) {
      int first = 24 * day - 12;
      world
          .wrf(0, IntStream.range(0, frames).mapToDouble(k -> first + hours * k).toArray())
          .dimension("z", 2)
          .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> 1)
          .save(folder.resolve("anthropogenic/wrfchemi_d01_2019-07-0" + day + "_12:00:00"));
    }
    String proposed =
        init(WRF.replace(
                "auxinput5_interval_m = 60, frames_per_auxinput5 = 24",
                "auxinput5_interval_m = " + 60 * hours + ", frames_per_auxinput5 = " + frames))
            .out();
    Cli.write(namelist, proposed.replace("! add_to", "add_to"));
    assertThat(about(Cli.run(namelist))).isEmpty();
    assertThat(Nc.load(folder.resolve("wrfchemi_d01_2019-07-02_12:00:00")).chars("Times"))
        .startsWith("2019-07-02_12")
        .endsWith("2019-07-02_18:00:00");
  }

  @Test
  void initKeepsWhatTheUserGave() {
    assertThat(init(CAMX, "output.file=mine_%Y%j.nc").out())
        .contains("file = 'mine_%Y%j.nc'", "format = 'camx'")
        .doesNotContain("soil_no_camx");
    init(CAMX, "output.format=cf", "output.file=look.nc");
    Cli.run(namelist).succeeds();
    assertThat(Cli.names(folder)).contains("look.nc", "soil_no_camx_20190701.nc");
    Cli.Result plain =
        Cli.soilno(
                "init",
                folder.resolve("wrfout_d01"),
                "--set=output.format=cmaq",
                "--set=output.file=c_%d.nc")
            .succeeds();
    assertThat(Cli.run(Cli.write(namelist, plain.out())).succeeds().err())
        .doesNotContain("ignored");
    assertThat(Nc.load(folder.resolve("c_02.nc")).names()).contains("TFLAG");
  }

  @Test
  void initGivesTheAircraftStreamsLines() {
    assertThat(
            Cli.soilno("init", folder.resolve("wrfout_d01"), "--set=output.stream=aircraft")
                .succeeds()
                .out())
        .contains(
            "format = 'wrfchem'",
            "auxinput14_inname = 'soil_d<domain>_<date>'",
            "frames_per_auxinput14 = 1",
            "aircraft_emiss_opt = 1",
            "CB05 and SAPRC99 ignore");
  }

  @Test
  void cmaqsDayIsMcips() {
    init(
        "&USERDEFS mcip_start = '2019-07-01-12:00:00.0000' mcip_end = '2019-07-02-12:00:00.0000'"
            + " btrim = 0 /");
    Cli.run(namelist).succeeds();
    assertThat(Nc.load(folder.resolve("soil_no_20190701.nc")).values("TFLAG"))
        .hasSize(50)
        .startsWith(2019182, 120_000);
  }

  @Test
  void aSchemeThatWouldDifferFromTheModelsOwnSaysSo() {
    assertThat(
            init(WRF.replace("bio_emiss_opt = 0", "bio_emiss_opt = 1")
                    .replace("use_theta_m = 0", ""))
                .out())
        .contains("'wrfchem_simple', but higher");
    assertThat(Cli.run(namelist, "soil_no.scheme=wrfchem_simple").succeeds().err())
        .contains("19 % below");
    Cli.write(control, WRF);
    assertThat(
            Cli.soilno("check", namelist, "--set=soil_no.scheme=wrfchem_simple", "--force")
                .succeeds()
                .err())
        .doesNotContain("use_theta_m");
    String scratch = "output.file=" + folder.resolve("beis.nc");
    assertThat(Cli.run(Cli.SPRING.resolve("beis4.nml"), scratch).succeeds().err())
        .contains("Set px = .true.");
    assertThat(Cli.run(Cli.SPRING.resolve("beis4.nml"), scratch, "beis4.px=F").succeeds().err())
        .doesNotContain("px");
  }

  @Test
  void aNestGetsAFileOfItsOwn() {
    assertThat(init(CAMX, "run.grid_name=grid2").out()).contains("soil_no_camx_grid2_%Y%m%d.nc");
  }

  @Test
  void anOriginalThatIsStillListedIsToldFromItsCopy() throws IOException {
    init(CAMX.replace("in/soil_no_camx_20190701.nc", "in/point.nc"));
    Path original = Files.createDirectory(folder.resolve("in")).resolve("area.nc");
    Cli.run(namelist, "output.file=" + original).succeeds();
    Nc.load(original).attribute("", "soilno_plugin", "another").save(original);
    String[] adding = {"output.add_to=" + original, "output.file=" + folder.resolve("out/area.nc")};
    assertThat(about(Cli.run(namelist, adding)))
        .singleElement()
        .asString()
        .contains("in place of 'in/area.nc'");
    Cli.write(
        control,
        CAMX.replace("in/soil_no_camx_20190701.nc", "in/point.nc")
            .replace("in/area.nc", "out/area.nc"));
    assertThat(about(Cli.run(namelist, adding))).isEmpty();
  }

  @Test
  void jobsThatShareAFileMayHaveControlFilesOfTheirOwn() {
    init(WRF);
    Cli.run(namelist).succeeds();
    Cli.run(
            namelist,
            "run.start=2019-07-01_20",
            "run.control_file=" + Cli.write(folder.resolve("next.in"), WRF))
        .succeeds();
  }

  /** The window has the nest's size, but lies one cell beside it. */
  @Test
  void aMisplacedNestIsNotTakenForTheMaster() {
    Cli.write(control, CAMX);
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01', control_file = 'model.in', x0 = 3, y0 = 2, ncols = 2, nrows"
            + " = 2 / &output format = 'camx', file = 'no%d', time_zone = 6, day_start_hour = 10"
            + " /");
    assertThat(about(Cli.soilno("check", namelist)))
        .singleElement()
        .asString()
        .contains("its grid 2: XORIG", "'grid2'");
  }
}
