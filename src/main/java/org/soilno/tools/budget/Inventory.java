package org.soilno.tools.budget;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.soilno.input.regions.CellShares;
import org.soilno.input.regions.RegionChoice;
import org.soilno.input.regions.Regions;
import org.soilno.output.result.CoardsFrame;
import org.soilno.output.result.EmissionTotals;
import org.soilno.output.result.ResultGrid;
import org.soilno.output.result.Tonnes;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.units.TimeSpan;

/** A run's files added up by period and region. */
public final class Inventory {
  private final List<BudgetRow> rows = new ArrayList<>();
  private final EmissionTotals emissionTotals;
  private final Map<String, CellShares> regions = new LinkedHashMap<>();
  private final BitSet emits = new BitSet();

  /** A coards file's frame, which is cut off so that no region takes it for sea. */
  private final Optional<CoardsFrame> frame;

  public Inventory(
      List<Path> files,
      Optional<CalendarPeriod> by,
      Optional<RegionChoice> regionChoice,
      Consumer<String> notes) {
    emissionTotals = new EmissionTotals(files, notes);
    frame = emissionTotals.resultGrid().frame().filter(any -> regionChoice.isPresent());
    ResultGrid resultGrid =
        frame.isPresent()
            ? emissionTotals.resultGrid().withoutFrame()
            : emissionTotals.resultGrid();
    Map<String, List<EmissionTotals.Entry>> periods =
        divide(emissionTotals.counted(), by, files.get(0));
    if (regionChoice.isPresent()) {
      Georeference where =
          resultGrid
              .where()
              .orElseThrow(
                  () ->
                      new InputException(
                          files.get(0)
                              + ": does not say where its cell is. Leave out --regions, or"
                              + " make the file again."));
      regions.putAll(
          new Regions(regionChoice.get(), where, notes).shares(resultGrid.emittingLand(), notes));
    }
    regions.putAll(Regions.whole(resultGrid.grid().cells()));
    Map<String, Tonnes> tonnes = add(periods);
    if (!resultGrid.knowsItsLand()
        || (regionChoice.isPresent() && !resultGrid.knowsEachCellsLand())) {
      notes.accept(
          "The files hold no land_fraction, so the land is taken to lie in the cells that emit.");
    }
    double[] landM2 = byRegion(resultGrid.landM2(emits::get));
    List<String> names = List.copyOf(regions.keySet());
    periods.forEach(
        (period, entries) -> {
          long hours = entries.stream().mapToLong(entry -> entry.hours().hours()).sum();
          Tonnes sums = requireNonNull(tonnes.get(period));
          for (int r = 0; r < names.size(); r++) {
            rows.add(
                new BudgetRow(
                    period,
                    names.get(r),
                    hours,
                    sums.whole()[r],
                    landM2[r] / 1e4,
                    sums.splitsOf(at(r))));
          }
        });
  }

  private static ToDoubleFunction<double[]> at(int region) {
    return tonnes -> tonnes[region];
  }

  private static Map<String, List<EmissionTotals.Entry>> divide(
      List<EmissionTotals.Entry> entries, Optional<CalendarPeriod> by, Path first) {
    if (entries.isEmpty()) {
      throw new InputException(
          first
              + ": holds no two instants an hour apart, and so adds up to nothing. Run for an hour"
              + " or more, and keep every hour.");
    }
    TimeSpan all =
        new TimeSpan(entries.get(0).hours().start(), entries.get(entries.size() - 1).hours().end());
    Map<String, List<EmissionTotals.Entry>> periods = new LinkedHashMap<>();
    for (EmissionTotals.Entry entry : entries) {
      String period = CalendarPeriod.name(by, entry.hours().start(), all);
      if (by.isPresent() && by.get().splits(entry.hours())) {
        throw by.get().refusal(entry, entries);
      }
      periods.computeIfAbsent(period, name -> new ArrayList<>()).add(entry);
    }
    return periods;
  }

