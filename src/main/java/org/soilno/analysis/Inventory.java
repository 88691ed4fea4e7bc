package org.soilno.analysis;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.analysis.regions.Regions;
import org.soilno.analysis.regions.Shares;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.Variable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** A run's files added up by period and region. */
public final class Inventory {
  /**
   * One region in one period.
   *
   * @param splits tonnes by "category" or "part", then by name
   */
  record Row(
      String period,
      String region,
      long hours,
      double tonnes,
      double landHa,
      Map<String, Map<String, Double>> splits) {
    double kgPerHa() {
      return landHa > 0 ? 1000 * tonnes / landHa : Double.NaN;
    }
  }

  private final Grid grid;
  private final Map<String, Shares> regions = new LinkedHashMap<>();
  private final Map<String, Long> hours = new LinkedHashMap<>();
  private final BitSet emits = new BitSet();

  /**
   * Tonnes by period, then by variable ("" for all of it, else "category/NAME" or "part/NAME"), for
   * each region.
   */
  private final Map<String, Map<String, double[]>> tonnes = new HashMap<>();

  final List<Row> rows = new ArrayList<>();

  public Inventory(
      List<Path> files,
      Optional<Periods> by,
      Optional<String> regionChoice,
      Consumer<String> notes) {
    try (EmissionFile first = EmissionFile.open(files.get(0), Optional.empty())) {
      Georeference where = first.georeference();
      grid = where.grid();
      List<Ledger.Entry> entries = Ledger.of(files, first, grid, notes);
      regionChoice.ifPresent(
          choice -> {
            regions.putAll(Regions.of(choice, where, notes));
            if (regions.containsKey(Regions.WHOLE)) {
              throw new InputException(
                  choice + ": has a region named '" + Regions.WHOLE + "'. Rename it.");
            }
          });
      regions.putAll(Regions.whole(grid.cells()));
      String all = entries.get(0).start() + "/" + entries.get(entries.size() - 1).end();
      Map<List<Object>, List<Ledger.Entry>> pieces = new LinkedHashMap<>();
      for (Ledger.Entry entry : entries) {
        String period = by.map(p -> p.name(entry.start())).orElse(all);
        if (by.isPresent() && !by.get().name(entry.end().minusSeconds(1)).equals(period)) {
          throw new InputException(
              entry.file()
                  + ": holds a mean from "
                  + Times.text(entry.start())
                  + " to "
                  + Times.text(entry.end())
                  + ", which --by would have to split. Choose longer periods, or write shorter"
                  + " means.");
        }
        hours.merge(period, entry.hours(), Long::sum);
        pieces.computeIfAbsent(List.of(period, entry.file()), key -> new ArrayList<>()).add(entry);
      }
      List<Map<String, double[]>> sums = pieces.values().parallelStream().map(this::add).toList();
      int k = 0;
      for (List<Object> key : pieces.keySet()) {
        Map<String, double[]> period =
            tonnes.computeIfAbsent(key.get(0).toString(), p -> new LinkedHashMap<>());
        sums.get(k++)
            .forEach(
                (name, more) ->
                    period.merge(
                        name,
                        more,
                        (a, b) ->
                            IntStream.range(0, a.length).mapToDouble(r -> a[r] + b[r]).toArray()));
      }
      if (sums.stream().map(Map::keySet).distinct().count() > 1) {
        notes.accept("Not all files have the same categories and parts, so those are left out.");
        tonnes.values().forEach(period -> period.keySet().retainAll(Set.of("")));
      }
      makeRows(landHa(first, notes));
      if (first.file().attributes().has("soilno_added_to")) {
        notes.accept(
            "These are copies of your own emissions: the totals are all NO in the lowest layer, not"
                + " soil's alone.");
      }
      if (first.file().attributes().has("soilno_mean_day")) {
        notes.accept("These files hold a mean day, so the totals are those of one day.");
      }
    }
  }

  /** Records of one file and one period. */
  private Map<String, double[]> add(List<Ledger.Entry> entries) {
    Map<String, double[]> byVariable = new LinkedHashMap<>();
    try (EmissionFile file = EmissionFile.open(entries.get(0).file(), Optional.empty())) {
      double[] toNg = file.requireNgN(grid);
      float[] values = new float[grid.cells()];
      for (Variable variable :
          Stream.concat(Stream.of(file.flux()), file.splits().stream()).toList()) {
        double[] sums = new double[values.length];
        for (Ledger.Entry entry : entries) {
          file.file().read(variable, entry.record() * variable.sizeFrom(1), values);
          accumulate(sums, values, (double) entry.hours());
        }
        BitSet positive = new BitSet();
        for (int cell = 0; cell < sums.length; cell++) {
          if (NcFile.isMissing((float) sums[cell])) {
            throw new InputException(
                file.file().path()
                    + ": "
                    + variable.name()
                    + " is missing at "
                    + grid.place(cell)
                    + ". Make the file again.");
          }
          positive.set(cell, sums[cell] > 0);
          sums[cell] *= toNg[cell] * grid.areaM2()[cell] * RunSummary.TONNES_PER_NG_S_HOUR;
        }
        synchronized (emits) {
          emits.or(positive);
        }
        byVariable.put(
            variable.equals(file.flux())
                ? ""
                : variable.attributes().text("soilno_split")
                    + "/"
                    + variable.name().substring(variable.name().indexOf('_') + 1),
            regions.values().stream()
                .mapToDouble(region -> region.sum(cell -> sums[cell]))
                .toArray());
      }
    }
    return byVariable;
  }

  private static void accumulate(double[] sums, float[] values, double hours) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += hours * values[i];
    }
  }

  /**
   * A model's file holds only the whole land area, which is then shared among the cells that emit.
   */
  private IntToDoubleFunction landHa(EmissionFile file, Consumer<String> notes) {
    Optional<float[]> land = file.landFraction();
    if (land.isPresent()) {
      return cell -> land.get()[cell] * grid.areaM2()[cell] / 1e4;
    }
    double emitting = emits.stream().mapToDouble(cell -> grid.areaM2()[cell]).sum();
    OptionalDouble stated = Text.real(file.file().attributes().text("soilno_land_m2"));
    if (stated.isEmpty() || regions.size() > 1) {
      notes.accept(
          "The files hold no land_fraction, so the land is taken to lie in the cells that emit.");
    }
    double scale = stated.isPresent() && emitting > 0 ? stated.getAsDouble() / emitting : 1;
    return cell -> emits.get(cell) ? scale * grid.areaM2()[cell] / 1e4 : 0;
  }

  private void makeRows(IntToDoubleFunction landHa) {
    List<String> names = List.copyOf(regions.keySet());
    double[] land = regions.values().stream().mapToDouble(region -> region.sum(landHa)).toArray();
    hours.forEach(
        (period, count) ->
            IntStream.range(0, names.size())
                .forEach(
                    r -> {
                      Map<String, double[]> variables = requireNonNull(tonnes.get(period));
                      Map<String, Map<String, Double>> splits = new LinkedHashMap<>();
                      variables.forEach(
                          (name, values) -> {
                            if (!name.isEmpty()) {
                              splits
                                  .computeIfAbsent(
                                      name.substring(0, name.indexOf('/')),
                                      kind -> new LinkedHashMap<>())
                                  .put(name.substring(name.indexOf('/') + 1), values[r]);
                            }
                          });
                      rows.add(
                          new Row(
                              period,
                              names.get(r),
                              count,
                              requireNonNull(variables.get(""))[r],
                              land[r],
                              splits));
                    }));
  }

  boolean hasRegions() {
    return regions.size() > 1;
  }
}
