package org.soilno.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.tables.Column.Quantity;
import org.soilno.tables.ColumnUnit.Source;

/** Settles each column's unit: the user's, else the file's, else that of a known layout. */
final class ColumnUnits {
  private final HeaderRow header;
  private final List<Row> unitRows;
  private final TableDescription description;
  private final RowWarnings remarks;
  private final Map<Column, Optional<ColumnUnit>> settled = new HashMap<>();

  ColumnUnits(
      HeaderRow header, List<Row> unitRows, TableDescription description, RowWarnings remarks) {
    this.header = header;
    this.unitRows = unitRows;
    this.description = description;
    this.remarks = remarks;
  }

  /** The unit in a cell of a row of units, with or without brackets. */
  static Optional<String> inCell(String cell, Column column) {
    String bare = cell.replaceFirst("^[(\\[](.*)[)\\]]$", "$1");
    return column.quantity.flatMap(quantity -> HeaderUnit.spelling(bare, quantity));
  }

  Optional<ColumnUnit> of(Column column, int place) {
    return settled.computeIfAbsent(
        column, c -> c.quantity.flatMap(quantity -> settle(c, place, quantity)));
  }

  private Optional<ColumnUnit> settle(Column column, int place, Quantity quantity) {
    HeaderUnit own = header.unit(place, column, quantity);
    Optional<String> given =
        Optional.ofNullable(description.units().get(column.name()))
            .or(() -> Optional.ofNullable(description.units().get(header.name(place))));
    if (given.isPresent()) {
      return Optional.of(checked(given.get(), column, place, own, quantity));
    }
    Optional<ColumnUnit> inRow =
        unitRows.stream()
            .flatMap(row -> inCell(row.cell(place), column).stream())
            .findFirst()
            .map(unit -> new ColumnUnit(unit, Source.FILE));
    boolean mayAssume =
        quantity.assumed()
            && own.whyNoUnit().isEmpty()
            && unitRows.stream()
                .allMatch(row -> row.cell(place).chars().noneMatch(Character::isLetter));
    return inRow
        .or(own::unit)
        .or(
            () ->
                Optional.of(new ColumnUnit(quantity.unit(), Source.DEFAULT))
                    .filter(u -> mayAssume));
  }

  private ColumnUnit checked(
      String given, Column column, int place, HeaderUnit own, Quantity quantity) {
    String setting = description.hintStyle().advise(column.name() + "_units", given);
    String unit =
        HeaderUnit.spelling(given, quantity)
            .orElseThrow(
                () ->
                    remarks.error(
                        header.row,
                        "%s gives no unit of that column. Use '%s' or the like."
                            .formatted(setting, quantity.unit())));
    String name = header.name(place);
    boolean contradicts =
        own.unit()
            .filter(stated -> stated.source() == Source.FILE)
            .filter(stated -> !HeaderUnit.agree(stated.text(), unit, quantity))
            .isPresent();
    if (contradicts && !name.matches(".*[(\\[].*")) {
      remarks.warn(
          header.row, "the header '" + name + "' has another unit, but " + setting + " is used.");
    } else if (contradicts) {
      throw remarks.error(
          header.row,
          "%s contradicts the header '%s'. Remove the setting, or mend the header."
              .formatted(setting, name));
    }
    for (Row row : unitRows) {
      inCell(row.cell(place), column)
          .filter(stated -> !HeaderUnit.agree(stated, unit, quantity))
          .ifPresent(
              stated ->
                  remarks.warn(
                      row,
                      "says that '%s' is in %s, but %s is used.".formatted(name, stated, setting)));
    }
    return new ColumnUnit(unit, Source.USER);
  }

  /**
   * Refuses the table if any of these columns has no known unit. The map gives each column's index.
   */
  void require(Map<Column, Integer> columns) {
    List<String> unknown = new ArrayList<>();
    List<String> hints = new ArrayList<>();
    columns.forEach(
        (column, place) -> {
          if (column.quantity.isPresent() && of(column, place).isEmpty()) {
            Quantity quantity = column.quantity.get();
            unknown.add(
                "'"
                    + header.name(place)
                    + "'"
                    + header
                        .unit(place, column, quantity)
                        .whyNoUnit()
                        .map(d -> " (" + d + ")")
                        .orElse(""));
            hints.add(description.hintStyle().advise(column.name() + "_units", quantity.unit()));
          }
        });
    if (!unknown.isEmpty()) {
      throw remarks.error(
          header.row,
          "does not state the unit of %s. Look it up, and give it as in %s."
              .formatted(String.join(" or of ", unknown), String.join(" and ", hints)));
    }
  }
}
