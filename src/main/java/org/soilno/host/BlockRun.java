package org.soilno.host;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.soilno.host.restart.Restartable;
import org.soilno.input.weather.HourlyWeather;
import org.soilno.spi.Block;
import org.soilno.spi.Cells;
import org.soilno.spi.Field;
import org.soilno.spi.Flux;
import org.soilno.spi.Model;
import org.soilno.spi.State;
import org.soilno.spi.Weather;

/** One block of the plugin, with the arrays through which the host talks to it. */
final class BlockRun implements Restartable {
  private final Cells cells;
  private final Block block;
  private final BitSet sea;
  final WeatherMeans tally;
  private final BiConsumer<float[], Instant> check;
  private final Map<Field, float[]> fields = new EnumMap<>(Field.class);
  private final Set<Field> restored = EnumSet.noneOf(Field.class);
  private final float[] total;
  private final float[][] byCategory;
  private final float[][] byPart;
  private final boolean ownBudget;
  private double mol;

  BlockRun(
      Model model,
      Cells cells,
      Set<Field> needed,
      BitSet sea,
      int categories,
      int parts,
      BiConsumer<float[], Instant> check) {
    this.check = check;
    this.sea = sea;
    this.cells = cells;
    block = model.block(cells);
    tally = new WeatherMeans(model, cells, needed);
    needed.forEach(field -> fields.put(field, new float[cells.count()]));
    total = new float[cells.count()];
    byCategory = new float[categories][cells.count()];
    byPart = new float[parts][cells.count()];
    ownBudget = !model.categories().isEmpty();
  }

  /** Takes the hour's weather, and advances the state unless a restart file has done so. */
  Weather advance(HourlyWeather hour, RunPeriod period) {
    boolean advances = period.advances(hour.time());
    for (Map.Entry<Field, float[]> field : fields.entrySet()) {
      if (advances || !restored.contains(field.getKey())) {
        hour.fill(field.getKey(), cells.first(), field.getValue());
      }
    }
    Weather weather = new Weather(hour.time(), period.step(hour.time()), fields, hour.isJoin());
    if (advances) {
      block.advance(weather);
    }
    return weather;
  }

  /** The weather that a restart file has saved for its own step. */
  Weather saved(RunPeriod period) {
    return new Weather(period.origin(), period.step(period.origin()), fields);
  }

  /** The step's flux in this block's cells, in arrays that the next call reuses. */
  Flux emit(Weather weather, boolean counted) {
    Flux flux = new Flux(total, byCategory, byPart, counted);
    block.emit(weather, flux);
    for (int i = sea.nextSetBit(0); i >= 0; i = sea.nextSetBit(i + 1)) {
      total[i] = 0;
      for (float[] row : byCategory) {
        row[i] = 0;
      }
      for (float[] row : byPart) {
        row[i] = 0;
      }
    }
    check.accept(total, weather.time());
    for (float[] row : byCategory) {
      check.accept(row, weather.time());
    }
    for (float[] row : byPart) {
      check.accept(row, weather.time());
    }
    if (counted && !ownBudget) {
      for (int i = 0; i < total.length; i++) {
        mol += 3600 * cells.budgetAreaM2(i) * total[i];
      }
    }
    return flux;
  }

  /** Copies the last flux into its place on the whole grid. */
  void copyTo(Flux whole) {
    System.arraycopy(total, 0, whole.total(), cells.first(), total.length);
    for (int k = 0; k < byCategory.length; k++) {
      System.arraycopy(byCategory[k], 0, whole.byCategory()[k], cells.first(), total.length);
    }
    for (int k = 0; k < byPart.length; k++) {
      System.arraycopy(byPart[k], 0, whole.byPart()[k], cells.first(), total.length);
    }
  }

  void addTo(RunBudget budget) {
    block.addTotals(budget.molByCategory, budget.molByPart);
    budget.unsplitMol += mol;
    tally.addTo(budget.weather);
  }

  List<String> explain(Weather weather) {
    return block.explain(weather);
  }

  @Override
  public List<State> state() {
    return block.state();
  }

  @Override
  public List<State> lastWeather() {
    return weather(fields.keySet());
  }

  @Override
  public List<State> keepWeather(Predicate<String> saved) {
    fields.keySet().stream().filter(field -> saved.test(weatherName(field))).forEach(restored::add);
    return weather(restored);
  }

  private List<State> weather(Set<Field> which) {
    return which.stream()
        .map(field -> State.of(weatherName(field), requireNonNull(fields.get(field))))
        .toList();
  }

  static String weatherName(Field field) {
    return "weather_" + field.name().toLowerCase(Locale.ROOT);
  }
}
