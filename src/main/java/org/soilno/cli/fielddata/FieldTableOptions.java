package org.soilno.cli.fielddata;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.files.Shell;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Sheet;
import org.soilno.tables.TableClock;
import org.soilno.tables.TableDescription;
import org.soilno.tables.TableFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a table. They say what &amp;station says of one. */
abstract class FieldTableOptions {
  private static final int LIMIT_MB = 64;

  /** For a command whose only argument is the table. */
  static final class Alone extends FieldTableOptions {
    @Parameters(
        index = "0",
        paramLabel = "FILE.csv",
        description = "The table: text, or an Excel workbook.")
    private Path file = Path.of("");

    @Override
    Path file() {
      return file;
    }
  }

  /** For one that takes a case first, and so needs to know the table's times. */
  static final class AfterCase extends FieldTableOptions {
    @Parameters(
        index = "0+",
        paramLabel = "MEASURED.csv",
        description = "The table: text, or an Excel workbook.")
    private Path file = Path.of("");

    @Option(
        names = "--utc-offset",
        paramLabel = "HOURS",
        description = "The measurements' clock minus UTC, where their times name no zone.")
    private @Nullable Double offset;

    @Option(
        names = "--time-zone",
        paramLabel = "ZONE",
        description = "In its place, a clock with daylight saving, such as Europe/Rome.")
    private @Nullable String zone;

    @Option(
        names = "--date-order",
        paramLabel = "dmy|mdy|ymd|yd",
        description =
            "Where the dates could be read in two ways. yd is a year and a day of the year.")
    private @Nullable String order;

    @Override
    Path file() {
      return file;
    }

    @Override
    Optional<String> dateOrder() {
      if (order != null && !TableDescription.DATE_ORDERS.contains(order)) {
        throw new InputException("--date-order must be dmy, mdy, ymd or yd.");
      }
      return Optional.ofNullable(order);
    }

    @Override
    Optional<ZoneId> zone() {
      if (offset != null && (zone != null || !(Math.abs(offset) <= 14))) {
        throw new InputException("Give either --utc-offset, from -14 to 14, or --time-zone.");
      }
      try {
        return Optional.ofNullable(offset)
            .map(TableClock::fixed)
            .or(() -> Optional.ofNullable(zone).map(TableClock::zone));
      } catch (IllegalArgumentException e) {
        throw new InputException("--time-zone: there is no zone '" + zone + "'. " + e.getMessage());
      }
    }
  }

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description =
          "Which header, or which number, a column has. A time may be in several:"
              + " time=YEAR,MO,DY,HR.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      paramLabel = "NAME=UNIT",
      description = "A column's unit, as in 'flux=mg N m-2 h-1'.")
  private Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Only rows with this value count. Repeat it for more values, or more columns.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "CODE",
      description = "One more code for a gap. It can be repeated.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where numbers such as 1,234 leave it open.")
  private @Nullable String decimal;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet. Default: the one that has the columns.")
  private @Nullable String sheet;

  private @Nullable TableFile table;

  abstract Path file();

  Optional<String> dateOrder() {
    return Optional.empty();
  }

  Optional<ZoneId> zone() {
    return Optional.empty();
  }

  /** Whether a header row has these columns. */
  boolean holds(List<Column> wanted) {
    return table().holds(new ColumnSpec(wanted, List.of()));
  }

  /** Reads the table, and tells on {@code err} which columns and units it has. */
  Sheet read(ColumnSpec wanted, PrintWriter err) {
    List<String> names = wanted.all().stream().map(Column::name).toList();
    columns.keySet().forEach(name -> requireAmong("--column", name, names));
    Sheet data = new Sheet(table(), wanted);
    List<Column> measured = data.columns().stream().filter(Column::hasUnit).toList();
    List<String> withUnits =
        measured.stream().flatMap(column -> Stream.of(column.name(), data.header(column))).toList();
    units.keySet().forEach(name -> requireAmong("--unit", name, withUnits));
    data.requireUnits(measured);
    data.account(data.columns()).forEach(err::println);
    return data;
  }

  private void requireAmong(String option, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new InputException(
          "%s %s: no such column of %s is used. %s"
              .formatted(option, name, file(), Text.suggest(name, names)));
    }
  }

  /** What the user should know of how a sheet was read. */
  List<String> warnings(Sheet data) {
    return Stream.concat(data.warnings(data.columns()).stream(), table().encodingWarning().stream())
        .toList();
  }

  private TableFile table() {
    if (decimal != null && !List.of("point", "comma").contains(decimal)) {
      throw new InputException("--decimal must be point or comma.");
    }
    if (table == null) {
      Map<String, List<String>> headers = new LinkedHashMap<>();
      columns.forEach(
          (name, header) ->
              headers.put(
                  name,
                  name.equals("time") || name.equals("end")
                      ? Stream.of(header.split(",", -1)).map(String::strip).toList()
                      : List.of(header)));
      table =
          new TableFile(
              file(),
              LIMIT_MB,
              new TableDescription(
                  headers,
                  units,
                  missing,
                  where,
                  Optional.ofNullable(decimal).map(mark -> mark.equals("point") ? '.' : ','),
                  Optional.ofNullable(sheet),
                  dateOrder(),
                  zone(),
                  FieldTableOptions::advise));
    }
    return table;
  }

  /** The options that say what a key of &amp;station says. */
  private static String advise(String key, List<String> values) {
    String value = String.join(",", values);
    return switch (key) {
      case "utc_offset_hours" -> option("utc-offset", value);
      case "decimal", "sheet", "date_order" -> option(key.replace('_', '-'), value);
      case "missing", "where" ->
          values.stream().map(each -> option(key, each)).collect(joining(" "));
      default ->
          key.endsWith("_units")
              ? option("unit", key.replaceFirst("_units$", "=") + value)
              : option("column", key + "=" + value);
    };
  }

  private static String option(String name, String value) {
    return "--"
        + name
        + (value.startsWith("-") ? "=" : " ")
        + (value.matches("[\\w=,.+/-]+") ? value : Shell.quoted(value));
  }
}
