package org.soilno.tools.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.spi.Text;
import org.soilno.support.Cli;
import org.soilno.support.Nc;
import org.soilno.support.World;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** A regression test of one's own domain, from its first reference to a failure on a CI server. */
class VerifyTest {
  @TempDir Path folder;
  private final World world = new World();
  private Path namelist;
  private Path reference;

  @BeforeEach
  void twoCommands() {
    Path weather = world.wrf(0, 30).save(folder.resolve("wrfout_d01"));
    namelist =
        Cli.write(
            folder.resolve("mine.nml"),
            Cli.soilno("init", weather, "--set=output.by_part=T").succeeds().out());
    reference = folder.resolve("expected/mine.nc");
    assertThat(Cli.soilno("verify", "--update", namelist).succeeds().out())
        .contains("mine: wrote its first reference", "1 written");
  }

  private void add(Path file, String group) throws IOException {
    Files.writeString(file, group + "\n", StandardOpenOption.APPEND);
  }

  @Test
  void aCasePassesUntilItChangesAndThenSaysWhereAndWhy() throws IOException {
    byte[] before = Files.readAllBytes(reference);
    assertThat(Cli.soilno("verify", folder, "--update").succeeds().out())
        .contains("mine: ok", "1 passed, 0 failed, 0 written");
    add(namelist, "&yl95 grassland%aw = 0.5 /");
    Cli.Result result = Cli.soilno("verify", folder);
    assertThat(result.status()).isEqualTo(1);
    // Four cells are grassland. Cell 6 is the warmest.
    assertThat(result.out())
        .contains(
            "The grids differ in NO: 124 of 372 values",
            "The grids differ in NO_background",
            "column 3, row 2, latitude "
                + Text.number(world.place(6)[0])
                + ", longitude "
                + Text.number(world.place(6)[1]),
            "yl95.grassland%aw is 0.5 in the result, and 0.36 in the reference")
        .doesNotContain("output.file", "restart_out");
    assertThat(reference).hasBinaryContent(before);
    assertThat(Cli.soilno("verify", folder, "--update").succeeds().out())
        .contains("replaced its reference", "grassland%aw is 0.5");
    Cli.soilno("verify", folder).succeeds();
    assertThat(Cli.names(folder)).containsExactly("expected", "mine.nml", "wrfout_d01");
    assertThat(Cli.names(folder.resolve("expected"))).containsExactly("mine.nc");
  }

  @Test
  void changedWeatherAndAnotherVersionAreToldApart() {
    world.kelvin = (hour, cell) -> 300;
    world.wrf(0, 30).save(folder.resolve("wrfout_d01"));
    assertThat(Cli.soilno("verify", folder).out())
        .contains("the same versions and settings, so an input file");
    Nc.load(reference).attribute("", "soilno_version", "0.0.1").save(reference);
    assertThat(Cli.soilno("verify", folder).out())
        .containsPattern("soilno_version is \\S+ in the result, and 0.0.1 in");
  }

  @Test
  void anotherProgramsReferenceIsKeptAndSoIsItsTolerance() throws IOException {
    Nc foreign = foreign(i -> 1e-12 * i).attribute("", "rtol", 0.01);
    byte[] bytes = Files.readAllBytes(foreign.save(reference));
    assertThat(Cli.soilno("verify", folder, "--update").succeeds().out()).contains("is kept as");
    assertThat(folder.resolve("expected/mine.nc.old1")).hasBinaryContent(bytes);
    assertThat(Nc.load(reference).attributes("").number("rtol")).isEqualTo(0.01);
  }