  /** Each period's tonnes by region. The threads take one file's part of one period at a time. */
  private Map<String, Tonnes> add(Map<String, List<EmissionTotals.Entry>> periods) {
    List<Map.Entry<String, List<EmissionTotals.Entry>>> pieces = new ArrayList<>();
    periods.forEach(
        (period, entries) ->
            EmissionTotals.byFile(entries).forEach(piece -> pieces.add(Map.entry(period, piece))));
    List<Tonnes> sums = pieces.parallelStream().map(piece -> add(piece.getValue())).toList();
    Map<String, Tonnes> tonnes = new HashMap<>();
    for (int k = 0; k < sums.size(); k++) {
      tonnes.merge(pieces.get(k).getKey(), sums.get(k), Tonnes::plus);
    }
    return tonnes;
  }

  private Tonnes add(List<EmissionTotals.Entry> ofOneFile) {
    Tonnes whole = emissionTotals.add(ofOneFile, EmissionTotals.Observer.NONE);
    Tonnes byCell = frame.map(zeros -> whole.map(zeros::cutTonnes)).orElse(whole);
    BitSet positive = new BitSet();
    for (int cell = 0; cell < byCell.whole().length; cell++) {
      positive.set(cell, byCell.whole()[cell] > 0);
    }
    synchronized (emits) {
      emits.or(positive);
    }
    return byCell.map(cells -> byRegion(cell -> cells[cell]));
  }

  private double[] byRegion(IntToDoubleFunction byCell) {
    return regions.values().stream().mapToDouble(region -> region.sum(byCell)).toArray();
  }

  /**
   * The totals as lines of output. For CSV and JSON, {@code notes} is told of any part whose 0 is
   * not an estimate.
   */
  public List<String> lines(TableFormat format, Consumer<String> notes) {
    Species species = emissionTotals.species();
    if (format != TableFormat.TABLE && rows.get(0).splits().containsKey("part")) {
      emissionTotals
          .runNotes()
          .partsWithoutShare()
          .forEach(
              (part, why) ->
                  notes.accept(
                      "The %s part is %s in this scheme, so its 0 is no estimate."
                          .formatted(part, why)));
    }
    return format.lines(
        table(species),
        rows.stream()
            // Leave out the row for the whole domain. A program that sums the regions would count
            // it twice.
            .filter(row -> regions.size() == 1 || !row.region().equals(Regions.WHOLE))
            .map(row -> row.columns(species))
            .toList(),
        "_t_" + species.element().toLowerCase(Locale.ROOT));
  }

  private List<List<String>> table(Species species) {
    MassUnit unit = MassUnit.of(rows.stream().mapToDouble(BudgetRow::tonnes), species.element());
    String element = species.element();
    List<String> header =
        new ArrayList<>(
            List.of("period", "region", "hours", unit.name(), "kg " + element + "/ha land"));
    rows.get(0).splits().values().forEach(split -> header.addAll(split.keySet()));
    List<List<String>> table = new ArrayList<>(List.of(header));
    for (BudgetRow row : rows) {
      List<String> cells =
          new ArrayList<>(
              List.of(
                  row.period(),
                  row.shownRegion(),
                  Long.toString(row.hours()),
                  unit.text(row.tonnes()),
                  row.landHa() > 0 ? Text.number(row.kgPerHa(), 3) : "-"));
      for (Map<String, Double> split : row.splits().values()) {
        split.forEach(
            (name, tonnes) ->
                cells.add(
                    emissionTotals
                        .runNotes()
                        .partsWithoutShare()
                        .getOrDefault(name, Text.percent(tonnes, row.tonnes()))));
      }
      if (BudgetRow.isNo(species)) {
        cells.add(unit.text(row.tonnes() * BudgetRow.NO2_PER_N));
      }
      table.add(cells);
    }
    if (BudgetRow.isNo(species)) {
      header.add(unit.name().replace(" N", " NO2"));
    }
    return table;
  }
}
