package org.soilno.soil.yl95;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.soilno.soil.GrowingSeason;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.common.Season;
import org.soilno.spi.Block;
import org.soilno.spi.Cells;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Model;
import org.soilno.spi.Settings;
import org.soilno.spi.Source;
import org.soilno.spi.State;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/**
 * Goes through the weather once to make a {@link Climatology}. Yienger and Levy (1995) took these
 * statistics from a year of their model. It computes no emissions.
 */
public final class ClimatologyPass implements Source {
  public static final String KIND = Climatology.KIND;
  public static final int FORMAT_VERSION = Climatology.FORMAT_VERSION;

  /**
   * A month counts as complete if it lacks at most this many hours. A run's last record is not
   * counted, so one interval of coarse weather may be missing.
   */
  private static final int SLACK_HOURS = 6;

  private final Settings settings;
  private final int[] hours = new int[12];
  private final int[] monthHours = new int[12];
  private double[][] sumG = new double[12][0];
  private double[][] sumRainCm = new double[12][0];
  private float[] latitude = new float[0];
  private int[][] seasonHours = new int[12][0];
  private Optional<GrowingSeason> own = Optional.empty();

  public ClimatologyPass(Settings settings) {
    this.settings = settings;
  }

  @Override
  public String name() {
    return "yl95";
  }

  @Override
  public Set<Field> fields(Set<Field> available) {
    return Set.of(new SoilTemperature(settings).field(), Field.RAIN);
  }

  @Override
  public int historyHours() {
    return new Yl95().historyHours(settings);
  }

  @Override
  public int bytesPerCell() {
    return 650;
  }

  @Override
  public Model setUp(Domain domain) {
    latitude = domain.grid().latitude();
    own = GrowingSeason.of(settings, domain);
    seasonHours = new int[12][latitude.length];
    sumG = new double[12][latitude.length];
    sumRainCm = new double[12][latitude.length];
    Curves curves = new Curves(settings);
    RainHistory.Rules rules = new RainHistory.Rules(settings);
    return new Model() {
      @Override
      public double landShare(int cell) {
        return domain.isLand(cell) ? 1 : 0;
      }

      @Override
      public Block block(Cells cells) {
        return new Gatherer(
            cells.first(), curves, new RainHistory(rules, cells.count()), cells.count());
      }
    };
  }

  private final class Gatherer implements Block {
    private final int first;
    private final Curves curves;
    private final RainHistory history;
    private final float[] warmth;
    private final float[] scratch;

    Gatherer(int first, Curves curves, RainHistory history, int count) {
      this.first = first;
      this.curves = curves;
      this.history = history;
      warmth = new float[count];
      scratch = new float[count];
    }

    @Override
    public void advance(Weather weather) {
      history.advance(weather);
    }

    @Override
    public void emit(Weather weather, Flux flux) {
      if (!flux.counted()) {
        return;
      }
      int month = Times.utc(weather.time()).getMonthValue() - 1;
      curves.agriculture(weather.get(curves.field), history.wetness.dryMask(), scratch, warmth);
      float[] pulse = history.pulse.factor();
      float[] rainCm = weather.get(Field.RAIN);
      LocalDate day = Times.utc(weather.time()).toLocalDate();
      for (int i = 0; i < warmth.length; i++) {
        if (own.isEmpty() || !own.get().isGiven(first + i) || own.get().holds(first + i, day)) {
          sumG[month][first + i] += warmth[i] * pulse[i];
          seasonHours[month][first + i]++;
        }
        sumRainCm[month][first + i] += rainCm[i];
      }
    }

    @Override
    public List<State> state() {
      return history.state();
    }
  }

