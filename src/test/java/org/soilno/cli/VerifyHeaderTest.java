package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Cf;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** A test fails when the header changes in a way that a model can notice, and only then. */
class VerifyHeaderTest {
  @TempDir Path folder;
  private Path namelist;
  private Path reference;

  @BeforeEach
  void names() {
    namelist = folder.resolve("case.nml");
    reference = folder.resolve("expected/case.nc");
  }

  private void write(String run, String output) {
    new World().wrf(0, 6).save(folder.resolve("wrfout"));
    Cli.write(namelist, "&run met_files = 'wrfout' %s / &output %s /".formatted(run, output));
  }

  private Nc firstReference(String format) {
    if (format.equals("coards")) {
      Nc air = Cf.airOn(3, j -> 40 + j, 4, i -> -100 + i);
      Cf.namelist(folder, "&soil_no scheme = 'emep_simple' / &output format = 'coards' /", air);
    } else {
      write("", "format = '%s'".formatted(format));
    }
    Cli.soilno("verify", namelist, "--update").succeeds();
    return Nc.load(reference);
  }

  private void assertFails(String... words) {
    Cli.Result result = Cli.soilno("verify", namelist);
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(1);
    assertThat(result.out()).contains("The headers differ").contains(words);
  }

  private void assertPasses() {
    assertThat(Cli.soilno("verify", namelist).succeeds().out()).contains("case: ok");
  }

  @ParameterizedTest
  @CsvSource({
    "camx, '', ', time_zone = 5', ITZON is 5, output.time_zone",
    "cmaq, ', wrf_lc_ref_lat = 38', '', YCENT is 38, run.wrf_lc_ref_lat"
  })
  void aSettingThatChangesOnlyTheHeaderFails(
      String format, String run, String output, String what, String why) {
    Nc first = firstReference(format);
    write(run, "format = '%s'%s".formatted(format, output));
    assertFails(what, why);
    first.removeAttributes("", "soilno_.*").save(reference);
    assertFails(what);
    Cli.soilno("verify", namelist, "--update").succeeds();
    assertPasses();
  }

  @ParameterizedTest
  @CsvSource({
    "cmaq, '', SDATE, 2019183",
    "cmaq, '', TSTEP, 30000",
    "cmaq, '', VGTYP, 7",
    "cmaq, '', VAR-LIST, NO2",
    "camx, '', CPROJ, 4",
    "camx, '', NAME, PTSOURCE",
    "wrfchem, '', MMINLU, MODIS",
    "wrfchem, '', TITLE, OLD",
    "wrfchem, '', JULDAY, 183",
    "wrfchem, E_NO, MemoryOrder, XZY",
    "coards, NO, units, kg m-2 s-1",
    "coards, lon, units, degrees",
    "coards, NO, sector, 10",
    "camx, '', ISTAG, 1"
  })
  void anyOtherAttributeCounts(String format, String variable, String name, String value) {
    firstReference(format)
        .attribute(variable, name, value.matches("\\d+") ? Integer.valueOf(value) : value)
        .save(reference);
    assertFails(name);
  }

  @Test
  void coordinatesDimensionsAndTypesCount() {
    firstReference("coards").change("lon", lon -> lon + 360).save(reference);
    assertFails("value 1 of coordinate lon is -110 in the result, and 250 in the reference");
    firstReference("coards").set("date", 1, 20190702).save(reference);
    assertFails("value 2 of coordinate date");
    Nc minutes = firstReference("coards").change("time", hours -> 60 * hours);
    String units = minutes.attributes("time").text("units").replace("hours", "minutes");
    minutes.attribute("time", "units", units).save(reference);
    assertFails("unit of time is 'hours' in the result, and 'minutes' in the reference");
    firstReference("camx").set("ETFLAG", 3, 30000).save(reference);
    assertFails("value 4 of coordinate ETFLAG");
    Nc wrf = firstReference("wrfchem");
    double[] flux = wrf.values("E_NO");
    wrf.dimension("z", 9)
        .variable("E_NO", Type.DOUBLE, "Time z south_north west_east", i -> flux[i])
        .save(reference);
    assertFails("variable E_NO is 'float(Time, emissions_zdim", "dimension z is only in");
  }

