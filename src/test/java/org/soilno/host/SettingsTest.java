package org.soilno.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.spi.Settings;
import org.soilno.support.Cli;
import org.soilno.support.World;

class SettingsTest {
  @TempDir Path folder;

  private List<Settings.Entry> read(String groups, String... overrides) {
    new World().wrf(0, 2).save(folder.resolve("met.nc"));
    try (Run run =
        Run.prepare(
            Case.read(Cli.namelist(folder, groups), List.of(overrides), Plugins.find(List.of())))) {
      return run.settings().inEffect();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          &yl95 canopi = 'lai' /                 | &yl95 has no setting 'canopi'. Did you mean 'canopy'?
          &soilno /                              | there is no group &soilno. Did you mean 'soil_no'?
          &soil_no scheme = 'yl96' /             | Did you mean 'yl95'?
          &soil_no canopy = 'lai' /              | It belongs in &yl95.
          &yl95 burning = 3 /                    | must be .true. or .false., but is '3'
          &yl95 fertilizer_loss = 2.5 /          | must be a number from 0 to 1, but is '2.5'
          &yl95 fertilizer_loss = nan /          | must be a number from 0 to 1
          &yl95 grasland%aw = 1 /                | Did you mean 'grassland%aw'?
          &williams92 slop = 1 /                 | Did you mean 'slope'?
          &run threads = 1.5 /                   | must be a whole number
          &soil_no fertilizer_kg_n_ha = 12,5 /   | write a decimal point, not a comma
          &soil_no fertilizer_kg_n_ha = '12,5' / | Write a decimal point, not a comma
          &soil_no fertilizer_kg_n_ha = ,5 /     | takes one value
          &soil_no scale = 1/2 /                 | write a fraction as a decimal
          &soil_no scale = 1 / 2 /               | write a fraction as a decimal
          &soil_no scale = 3-1 /                 | Work the sum out
          &output file = out/no.nc /             | Put a path or a date in quotes
          &run start = '2019-02-29' /            | a day that exists
          &run start = '07/01/2019' /            | Write the year first
          &run start = '2019-07-01 00:30' /      | on the hour
          &land_use map(2) = '0.7 corn' /        | sum to 0.7
          &land_use map(2) = 'korn' /            | Did you mean 'corn'?
          &run grid_files = '${env:NO_SUCH_X}' / | NO_SUCH_X is not set
          &run grid_files = 'https://a/b.nc' /   | Name a local file
          &run grid_files = 'geo*' /             | matches no file
          &soil_no scheme = 'yl95 /              | quotes
          &soil_no scheme = 'yl95'               | never closed
          """)
  void aFaultNamesItsFileLineAndCure(String group, String words) {
    new World().wrf(0, 2).save(folder.resolve("met.nc"));
    Cli.run(Cli.namelist(folder, "! a comment\n" + group)).isRefused("case.nml:3: ", words);
  }

  @Test
  void layersOverrideInOrderAndRememberTheirPlace() {
    Cli.write(
        folder.resolve("table.nml"), "&yl95 tundra%aw = 1, woodland%aw = 1, grassland%aw = 1 /");
    assertThat(
            read(
                "&run include = 'table.nml' /\n&YL95 Woodland%AW = 2, grassland%aw = 2 /",
                "yl95.grassland%aw=3"))
        .contains(
            new Settings.Entry("yl95.tundra%aw", "1", folder.resolve("table.nml") + ":1", true),
            new Settings.Entry("yl95.woodland%aw", "2", folder.resolve("case.nml") + ":3", true),
            new Settings.Entry("yl95.grassland%aw", "3", "--set yl95.grassland%aw", true),
            new Settings.Entry("soil_no.scheme", "yl95", "default", false));
  }

  @Test
  void onlyTheEnvironmentIsLookedUp() {
    assertThat(read("&run grid_name = '${env:HOME}${sys:user.dir}' /"))
        .extracting(Settings.Entry::value)
        .contains(System.getenv("HOME") + "${sys:user.dir}");
  }

  @Test
  void aBadOverrideIsNamed() {
    Path namelist = Cli.namelist(folder, "");
    Cli.run(namelist, "threads=2").isRefused("group.key=value");
    Cli.run(namelist, "run.thread=2").isRefused("--set run.thread", "Did you mean 'threads'?");
  }

  @Test
  void settingsThatDoNothingAreWarnedOf() {
    new World().wrf(0, 2).save(folder.resolve("met.nc"));
    Path namelist =
        Cli.namelist(
            folder,
            "&soil_no scheme = 'williams92', fertilizer_kg_n_ha = 50 /\n"
                + "&yl95 canopy = 'none' /\n"
                + "scale = 2");
    assertThat(Cli.run(namelist).succeeds().err())
        .contains(
            "case.nml:2: &soil_no fertilizer_kg_n_ha is ignored",
            "&yl95 canopy is ignored",
            "case.nml:4: this line stands outside");
    assertThat(Cli.run(namelist, "soil_no.scheme=yl95").succeeds().err())
        .doesNotContain("has no use");
  }

  @Test
  void theReferencePageIsCurrent() {
    assertThat(Path.of("docs/settings.md"))
        .as("run: bin/soilno settings > docs/settings.md")
        .content(UTF_8)
        .isEqualTo(Cli.soilno("settings").succeeds().out());
  }
}
