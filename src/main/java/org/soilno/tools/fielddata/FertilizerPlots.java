package org.soilno.tools.fielddata;

import static org.soilno.tools.fielddata.FieldColumns.DAYS;
import static org.soilno.tools.fielddata.FieldColumns.INPUT;
import static org.soilno.tools.fielddata.FieldColumns.LAYOUTS;
import static org.soilno.tools.fielddata.FieldColumns.SITE;
import static org.soilno.tools.fielddata.FieldColumns.TOTAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.soilno.spi.Text;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Row;
import org.soilno.tables.Sheet;

/** Fits yl95's fertiliser loss, and its farmland factor, to plots' measured totals. */
public final class FertilizerPlots {
  private static final Column STUDY = LAYOUTS.text("study");
  private static final Column CROP = LAYOUTS.text("crop");
  private static final Column BACKGROUND = LAYOUTS.numbers("model_background");
  private static final Column FERTILIZED = LAYOUTS.numbers("model_fertilizer");
  public static final ColumnSpec WANTED =
      new ColumnSpec(
          List.of(INPUT, TOTAL), List.of(SITE, STUDY, CROP, DAYS, BACKGROUND, FERTILIZED));

  /** In kg N per hectare. {@code model} is what yl95's defaults give for the plot, or NaN. */
  private record Plot(String site, List<String> trial, double input, double total, double model) {}

  private final Sheet sheet;
  private final List<Plot> plots = new ArrayList<>();

  public FertilizerPlots(Sheet sheet) {
    this.sheet = sheet;
    for (Row row : sheet.rows()) {
      OptionalDouble input = sheet.number(row, INPUT, 0, 5000);
      OptionalDouble total = sheet.number(row, TOTAL, -100, 1000);
      if (input.isEmpty() || total.isEmpty()) {
        sheet.remarks().leaveOut(row, "no input or no total");
        continue;
      }
      plots.add(
          new Plot(
              sheet.text(row, SITE),
              Stream.of(STUDY, SITE, CROP, DAYS)
                  .map(column -> sheet.text(row, column).toLowerCase(Locale.ROOT))
                  .toList(),
              input.getAsDouble(),
              total.getAsDouble(),
              sheet.number(row, BACKGROUND, 0, 1000).orElse(Double.NaN)
                  + sheet.number(row, FERTILIZED, 0, 1000).orElse(Double.NaN)));
    }
  }

  /**
   * The share of its fertiliser that each plot lost as NO, after subtracting the mean of the
   * unfertilised plots in the same trial.
   */
  public double[] losses() {
    Map<List<String>, Double> controls =
        plots.stream()
            .filter(plot -> plot.input == 0)
            .collect(Collectors.groupingBy(Plot::trial, Collectors.averagingDouble(Plot::total)));
    return plots.stream()
        .filter(plot -> plot.input > 0 && controls.containsKey(plot.trial))
        .mapToDouble(plot -> (plot.total - controls.getOrDefault(plot.trial, 0.0)) / plot.input)
        .toArray();
  }

  /**
   * The fitted namelist table. {@code aw} and {@code loss} are yl95's default Aw and fertiliser
   * loss.
   */
  public List<String> lines(double aw, double loss) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "! Fitted by soilno calibrate, for scheme = 'yl95'. Rows left out: "
                    + sheet.remarks().leftOutCount()
                    + ".",
                "&yl95"));
    lines.addAll(sheet.has(BACKGROUND) && sheet.has(FERTILIZED) ? joint(aw, loss) : paired());
    lines.add("/");
    return lines;
  }

  private List<String> paired() {
    DescriptiveStatistics losses = new DescriptiveStatistics(losses());
    if (losses.getN() == 0 || losses.getMean() <= 0 || losses.getMean() > 1) {
      throw sheet.error(
          (losses.getN() == 0
                  ? "no fertilised plot has an unfertilised one of the same study, site, crop and"
                      + " days. Add them, with n_input_kg_ha 0"
                  : "the plots' mean loss is no share from 0 to 1. Check the columns and their"
                      + " units")
              + ".");
    }
    return List.of(
        ("  ! %s plots against their unfertilised ones: median %s %%, mean %s %%. The mean is"
                + " taken, as it keeps a total.")
            .formatted(
                losses.getN(),
                Text.number(100 * losses.getPercentile(50), 2),
                Text.number(100 * losses.getMean(), 2)),
        "  fertilizer_loss = " + Text.number(losses.getMean(), 3));
  }

  private List<String> joint(double aw, double loss) {
    List<Plot> all = plots.stream().filter(plot -> !Double.isNaN(plot.model)).toList();
    List<String> sites =
        all.stream()
            .filter(plot -> plot.total > 0 && plot.model > 0)
            .map(Plot::site)
            .distinct()
            .toList();
    if (sites.size() < 3) {
      throw sheet.error(
          "has plots of "
              + sites.size()
              + " sites. A fit needs three or more, named in a column site.");
    }
    double factor = factor(all);
    if (!(factor > 0 && loss * factor <= 1)) {
      throw sheet.error(
          ("its plots' total is %s times the model's, which no coefficient can give. Check the"
                  + " columns and their units.")
              .formatted(Text.number(factor, 2)));
    }
    Map<String, Double> without = new HashMap<>();
    ToDoubleFunction<Plot> fromOtherSites =
        plot ->
            without.computeIfAbsent(
                plot.site,
                site -> factor(all.stream().filter(other -> !other.site.equals(site)).toList()));
    return List.of(
        "  ! %s plots of %s sites. One factor, %s, on both coefficients keeps the plots' total."
            .formatted(all.size(), sites.size(), Text.number(factor, 3)),
        score("the defaults", all, plot -> 1),
        score("this fit, on its own plots", all, plot -> factor),
        score("each site, fitted without it", all, fromOtherSites),
        "  agriculture%aw = " + Text.number(aw * factor, 3),
        "  fertilizer_loss = " + Text.number(loss * factor, 3));
  }

  /** The measured total divided by the modelled total. Plots at or below zero count too. */
  private static double factor(List<Plot> plots) {
    return plots.stream().mapToDouble(Plot::total).sum()
        / plots.stream().mapToDouble(Plot::model).sum();
  }

  private static String score(String name, List<Plot> plots, ToDoubleFunction<Plot> factor) {
    Skill skill =
        Skill.of(
            plots.stream().mapToDouble(plot -> factor.applyAsDouble(plot) * plot.model()).toArray(),
            plots.stream().mapToDouble(Plot::total).toArray());
    return "  !   %s: %s within a factor of 3, median ratio %s, ratio of means %s"
        .formatted(
            name,
            Text.percent(skill.withinThree(), 1),
            Text.number(skill.medianRatio(), 2),
            Text.number(skill.ratioOfMeans(), 2));
  }
}
