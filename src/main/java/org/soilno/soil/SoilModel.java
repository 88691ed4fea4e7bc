package org.soilno.soil;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.soilno.spi.Block;
import org.soilno.spi.Cells;
import org.soilno.spi.Flux;
import org.soilno.spi.Model;
import org.soilno.spi.Projection;
import org.soilno.spi.Species;
import org.soilno.spi.State;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;

/** Adapts a scheme's {@link Formula} to the {@link Model} interface that the host runs. */
final class SoilModel implements Model {
  private static final double MOL_PER_NG_N = 1e-9 / Species.NO.elementGramsPerMole();

  /**
   * A grid larger than this counts as global. It is three quarters of the Earth, because a global
   * grid may leave out the poles.
   */
  private static final double GLOBE_M2 =
      3 * Math.PI * Projection.EARTH_RADIUS_M * Projection.EARTH_RADIUS_M;

  private final Formula formula;
  private final Scheme scheme;
  private final Function<LocalDate, float[]> scale;
  private final Land land;
  private final List<String> categories;
  private final Map<List<Number>, float[]> constants = new HashMap<>();
  private final BitSet zones = new BitSet();
  private final Map<YearMonth, Coefficients> recentMonths = new HashMap<>();

  SoilModel(Scheme scheme, Land land) {
    formula = scheme.setUp(land);
    this.scheme = scheme;
    this.land = land;
    scale = land.scale(formula.cover());
    int[] byCell = formula.zones();
    for (int cell = 0; cell < byCell.length; cell++) {
      if (cell == 0 || byCell[cell] != byCell[cell - 1]) {
        zones.set(byCell[cell]);
      }
    }
    categories =
        formula.cover().categories().stream()
            .filter(
                name ->
                    formula.terms().stream()
                        .anyMatch(term -> term.coefficients().containsKey(name)))
            .toList();
    if (!categories.contains("shrubland")) {
      float[] shrubs = formula.cover().fraction("shrubland");
      land.caution(
          formula.cover(),
          cell -> shrubs[cell],
          "shrubland emits nothing in this scheme, though real shrubland pulses after rain. Try"
              + " bdsnp there.");
    }
  }

  Formula formula() {
    return formula;
  }

  /** Each cell's factor from ng N to moles, multiplied by the user's {@code scale}. */
  float[] molPerNg(Cells cells, LocalDate day) {
    float[] factors = cells.slice(scale.apply(day));
    for (int i = 0; i < factors.length; i++) {
      factors[i] = (float) (factors[i] * MOL_PER_NG_N);
    }
    return factors;
  }

  /**
   * An array filled with one value. Blocks of the same size share it, so that it stays in the
   * processor's cache. Do not change it.
   */
  synchronized float[] constant(float value, int count) {
    return constants.computeIfAbsent(
        List.of(value, count),
        key -> {
          float[] values = new float[count];
          Arrays.fill(values, value);
          return values;
        });
  }

  synchronized Coefficients coefficients(Instant time) {
    YearMonth month = YearMonth.from(Times.utc(time));
    recentMonths.keySet().removeIf(old -> old.isBefore(month.minusMonths(1)));
    return recentMonths.computeIfAbsent(
        month, m -> new Coefficients(formula, categories, zones, m));
  }

  @Override
  public List<String> categories() {
    return categories;
  }

  @Override
  public List<String> parts() {
    return List.of("background", "pulse", "fertilizer");
  }

  @Override
  public double landShare(int cell) {
    return formula.cover().landShare(cell);
  }

  @Override
  public Optional<String> whyNoShare(String part) {
    if (!part.equals("fertilizer")
        || formula.terms().stream().anyMatch(term -> term.part() == Term.Part.FERTILIZER)) {
      return Optional.empty();
    }
    return Optional.of(scheme.includesFertilizer() ? "not separable" : "not included");
  }

  @Override
  public String description() {
    return scheme.settings().meaning();
  }

  @Override
  public List<String> references() {
    return scheme.references();
  }

  @Override
  public List<String> notes(double[] areaM2) {
    return Stream.of(silentLand(areaM2), land.inputs(areaM2), uncertainty())
        .flatMap(List::stream)
        .toList();
  }

  private List<String> uncertainty() {
    boolean global = Arrays.stream(land.domain().grid().areaM2()).sum() > GLOBE_M2;
    String stated = global ? scheme.globalUncertainty() : scheme.uncertainty();
    List<String> sentences = new ArrayList<>(stated.isEmpty() ? List.of() : List.of(stated + "."));
    if (scheme.getClass().getPackageName().startsWith(getClass().getPackageName() + ".")) {
      sentences.add(
          "'soilno schemes' gives the range between schemes, and docs/accuracy.md compares them"
              + " with measured soil.");
    }
    return sentences.isEmpty() ? List.of() : List.of("Uncertainty: " + String.join(" ", sentences));
  }

  private List<String> silentLand(double[] areaM2) {
    double land = 0;
    double silent = 0;
    List<String> names = new ArrayList<>();
    for (String category : formula.cover().categories()) {
      double area =
          category.equals(Cover.WATER)
              ? 0
              : Cover.areaM2(formula.cover().fraction(category), areaM2);
      land += area;
      if (area > 0 && !categories.contains(category)) {
        silent += area;
        names.add(category);
      }
    }
    if (land == 0) {
      return List.of("The domain has no land.");
    }
    return names.isEmpty()
        ? List.of()
        : List.of(
            "Land that emits nothing in this scheme: %s (%s)"
                .formatted(Text.percent(silent, land), String.join(", ", names)));
  }

  @Override
  public Block block(Cells cells) {
    Kernel kernel = formula.kernel(cells);
    Sum sum = new Sum(this, cells);
    return new Block() {
      @Override
      public void advance(Weather weather) {
        kernel.advance(weather);
      }

      @Override
      public void emit(Weather weather, Flux flux) {
        sum.begin(weather.time(), flux);
        kernel.respond(weather, sum);
        sum.finish(flux);
      }

      @Override
      public List<State> state() {
        return kernel.state();
      }

      @Override
      public void addTotals(double[] molByCategory, double[] molByPart) {
        sum.addTotals(molByCategory, molByPart);
      }

      @Override
      public List<String> explain(Weather weather) {
        return Explanation.lines(
            formula,
            sum,
            cells.first(),
            weather.time(),
            kernel.explain(weather),
            scale.apply(Times.utc(weather.time()).toLocalDate())[cells.first()]);
      }
    };
  }
}
