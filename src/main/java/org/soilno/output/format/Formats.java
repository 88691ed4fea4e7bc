package org.soilno.output.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Settings;

/** Every format, by its name in a namelist. */
public final class Formats {
  /** A format's name, and its two halves. */
  public record Kind(
      String name, BiFunction<Settings, RunDescription, Format> writer, FormatReader reader) {}

  /** If several formats recognise a file, the last of them in this list wins. */
  private static final List<Kind> ALL =
      List.of(
          new Kind("cf", CfFormat::new, new CfFormat.Reader()),
          new Kind("cmaq", CmaqFormat::new, new IoapiLayout.Reader()),
          new Kind("wrfchem", WrfChemFormat::new, new WrfChemFormat.Reader()),
          new Kind("camx", CamxFormat::new, new CamxFormat.Reader()),
          new Kind("coards", CoardsFormat::new, new CoardsFormat.Reader()),
          new Kind("csv", CsvFormat::new, new CsvFormat.Reader()));

  /** An open file and its format. */
  public record Opened(Kind kind, NcFile file) {}

  private Formats() {}

  public static List<String> names() {
    return ALL.stream().map(Kind::name).toList();
  }

  /** The format that one {@code &output} group names. */
  public static Format of(Settings settings, RunDescription run) {
    return named(settings).writer.apply(settings, run);
  }

  private static Kind named(Settings settings) {
    return ALL.get(names().indexOf(settings.get(OutputSettings.FORMAT)));
  }

  /** Whether any output needs the whole WRF grid, even if the others use a window. */
  public static boolean needWholeGrid(Settings settings) {
    return settings.each(OutputSettings.GROUP).stream().anyMatch(Formats::coversWholeGrid);
  }

  /** Whether one {@code &output} group's files ignore the user's window. */
  public static boolean coversWholeGrid(Settings group) {
    return named(group).reader.coversWholeGrid();
  }

  /** Opens a file in the format that it has. The caller closes it. */
  public static Opened open(Path path) {
    if (!NcFile.isBinary(path)) {
      return ALL.stream()
          .flatMap(kind -> kind.reader.decode(path).map(file -> new Opened(kind, file)).stream())
          .findFirst()
          .orElseThrow(
              () ->
                  new FileException(
                      path,
                      "this is not a NetCDF file, nor a series under a header such as 'time_utc,NO"
                          + " (ng N m-2 s-1)'. Name a file that soilno wrote."));
    }
    NcFile file = NcFile.open(path);
    return new Opened(
        ALL.stream()
            .reduce((best, kind) -> kind.reader.recognises(file) ? kind : best)
            .orElseThrow(),
        file);
  }
}
