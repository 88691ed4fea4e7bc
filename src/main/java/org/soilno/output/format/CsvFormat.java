package org.soilno.output.format;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.spi.Flux;
import org.soilno.spi.Settings;
import org.soilno.tables.Csv;

/** One cell's series as text. It has the records and the splits of {@link CfFormat}. */
public final class CsvFormat extends CfFormat {
  /** How each of our CSV files begins. */
  public static final String START = "time_utc,";

  CsvFormat(Settings settings, RunDescription run) {
    super(
        settings,
        run,
        settings.isSet(OutputSettings.UNITS) || !run.species().element().equals("N")
            ? settings.get(OutputSettings.UNITS)
            : "ngN m-2 s-1");
    if (run.wanted().grid().cells() != 1) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'csv' is for a station or a single cell. Use 'cf'; 'soilno explain --at LAT,LON' prints"
              + " one cell's series.");
    }
  }

  public String heading() {
    return START
        + (timing() == Timing.MEANS ? "end_utc," : "")
        + Csv.row(
            Stream.of(List.of(""), categories(), parts())
                .flatMap(List::stream)
                .map(
                    split ->
                        variable()
                            + (split.isEmpty() ? "" : "_" + split)
                            + " ("
                            + unit().name().replace("ngN", "ng N")
                            + ")")
                .toList())
        + "\n";
  }

  public String row(Instant time, Flux flux) {
    List<float[]> columns = new ArrayList<>(List.of(flux.total()));
    columns.addAll(Arrays.asList(flux.byCategory()).subList(0, categories().size()));
    columns.addAll(Arrays.asList(flux.byPart()).subList(0, parts().size()));
    return time
        + (timing() == Timing.MEANS ? "," + span(time).end() : "")
        + columns.stream().map(values -> "," + unit().convert(values)[0]).collect(joining())
        + "\n";
  }
}
