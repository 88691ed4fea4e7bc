package org.soilno.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.netcdf.NetcdfException;

/** A tiny run of each common kind. The launcher archives the classes that it loads. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path folder = scratch.path();
      String namelist =
          namelist(folder, new SyntheticWeather(40, 30).write(folder, 2, true)).toString();
      Path state = folder.resolve("state");
      for (String overrides :
          List.of(
              "run.end=2019-07-02|run.restart_out=" + state,
              "run.restart_in=" + state + "|output.format=cf",
              "soil_no.scheme=bdsnp|output.file=" + folder.resolve("%d"),
              "soil_no.scheme=beis4",
              "soil_no.scheme=williams92")) {
        Main.execute(
            nowhere,
            nowhere,
            Stream.concat(
                    Stream.of("run", namelist),
                    Stream.of(overrides.split("\\|", -1)).flatMap(o -> Stream.of("--set", o)))
                .toArray(String[]::new));
      }
    }
  }

  /** A case on some of {@link SyntheticWeather}'s files. */
  static Path namelist(Path folder, List<Path> days) {
    Path file = folder.resolve("case.nml");
    try {
      return Files.writeString(
          file,
          "&run met_files = "
              + days.stream().map(day -> "'" + folder.relativize(day) + "'").collect(joining(", "))
              + "\n grid_files = '"
              + folder.relativize(days.get(0).resolveSibling("GRID*"))
              + "' /\n&soil_no fertilizer_kg_n_ha = 120 /\n&output format = 'cmaq' /\n");
    } catch (IOException e) {
      throw NetcdfException.writing(file, e);
    }
  }
}
