package org.soilno.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;

/**
 * A file that holds a table, with the user's description of it. It is read only once, so it may be
 * a pipe.
 */
public final class TableFile {
  final Path path;
  final TableDescription description;
  final List<RowSource> rowSources;
  private boolean guessedEncoding;

  /** Reads a text or an Excel workbook. */
  public TableFile(Path path, int limitMb, TableDescription description) {
    this.path = path;
    this.description = description;
    byte[] bytes = TextFiles.bytes(path, limitMb);
    String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new InputException(
          path + ": is an old .xls workbook, or has a password. Save it as plain .xlsx or as CSV.");
    }
    rowSources =
        chosen(
            start.equals("PK\u0003\u0004")
                ? WorkbookRows.all(path, limitMb, description.decimalMark().orElse('.'))
                : TextRows.all(path, TextFiles.text(path, bytes, () -> guessedEncoding = true)));
  }

  /** Takes a text that has been read. */
  public TableFile(Path path, String text, TableDescription description) {
    this.path = path;
    this.description = description;
    rowSources = TextRows.all(path, text);
  }

  /** Whether a file's name is that of a workbook. */
  public static boolean isWorkbookName(Path path) {
    return path.toString().matches("(?i).*\\.(xls[xm]?|ods)");
  }

  private List<RowSource> chosen(List<RowSource> all) {
    Optional<String> sheet = description.sheet();
    List<RowSource> chosen =
        all.stream()
            .filter(
                rowSource ->
                    rowSource.name().isEmpty() || sheet.map(rowSource.name()::equals).orElse(true))
            .toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          "%s: has no sheet '%s'. Name one of %s."
              .formatted(
                  path,
                  sheet.orElse(""),
                  HintStyle.listed(all.stream().map(RowSource::name).toList())));
    }
    return chosen;
  }

  /** Whether a row near the top is the header of these columns. */
  public boolean holds(ColumnSpec wanted) {
    return rowSources.stream()
        .anyMatch(rowSource -> HeaderRow.on(rowSource, wanted, description).isPresent());
  }

  /** Present if the encoding had to be guessed. */
  public Optional<String> encodingWarning() {
    return Optional.of(
            path
                + ": is not UTF-8, and was read as Western European. If names look wrong, save it"
                + " as UTF-8.")
        .filter(warning -> guessedEncoding);
  }
}
