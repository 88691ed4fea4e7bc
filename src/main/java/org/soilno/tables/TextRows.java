package org.soilno.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.soilno.spi.InputException;

/** A text, cut at one separator. */
final class TextRows implements RowSource {
  private static final char BLANKS = ' ';

  /** Between blanks: a quoted text or a word, with any unit in brackets after it. */
  private static final Pattern WORD =
      Pattern.compile("(?:\"[^\"]*\"|[^\\h\"]+)(?:\\h+[(\\[][^)\\]]{0,100}[)\\]])?");

  private final Path file;
  private final String text;
  private final char separator;

  private TextRows(Path file, String text, char separator) {
    this.file = file;
    this.text = text;
    this.separator = separator;
  }

  /**
   * A source of rows for each possible separator, in the order to try. Commas come late because
   * they may be decimal marks. Blanks come last because they may be padding.
   */
  static List<RowSource> all(Path file, String text) {
    return Stream.of('\t', ';', '|', ',', BLANKS)
        .<RowSource>map(separator -> new TextRows(file, text, separator))
        .toList();
  }

  @Override
  public void read(Predicate<Row> taker) {
    if (separator == BLANKS) {
      readWords(taker);
    } else {
      readCsv(taker);
    }
  }

  /** Ignores an unclosed quote, which may only mean that this is the wrong separator. */
  @Override
  public List<Row> top() {
    List<Row> rows = new ArrayList<>();
    try {
      read(row -> rows.add(row) && rows.size() < HeaderRow.MOST_TITLE_ROWS);
    } catch (InputException openQuote) {
      return rows;
    }
    return rows;
  }

  private void readWords(Predicate<Row> taker) {
    long number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      number++;
      List<String> cells =
          WORD.matcher(lines.next().replaceFirst("^\\h*#\\h+", "#"))
              .results()
              .map(word -> RowSource.tidy(word.group().replace("\"", "")))
              .toList();
      if (!cells.isEmpty() && !taker.test(new Row(number, cells))) {
        return;
      }
    }
  }

  private void readCsv(Predicate<Row> taker) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    long line = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(RowSource::tidy).toList();
        line = parser.getCurrentLineNumber();
        if (!cells.stream().allMatch(String::isEmpty) && !taker.test(new Row(line, cells))) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file + ": a quote after line " + line + " is never closed. Close it.");
    }
  }

  @Override
  public String name() {
    return "";
  }

  @Override
  public boolean hasDecimalPoints() {
    return separator == ',';
  }

  @Override
  public boolean losesEmptyCells() {
    return separator == BLANKS;
  }
}
