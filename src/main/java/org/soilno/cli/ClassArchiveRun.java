package org.soilno.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.files.ScratchFolder;
import org.soilno.tools.benchmark.SyntheticWeather;

/** A tiny run of each common kind. The launcher archives the classes that it loads. */
public final class ClassArchiveRun {
  private ClassArchiveRun() {}

  public static void main(String[] args) {
    System.exit(execute(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)));
  }

  /** The worst exit status of the runs. */
  static int execute(PrintWriter err) {
    int status = 0;
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path folder = scratch.path();
      String namelist =
          SyntheticWeather.namelist(folder, new SyntheticWeather(40, 30).write(folder, 2, true))
              .toString();
      Path state = folder.resolve("state");
      for (String overrides :
          List.of(
              "run.end=2019-07-02|run.restart_out=" + state,
              "run.restart_in=" + state + "|output.format=cf",
              "soil_no.scheme=bdsnp|output.file=" + folder.resolve("%d"),
              "soil_no.scheme=beis4",
              "soil_no.scheme=megan3",
              "soil_no.scheme=bdsnp_cmaq",
              "soil_no.scheme=wrfchem_simple",
              "soil_no.scheme=williams92")) {
        status =
            Math.max(
                status,
                Main.execute(
                    nowhere,
                    err,
                    Stream.concat(
                            Stream.of("run", namelist),
                            Stream.of(overrides.split("\\|", -1))
                                .flatMap(o -> Stream.of("--set", o)))
                        .toArray(String[]::new)));
      }
    }
    return status;
  }
}
