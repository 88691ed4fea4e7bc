package org.soilno.fielddata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

  /** The table's entries so far, as {@code key = value}. */
  private final List<String> entries = new ArrayList<>();

  private final List<String> lines = new ArrayList<>();

  public CoefficientTable(String scheme, Optional<Double> slope, List<Plugin> plugins) {
    Map<String, Scheme> fittable = new TreeMap<>();
    for (Scheme known : new SoilPlugin().schemes()) {
      if (known instanceof Calibration c && !(c.fitsSlope() && slope.isPresent())) {
        fittable.put(known.settings().name(), known);
      }
    }
    Scheme chosen = fittable.get(scheme);
    if (chosen == null) {
      throw new InputException(
          "--scheme must be one of "
              + String.join(", ", fittable.keySet())
              + (slope.isPresent() ? " when --slope is given." : "."));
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

  /** Also shows that a run accepts the entries. */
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
    return names;
  }

  public List<String> lines(Map<String, Measurements> groups, Sheet sheet) {
    groups.forEach(
        (name, data) -> {
          // A row that the file names itself wins over "forest".
          List<String> rows =
              requireNonNull(rowNames().get(name)).stream()
                  .filter(row -> row.equals(name) || !groups.containsKey(row))
                  .toList();
          if (method.fitsSlope()) {
            regression(name, rows, data);
          } else {
            fixedSlope(name, rows, data);
          }
          rows.forEach(this::giveRelation);
        });
    if (entries.stream().noneMatch(entry -> entry.contains("%") || entry.startsWith("overall"))) {
      throw sheet.error("no row is left to fit. " + String.join(" ", sheet.leftOut()));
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
                "! Fitted by soilno calibrate, for scheme = '"
                    + scheme
                    + "'. Rows left out: "
                    + sheet.leftOutCount()
                    + ".",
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

  private void regression(String name, List<String> rows, Measurements data) {
    Measurements.Line fit = data.regression();
    comment(
        name,
        "n = "
            + fit.count()
            + ", R2 = "
            + Text.number(fit.rSquared(), 3)
            + ", standard errors "
            + Text.number(fit.interceptError(), 3)
            + " (ln A) and "
            + Text.number(fit.slopeError(), 3)
            + " (B)"
            + held(data));
    method.entries(rows, fit.intercept(), fit.slope()).forEach(this::add);
  }

  private void fixedSlope(String name, List<String> rows, Measurements data) {
    double slope = number(settings, "slope");
    data.logMean(method.response(settings, slope))
        .ifPresent(
            mean -> {
              comment(
                  name,
                  "n = "
                      + mean.count()
                      + ", R2 = "
                      + Text.number(mean.rSquared(), 3)
                      + ", standard error "
                      + Text.number(mean.error(), 3)
                      + " (ln A), at a slope of "
                      + Text.number(slope)
                      + (isPiecewise() ? "" : held(data)));
              rows.forEach(
                  row ->
                      add(
                          row + "%" + method.factorColumn(),
                          Text.number(Math.exp(mean.value()), 4)));
            });
    Calibration.DrySoil dry = method.drySoil(settings).orElse(null);
    if (dry != null) {
      data.dryMean(dry.fromC(), dry.rows().containsAll(rows))
          .ifPresent(
              mean -> {
                comment(
                    name + ", dry",
                    "n = "
                        + mean.count()
                        + ", standard error "
                        + Text.number(mean.error(), 3)
                        + " (Ad)");
                rows.forEach(row -> add(row + "%" + dry.column(), Text.number(mean.value(), 4)));
              });
    }
  }

  private String held(Measurements data) {
    double maxC = number(settings, "max_soil_temp_c");
    return data.countAbove(maxC) == 0
        ? ""
        : "; "
            + data.countAbove(maxC)
            + " lie above "
            + Text.number(maxC)
            + " C, where a run holds the flux constant";
  }

  /** A category that the paper left out has no soil temperature relation yet. */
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
