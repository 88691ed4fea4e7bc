package org.soilno.cli.fielddata;

import static org.soilno.tools.fielddata.FieldColumns.CATEGORY;
import static org.soilno.tools.fielddata.FieldColumns.FLUX;
import static org.soilno.tools.fielddata.FieldColumns.INPUT;
import static org.soilno.tools.fielddata.FieldColumns.MOISTURE;
import static org.soilno.tools.fielddata.FieldColumns.SITE;
import static org.soilno.tools.fielddata.FieldColumns.SOIL_TEMPERATURE;
import static org.soilno.tools.fielddata.FieldColumns.TOTAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Plugins;
import org.soilno.tables.Column;
import org.soilno.tables.ColumnSpec;
import org.soilno.tables.Sheet;
import org.soilno.tools.fielddata.CategoryFluxes;
import org.soilno.tools.fielddata.CoefficientTable;
import org.soilno.tools.fielddata.FertilizerPlots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Turn field fluxes into coefficients, printed as a namelist table.",
      "Columns: flux (ng N m-2 s-1), soil_temp_c, and optionally category and, for yl95, moisture"
          + " (wet or dry). yl95's rain_forest needs no temperature.",
      "Or plots, for yl95's fertiliser loss: n_input_kg_ha, no_kg_n_ha, and study, site, crop and"
          + " days to pair them by."
    })
public final class CalibrateCommand extends Subcommand {
  @Mixin private FieldTableOptions.Alone sheet = new FieldTableOptions.Alone();

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "valente93 (the default) and martin98 fit ln(flux) against soil temperature. williams92"
              + " (the default with --slope), emep_detailed and yl95 average logarithms at a fixed"
              + " slope.")
  private @Nullable String scheme;

  @Option(
      names = "--slope",
      paramLabel = "B",
      description = "The fixed slope, per degree C. Default: the scheme's own.")
  private @Nullable Double slope;

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "The table row that all fluxes belong to, if the file has no category column.")
  private @Nullable String category;

  @Option(
      names = "--by-site",
      description =
          "At a fixed slope, average each site first and then the sites, as Williams et al. did."
              + " Needs a site column.")
  private boolean bySite;

  @Option(
      names = "--keep-mean",
      description =
          "Choose each factor so that a run gives the measured mean flux, with fluxes at or below"
              + " zero counted. Use it for totals: the papers' fits to logarithms give less. A fit"
              + " to plots always keeps their total.")
  private boolean keepMean;

  @Override
  public Integer call() {
    List<Plugin> plugins = Plugins.find(List.of());
    if ((scheme == null || scheme.equals("yl95")) && sheet.holds(List.of(INPUT, TOTAL))) {
      Sheet plots = sheet.read(FertilizerPlots.WANTED, err());
      print(
          new CoefficientTable("yl95", Optional.empty(), true, plugins)
              .lines(new FertilizerPlots(plots)));
      warn(sheet.warnings(plots));
      tellScheme("yl95");
      return 0;
    }
    String fitted = scheme != null ? scheme : slope != null ? "williams92" : "valente93";
    CoefficientTable table =
        new CoefficientTable(fitted, Optional.ofNullable(slope), keepMean, plugins);
    List<Column> required = new ArrayList<>(List.of(FLUX));
    List<Column> optional = new ArrayList<>(List.of(CATEGORY, MOISTURE));
    // Without it in the header, a title that says "flux" would pass for one.
    boolean withTemperature =
        table.constantRows().isEmpty() || sheet.holds(List.of(FLUX, SOIL_TEMPERATURE));
    (withTemperature ? required : optional).add(SOIL_TEMPERATURE);
    required.addAll(bySite ? List.of(SITE) : List.of());
    Sheet data = sheet.read(new ColumnSpec(required, optional), err());
    Map<String, CategoryFluxes> groups =
        CategoryFluxes.byCategory(
            data,
            Optional.ofNullable(category),
            table.rowNames(),
            table.constantRows(),
            table.isPiecewise(),
            keepMean);
    print(table.lines(groups, data));
    warn(sheet.warnings(data));
    tellScheme(fitted);
    return 0;
  }

  private void tellScheme(String fitted) {
    err()
        .println(
            "This fit is for %s, and changes only a run with scheme = '%s' in &soil_no.%s"
                .formatted(fitted, fitted, scheme == null ? " --scheme chooses another." : ""));
  }
}
