package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.files.PendingFile;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Meadow;
import org.soilno.support.Nc;
import org.soilno.support.World;

/** What only real processes can show: signals, limits, locales and races. */
class ProcessIT {
  @TempDir Path folder;

  private Launch soilno(Map<String, String> environment, Object... args) throws IOException {
    return new Launch(
        folder, environment, Stream.concat(Stream.of(Launch.SOILNO), Stream.of(args)).toArray());
  }

  private Launch spring(Map<String, String> environment, String file, String... more)
      throws IOException {
    return soilno(
        environment,
        Stream.concat(
                Stream.of("run", Cli.SPRING.resolve("yl95.nml"), "--set", "output.file=" + file),
                Stream.of(more))
            .toArray());
  }

  private void assertSameValues(String got, String want) {
    assertThat(Cli.names(folder.resolve(got)))
        .hasSize(50)
        .isEqualTo(Cli.names(folder.resolve(want)));
    Cli.names(folder.resolve(got))
        .forEach(
            name ->
                assertThat(Nc.load(folder.resolve(got).resolve(name)).values("NO"))
                    .isEqualTo(Nc.load(folder.resolve(want).resolve(name)).values("NO")));
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 120", "false, 0"})
  void aKilledRunResumesToTheSameValues(boolean forcibly, int checkpointSeconds)
      throws IOException {
    Cli.run(Cli.SPRING.resolve("yl95.nml"), "output.file=" + folder.resolve("whole/%m%d.nc"))
        .succeeds();
    // The interpreter alone is slow enough for the run to be caught midway.
    Launch doomed =
        spring(
            Map.of("SOILNO_JAVA_OPTS", "-Xint"),
            "cut/%m%d.nc",
            "--set",
            "run.checkpoint_seconds=" + checkpointSeconds);
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(2))
        .until(() -> Files.exists(folder.resolve("cut/0402.nc")));
    if (forcibly) {
      doomed.process.destroyForcibly();
    } else {
      doomed.process.destroy();
    }
    assertThat(doomed.finish().status()).isEqualTo(forcibly ? 137 : 143);
    assertThat(folder.resolve("cut/0515.nc")).doesNotExist();
    if (!forcibly) {
      assertThat(Cli.names(folder.resolve("cut"))).noneMatch(name -> name.endsWith(".part"));
    }
    assertThat(spring(Map.of(), "cut/%m%d.nc", "--resume").finish().succeeds().err())
        .containsPattern("Resuming: ([6-9]|\\d\\d) of 50");
    assertSameValues("cut", "whole");
  }

  @Test
  void runsInOneFolderDoNotDisturbEachOther() throws IOException {
    List<Launch> all =
        List.of(
            spring(Map.of(), "same/%m%d.nc"),
            spring(Map.of(), "same/%m%d.nc"),
            spring(Map.of(), "halves/%m%d.nc", "--set", "run.end=2019-04-15"),
            spring(Map.of(), "halves/%m%d.nc", "--set", "run.start=2019-04-15"));
    for (Launch launch : all) {
      launch.finish().succeeds();
    }
    assertSameValues("halves", "same");
  }

  @Test
  void jobsThatRunAtOnceAllGetTheirHoursIntoOneFile() throws IOException {
    List<Launch> all =
        new ArrayList<>(
            List.of(
                spring(
                    Map.of(),
                    "whole",
                    "--set",
                    "run.start=2019-04-01",
                    "--set",
                    "run.end=2019-04-07")));
    for (int day = 1; day < 7; day++) {
      all.add(
          spring(
              Map.of(),
              "out/%m",
              "--resume",
              "--set",
              "run.start=2019-04-0" + day,
              "--set",
              "run.end=2019-04-0" + (day + 1)));
    }
    for (Launch launch : all) {
      launch.finish().succeeds();
    }
    assertThat(Cli.names(folder.resolve("out"))).containsExactly("04");
    assertThat(Nc.load(folder.resolve("out/04")).values("NO"))
        .isEqualTo(Nc.load(folder.resolve("whole")).values("NO"));
  }

