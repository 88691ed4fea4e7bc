package org.soilno.host;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.soilno.input.weather.HourlyWeather;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Model;
import org.soilno.spi.Text;
import org.soilno.spi.Weather;

/**
 * The mean air temperature and the rain over land, by which a user can tell that the weather was
 * read right.
 */
final class WeatherMeans {
  /** Area times hours; the same times °C; the same times cm. */
  static final int SUMS = 3;

  private static final float ZERO_C = 273.15f;

  private final Model model;
  private final Cells cells;
  private final float[] celsius;
  private final float[] rainCm;
  private final Set<Field> fields;
  private int hours;

  WeatherMeans(Model model, Cells cells, Set<Field> fields) {
    this.fields = fields;
    this.model = model;
    this.cells = cells;
    celsius = new float[fields.contains(Field.AIR_TEMPERATURE) ? cells.count() : 0];
    rainCm = new float[fields.contains(Field.RAIN) ? cells.count() : 0];
  }

  void add(Weather weather) {
    hours++;
    if (fields.contains(Field.AIR_TEMPERATURE)) {
      add(celsius, weather.get(Field.AIR_TEMPERATURE), ZERO_C);
    }
    if (fields.contains(Field.RAIN)) {
      add(rainCm, weather.get(Field.RAIN), 0);
    }
  }

  private static void add(float[] sums, float[] values, float less) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] - less;
    }
  }

  void addTo(double[] sums) {
    for (int i = 0; i < cells.count(); i++) {
      double landM2 = cells.budgetAreaM2(i) * model.landShare(cells.first() + i);
      sums[0] += landM2 * hours;
      sums[1] += celsius.length == 0 ? 0 : landM2 * celsius[i];
      sums[2] += rainCm.length == 0 ? 0 : landM2 * rainCm[i];
    }
  }

  static List<String> lines(double[] sums, Set<Field> fields, String when) {
    List<String> means = new ArrayList<>();
    if (fields.contains(Field.AIR_TEMPERATURE)) {
      means.add("air " + String.format(Locale.ROOT, "%.1f", sums[1] / sums[0]) + " C");
    }
    if (fields.contains(Field.RAIN)) {
      means.add("rain " + Text.number(240 * sums[2] / sums[0], 3) + " mm a day");
    }
    return means.isEmpty() || sums[0] == 0
        ? List.of()
        : List.of("Mean weather over land" + when + ": " + String.join(", ", means));
  }

  /** Reads the weather for its means alone: all of the period, or its beginning on a large grid. */
  static List<String> preview(Run run) {
    int cells = run.domain().grid().cells();
    RunPeriod period = run.period();
    long all = Duration.between(period.start(), period.end()).toHours();
    long hours = Math.min(all, Math.max(24, 200_000_000 / cells / 24 * 24));
    WeatherMeans tally =
        new WeatherMeans(run.model(), new Cells(0, run.budgetAreaM2()), run.fields());
    Map<Field, float[]> values = new EnumMap<>(Field.class);
    Stream.of(Field.AIR_TEMPERATURE, Field.RAIN)
        .filter(run.fields()::contains)
        .forEach(field -> values.put(field, new float[cells]));
    for (long done = 0; done < hours && !values.isEmpty(); done += Simulation.BATCH_HOURS) {
      WeatherFeed.Batch batch =
          run.feed()
              .next(
                  LongStream.rangeClosed(done + 1, Math.min(hours, done + Simulation.BATCH_HOURS))
                      .mapToObj(hour -> period.start().plusSeconds(3600 * hour))
                      .toList());
      run.workers().accept(batch.reads());
      for (HourlyWeather hour : batch.hours()) {
        values.forEach((field, into) -> hour.fill(field, 0, into));
        tally.add(new Weather(hour.time(), period.step(hour.time()), values));
      }
    }
    double[] sums = new double[SUMS];
    tally.addTo(sums);
    return lines(sums, run.fields(), hours < all ? ", in the first " + hours / 24 + " days" : "");
  }
}
