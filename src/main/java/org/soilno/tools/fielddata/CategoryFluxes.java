package org.soilno.tools.fielddata;

import static org.soilno.tools.fielddata.FieldColumns.CATEGORY;
import static org.soilno.tools.fielddata.FieldColumns.FLUX;
import static org.soilno.tools.fielddata.FieldColumns.MOISTURE;
import static org.soilno.tools.fielddata.FieldColumns.SITE;
import static org.soilno.tools.fielddata.FieldColumns.SOIL_TEMPERATURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.hipparchus.stat.regression.SimpleRegression;
import org.soilno.spi.Text;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;

/** One category's field fluxes, and the papers' ways of turning them into coefficients. */
public final class CategoryFluxes {
  /** In ng N m-2 s-1. Only freshly fertilised soil emits more. */
  private static final double RARE_FLUX = 2000;

  private static final String VAGUE = "only a lower limit to a temperature that matters";

  /** ln(flux) = intercept + slope Ts, with standard errors. */
  public record Line(
      long count,
      double intercept,
      double slope,
      double rSquared,
      double interceptError,
      double slopeError) {}

  /** A mean with its standard error; R² is that of ln(flux), and can be negative. */
  public record Mean(long count, double value, double error, double rSquared) {}

  /**
   * Arithmetic means of the fluxes in a fit.
   *
   * @param flux the mean of all of them, in ng N m-2 s-1
   * @param positiveFlux the mean of those above zero
   * @param factor what a response must be multiplied by to give {@code flux}
   */
  public record Balance(
      long count, long notPositive, double flux, double positiveFlux, double factor) {}

  private record Reading(Row row, double flux, double soilC, boolean onlyAbove) {
    double at(DoubleUnaryOperator response) {
      return response.applyAsDouble(onlyAbove ? soilC + 1e-6 : soilC);
    }

    /** Whether its temperature is only a lower limit, and the response still changes above it. */
    boolean isVague(DoubleUnaryOperator response) {
      return onlyAbove && at(response) != response.applyAsDouble(100);
    }
  }

  private final Sheet sheet;
  private final String name;
  private final List<Reading> wet = new ArrayList<>();
  private final List<Reading> dry = new ArrayList<>();

  /** Wet soil's fluxes at or below zero. They have no logarithm, but belong to a mean. */
  private final List<Reading> notPositive = new ArrayList<>();

  private CategoryFluxes(Sheet sheet, String name) {
    this.sheet = sheet;
    this.name = name;
  }

