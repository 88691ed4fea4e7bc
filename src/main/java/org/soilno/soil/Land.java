package org.soilno.soil;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.numerics.Lanes;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.LandUse;
import org.soilno.spi.PerCell;
import org.soilno.spi.Pooling;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * All that a scheme needs to set itself up: the settings, the grid, the land cover and the nitrogen
 * inputs. The plugin passes it to {@link Scheme#setUp}.
 *
 * <p>An input is read only when the scheme asks for it, and the budget then says what was read. A
 * method that reads an input throws {@link org.soilno.spi.InputException} if the input cannot be
 * used. All arrays are over the whole grid.
 *
 * <p>This class is not thread-safe. Ask for the inputs in {@code setUp}, and give the results to
 * the kernels.
 */
public final class Land {
  private static final double TONNES_PER_KG_HA_M2 = 1e-7;

  private final Settings settings;
  private final SoilSettings shared;
  private final Domain domain;
  private final Set<Field> fields;

  /** For each input that was read, makes its line in the budget from the cells' counted areas. */
  private final Map<String, Function<double[], String>> logLines = new LinkedHashMap<>();

  private @Nullable LandClasses classes;
  private @Nullable Cover cover;

  Land(Settings settings, SoilSettings shared, Domain domain, Set<Field> fields) {
    this.settings = settings;
    this.shared = shared;
    this.domain = domain;
    this.fields = fields;
  }

  /** The run's settings, including those of the scheme's own group. */
  public Settings settings() {
    return settings;
  }

  /** The grid, with the means to read maps and to warn the user. */
  public Domain domain() {
    return domain;
  }

  /** The weather fields that {@link Scheme#fields} asked for. */
  public Set<Field> fields() {
    return fields;
  }

  /**
   * The land use, converted to {@link Cover#CATEGORIES}. It comes from the weather model, or from
   * the map that the user named in {@code &land_use}.
   */
  public Cover cover() {
    if (cover == null) {
      cover = classes().cover(domain.grid().cells(), false);
    }
    return cover;
  }

  /**
   * Like {@link #cover}, but with finer kinds of cover. If the land-use table gives a class a
   * {@code biome}, the whole class counts as that. A biome is one of {@link Cover#REFINEMENTS} or
   * {@link Cover#CATEGORIES}. Classes that the user has mapped keep the user's categories.
   */
  public Cover refinedCover() {
    return classes().cover(domain.grid().cells(), true);
  }

  LandClasses classes() {
    if (classes == null) {
      classes = new LandClasses(settings, domain);
      String origin = classes.origin();
      logLines.put("Land use", area -> origin);
    }
    return classes;
  }

  /** Lines that list the land-use classes, or say that the scheme did not use them. */
  List<String> describe() {
    return classes == null
        ? List.of("Land use: no table is used; the scheme's own file or classes describe the land")
        : classes.describe(domain.grid());
  }

  /**
   * The fertiliser applied in each cell, in kg N per hectare of cropland per year. Cropland is the
   * sum of {@link Cover#CROPS}. If {@code fertilizer_kg_n_ha} is not set, the values are 0 and the
   * user is warned. The array is new, and the caller may change it.
   */
  public float[] fertilizerKgNHa() {
    return fertilizerKgNHa(cover().share(Cover.CROPS));
  }

  /**
   * Like {@link #fertilizerKgNHa()}, for a scheme that has its own map of cropland. With {@code
   * fertilizer_per = 'cell'}, the amount is divided by the cropland fraction, and cells without
   * cropland get none.
   *
   * @param crops the fraction of each cell that is cropland
   */
  public float[] fertilizerKgNHa(float[] crops) {
    PerCell<Double> given = settings.get(shared.fertilizer);
    if (!settings.isSet(shared.fertilizer)) {
      domain.warn(
          "No fertiliser is applied, since many anthropogenic inventories count that NO already."
              + " Set fertilizer_kg_n_ha in &soil_no to add it, or to 0 to confirm.");
      return new float[crops.length];
    }
    boolean perCell = settings.get(shared.fertilizerPer).equals("cell");
    float[] rate =
        layers(
                given,
                1,
                perCell ? Pooling.GAPS_AS_ZERO : Pooling.MEAN,
                SoilSettings.YEARLY_N,
                cell -> crops[cell] > 0)
            .get(0);
    float[] dropped = new float[perCell ? crops.length : 0];
    for (int cell = 0; perCell && cell < crops.length; cell++) {
      dropped[cell] = crops[cell] > 1e-6 ? 0 : rate[cell];
      rate[cell] = crops[cell] > 1e-6 ? rate[cell] / crops[cell] : 0;
    }
    if (given instanceof PerCell.Mapped<Double> && !settings.isSet(shared.fertilizerPer)) {
      domain.warn(
          "The fertiliser map is taken as per hectare of cropland. Most published maps are per"
              + " hectare of the cell: set fertilizer_per in &soil_no to 'cell', or to 'cropland'"
              + " to confirm.");
    }
    addLogLine(
        "Fertiliser",
        given,
        rate,
        crops,
        "cropland",
        area ->
            Cover.areaM2(dropped, area) > 0
                ? "; "
                    + tonnes(Cover.areaM2(dropped, area))
                    + " more fell where there is no cropland, and is left out"
                : "");
    return rate;
  }

  /**
   * The nitrogen deposition in each cell, in kg N per hectare per year. It is 0 if the user gave
   * none. A monthly map is averaged over the year.
   */
  public float[] depositionKgNHa() {
    return yearly(depositionByDay(cover()));
  }

  /**
   * The nitrogen deposition as a function of the day, in kg N per hectare per year. The values
   * change from month to month if the user gave a map with twelve months. The function suits {@link
   * Term#timesMonthly}, and any thread may call it. Do not change the arrays that it returns.
   *
   * @param on the scheme's cover. A map needs data only in cells where this cover has land.
   */
  public Function<LocalDate, float[]> depositionByDay(Cover on) {
    return onLand("Deposition", SoilSettings.DEPOSITION, on);
  }

  /**
   * The manure in each cell, in kg N per hectare of land per year. It is 0 if the user gave none. A
   * monthly map is averaged over the year.
   */
  public float[] manureKgNHa() {
    return yearly(onLand("Manure", shared.manure, cover()));
  }

  /**
   * Warns the user of a weakness of the scheme, and says how much of the land it affects. The
   * warning reads "On 12.5 % of the land, " followed by {@code weakness}. There is no warning if no
   * land is affected.
   *
   * @param on the scheme's cover, which gives the total area of land
   * @param touched takes a cell's index, and returns the fraction of the whole cell that is
   *     affected
   * @param weakness the rest of the sentence, with its full stop
   */
  public void caution(Cover on, IntToDoubleFunction touched, String weakness) {
    double[] area = domain.grid().areaM2();
    double all = 0;
    double part = 0;
    for (int cell = 0; cell < area.length; cell++) {
      all += area[cell] * on.landShare(cell);
      part += area[cell] * touched.applyAsDouble(cell);
    }
    if (all > 0 && part > 0) {
      domain.warn(
          "On %s of the land, %s"
              .formatted(part < 1e-3 * all ? "under 0.1 %" : Text.percent(part, all), weakness));
    }
  }

  /**
   * The UTC days from the run's start to its end, both included. Spin-up is left out. The stream is
   * empty if the host does not know the period.
   */
  public Stream<LocalDate> days() {
    List<LocalDate> ends =
        domain.clock().stream().map(time -> Times.utc(time).toLocalDate()).toList();
    return ends.isEmpty() ? Stream.empty() : ends.get(1).datesUntil(ends.get(2).plusDays(1));
  }

  /**
   * The weather model's own land use, with its class numbers. It is empty if the user gave a
   * land-use map to replace it.
   */
  public Optional<LandUse> modelLandUse() {
    return settings.isSet(LandClasses.FILE) ? Optional.empty() : Optional.of(domain.landUse());
  }

  /** Whether the user set {@code deposition_kg_n_ha}, even to 0. */
  public boolean hasDeposition() {
    return settings.isSet(SoilSettings.DEPOSITION);
  }

  /**
   * Whether the deposition is a map, or a number above 0. A scheme can ask this before it is set
   * up, in {@link Scheme#historyHours}.
   */
  public static boolean mayGetDeposition(Settings settings) {
    PerCell<Double> given = settings.get(SoilSettings.DEPOSITION);
    return !(given instanceof PerCell.Uniform<Double> uniform) || uniform.value() > 0;
  }

  /**
   * Whether the user allows a rise in soil moisture to start a pulse only where it has rained in
   * the last 24 hours. A scheme can ask this before it is set up, in {@link Scheme#fields}.
   */
  public static boolean pulseNeedsRain(Settings settings) {
    return settings.get(SoilSettings.PULSE_NEEDS_RAIN);
  }

  /** The growing season that the user gave. If it is empty, the scheme should use its own. */
  public Optional<GrowingSeason> season() {
    Optional<GrowingSeason> season = GrowingSeason.of(settings, domain);
    season.ifPresent(
        given ->
            logLines.put(
                "Season",
                area ->
                    "Season: yours in %s of %s cells"
                        .formatted(
                            IntStream.range(0, area.length)
                                .filter(cell -> area[cell] > 0 && given.isGiven(cell))
                                .count(),
                            Arrays.stream(area).filter(m2 -> m2 > 0).count())));
    return season;
  }

  Function<LocalDate, float[]> scale(Cover on) {
    return byDay(settings.get(shared.scale), "1", on);
  }

  /** A line for each input that the scheme read, so that the user can check the amounts. */
  List<String> inputs(double[] areaM2) {
    return logLines.values().stream().map(line -> line.apply(areaM2)).toList();
  }

  private Function<LocalDate, float[]> onLand(
      String name, Setting<PerCell<Double>> setting, Cover on) {
    Function<LocalDate, float[]> rate = byDay(settings.get(setting), SoilSettings.YEARLY_N, on);
    if (settings.isSet(setting)) {
      addLogLine(
          name,
          settings.get(setting),
          yearly(rate),
          on.share(on.categories().stream().filter(c -> !c.equals(Cover.WATER)).toList()),
          "land",
          area -> "");
    }
    return rate;
  }

  private void addLogLine(
      String name,
      PerCell<Double> given,
      float[] rate,
      float[] share,
      String of,
      Function<double[], String> more) {
    float[] applied = new float[rate.length];
    Lanes.multiply(rate, share, applied);
    String units =
        given instanceof PerCell.Mapped<Double> mapped
                && domain.attribute(mapped.map(), "units").orElse("").isEmpty()
            ? ". " + mapped.map() + " has no units, and is taken as kg N ha-1 yr-1"
            : "";
    logLines.put(
        name,
        area ->
            "%s: %s a year, %s kg per hectare of %s%s%s"
                .formatted(
                    name,
                    tonnes(Cover.areaM2(applied, area)),
                    Text.number(
                        Cover.areaM2(applied, area) / Math.max(1e-9, Cover.areaM2(share, area)), 4),
                    of,
                    more.apply(area),
                    units));
  }

  private static String tonnes(double kgHaM2) {
    return Text.mass(kgHaM2 * TONNES_PER_KG_HA_M2) + " N";
  }

  private Function<LocalDate, float[]> byDay(PerCell<Double> given, String unit, Cover on) {
    int count =
        given instanceof PerCell.Mapped<Double> mapped && domain.layerCount(mapped.map()) == 12
            ? 12
            : 1;
    List<float[]> months = layers(given, count, Pooling.MEAN, unit, cell -> on.landShare(cell) > 0);
    return day -> months.get((day.getMonthValue() - 1) % count);
  }

  private static float[] yearly(Function<LocalDate, float[]> rate) {
    List<float[]> months =
        Stream.of(Month.values()).map(month -> rate.apply(LocalDate.of(2001, month, 1))).toList();
    if (months.stream().distinct().count() == 1) {
      return months.get(0);
    }
    float[] mean = new float[months.get(0).length];
    for (int cell = 0; cell < mean.length; cell++) {
      double sum = 0;
      for (int m = 0; m < 12; m++) {
        sum += (double) months.get(m)[cell] * Month.of(m + 1).length(false);
      }
      mean[cell] = (float) (sum / 365);
    }
    return mean;
  }

  private List<float[]> layers(
      PerCell<Double> given, int count, Pooling pooling, String unit, IntPredicate needed) {
    if (given instanceof PerCell.Mapped<Double> mapped) {
      return IntStream.range(0, count)
          .mapToObj(k -> domain.regridded(mapped.map(), k, count, pooling, unit, needed))
          .toList();
    }
    float[] values = new float[domain.grid().cells()];
    Arrays.fill(values, ((PerCell.Uniform<Double>) given).value().floatValue());
    return List.of(values);
  }
}
