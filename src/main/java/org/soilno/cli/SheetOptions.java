package org.soilno.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;
import org.soilno.tables.Sheet;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a spreadsheet's CSV. */
abstract class SheetOptions {
  private static final int LIMIT_MB = 64;

  /** For a command whose only argument is the table. */
  static final class Alone extends SheetOptions {
    @Parameters(index = "0", paramLabel = "FILE.csv", description = "The table, with a header row.")
    private Path file = Path.of("");

    @Override
    Path file() {
      return file;
    }
  }

  /** For one that takes a case first. */
  static final class AfterCase extends SheetOptions {
    @Parameters(
        index = "0+",
        paramLabel = "MEASURED.csv",
        description = "The table, with a header row.")
    private Path file = Path.of("");

    @Override
    Path file() {
      return file;
    }
  }

  abstract Path file();

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "Which header holds a column, if it has none of the usual names.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where numbers such as 1,234 leave it open.")
  private @Nullable String decimal;

  private boolean guessedEncoding;
  private @Nullable String text;

  /** What the user should know of how a sheet was read. */
  List<String> warnings(Sheet sheet) {
    List<String> warnings = new ArrayList<>(sheet.leftOut());
    warnings.addAll(sheet.doubts());
    if (guessedEncoding) {
      warnings.add(
          file()
              + ": is not UTF-8, and was read as Western European. If names look wrong, save it as"
              + " UTF-8.");
    }
    return warnings;
  }

  Sheet read(List<Sheet.Column> required, List<Sheet.Column> optional) {
    if (decimal != null && !List.of("point", "comma").contains(decimal)) {
      throw new InputException("--decimal must be point or comma.");
    }
    return new Sheet(
        file(),
        text(),
        required,
        optional,
        new Sheet.Wishes(
            columns,
            Optional.ofNullable(decimal).map(mark -> mark.equals("point") ? '.' : ','),
            name -> "--column " + name + "=HEADER",
            "--decimal point or --decimal comma"));
  }

  /** Read once, since the file may be a pipe. */
  private String text() {
    if (text == null) {
      text = TextFiles.read(file(), LIMIT_MB, () -> guessedEncoding = true);
    }
    return text;
  }

  /** Whether a header row has these columns. */
  boolean holds(List<Sheet.Column> wanted) {
    return Sheet.separator(text(), wanted, columns).isPresent();
  }
}
