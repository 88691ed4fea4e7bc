package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;

class ReferenceCasesTest {
  @ParameterizedTest
  @MethodSource("folders")
  void everyShippedCaseGivesItsReference(String folder) {
    Path path = Path.of("test-cases", folder);
    long cases = Cli.names(path.resolve("expected")).size();
    assertThat(Cli.soilno("verify", path).succeeds().out()).contains(cases + " passed, 0 failed");
  }

  static List<String> folders() {
    return Cli.names(Path.of("test-cases")).stream()
        .filter(name -> Files.isDirectory(Path.of("test-cases", name)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"queensland", "tibet"})
  void realWeatherGivesItsReference(String folder) {
    assertThat(Cli.soilno("verify", Cli.shared("cases/" + folder)).succeeds().out())
        .contains(" 0 failed");
  }

  @Test
  void aNewFolderIsACaseAndCanFail(@TempDir Path cases) throws IOException {
    Path folder = cases.resolve("mine");
    Path namelist =
        Cli.write(
            folder.resolve("a.nml"),
            "&run met_files='"
                + Cli.AUSTRAL
                + "/wrfout*' grid_files='"
                + Cli.AUSTRAL
                + "/geo*' restart_out='state.nc' /\n&soil_no scheme='williams92' /");
    Cli.write(folder.resolve("table.nml"), "&land_use map(1) = 'corn' /");
    Cli.soilno("verify", cases).isRefused("has no reference grid");
    Files.copy(
        Cli.AUSTRAL.resolve("expected/williams92.nc"),
        Files.createDirectory(folder.resolve("expected")).resolve("a.nc"));
    assertThat(Cli.soilno("verify", cases).succeeds().out()).contains("mine/a: ok");
    assertThat(Cli.names(folder)).containsExactly("a.nml", "expected", "table.nml");
    Files.writeString(namelist, "\n&williams92 corn%a = 9.1 /", StandardOpenOption.APPEND);
    assertThat(Cli.soilno("verify", cases).status()).isEqualTo(1);
  }
}