  /**
   * Counts the period's hours in each calendar month. Call it before the pass.
   *
   * @return lines that tell the user which statistics the period can give
   * @throws InputException if it can give none
   */
  public List<String> cover(Instant start, Instant end) {
    for (Instant time = start; time.isBefore(end); time = time.plusSeconds(3600)) {
      YearMonth month = YearMonth.from(Times.utc(time));
      hours[month.getMonthValue() - 1]++;
      monthHours[month.getMonthValue() - 1] = 24 * month.lengthOfMonth();
    }
    Seasons seasons = Seasons.of(settings);
    long known =
        IntStream.range(0, latitude.length)
            .filter(cell -> isCovered(season(seasons, cell)))
            .count();
    String lacking =
        IntStream.rangeClosed(1, 12)
            .filter(m -> !isCovered(new Season(m, 1)))
            .mapToObj(
                m -> Month.of(m).getDisplayName(java.time.format.TextStyle.SHORT, Locale.ENGLISH))
            .collect(joining(", "));
    String period = "The weather from " + Times.text(start) + " to " + Times.text(end);
    if (known == 0) {
      throw new InputException(
          ("%s is too little for a climatology: it lacks all or part of %s, and so covers no cell's"
                  + " growing season. Give a whole season (in the tropics a year), and a whole"
                  + " year for the dry months.")
              .formatted(period, lacking));
    }
    return List.of(
        period
            + (lacking.isEmpty()
                ? " covers every month."
                : " lacks all or part of " + lacking + "."),
        "Growing-season mean: %s of %s cells%s"
            .formatted(
                known,
                latitude.length,
                known < latitude.length
                    ? "; too little weather for the others, whose seasons it does not cover."
                    : "."),
        "Dry months: %s"
            .formatted(
                lacking.isEmpty()
                    ? "every cell."
                    : "none; too little weather, since they need a whole year."));
  }

  /** The months that a cell's growing season touches. */
  private Season season(Seasons seasons, int cell) {
    if (own.isPresent() && own.get().isGiven(cell)) {
      LocalDate start = own.get().start(cell, LocalDate.of(2002, 12, 31));
      long later =
          ChronoUnit.MONTHS.between(
              YearMonth.from(start),
              YearMonth.from(start.plusDays(own.get().days(cell, start) - 1L)));
      return new Season(start.getMonthValue(), (int) Math.min(12, later + 1));
    }
    return seasons.growing(seasons.isTropical(latitude[cell]), latitude[cell] >= 0);
  }

  private boolean isCovered(Season season) {
    return IntStream.range(0, 12)
        .allMatch(
            m -> !season.holds(m + 1) || (hours[m] > 0 && hours[m] >= monthHours[m] - SLACK_HOURS));
  }

  /**
   * The total over a season. A calendar month that the weather covers more than once is averaged,
   * so that it counts once.
   */
  private double total(double[][] sums, int cell, Season season) {
    double total = 0;
    for (int k = 0; k < season.months(); k++) {
      int m = (season.firstMonth() - 1 + k) % 12;
      total += sums[m][cell] * monthHours[m] / hours[m];
    }
    return total;
  }

  /** The file's arrays, after the pass. */
  public List<State> arrays() {
    Seasons seasons = Seasons.of(settings);
    boolean wholeYear = isCovered(new Season(1, 12));
    float[] meanG = new float[latitude.length];
    int[] firstDry = new int[latitude.length];
    for (int cell = 0; cell < meanG.length; cell++) {
      Season season = season(seasons, cell);
      int here = cell;
      meanG[cell] =
          isCovered(season)
              ? (float)
                  (total(sumG, cell, season)
                      / IntStream.range(0, 12)
                          .filter(m -> season.holds(m + 1))
                          .mapToDouble(
                              m -> (double) seasonHours[m][here] * monthHours[m] / hours[m])
                          .sum())
              : Float.NaN;
      double least = Double.MAX_VALUE;
      for (int month = 1; month <= 12 && wholeYear; month++) {
        double rain = total(sumRainCm, cell, new Season(month, Site.DRY_MONTHS));
        if (rain < least) {
          least = rain;
          firstDry[cell] = month;
        }
      }
    }
    List<State> arrays =
        new ArrayList<>(
            List.of(
                State.of(Climatology.MEAN_G, meanG),
                State.of(Climatology.FIRST_DRY_MONTH, firstDry)));
    if (own.isPresent()) {
      arrays.add(State.of(Climatology.OWN_SEASON, Climatology.packed(own, meanG.length)));
    }
    return arrays;
  }

  /** The file's attributes. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    own.ifPresent(season -> attributes.put(Climatology.OWN_SEASON, "1000 x first day + length"));
    attributes.put(
        "depends_on",
        Climatology.dependencies(settings).entrySet().stream()
            .map(e -> e.getKey() + " = " + e.getValue())
            .collect(joining("\n")));
    return attributes;
  }
}