  @Test
  void roundingPassesButHalfAMetreDoesNot() {
    Nc first = firstReference("camx");
    double origin = first.attributes("").number("XORIG");
    first.attribute("", "XORIG", origin * (1 + 1e-7)).save(reference);
    assertPasses();
    first.attribute("", "XORIG", origin + 0.5).save(reference);
    assertFails("XORIG");
    first.attribute("", "XORIG", origin).attribute("", "VGLVLS", Attribute.of(Type.FLOAT, 0, 0, 1));
    first.save(reference);
    assertFails("value 3 of attribute VGLVLS is absent in the result");
  }

  @Test
  void whoWroteAFileAndWhenDoesNotCountNorWhatALaterReleaseAdds() {
    firstReference("camx")
        .removeAttributes("", "CPROJ|soilno_runs")
        .attribute("", "CDATE", 2026001)
        .attribute("", "WTIME", 123000)
        .attribute("", "EXEC_ID", "soilno 0.0.1")
        .attribute("", "FILEDESC", "NO emissions from soilno 0.0.1")
        .attribute("", "HISTORY", "made on Monday")
        .attribute("", "soilno_version", "0.0.1")
        .attribute("", "checked_by", "Ana")
        .attribute("", "rtol", 0.01)
        .save(reference);
    assertPasses();
    firstReference("coards")
        .removeAttributes("NO", "species")
        .remove("land_fraction")
        .save(reference);
    assertPasses();
  }

  @Test
  void anotherProgramMayLayOutItsFileInItsOwnWay() {
    firstReference("cmaq")
        .removeAttributes("", "soilno_.*")
        .attribute("", "VGTYP", 7)
        .attribute("", "GDNAM", "12US1")
        .attribute("", "ITZON", 0)
        .save(reference);
    assertPasses();
  }

  @ParameterizedTest
  @CsvSource({
    "cf, cdo -s -b F64 copy",
    "cf, 'cdo -s setreftime,2000-01-01,0,days'",
    "coards, cdo -s -f nc4 copy",
    "cmaq, 'ncks -d TSTEP,2,'",
    "wrfchem, 'ncks -4 -L1 -d Time,2,'"
  })
  void aReferenceMayPassThroughCdoOrNco(String format, String command) throws IOException {
    firstReference(format);
    Launch.tool(reference.getParent(), command + " case.nc new.nc; mv new.nc case.nc");
    if (command.startsWith("ncks")) {
      write(", start = '2019-07-01T02', spinup_days = 0", "format = '%s'".formatted(format));
    }
    assertThat(Cli.soilno("verify", namelist).out())
        .doesNotContain("headers", "could not", "files differ");
  }

  @Test
  void aReferenceFromNcoStillHoldsTheHeader() throws IOException {
    firstReference("wrfchem");
    Launch.tool(reference.getParent(), "ncatted -a MMINLU,global,o,c,MODIS case.nc");
    assertFails("MMINLU is 'USGS' in the result, and 'MODIS' in the reference");
  }

  @Test
  void compareTellsOfTheHeaderButJudgesTheFluxes() {
    Path other = firstReference("cmaq").attribute("", "NTHIK", 2).save(folder.resolve("other"));
    assertThat(Cli.soilno("compare", other, reference).succeeds().out())
        .contains("NTHIK is 2 in the result, and 1 in the reference", "The grids agree");
    assertThat(Cli.soilno("compare", other, reference, "--format=json").succeeds().out())
        .contains("header_differences", "NTHIK");
  }

  @Test
  void aTextThatAModelReadsMustNotBeLost() {
    firstReference("cmaq").attribute("", "GRIDNAME", "WORLD").save(reference);
    assertFails("GRIDNAME is only in the reference");
  }
}
