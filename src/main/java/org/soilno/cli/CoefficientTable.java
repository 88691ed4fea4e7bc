package org.soilno.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.soilno.analysis.Measurements;
import org.soilno.analysis.Sheet;
import org.soilno.host.Case;
import org.soilno.host.Plugin;
import org.soilno.soil.yl95.Yl95;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** Writes fits to field data as a scheme's namelist table. */
final class CoefficientTable {
  private static final List<String> FREE_SLOPE = List.of("valente93", "martin98");
  private static final List<String> FIXED_SLOPE = List.of("williams92", "emep_detailed", "yl95");

  private final String scheme;
  private final List<Plugin> plugins;
  private final SettingGroup group;
  private final Settings settings;

  /** The table's entries so far, as {@code key = value}. */
  private final List<String> entries = new ArrayList<>();

  private final List<String> lines = new ArrayList<>();

  CoefficientTable(String scheme, Optional<Double> slope, List<Plugin> plugins) {
    if (!FIXED_SLOPE.contains(scheme) && (slope.isPresent() || !FREE_SLOPE.contains(scheme))) {
      throw new InputException(
          "--scheme must be one of "
              + String.join(", ", FIXED_SLOPE)
              + (slope.isPresent()
                  ? " when --slope is given"
                  : ", " + String.join(", ", FREE_SLOPE))
              + ".");
    }
    this.scheme = scheme;
    this.plugins = plugins;
    group =
        Case.groups(plugins).stream()
            .filter(g -> g.name().equals(scheme))
            .findFirst()
            .orElseThrow();
    slope.ifPresent(b -> add("slope", Text.number(b)));
    if (isPiecewise() && slope.isPresent()) {
      // Equations 7a and 7c join 7b at its ends.
      Settings packaged = bind();
      double coldC = number(packaged, "cold_limit_c");
      add("cold_slope", Text.number(Math.exp(slope.get() * coldC) / coldC));
      add(
          "optimal_factor",
          Text.number(Math.exp(slope.get() * number(packaged, "optimal_temp_c"))));
    }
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

  boolean isPiecewise() {
    return scheme.equals("yl95");
  }

  /** Each name that a file may give a category, with the table's rows that it stands for. */
  Map<String, List<String>> rowNames() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    setting(isPiecewise() ? "aw" : "a")
        .orElseThrow()
        .rows()
        .forEach(row -> names.put(row, List.of(row)));
    if (scheme.equals("martin98")) {
      names.put("", List.of("all"));
    } else {
      names.put(
          "forest",
          isPiecewise()
              ? List.of("deciduous", "coniferous")
              : List.of(
                  "woodland",
                  "deciduous_forest",
                  "coniferous_forest",
                  "evergreen_broadleaf_forest"));
    }
    if (scheme.equals("valente93")) {
      names.put("", List.of());
    }
    return names;
  }

  List<String> lines(Map<String, Measurements> groups, Sheet sheet) {
    groups.forEach(
        (name, data) -> {
          // A row that the file names itself wins over "forest".
          List<String> rows =
              requireNonNull(rowNames().get(name)).stream()
                  .filter(row -> row.equals(name) || !groups.containsKey(row))
                  .toList();
          if (FREE_SLOPE.contains(scheme)) {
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
    String a =
        Text.number(scheme.equals("martin98") ? fit.intercept() : Math.exp(fit.intercept()), 4);
    for (String row : rows) {
      add(row + "%a", a);
      add(row + "%b", Text.number(fit.slope(), 4));
    }
    if (name.isEmpty() && scheme.equals("valente93")) {
      add("fit", "'overall'");
      add("overall_a", a);
      add("overall_b", Text.number(fit.slope(), 4));
    }
  }

  private void fixedSlope(String name, List<String> rows, Measurements data) {
    double slope = number(settings, "slope");
    data.logMean(isPiecewise() ? Yl95.wetResponse(settings) : soilC -> Math.exp(slope * soilC))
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
                          row + (isPiecewise() ? "%aw" : "%a"),
                          Text.number(Math.exp(mean.value()), 4)));
            });
    if (isPiecewise()) {
      data.dryMean(number(settings, "optimal_temp_c"), !name.equals("agriculture"))
          .ifPresent(
              mean -> {
                comment(
                    name + ", dry",
                    "n = "
                        + mean.count()
                        + ", standard error "
                        + Text.number(mean.error(), 3)
                        + " (Ad)");
                rows.forEach(row -> add(row + "%ad", Text.number(mean.value(), 4)));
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
    entries.add(key + " = " + value);
    lines.add("  " + key + " = " + value);
  }
}