  @Test
  void aCiServerGetsXmlAndAScriptGetsJson() throws Exception {
    String text = Files.readString(namelist);
    Files.copy(reference, folder.resolve("expected/a<&\"b.nc"));
    Cli.write(folder.resolve("a<&\"b.nml"), text + "&yl95 grassland%aw = 0.5 /");
    Cli.write(folder.resolve("new<.nml"), text);
    Path xml = folder.resolve("report.xml");
    Cli.Result result = Cli.soilno("verify", folder, "--junit", xml, "--format=json");
    assertThat(result.status()).isEqualTo(2);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
        .containsExactly("3", "1", "1");
    Node failure = suite.getElementsByTagName("failure").item(0);
    assertThat(((Element) failure.getParentNode()).getAttribute("name")).isEqualTo("a<&\"b");
    assertThat(failure.getTextContent()).contains("latitude", "grassland%aw");
    assertThat(suite.getElementsByTagName("error").item(0).getTextContent())
        .contains("verify --update");
    JsonNode json = new JsonMapper().readTree(result.out());
    assertThat(json.get("cases").findValuesAsText("status"))
        .containsExactly("failed", "passed", "error");
    assertThat(json.at("/cases/0/comparison/variables/0/values_that_differ").asInt())
        .isEqualTo(124);
    assertThat(json.at("/cases/0/comparison/settings_that_differ/0/key").asText())
        .isEqualTo("yl95.grassland%aw");
    assertThat(Cli.soilno("verify", namelist, "--junit", xml).status()).isZero();
    Cli.soilno("verify", namelist, "--junit", namelist).isRefused("is no JUnit report");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cmaq", "camx", "wrfchem"})
  void aCaseOfAModelsFormatIsATestToo(String format) {
    Cli.write(
        namelist,
        Cli.soilno("init", folder.resolve("wrfout_d01"), "--set=output.format=" + format)
            .succeeds()
            .out());
    Cli.soilno("verify", "--update", folder).succeeds();
    assertThat(Cli.soilno("verify", folder).succeeds().out()).contains("mine: ok");
  }

  @Test
  void aFluxThatIsNoLongerWrittenFailsAndAFaultyNamelistStopsNoOther() throws IOException {

    Cli.write(namelist, Files.readString(namelist).replaceFirst("by_part = .*", ""));
    Cli.write(folder.resolve("broken.nml"), "&run met_files = 'open");
    Cli.write(folder.resolve("table.nml"), "&yl95 /");
    Cli.Result result = Cli.soilno("verify", folder);
    assertThat(result.out())
        .contains(
            "broken: could not be run",
            "Only the reference has NO_background",
            "0 passed, 2 failed");
    assertThat(result.err()).contains("table.nml: has no &run");
  }

  @Test
  void updateReplacesADamagedReferenceButNotAnotherProgramsThatAgrees() throws IOException {
    double[] flux = Nc.load(reference).values("NO");
    Files.write(reference, Arrays.copyOf(Files.readAllBytes(reference), 200));
    assertThat(Cli.soilno("verify", folder, "--update").succeeds().out())
        .contains("replaced its reference");
    foreign(i -> flux[i]).save(reference);
    assertThat(Cli.soilno("verify", folder, "--update").succeeds().out())
        .contains("mine: ok", "Only the result has", "0 written");
  }

  /** The originals are daily, and a million times the soil's flux. Only the second day changes. */
  @Test
  void aCaseWithAddToTestsTheSoilOfTheWholeRun() throws IOException {
    for (int day = 1; day <= 2; day++) {
      world
          .wrf(24 * day - 24, 24 * day - 1)
          .dimension("z", 1)
          .floats("E_NO", "Time z south_north west_east", "mol km^-2 hr^-1", i -> 1e6)
          .save(folder.resolve("in0" + day));
    }
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01' / &output format = 'wrfchem', file = 'sum%d', add_to ="
            + " 'in%d' /");
    Cli.run(namelist).succeeds();
    Files.copy(folder.resolve("sum01"), reference, StandardCopyOption.REPLACE_EXISTING);
    Cli.soilno("verify", namelist).isRefused("tests only a part of the run");
    Cli.soilno("verify", namelist, "--update").succeeds();
    Cli.soilno("verify", namelist).succeeds();
    World.Values before = world.kelvin;
    world.kelvin = (hour, cell) -> before.at(hour, cell) + (hour > 26 ? 1 : 0);
    world.wrf(0, 30).save(folder.resolve("wrfout_d01"));
    assertThat(Cli.soilno("verify", namelist).status()).isEqualTo(1);
  }

  @Test
  void otherCellAreasOrAnotherStreamDiffer() {
    Path doubled =
        Nc.load(reference).change("cell_area", m2 -> 2 * m2).save(folder.resolve("doubled.nc"));
    assertThat(Cli.soilno("compare", doubled, reference).out()).contains("differ in cell area");
    Cli.write(namelist, "&run met_files = 'wrfout_d01' / &output format = 'wrfchem', kemit = 1 /");
    Cli.soilno("verify", "--update", namelist).succeeds();
    Cli.write(
        namelist,
        "&run met_files = 'wrfout_d01' / &output format = 'wrfchem', stream = 'aircraft' /");
    assertThat(Cli.soilno("verify", namelist).out()).contains("EAC_NO against E_NO", "1 failed");
  }

  private static Nc foreign(IntToDoubleFunction flux) {
    return new Nc()
        .dimension("time", 31)
        .dimension("y", 3)
        .dimension("x", 4)
        .floats("time", "time", "hours since 2019-07-01", t -> t)
        .floats("NO", "time y x", "kg m-2 s-1", flux);
  }
}