  /**
   * Sorts the rows by category.
   *
   * @param known the allowed category names. It includes "" if fluxes need no category.
   * @param constant the categories whose flux does not depend on temperature
   * @param piecewise whether dry soil is fitted separately, and a temperature may be given as
   *     "&gt;30"
   * @param keepMean whether fluxes at or below zero will count
   */
  public static Map<String, CategoryFluxes> byCategory(
      Sheet sheet,
      Optional<String> forAll,
      Map<String, ?> known,
      Set<String> constant,
      boolean piecewise,
      boolean keepMean) {
    List<String> names = known.keySet().stream().filter(name -> !name.isEmpty()).toList();
    if (forAll.isEmpty() && !sheet.has(CATEGORY) && !known.containsKey("")) {
      throw sheet.error(
          "has no category column. Add one, or give --category, with one of: "
              + String.join(", ", names)
              + ".");
    }
    Map<String, CategoryFluxes> groups = new TreeMap<>();
    for (Row row : sheet.rows()) {
      OptionalDouble flux = sheet.number(row, FLUX, -1e4, 1e5);
      OptionalDouble bound =
          piecewise ? sheet.lowerBound(row, SOIL_TEMPERATURE) : OptionalDouble.empty();
      OptionalDouble soilC = bound.isPresent() ? bound : soilC(sheet, row);
      if (flux.orElse(0) > RARE_FLUX) {
        sheet
            .remarks()
            .warn(
                row,
                ("a flux of %s ng N m-2 s-1 is far above those of the papers. It is used: check it"
                        + " and its unit.")
                    .formatted(Text.number(flux.getAsDouble())));
      }
      String name =
          forAll
              .orElse(sheet.text(row, CATEGORY))
              .toLowerCase(Locale.ROOT)
              .replaceAll("[ -]+", "_");
      if (flux.isPresent() && !constant.contains(name) && !sheet.has(SOIL_TEMPERATURE)) {
        throw sheet.error(sheet.lacks(SOIL_TEMPERATURE));
      }
      if (flux.isEmpty() || (soilC.isEmpty() && !constant.contains(name))) {
        sheet.remarks().leaveOut(row, "no flux or no soil temperature");
        continue;
      }
      if (!known.containsKey(name) || (name.isEmpty() && sheet.has(CATEGORY))) {
        throw sheet.error(
            row, "this scheme has no category '" + name + "'. " + Text.suggest(name, names));
      }
      String moisture =
          piecewise && sheet.has(MOISTURE)
              ? sheet.text(row, MOISTURE).toLowerCase(Locale.ROOT)
              : "wet";
      if (!moisture.matches("wet|dry")) {
        throw sheet.error(row, "moisture is '" + moisture + "'. It must be wet or dry.");
      }
      CategoryFluxes group = groups.computeIfAbsent(name, n -> new CategoryFluxes(sheet, n));
      Reading reading =
          new Reading(row, flux.getAsDouble(), soilC.orElse(Double.NaN), bound.isPresent());
      if (moisture.equals("dry")) {
        group.dry.add(reading);
      } else if (reading.flux > 0 || constant.contains(name)) {
        group.wet.add(reading);
      } else {
        group.notPositive.add(reading);
        if (!keepMean) {
          sheet.remarks().leaveOut(row, "a flux at or below zero, which has no logarithm");
        }
      }
    }
    if (!keepMean) {
      groups.values().removeIf(group -> group.wet.isEmpty() && group.dry.isEmpty());
    }
    return groups;
  }

  static OptionalDouble soilC(Sheet sheet, Row row) {
    return sheet.number(row, SOIL_TEMPERATURE, -50, 80);
  }

  /** Valente and Thornton (1993), equation 6, by least squares on the logarithm. */
  public Line regression() {
    SimpleRegression fit = new SimpleRegression();
    wet.forEach(reading -> fit.addData(reading.soilC, Math.log(reading.flux)));
    if (fit.getN() < 3 || Double.isNaN(fit.getSlope())) {
      throw sheet.error(
          ("%s has %s usable rows. A fit needs three or more, at different temperatures; or fix the"
                  + " slope with --slope.")
              .formatted(name.isEmpty() ? "it" : name, fit.getN()));
    }
    return new Line(
        fit.getN(),
        fit.getIntercept(),
        fit.getSlope(),
        fit.getRSquare(),
        fit.getInterceptStdErr(),
        fit.getSlopeStdErr());
  }

  /** The mean of ln(flux / response): Williams et al. (1992), 2.1; Yienger and Levy (1995), 4.2. */
  public Optional<Mean> logMean(DoubleUnaryOperator response) {
    Map<String, DescriptiveStatistics> sites = new LinkedHashMap<>();
    DescriptiveStatistics logFlux = new DescriptiveStatistics();
    DescriptiveStatistics logA = new DescriptiveStatistics();
    for (Reading reading : wet) {
      double factor = reading.at(response);
      if (factor == 0) {
        sheet.remarks().leaveOut(reading.row, "frozen soil, which emits nothing in this scheme");
      } else if (reading.isVague(response)) {
        sheet.remarks().leaveOut(reading.row, VAGUE);
      } else {
        logFlux.addValue(Math.log(reading.flux));
        logA.addValue(Math.log(reading.flux / factor));
        sites
            .computeIfAbsent(site(reading), site -> new DescriptiveStatistics())
            .addValue(Math.log(reading.flux / factor));
      }
    }
    DescriptiveStatistics means =
        new DescriptiveStatistics(
            sites.values().stream().mapToDouble(DescriptiveStatistics::getMean).toArray());
    double unexplained =
        Arrays.stream(logA.getValues()).map(value -> Math.pow(value - means.getMean(), 2)).sum();
    return mean(
        means,
        logA.getN(),
        logFlux.getVariance() > 0
            ? 1 - unexplained / (logFlux.getVariance() * (double) (logFlux.getN() - 1))
            : Double.NaN);
  }

