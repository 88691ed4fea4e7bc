package org.soilno.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** {@code verify --update} loses nothing of the user's. Each test starts with a stale reference. */
class VerifyUpdateTest {
  @TempDir Path folder;
  @TempDir Path archive;
  private Path namelist;
  private Path expected;
  private Path reference;
  private byte[] stale;

  @BeforeEach
  void aReferenceThatDiffers() throws IOException {
    new World().wrf(0, 6).save(folder.resolve("met"));
    namelist = Cli.namelist(folder, "");
    expected = folder.resolve("expected");
    reference = expected.resolve("case.nc");
    Cli.soilno("verify", namelist, "--update").succeeds();
    stale = Files.readAllBytes(reference);
    Cli.namelist(folder, "&soil_no scale = 2 /");
  }

  private String update() {
    String said = Cli.soilno("verify", namelist, "--update").succeeds().out();
    assertThat(said).contains("1 written");
    Cli.soilno("verify", namelist).succeeds();
    return said;
  }

  @Test
  void aLinkIsRenamedAndItsFileIsLeftAlone() throws IOException {
    Path target = Files.move(reference, archive.resolve("july.nc"));
    Files.createSymbolicLink(reference, expected.relativize(target));
    assertThat(update()).contains("is kept as", "case.nc.old1");
    assertThat(target).hasBinaryContent(stale);
    assertThat(Files.isSymbolicLink(reference)).isFalse();
    assertThat(expected.resolve("case.nc.old1")).isSymbolicLink().hasBinaryContent(stale);
  }

  @Test
  void danglingLinksAreKeptAndNotFollowed() throws IOException {
    Files.delete(reference);
    for (String name : List.of("case.nc", "case.nc.old1", "case.nc.new1")) {
      Files.createSymbolicLink(expected.resolve(name), archive.resolve(name));
    }
    update();
    assertThat(archive).isEmptyDirectory();
    assertThat(Files.readSymbolicLink(expected.resolve("case.nc.old2")))
        .isEqualTo(archive.resolve("case.nc"));
    assertThat(Cli.names(expected))
        .containsExactly("case.nc", "case.nc.new1", "case.nc.old1", "case.nc.old2");
  }

  @Test
  void aHardLinkAndADatedSeriesKeepTheirValues() throws IOException {
    Path day = Files.createLink(expected.resolve("case_20190701.nc"), reference);
    Cli.namelist(folder, "&soil_no scale = 2 / &output file = 'expected/case_%Y%m%d.nc' /");
    update();
    assertThat(day).hasBinaryContent(stale);
    assertThat(Cli.names(expected)).containsExactly("case.nc", "case_20190701.nc");
  }

  @Test
  void inALinkedFolderOnlySoilnosOwnFileIsReplacedAndItIsKept() throws IOException {
    Files.createSymbolicLink(expected, Files.move(expected, archive.resolve("references")));
    update();
    assertThat(expected.resolve("case.nc.old1")).hasBinaryContent(stale);
    byte[] theirs = Files.readAllBytes(Nc.load(reference).set("NO", 0, 1).save(reference));
    Cli.soilno("verify", namelist, "--update").isRefused("linked folder", "rename it first");
    assertThat(reference).hasBinaryContent(theirs);
    Files.move(reference, expected.resolve("theirs.nc"));
    update();
  }

  @Test
  void aReferenceThatWasEditedOrIsAnOlderReleasesIsKept() throws IOException {
    List<UnaryOperator<Nc>> edits =
        List.of(
            nc -> nc.set("NO", 50, 1),
            nc -> nc.attribute("", "comment", "approved"),
            nc -> nc.attribute("NO", "comment", "approved"),
            nc -> nc.removeAttributes("", "soilno_reference_checksum"));
    for (int n = 1; n <= edits.size(); n++) {
      Files.write(reference, stale);
      byte[] edited =
          Files.readAllBytes(edits.get(n - 1).apply(Nc.load(reference)).save(reference));
      update();
      assertThat(expected.resolve("case.nc.old" + n)).hasBinaryContent(edited);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdo -s --no_history mulc,3", "ncap2 -h -s NO*=3", "nccopy -d1"})
  void aReferenceFromAnotherToolIsKept(String command) throws IOException {
    Launch.tool(expected, command + " case.nc new.nc");
    byte[] theirs =
        Files.readAllBytes(Files.move(expected.resolve("new.nc"), reference, REPLACE_EXISTING));
    update();
    assertThat(expected.resolve("case.nc.old1")).hasBinaryContent(theirs);
  }

  /** The name is short enough for the reference, but too long for the new file's hidden name. */
  @Test
  void aFailedUpdateChangesNothing() throws IOException {
    String name = "n".repeat(240);
    Path theirs = Files.writeString(expected.resolve(name + ".nc"), "not NetCDF");
    Cli.soilno("verify", Files.move(namelist, folder.resolve(name + ".nml")), "--update")
        .isRefused("cannot be written");
    assertThat(theirs).hasContent("not NetCDF");
    assertThat(Cli.names(expected)).containsExactly("case.nc", name + ".nc");
  }
}
