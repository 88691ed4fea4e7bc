package org.soilno.tools.fielddata;

import static java.util.Objects.requireNonNull;
import static org.soilno.tools.fielddata.FieldColumns.SITE;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.soilno.host.CellTrace;
import org.soilno.host.Run;
import org.soilno.spi.Grid;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.tables.Sheet;

/** A run paired with measurements. Fluxes are in ng N m-2 s-1, per area of land. */
public final class Evaluation {
  /** Which measurements of one site and cell are replicates, and count as one. */
  public enum Replicates {
    /** Those of the same time or period. */
    TIME,
    /** Those that start on the same day and last equally long. */
    DAY
  }

  private static final int MOST_SERIES = 6;

  /** One measurement, with the model's mean over the same time. {@code cell} is the model's. */
  private record Pair(int cell, Instant start, Instant end, double measured, double model) {}

  private final List<Pair> pairs;
  private final Map<Integer, List<Float>> series = new TreeMap<>();
  private final Instant origin;

  public Evaluation(
      Run run, Sheet sheet, Optional<Replicates> replicates, Consumer<String> warnings) {
    origin = run.period().start();
    Map<List<Double>, OptionalInt> cells = new HashMap<>();
    Map<List<Object>, List<Pair>> wanted = new LinkedHashMap<>();
    for (Observations.Observation seen : Observations.read(sheet, warnings)) {
      boolean placed = !Double.isNaN(seen.lat() + seen.lon());
      if (!placed && run.domain().wanted().window().cells() > 1) {
        throw sheet.error(
            seen.row(), "has no place, and the case is a grid. Give columns lat and lon.");
      }
      OptionalInt cell =
          placed
              ? cells.computeIfAbsent(
                  List.of(seen.lat(), seen.lon()),
                  at -> CellTrace.cellAt(run, seen.lat(), seen.lon()))
              : OptionalInt.of(run.domain().wanted().window().source(0));
      if (cell.isEmpty()) {
        sheet.remarks().leaveOut(seen.row(), "a place outside the domain");
      } else if (run.landShare(cell.getAsInt()) == 0) {
        sheet.remarks().leaveOut(seen.row(), "a place where the model has no land");
      } else if (seen.start().isBefore(origin) || seen.end().isAfter(run.period().end())) {
        sheet.remarks().leaveOut(seen.row(), "a time outside the run");
      } else {
        wanted
            .computeIfAbsent(
                group(sheet, seen, cell.getAsInt(), replicates), key -> new ArrayList<>())
            .add(new Pair(cell.getAsInt(), seen.start(), seen.end(), seen.flux(), 0));
        series.putIfAbsent(cell.getAsInt(), new ArrayList<>());
      }
    }
    if (wanted.isEmpty()) {
      throw sheet.error(
          "no measurement lies within the domain and the run, %s to %s. %s"
              .formatted(
                  Times.text(origin),
                  Times.text(run.period().end()),
                  String.join(" ", sheet.remarks().leftOut())));
    }
    CellTrace.follow(
        run,
        List.copyOf(series.keySet()),
        run.period().end(),
        (cell, step) ->
            requireNonNull(series.get(cell))
                .add(
                    (float)
                        (step.flux().total()[0]
                            * Species.NO.elementGramsPerMole()
                            * 1e9
                            / run.landShare(cell))));
    pairs = wanted.values().stream().map(this::averaged).toList();
  }

  /** The key that replicates have in common. Without averaging, each row has its own key. */
  private static List<Object> group(
      Sheet sheet, Observations.Observation seen, int cell, Optional<Replicates> replicates) {
    if (sheet.has(SITE) && sheet.text(seen.row(), SITE).isEmpty()) {
      throw sheet.error(
          seen.row(),
          "has no site, so its replicates are not known. Fill in the site on every row, also under"
              + " a merged cell.");
    }
    return replicates.isEmpty()
        ? List.of(seen.row().line())
        : List.of(
            cell,
            sheet.text(seen.row(), SITE),
            replicates.get() == Replicates.DAY ? seen.day() : seen.start(),
            Duration.between(seen.start(), seen.end()));
  }

  /** Pairs each replicate with the model at its own time, and then averages both sides. */
  private Pair averaged(List<Pair> group) {
    List<Float> hourly = requireNonNull(series.get(group.get(0).cell));
    return new Pair(
        group.get(0).cell,
        Collections.min(group.stream().map(Pair::start).toList()),
        Collections.max(group.stream().map(Pair::end).toList()),
        group.stream().mapToDouble(Pair::measured).average().orElseThrow(),
        group.stream()
            .mapToDouble(p -> mean(hourly, hours(p.start), hours(p.end)))
            .average()
            .orElseThrow());
  }

  private double hours(Instant time) {
    return (double) Duration.between(origin, time).toSeconds() / 3600;
  }

  /**
   * The model's value for a measurement. An instant is interpolated between steps. Over a period,
   * each step counts for the hour after it, as in the budget.
   */
  private static double mean(List<Float> hourly, double from, double to) {
    if (from == to) {
      return hourly.get((int) from)
          + (from % 1) * (hourly.get((int) Math.ceil(from)) - hourly.get((int) from));
    }
    return IntStream.range((int) from, (int) Math.ceil(to))
            .mapToDouble(h -> hourly.get(h) * (Math.min(to, h + 1) - Math.max(from, h)))
            .sum()
        / (to - from);
  }

  public Skill skill() {
    return Skill.of(
        pairs.stream().mapToDouble(Pair::model).toArray(),
        pairs.stream().mapToDouble(Pair::measured).toArray());
  }

  /**
   * The data for the HTML page: the pairs, and the model's series in the first few cells during the
   * measurements.
   */
  public Map<String, Object> data(Grid grid) {
    List<Integer> cells = List.copyOf(series.keySet());
    return Map.of(
        "pairs",
        pairs.stream()
            .map(
                p ->
                    List.<Number>of(
                        cells.indexOf(p.cell),
                        p.start.toEpochMilli(),
                        p.end.toEpochMilli(),
                        (float) p.measured,
                        (float) p.model))
            .toList(),
        "sites",
        cells.stream().limit(MOST_SERIES).map(cell -> site(cell, grid)).toList(),
        "cells",
        cells.size());
  }

  /** The series reaches a little beyond the measurements, to show the course of the day. */
  private Map<String, Object> site(int cell, Grid grid) {
    DoubleSummaryStatistics measured =
        pairs.stream()
            .filter(p -> p.cell == cell)
            .flatMapToDouble(p -> DoubleStream.of(hours(p.start), hours(p.end)))
            .summaryStatistics();
    double margin = Math.max(12, (measured.getMax() - measured.getMin()) / 30);
    List<Float> hourly = requireNonNull(series.get(cell));
    int from = (int) Math.max(0, measured.getMin() - margin);
    int to = (int) Math.min(hourly.size(), Math.ceil(measured.getMax() + margin) + 1);
    return Map.of(
        "name",
        Text.number(grid.latitude()[cell], 4)
            + " N, "
            + Text.number(grid.longitude()[cell], 5)
            + " E",
        "start",
        origin.plusSeconds(3600L * from).toEpochMilli(),
        "series",
        hourly.subList(from, to));
  }
}