  public boolean isBySite() {
    return sheet.has(SITE);
  }

  /** Without a site column, each reading is a site of its own. */
  private String site(Reading reading) {
    return sheet.has(SITE) ? sheet.text(reading.row, SITE) : "line " + reading.row.line();
  }

  /** Compares wet soil's mean flux, including negative fluxes, with the mean of a response. */
  public Optional<Balance> balance(DoubleUnaryOperator response, boolean keepMean) {
    List<Reading> all = new ArrayList<>();
    for (Reading reading : Stream.concat(wet.stream(), notPositive.stream()).toList()) {
      if (!reading.isVague(response)) {
        all.add(reading);
      } else if (keepMean) {
        sheet.remarks().leaveOut(reading.row, VAGUE);
      }
    }
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<Reading> positive = all.stream().filter(reading -> reading.flux > 0).toList();
    double flux = meanOfSites(all, Reading::flux);
    double factor = flux / meanOfSites(all, reading -> reading.at(response));
    if (keepMean && !(factor > 0 && Double.isFinite(factor))) {
      throw sheet.error(
          "%s%s Remove its rows."
              .formatted(
                  name.isEmpty() ? "it" : name,
                  flux > 0
                      ? " was measured on frozen soil alone, which emits nothing in this scheme."
                      : " has a mean flux of "
                          + Text.number(flux, 3)
                          + ", and no scheme takes up NO."));
    }
    return Optional.of(
        new Balance(
            all.size(),
            all.size() - positive.size(),
            flux,
            meanOfSites(positive, Reading::flux),
            factor));
  }

  private double meanOfSites(List<Reading> readings, ToDoubleFunction<Reading> value) {
    return siteMeans(readings, value).average().orElse(Double.NaN);
  }

  private DoubleStream siteMeans(List<Reading> readings, ToDoubleFunction<Reading> value) {
    return readings.stream()
        .collect(Collectors.groupingBy(this::site, Collectors.averagingDouble(value)))
        .values()
        .stream()
        .mapToDouble(mean -> mean);
  }

  /**
   * Ad: the arithmetic mean of dry soil's fluxes at the optimal temperature and above. See Yienger
   * and Levy (1995), section 4.2.2.
   */
  public Optional<Mean> dryMean(double optimalC, boolean hasAd) {
    DescriptiveStatistics fluxes = new DescriptiveStatistics();
    for (Reading reading : dry) {
      if (hasAd && reading.soilC >= optimalC) {
        fluxes.addValue(reading.flux);
      } else {
        sheet
            .remarks()
            .leaveOut(
                reading.row,
                hasAd
                    ? "dry soil below " + Text.number(optimalC) + " C"
                    : "dry soil of a biome that has no Ad");
      }
    }
    return mean(fluxes, fluxes.getN(), Double.NaN);
  }

  /** The plain mean of the dry or the wet rows, or of their sites' means. */
  public Optional<Mean> plainMean(boolean ofDry) {
    List<Reading> readings = ofDry ? dry : wet;
    return mean(
        new DescriptiveStatistics(siteMeans(readings, Reading::flux).toArray()),
        readings.size(),
        Double.NaN);
  }

  private static Optional<Mean> mean(DescriptiveStatistics values, long count, double rSquared) {
    double error =
        values.getN() > 1
            ? values.getStandardDeviation() / Math.sqrt((double) values.getN())
            : Double.NaN;
    return count == 0
        ? Optional.empty()
        : Optional.of(new Mean(count, values.getMean(), error, rSquared));
  }

  public long countAbove(double soilC) {
    return wet.stream().filter(reading -> reading.soilC > soilC).count();
  }
}