  @Test
  void resumeSweepsADeadRunsPartFileAndNotALiveOnes() throws IOException {
    Path dead = Cli.write(folder.resolve(".no.nc.abc.part"), "half");
    try (PendingFile live = new PendingFile(folder.resolve("no.nc"))) {
      live.write(ByteBuffer.allocate(9), 0);
      spring(Map.of(), "no.nc", "--resume").finish().succeeds();
      assertThat(live.temporary()).exists();
      assertThat(dead).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource({"2000000, '', 0", "1000000, '', 0", "300000, '', 3", "2000000, -Xmx4g, 3"})
  void aLimitOnAddressSpaceIsMetOrExplained(int kb, String options, int status) throws IOException {
    soilno(Map.of(), "--version").finish().succeeds();
    Cli.Result result =
        new Launch(
                folder,
                Map.of("SOILNO_JAVA_OPTS", options),
                "bash",
                "-c",
                "ulimit -v " + kb + "; exec \"$@\" >out",
                "-",
                Launch.SOILNO,
                "run",
                Cli.SPRING.resolve("yl95.nml"),
                "--set",
                "output.file=no.nc")
            .finish();
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(result.err().contains("ulimit -v")).isEqualTo(status == 3);
    assertThat(Files.size(folder.resolve("out")) == 0).isEqualTo(status == 3);
  }

  @Test
  void aStoppedBenchmarkLeavesNothing() throws IOException {
    Launch benchmark = soilno(Map.of(), "benchmark", "--columns=90", "--rows=90");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                Cli.names(folder).stream()
                    .anyMatch(
                        name -> Files.exists(folder.resolve(name).resolve("month/METCRO2D_1002"))));
    benchmark.process.destroy();
    benchmark.finish();
    assertThat(Cli.names(folder)).isEmpty();
  }

  @Test
  void aFullDiskIsAClearErrorAndTheOlderFileSurvives() throws IOException {
    Cli.write(folder.resolve("no.nc"), "older");
    soilno(Map.of(), "--version").finish().succeeds();
    Cli.Result result =
        new Launch(
                folder,
                Map.of(),
                "bash",
                "-c",
                "ulimit -f 100; exec \"$@\"",
                "-",
                Launch.SOILNO,
                "run",
                Cli.SPRING.resolve("yl95.nml"),
                "--set",
                "output.file=no.nc",
                "--force")
            .finish();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err().lines().filter(line -> !line.startsWith("Warning: ")))
        .singleElement()
        .asString()
        .contains("no.nc: cannot be written", "Free some space");
    assertThat(Cli.names(folder)).containsExactly("no.nc");
    assertThat(folder.resolve("no.nc")).hasContent("older");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yl95", "beis4"})
  void aSmallHeapIsRefusedWithAFigureThatIsEnough(String scheme) throws IOException {
    World world = new World();
    world.columns = 400;
    world.rows = 300;
    world.landClass = cell -> 1 + cell % 24;
    world.wrf(0, 9).save(folder.resolve("met"));
    Path namelist = Cli.namelist(folder, "&soil_no scheme = '" + scheme + "' /");
    Cli.Result refused = soilno(Map.of("SOILNO_JAVA_OPTS", "-Xmx32m"), "run", namelist).finish();
    refused.isRefused("120000 cells need about", "SOILNO_JAVA_OPTS=-Xmx");
    String advice =
        Pattern.compile("-Xmx\\d+m")
            .matcher(refused.err())
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    soilno(Map.of("SOILNO_JAVA_OPTS", advice), "run", namelist).finish().succeeds();
  }

  /** The text fits in the small heap, and its tree of points does not. */
  @Test
  void outlinesThatNeedMoreMemoryAreNotCalledDamaged() throws IOException {
    Path result = Meadow.around(folder, 41, 10).get(0);
    Path regions =
        Cli.write(
            folder.resolve("r.geojson"),
            "{\"properties\":{\"name\":\"a\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[["
                + "[9,40],".repeat(600_000)
                + "[9,41],[10,41]]]}}");
    Cli.Result small =
        soilno(Map.of("SOILNO_JAVA_OPTS", "-Xmx64m"), "budget", result, "--regions", regions)
            .finish();
    assertThat(small.status()).isEqualTo(3);
    assertThat(small.err()).contains("memory", "-Xmx").doesNotContain("JSON");
    soilno(Map.of("SOILNO_JAVA_OPTS", "-Xmx600m"), "budget", result, "--regions", regions)
        .finish()
        .succeeds();
  }

  @Test
  void anOldJavaIsNamed() throws IOException {
    Files.setPosixFilePermissions(
        Cli.write(
            folder.resolve("jdk/bin/java"), "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n"),
        PosixFilePermissions.fromString("rwx------"));
    assertThat(
            soilno(Map.of("JAVA_HOME", folder.resolve("jdk").toString()), "--version")
                .finish()
                .err())
        .contains("older than Java 17");
  }

  @Test
  void theLargestNamelistFitsASmallHeap() throws IOException {
    Path namelist =
        Cli.write(
            folder.resolve("big.nml"),
            "&run met_files = 100000*'a' /\n&land_use map(1:99000) = 99000*'corn' /");
    soilno(Map.of("SOILNO_JAVA_OPTS", "-Xmx128m"), "run", namelist)
        .finish()
        .isRefused("matches no file");
  }

  @Test
  void anyLocaleTimeZoneAndPathGiveTheCleanResult() throws IOException {
    new World().wrf(0, 30).save(folder.resolve("met"));
    double[] clean =
        Cli.output(Cli.namelist(folder, "&run start = '2019-07-01_03' /"), folder).values("NO");
    Cli.write(
        folder.resolve("script"),
        "mkdir 'São [1] 50%d'; cd São*; cp ../met 'météo 00:00'\n"
            + "echo \"&RUN MET_FILES='météo *  ' start='2019-07-01T03Z' / &Soil_No SCHEME='YL95 ',"
            + " SOIL_TEMPERATURE='AIR' / &output file='é%Y.nc' /\" > ç.nml\n"
            + "\"$1\" run \"$PWD/ç.nml\" && mv é2019.nc ../odd.nc; s=$?; cd ..; rm -r São*; exit"
            + " $s");
    Cli.Result result =
        new Launch(
                folder,
                Map.of(
                    "LC_ALL",
                    "C",
                    "LANG",
                    "C",
                    "TZ",
                    "Asia/Kathmandu",
                    "SOILNO_JAVA_OPTS",
                    "-Duser.language=tr -Duser.country=TR"),
                "bash",
                "script",
                Launch.SOILNO)
            .finish()
            .succeeds();
    assertThat(Nc.load(folder.resolve("odd.nc")).values("NO")).isEqualTo(clean);
    assertThat(result.out()).contains("100.0 %");
  }

  @Test
  void theBenchmarkTimesEveryKindOfWorkAndLeavesNothing() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/nccopy")), "nccopy is absent");
    String table =
        soilno(Map.of(), "benchmark", "--columns=6", "--rows=5", "--repeats=1")
            .finish()
            .succeeds()
            .out();
    assertThat(table)
        .contains(
            "| 31 days of yl95 |",
            "| 7 days of bdsnp |",
            "from a restart file",
            "NetCDF-4",
            "| 31 days of MCIP",
            "| 31 days of ERA5",
            "| 365 days of ERA5",
            "hourly wrfout files");
    assertThat(table.lines().filter(line -> line.matches("\\| \\d.*")))
        .allMatch(line -> line.matches("[^|]*\\|[^|]*(\\| [\\d.]+ ){4}\\|"));
    assertThat(Cli.names(folder)).isEmpty();
  }
}
