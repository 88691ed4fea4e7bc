package org.soilno.tools.fielddata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilPlugin;
import org.soilno.soil.common.Calibration;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.tables.Sheet;

/** Writes fits to field data as a scheme's namelist table. */
public final class CoefficientTable {

  private final String scheme;
  private final Calibration method;
  private final List<Plugin> plugins;
  private final SettingGroup group;
  private final Settings settings;
  private final boolean keepMean;

  /** The table's entries so far, as {@code key = value}. */
  private final List<String> entries = new ArrayList<>();

  private final List<String> lines = new ArrayList<>();

  /**
   * With {@code keepMean}, the factors are fitted to the mean flux. The papers fit them to its
   * logarithm.
   */
  public CoefficientTable(
      String scheme, Optional<Double> slope, boolean keepMean, List<Plugin> plugins) {
    this.keepMean = keepMean;
    Map<String, Scheme> fittable = new TreeMap<>();
    for (Scheme known : new SoilPlugin().schemes()) {
      if (known instanceof Calibration c && !(c.fitsSlope() && slope.isPresent())) {
        fittable.put(known.settings().name(), known);
      }
    }
    Scheme chosen = fittable.get(scheme);
    if (chosen == null) {
      throw new InputException(
          "--scheme must be one of %s%s"
              .formatted(
                  String.join(", ", fittable.keySet()),
                  slope.isPresent() ? " when --slope is given." : "."));
    }
    this.scheme = scheme;
    this.plugins = plugins;
    method = (Calibration) chosen;
    group = chosen.settings();
    slope.ifPresent(
        b ->
            new TreeMap<>(method.atSlope(bind(), b))
                .descendingMap()
                .forEach((key, value) -> add(key, Text.number(value))));
    settings = bind();
  }

  /** The settings with the entries so far. This also checks that a run would accept them. */
  private Settings bind() {
    return Case.defaults(plugins, entries.stream().map(entry -> scheme + "." + entry).toList());
  }

  private Optional<Setting<?>> setting(String name) {
    return group.settings().stream().filter(s -> s.name().equals(name)).findFirst();
  }

  private double number(Settings from, String name) {
    return ((Number) from.get(setting(name).orElseThrow())).doubleValue();
  }

  public boolean isPiecewise() {
    return method.drySoil(settings).isPresent();
  }

