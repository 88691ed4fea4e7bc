package org.soilno.output.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.soilno.files.FileException;
import org.soilno.files.TextFiles;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Type;
import org.soilno.spi.Times;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;
import org.soilno.tables.TableDescription;
import org.soilno.tables.TableFile;

/** Reads a series that soilno wrote as CSV, even after a spreadsheet has saved it again. */
final class CsvSeriesReader {
  private static final Pattern HEADER = Pattern.compile("(?im)^.{0,9999}?\\btime_utc\\b.*");
  private static final Pattern FLUX =
      Pattern.compile("\\b(\\w{1,99}) \\((ng N m-2 s-1|kg m-2 s-1|moles/s)\\)");
  private static final Column START = Column.text("time_utc");
  private static final Column END = Column.text("end_utc");

  /**
   * The columns that are parts. The CSV does not say which columns are parts and which are
   * categories.
   */
  private static final String PARTS = "NO_(background|pulse|fertilizer)";

  private CsvSeriesReader() {}

  /** Whether a file has our header near its top. */
  static boolean beginsOne(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return !fluxes(TextFiles.decode(in.readNBytes(1 << 14), () -> {})).isEmpty();
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  private static String header(String text) {
    Matcher header = HEADER.matcher(text);
    return header.find() ? header.group() : "";
  }

  /** The name and the unit of each column of fluxes. The whole flux comes first. */
  private static List<MatchResult> fluxes(String text) {
    return FLUX.matcher(header(text))
        .results()
        .sorted(Comparator.comparing(flux -> flux.group(1).contains("_")))
        .toList();
  }

  /** The series as the variables of a cf file, without the cell's place and area. */
  static NcFile parse(Path path, String text) {
    List<MatchResult> fluxes = fluxes(text);
    List<Column> columns = new ArrayList<>(List.of(START));
    Map<String, List<String>> headers = new HashMap<>();
    for (Column time :
        header(text).toLowerCase(Locale.ROOT).contains("end_utc")
            ? List.of(START, END)
            : List.of(START)) {
      headers.put(time.name(), List.of(time.name()));
    }
    for (MatchResult flux : fluxes) {
      columns.add(Column.numbers(flux.group(1)));
      headers.put(flux.group(1), List.of(flux.group()));
    }
    String hint = "the header and the numbers as soilno wrote them";
    Sheet sheet =
        new Sheet(
            new TableFile(path, text, new TableDescription(headers, (key, values) -> hint)),
            new ColumnSpec(columns, List.of(END)));
    String gas = fluxes.get(0).group(1);
    if (gas.startsWith("NO_")
        || fluxes.stream()
            .skip(1)
            .anyMatch(
                flux ->
                    !flux.group(1).startsWith(gas + "_")
                        || !flux.group(2).equals(fluxes.get(0).group(2)))) {
      throw sheet.error(
          "needs one column of the whole flux, and its shares in the same unit. Make the file"
              + " again.");
    }
    if (sheet.rows().isEmpty()) {
      throw sheet.error("has no rows. Make the file again.");
    }
    Header header = new Header();
    Dimension[] axes = {
      header.dimension("time", sheet.rows().size()),
      header.dimension("y", 1),
      header.dimension("x", 1)
    };
    Map<String, float[]> values = new HashMap<>();
    addTimes(sheet, header, values);
    for (int k = 0; k < fluxes.size(); k++) {
      Column column = columns.get(k + 1);
      Attributes variable =
          header.variable(column.name(), Type.FLOAT, axes).put("units", fluxes.get(k).group(2));
      if (k > 0) {
        SoilnoAttribute.SPLIT.put(variable, column.name().matches(PARTS) ? "part" : "category");
      }
      float[] series = new float[sheet.rows().size()];
      for (int i = 0; i < series.length; i++) {
        Row row = sheet.rows().get(i);
        series[i] = (float) sheet.value(row, column);
        if (sheet.isMissing(row, column) || Packing.isMissing(series[i])) {
          throw sheet.error(row, column.name() + " is no number. Make the file again.");
        }
      }
      values.put(column.name(), series);
    }
    SoilnoAttribute.SPECIES.put(header.attributes(), gas);
    if (!FLUX.matcher(header(text)).replaceAll("").matches("\\W*time_utc\\W*(end_utc\\W*)?")) {
      // This marks the file as reworked, so that no run replaces a table to which the user added
      // columns.
      header.attributes().put("history", "has other columns too");
    }
    return NcFile.inMemory(
        path, header, name -> FloatBuffer.wrap(requireNonNull(values.get(name))));
  }

  /** Adds the time axis. Every record gets bounds, and for an instant both are the same. */
  private static void addTimes(Sheet sheet, Header header, Map<String, float[]> values) {
    List<List<Instant>> ends =
        List.of(times(sheet, START), times(sheet, sheet.has(END) ? END : START));
    Instant zero = ends.get(0).get(0);
    float[] hours = new float[2 * sheet.rows().size()];
    for (int i = 0; i < hours.length; i++) {
      hours[i] = Duration.between(zero, ends.get(i % 2).get(i / 2)).toSeconds() / 3600f;
    }
    Dimension time = header.dimension("time");
    header
        .variable("time", Type.FLOAT, time)
        .put("units", "hours since " + zero)
        .put("bounds", "time_bnds");
    header.variable("time_bnds", Type.FLOAT, time, header.dimension("bnds", 2));
    values.put("time_bnds", hours);
  }

  private static List<Instant> times(Sheet sheet, Column column) {
    List<Instant> times = new ArrayList<>();
    for (Row row : sheet.rows()) {
      String stamp = sheet.text(row, column);
      times.add(
          Times.parse(stamp)
              .filter(time -> time.getEpochSecond() % 3600 == 0)
              .orElseThrow(
                  () ->
                      sheet.error(
                          row,
                          ("'%s' is not a whole hour with the year first. Write it as 2019-07-15"
                                  + " 13:00.")
                              .formatted(stamp))));
    }
    return times;
  }
}
