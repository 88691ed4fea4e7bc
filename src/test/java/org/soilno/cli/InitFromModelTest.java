package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.input.Subgrid;
import org.soilno.netcdf.common.Attributes;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** init with the air quality model's own files. */
class InitFromModelTest {
  @TempDir Path folder;
  private final World world = new World();
  private Cli.Result init;

  @BeforeEach
  void weather() {
    world.columns = 8;
    world.rows = 7;
    world.wrf(0, 72).attribute("", "GRID_ID", 1).save(folder.resolve("wrfout_d01_a"));
  }

  private Path init(String name, String text) {
    init =
        Cli.soilno("init", folder.resolve("wrfout*"), Cli.write(folder.resolve(name), text))
            .succeeds();
    return Cli.write(folder.resolve("case.nml"), init.out());
  }

  @Test
  void wrfChemNestsEachGetTheirNameAndACommandThatRuns() {
    world.cellM = 4000;
    world.wrf(0, 72).attribute("", "GRID_ID", 2).save(folder.resolve("wrfout_d02_a"));
    Path namelist =
        init(
            "namelist.input",
            """
            &time_control start_year = 2019, 2019, start_month = 07, 07, start_day = 02, 02, start_hour = 00, 00,
             end_year = 2*2019, end_month = 2*7, end_day = 2*3, frames_per_auxinput5 = 24, 24, nocolons = .true. /
            &chem kemit = 3, io_style_emissions = 2, bio_emiss_opt = 0, 3, /
            """);
    assertThat(init.err())
        .contains("bio_emiss_opt = 3 emits soil NO of its own in domain 2")
        .doesNotContain("of its own in domain 1");
    Cli.run(namelist).succeeds();
    String[] overrides =
        Pattern.compile("--set \"(.*?)\"")
            .matcher(init.out())
            .results()
            .map(m -> m.group(1).replace("file='wrfchemi", "file='" + folder + "/wrfchemi"))
            .toArray(String[]::new);
    assertThat(Cli.run(namelist, overrides).succeeds().err()).doesNotContain("is named for");
    Nc nest = Nc.load(folder.resolve("wrfchemi_d02_2019-07-02_00_00_00"));
    assertThat(nest.values("E_NO")).hasSize(24 * 3 * 56);
    assertThat(nest.attributes("").number("DX")).isEqualTo(4000);
    assertThat(
            Cli.run(namelist, overrides[0], "output.file=" + folder.resolve("x_d01"))
                .succeeds()
                .err())
        .contains("is named for d01", "domain d02");
  }

  @Test
  void mcipGivesItsWindowCentreAndPeriod() {
    Cli.run(
            init(
                "namelist.mcip",
                """
                &USERDEFS mcip_start = "2019-07-02-00:00:00.0000" mcip_end = "2019-07-03-00:00:00.0000"
                 grdnam = "MINE" btrim = -1 wrf_lc_ref_lat = 41.0 &END
                &WINDOWDEFS x0 = 2 y0 = 1 ncolsin = 3 nrowsin = 4 &END
                """))
        .succeeds();
    Attributes a = Nc.load(folder.resolve("soil_no_20190702.nc")).attributes("");
    assertThat(Stream.of("NCOLS", "NROWS", "YCENT", "XORIG").map(a::number))
        .containsExactly(3.0, 4.0, 41.0, -24_000.0);
    assertThat(a.text("GDNAM")).isEqualTo("MINE");
  }

  @Test
  void aGriddescGivesTheGridThatFits() {
    Cli.run(
            init(
                "GRIDDESC",
                "' '\n"
                    + "'L'\n"
                    + "2 40 40 -97 -97 40\n"
                    + "' '\n"
                    + "'FAR'\n"
                    + "'L' 6e6 0 12000 12000 90 90 1\n"
                    + "'NEAR'\n"
                    + "'L' -24000 -6000 12000 12000 3 2 1\n"
                    + "' '\n"))
        .succeeds();
    assertThat(Nc.load(folder.resolve("soil_no_20190701.nc")).attributes("").text("GDNAM"))
        .isEqualTo("NEAR");
  }

  @Test
  void camxGetsItsZoneAndAnOriginThatPassesItsTest() {
    Cli.run(
            init(
                "CAMx.in",
                """
                &CAMx_Control Time_Zone = 6, Start_Date_Hour = 2019,07,01,0000, End_Date_Hour = 2019,07,01,2400,
                 Map_Projection = 'LAMBERT', Longitude_Pole = -97., Latitude_Pole = 40., True_Latitude1 = 40., True_Latitude2 = 40.,
                 Master_SW_XCoord = -36.0007, Master_SW_YCoord = -30., Master_Cell_XSize = 12., Master_Cell_YSize = 12.,
                 Master_Grid_Columns = 6, Master_Grid_Rows = 5, Number_of_Grids = 2, Nest_Meshing_Factor(2) = 3,
                 Nest_Beg_I_Index(2) = 2, Nest_End_I_Index(2) = 3, Nest_Beg_J_Index(2) = 2, Nest_End_J_Index(2) = 3, /
                """))
        .succeeds();
    Nc nc = Nc.load(folder.resolve("soil_no_camx_20190701.nc"));
    assertThat(nc.values("NO")).hasSize(24 * 30);
    assertThat(Stream.of("ITZON", "XORIG").map(nc.attributes("")::number))
        .containsExactly(6.0, (double) (-36.0007f * 1000f));
    assertThat(Subgrid.grids(folder.resolve("CAMx.in")).get("grid2"))
        .satisfies(
            nest -> {
              assertThat(List.of(nest.columns(), nest.rows())).containsExactly(6, 6);
              assertThat(List.of(nest.projection().yorig(), nest.projection().xcell()))
                  .containsExactly(-18_000.0, 4000.0);
            });
  }
}
