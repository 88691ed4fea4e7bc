package org.soilno.output.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.files.TextFiles;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.Settings;
import org.soilno.tables.Csv;
import org.soilno.units.TimeSpan;

/**
 * One cell's series as CSV, with the same records and splits as {@link CfFormat}. CSV cannot hold
 * the cell's location or the run's settings, so a cf file is kept beside it under a hidden name.
 * That file is trusted only while its rows match the CSV.
 */
final class CsvFormat extends CfFormat {
  private static final int MOST_MB = 250;

  CsvFormat(Settings settings, RunDescription run) {
    super(
        settings,
        run,
        settings.isSet(OutputSettings.UNITS) || !run.species().element().equals("N")
            ? settings.get(OutputSettings.UNITS)
            : FluxUnit.NG_N_M2_S.text());
    if (run.grid().cells() != 1) {
      throw settings.error(
          OutputSettings.FORMAT,
          "'csv' is for a station or a single cell. Use 'cf'; 'soilno explain --at LAT,LON' prints"
              + " one cell's series.");
    }
  }

  @Override
  public String extension() {
    return ".csv";
  }

  private static Path companion(Path series) {
    return series.resolveSibling("." + series.getFileName() + ".nc");
  }

  @Override
  public Path netcdfPath(Path path) {
    return companion(path);
  }

  @Override
  public void commit(Path path, NcWriter finished) {
    try (NcFile file = finished.reopen()) {
      PendingFile.write(path, text(file));
    }
    finished.commit();
  }

  private static String text(NcFile file) {
    List<Variable> fluxes =
        file.header().variables().stream()
            .filter(v -> v.rank() == 3 && v.axis("time") == 0)
            .toList();
    List<Optional<TimeSpan>> spans = new CfFormat.Reader().spans(file, file.variable("time"));
    boolean means = spans.stream().flatMap(Optional::stream).anyMatch(span -> span.hours() > 0);
    StringBuilder text = new StringBuilder(means ? "time_utc,end_utc" : "time_utc");
    for (Variable flux : fluxes) {
      String unit = FluxUnit.of(flux.units()).map(FluxUnit::text).orElse("").replace("ngN", "ng N");
      text.append(',').append(Csv.row(List.of(flux.name() + " (" + unit + ")")));
    }
    for (int record = 0; record < spans.size(); record++) {
      TimeSpan span = spans.get(record).orElseThrow();
      text.append('\n').append(span.start()).append(means ? "," + span.end() : "");
      for (Variable flux : fluxes) {
        text.append(',').append(file.value(flux, record));
      }
    }
    return text.append('\n').toString();
  }

  /** Reads the hidden file if it matches the CSV, and otherwise the CSV alone. */
  static final class Reader extends CfFormat.Reader {
    @Override
    public boolean recognises(NcFile file) {
      return false;
    }

    @Override
    public Optional<NcFile> decode(Path path) {
      if (!CsvSeriesReader.beginsOne(path)) {
        return Optional.empty();
      }
      NcFile series = CsvSeriesReader.parse(path, TextFiles.read(path, MOST_MB, () -> {}));
      try (NcFile whole = NcFile.open(companion(path))) {
        if (text(whole).equals(text(series))) {
          return Optional.of(NcFile.open(whole.path()));
        }
      } catch (FileException absent) {
        // The series was moved without it, or an earlier release wrote the series.
      }
      return Optional.of(series);
    }
  }
}
