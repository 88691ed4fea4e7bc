package org.soilno.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.soilno.spi.InputException;

/** A sheet of an Excel workbook, with its cells as text. */
final class WorkbookRows implements RowSource {
  /** A workbook's XML is about this much longer than the same table as CSV. */
  private static final int XML_PER_TEXT = 4;

  /** How a cell's number format displays its number. */
  private enum Shown {
    NUMBER,
    PERCENT,
    DATE,
    TIME
  }

  /**
   * Properties of the whole workbook.
   *
   * @param uncalculated whether it was written by a program that stores 0 as the result of every
   *     formula
   */
  private record Traits(boolean styled, boolean uncalculated) {}

  private final Path file;
  private final String name;
  private final Traits traits;
  private final char decimalMark;
  private final Map<String, Shown> formats = new HashMap<>();

  private WorkbookRows(Path file, String name, Traits traits, char decimalMark) {
    this.file = file;
    this.name = name;
    this.traits = traits;
    this.decimalMark = decimalMark;
  }

  /**
   * A source of rows for each sheet. Numbers are turned into text with {@code decimalMark}, so that
   * they match any that were typed as text.
   */
  static List<RowSource> all(Path file, int limitMb, char decimalMark) {
    Traits traits;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > 0x1p20 * XML_PER_TEXT * limitMb) {
        throw new InputException(
            ("%s: unpacks to more than the limit of %s MB for a workbook. Save the sheet that you"
                    + " need as CSV.")
                .formatted(file, XML_PER_TEXT * limitMb));
      }
      traits =
          new Traits(
              zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml")),
              isUncalculated(zip));
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(file);
    }
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      return workbook
          .getSheets()
          .<RowSource>map(sheet -> new WorkbookRows(file, sheet.getName(), traits, decimalMark))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  private static boolean isUncalculated(ZipFile zip) throws IOException {
    ZipEntry book = zip.getEntry("xl/workbook.xml");
    if (book == null) {
      return false;
    }
    try (InputStream in = zip.getInputStream(book)) {
      return new String(in.readNBytes(1 << 20), UTF_8).matches("(?s).*fullCalcOnLoad=.(1|true).*");
    }
  }

  private static InputException unreadable(Path file) {
    return new InputException(
        file
            + ": is no Excel workbook, or a damaged one. If it is an archive, unzip it; else save"
            + " it again as .xlsx or as CSV.");
  }

  @Override
  public void read(Predicate<Row> taker) {
    try (ReadableWorkbook workbook =
            new ReadableWorkbook(file.toFile(), new ReadingOptions(traits.styled, false));
        Stream<Row> rows =
            workbook
                .findSheet(name)
                .orElseThrow()
                .openStream()
                .map(row -> new Row(row.getRowNum(), cells(row, workbook.isDate1904())))) {
      for (Iterator<Row> all = rows.iterator(); all.hasNext(); ) {
        Row row = all.next();
        if (!row.cells().isEmpty() && !taker.test(row)) {
          return;
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  private List<String> cells(Iterable<@Nullable Cell> row, boolean from1904) {
    List<String> cells = new ArrayList<>();
    row.forEach(cell -> cells.add(cell == null ? "" : text(cell, from1904)));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private String text(Cell cell, boolean from1904) {
    Object value = cell.getValue();
    if (cell.getFormula() != null
        && (value == null || (traits.uncalculated && "0".equals(cell.getRawValue())))) {
      return RowSource.UNCALCULATED;
    }
    if (!(value instanceof BigDecimal number)) {
      return RowSource.tidy(cell.getText());
    }
    Shown shown =
        formats.computeIfAbsent(
            cell.getDataFormatId() + " " + cell.getDataFormatString(), key -> shown(cell));
    double days = number.doubleValue();
    if (shown == Shown.NUMBER || !(days >= 0 && days < 1e6)) {
      return written(number);
    }
    long seconds = Math.round(days * 86_400);
    LocalDateTime time =
        (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
            .atStartOfDay()
            .plusSeconds(seconds);
    if (shown == Shown.PERCENT) {
      return written(number.movePointRight(2)) + "%";
    } else if (shown == Shown.TIME && days <= 1) {
      return seconds == 86_400 ? "24:00" : time.toLocalTime().toString();
    }
    return shown == Shown.DATE && seconds % 86_400 == 0
        ? time.toLocalDate().toString()
        : time.toString().replace('T', ' ');
  }

  /** Rounds to the 15 digits that Excel shows. It may store 0.3 as 0.30000000000000004. */
  private String written(BigDecimal number) {
    BigDecimal rounded = number.round(new MathContext(15)).stripTrailingZeros();
    return (Math.abs(rounded.scale()) < 40 ? rounded.toPlainString() : rounded.toString())
        .replace('.', decimalMark);
  }

  private static Shown shown(Cell cell) {
    int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
    // These built-in formats are the dates of East Asian locales. They have no format string.
    if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
    String codes =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?!h+])[^\\]]*]|general|standard", "");
    if (codes.contains("h") || codes.contains("s")) {
      return Shown.TIME;
    } else if (codes.contains("y") || codes.contains("d")) {
      return Shown.DATE;
    }
    return codes.contains("%") ? Shown.PERCENT : Shown.NUMBER;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean hasDecimalPoints() {
    return true;
  }

  @Override
  public boolean losesEmptyCells() {
    return false;
  }
}
