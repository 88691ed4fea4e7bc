package org.soilno.support;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.soilno.netcdf.common.Type;

/** Small CF files, the same in each of 3 by 3 cells of grassland around 40.75 N, 10.25 E. */
public final class Cf {
  public static final String HOURS = "hours since 2019-07-01 00:00:00";
  public static final String AXES = "time lat lon";

  private Cf() {}

  public static Nc grid() {
    return new Nc()
        .dimension("lat", 3)
        .dimension("lon", 3)
        .floats("lat", "lat", "degrees_north", j -> 41 - 0.25 * j)
        .floats("lon", "lon", "degrees_east", i -> 10 + 0.25 * i);
  }

  /** With records at first, first + step and so on. */
  public static Nc timed(int records, double first, double step) {
    return grid()
        .dimension("time", records)
        .variable("time", Type.DOUBLE, "time", t -> first + t * step)
        .attribute("time", "units", HOURS);
  }

  /** Adds a field, from its value in each record. */
  public static Nc with(Nc nc, String name, String units, IntToDoubleFunction value) {
    return nc.floats(name, AXES, units, i -> value.applyAsDouble(i / 9));
  }

  public static Nc air(int records, double first, double step) {
    return with(timed(records, first, step), "t2m", "K", t -> 295);
  }

  /** Hourly records with no fields yet, from the degrees of each row and each column. */
  public static Nc hourly(
      int records, int rows, IntToDoubleFunction lat, int columns, IntToDoubleFunction lon) {
    return new Nc()
        .dimension("lat", rows)
        .dimension("lon", columns)
        .dimension("time", records)
        .floats("lat", "lat", "degrees_north", lat)
        .floats("lon", "lon", "degrees_east", lon)
        .floats("time", "time", HOURS, t -> t);
  }

  /** An hour of the same air on another grid. */
  public static Nc airOn(int rows, IntToDoubleFunction lat, int columns, IntToDoubleFunction lon) {
    return hourly(2, rows, lat, columns, lon).floats("t2m", AXES, "K", i -> 295);
  }

  public static Nc bounded(Nc nc, IntToDoubleFunction start, IntToDoubleFunction end) {
    return nc.dimension("two", 2)
        .variable(
            "time_bnds",
            Type.DOUBLE,
            "time two",
            i -> (i % 2 == 0 ? start : end).applyAsDouble(i / 2))
        .attribute("time", "bounds", "time_bnds");
  }

  /** A map of one degree from 60 S to 70 N, in the variable V. */
  public static Nc map(String units, DoubleBinaryOperator valueAt) {
    return new Nc()
        .dimension("lat", 130)
        .dimension("lon", 360)
        .floats("lat", "lat", "degrees_north", j -> j - 59.5)
        .floats("lon", "lon", "degrees_east", i -> i - 179.5)
        .floats(
            "V",
            "lat lon",
            units,
            k -> valueAt.applyAsDouble(Math.floorDiv(k, 360) - 59.5, k % 360 - 179.5));
  }

  /** Saves the files as met0, met1 and so on, and writes a case for them. */
  public static Path namelist(Path folder, String groups, Nc... files) {
    for (int i = 0; i < files.length; i++) {
      files[i].save(folder.resolve("met" + i));
    }
    map("", (lat, lon) -> 10).save(folder.resolve("grass.nc"));
    return Cli.namelist(folder, "&land_use file = 'grass.nc:V', table = 'modis' /\n" + groups);
  }

  /** One column of explain's series, by the step's hour since 1 July 2019. */
  public static NavigableMap<Integer, Double> series(Path namelist, String column) {
    List<String> lines =
        Cli.soilno("explain", namelist, "--at=40.75,10.25").succeeds().out().lines().toList();
    int place = lines.get(0).substring(0, lines.get(0).indexOf(column)).split(",", -1).length - 1;
    NavigableMap<Integer, Double> series = new TreeMap<>();
    lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(
            cells ->
                series.put(
                    (int)
                        Duration.between(
                                Instant.parse("2019-07-01T00:00:00Z"), Instant.parse(cells[0]))
                            .toHours(),
                    Double.parseDouble(cells[place])));
    return series;
  }

  /** The hours that have rain, with its mm. */
  public static Map<Integer, Double> rain(Path namelist) {
    Map<Integer, Double> rain = series(namelist, "rain");
    rain.values().removeIf(mm -> mm == 0);
    return rain;
  }
}