  /** Each name that a file may give a category, with the table's rows that it stands for. */
  public Map<String, List<String>> rowNames() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    setting(method.factorColumn())
        .orElseThrow()
        .rows()
        .forEach(row -> names.put(row, List.of(row)));
    names.putAll(method.rowGroups());
    constantRows().forEach(row -> names.put(row, List.of()));
    return names;
  }

  /** The categories whose flux does not depend on temperature. */
  public Set<String> constantRows() {
    return method.constantRows().keySet();
  }

  public List<String> lines(Map<String, CategoryFluxes> groups, Sheet sheet) {
    int ofTheSlope = entries.size();
    groups.forEach(
        (name, data) -> {
          // If the file has data for a row under its own name, "forest" does not set that row.
          List<String> rows =
              requireNonNull(rowNames().get(name)).stream()
                  .filter(row -> row.equals(name) || !groups.containsKey(row))
                  .toList();
          Calibration.Seasonal keys = method.constantRows().get(name);
          if (keys != null) {
            constant(name + ", wet months", keys.wetKey(), data.plainMean(false));
            constant(name + ", dry months", keys.dryKey(), data.plainMean(true));
          } else if (method.fitsSlope()) {
            regression(name, rows, data);
          } else {
            fixedSlope(name, rows, data);
          }
          rows.forEach(this::giveRelation);
        });
    if (entries.size() == ofTheSlope) {
      throw sheet.error("no row is left to fit. " + String.join(" ", sheet.remarks().leftOut()));
    }
    try {
      bind();
    } catch (InputException e) {
      throw sheet.error(
          "the fit is outside what the scheme accepts ("
              + String.valueOf(e.getMessage()).replaceFirst("^--set \\S+ ", "")
              + ") Check the units, and that the temperatures vary enough.");
    }
    List<String> table =
        new ArrayList<>(
            List.of(
                "! Fitted by soilno calibrate, for scheme = '%s'. Rows left out: %s."
                    .formatted(scheme, sheet.remarks().leftOutCount()),
                "&" + scheme));
    table.addAll(lines);
    table.add("/");
    return table;
  }

  public List<String> lines(FertilizerPlots plots) {
    return plots.lines(
        ((Number) settings.get(setting(method.factorColumn()).orElseThrow().row("agriculture")))
            .doubleValue(),
        number(settings, "fertilizer_loss"));
  }

  private void constant(String name, String key, Optional<CategoryFluxes.Mean> mean) {
    if (mean.isEmpty()) {
      comment(name, "no row has that moisture, so the packaged flux stays");
      return;
    }
    comment(
        name,
        "the plain mean of n = %s, standard error %s"
            .formatted(mean.get().count(), Text.number(mean.get().error(), 3)));
    add(key, Text.number(mean.get().value(), 4));
  }

  private void regression(String name, List<String> rows, CategoryFluxes data) {
    CategoryFluxes.Line fit = data.regression();
    comment(
        name,
        "n = %s, R2 = %s, standard errors %s (ln A) and %s (B)%s"
            .formatted(
                fit.count(),
                Text.number(fit.rSquared(), 3),
                Text.number(fit.interceptError(), 3),
                Text.number(fit.slopeError(), 3),
                held(data)));
    double factor =
        keepMean
            ? keepTheMean(name, data, fit.slope()).orElseThrow()
            : tellTheBias(name, data, fit.slope(), Math.exp(fit.intercept()));
    method.entries(rows, Math.log(factor), fit.slope()).forEach(this::add);
  }

  private Optional<Double> averageLogarithms(String name, CategoryFluxes data, double slope) {
    return data.logMean(method.response(settings, slope))
        .map(
            mean -> {
              comment(
                  name,
                  "n = %s, R2 = %s, standard error %s (ln A), at a slope of %s%s"
                      .formatted(
                          mean.count(),
                          Text.number(mean.rSquared(), 3),
                          Text.number(mean.error(), 3),
                          Text.number(slope),
                          isPiecewise() ? "" : held(data)));
              return tellTheBias(name, data, slope, Math.exp(mean.value()));
            });
  }

  /**
   * Notes how far a factor fitted to logarithms is from giving the mean flux. Returns the factor
   * unchanged.
   */
  private double tellTheBias(String name, CategoryFluxes data, double slope, double factor) {
    CategoryFluxes.Balance mean = data.balance(inARun(slope), false).orElseThrow();
    if (mean.flux() > 0) {
      comment(
          name,
          "this fit gives "
              + Text.number(factor / mean.factor(), 2)
              + " times the measured mean. For totals, add --keep-mean");
    }
    tellOfUptake(name, mean, "are left out");
    return factor;
  }

  /** The factor with which a run gives the measured mean at the measured temperatures. */
  private Optional<Double> keepTheMean(String name, CategoryFluxes data, double slope) {
    return data.balance(inARun(slope), true)
        .map(
            mean -> {
              comment(
                  name,
                  "the factor keeps the mean of %s fluxes%s%s ng N m-2 s-1, at a slope of %s"
                      .formatted(
                          mean.count(),
                          data.isBySite() ? " with equal weight for each site, " : ", ",
                          Text.number(mean.flux(), 3),
                          Text.number(slope, 4)));
              tellOfUptake(name, mean, "count in it");
              return mean.factor();
            });
  }

  private void tellOfUptake(String name, CategoryFluxes.Balance mean, String fate) {
    if (mean.notPositive() > 0) {
      comment(
          name,
          "fluxes at or below zero (%s of %s) %s. Dropping them raises the mean from %s to %s"
              .formatted(
                  mean.notPositive(),
                  mean.count(),
                  fate,
                  Text.number(mean.flux(), 3),
                  Text.number(mean.positiveFlux(), 3)));
    }
  }

  /** The response, with the temperature limits that a run applies. */
  private DoubleUnaryOperator inARun(double slope) {
    DoubleUnaryOperator response = method.response(settings, slope);
    if (isPiecewise()) {
      return response;
    }
    double maxC = number(settings, "max_soil_temp_c");
    return soilC ->
        soilC <= 0 && method.stopsWhenFrozen() ? 0 : response.applyAsDouble(Math.min(soilC, maxC));
  }

  private void fixedSlope(String name, List<String> rows, CategoryFluxes data) {
    double slope = number(settings, "slope");
    (keepMean ? keepTheMean(name, data, slope) : averageLogarithms(name, data, slope))
        .ifPresent(
            factor ->
                rows.forEach(
                    row -> add(row + "%" + method.factorColumn(), Text.number(factor, 4))));
    Calibration.DrySoil dry = method.drySoil(settings).orElse(null);
    if (dry != null) {
      data.dryMean(dry.fromC(), dry.rows().containsAll(rows))
          .ifPresent(
              mean -> {
                comment(
                    name + ", dry",
                    "n = %s, standard error %s (Ad)"
                        .formatted(mean.count(), Text.number(mean.error(), 3)));
                rows.forEach(row -> add(row + "%" + dry.column(), Text.number(mean.value(), 4)));
              });
    }
  }

  private String held(CategoryFluxes data) {
    double maxC = number(settings, "max_soil_temp_c");
    return data.countAbove(maxC) == 0
        ? ""
        : "; %s lie above %s C, where a run holds the flux constant"
            .formatted(data.countAbove(maxC), Text.number(maxC));
  }

  /**
   * Gives a row the 'grass' soil temperature relation, if it has none because the paper left that
   * category out.
   */
  private void giveRelation(String row) {
    if (setting("relation")
        .filter(column -> !column.rows().isEmpty() && settings.find(column.row(row)).isEmpty())
        .isPresent()) {
      comment(row, "the packaged table has no relation for it, so this is a choice");
      add(row + "%relation", "'grass'");
    }
  }

  private void comment(String name, String text) {
    lines.add("  ! " + (name.isEmpty() ? "all" : name) + ": " + text.replace("NaN", "undefined"));
  }

  private void add(String key, String value) {
    add(key + " = " + value);
  }

  private void add(String entry) {
    entries.add(entry);
    lines.add("  " + entry);
  }
}
