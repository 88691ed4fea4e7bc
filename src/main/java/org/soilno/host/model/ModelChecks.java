package org.soilno.host.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.soilno.files.TextFiles;
import org.soilno.host.config.RunSettings;
import org.soilno.input.CamxControl;
import org.soilno.input.InputSettings;
import org.soilno.input.ModelNamelist;
import org.soilno.input.WeatherCatalog;
import org.soilno.netcdf.common.Attribute;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.Field;
import org.soilno.spi.Georeference;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;

/**
 * Warns if the air quality model would not read this run's output properly, or if its own scheme
 * would give other results.
 */
public final class ModelChecks {
  private ModelChecks() {}

  /** Checks each output against its model's control file, if the user gave one. */
  public static List<String> ofControlFiles(
      Settings settings, Georeference weather, String gridName, List<Output> outputs) {
    List<String> warnings = new ArrayList<>();
    for (ModelNamelist in : controlFiles(settings)) {
      boolean camx = in.hasGroup("camx_control");
      List<Output> own =
          outputs.stream()
              .filter(output -> output.formatName().equals(camx ? "camx" : "wrfchem"))
              .toList();
      for (Output output : own) {
        try {
          warnings.addAll(
              camx
                  ? new CamxRules(in, CamxControl.gridNumber(gridName), output).warnings()
                  : new WrfChemRules(ofDomain(in, weather), output).warnings(weather));
        } catch (InputException unreadable) {
          warnings.add(unreadable.getMessage() + " Its settings could not be checked.");
        }
      }
    }
    return warnings;
  }

  /**
   * The hours for which WRF-Chem uses each record of an {@code &output} group's files. Empty if no
   * namelist.input says.
   */
  public static OptionalLong hoursOfARecord(
      Settings settings, Georeference weather, Settings output) {
    if (!output.isSet(OutputSettings.ADD_TO)
        || !output.get(OutputSettings.FORMAT).equals("wrfchem")) {
      return OptionalLong.empty();
    }
    for (ModelNamelist in : controlFiles(settings)) {
      try {
        if (in.hasGroup("chem")) {
          return ofDomain(in, weather).hoursOfARecord(WrfChemControl.stream(output));
        }
      } catch (InputException unreadable) {
        // The check of the control file warns of this.
      }
    }
    return OptionalLong.empty();
  }

  private static WrfChemControl ofDomain(ModelNamelist in, Georeference weather) {
    return new WrfChemControl(in, (int) wrfNumber(weather, "GRID_ID", 1));
  }

  private static List<ModelNamelist> controlFiles(Settings settings) {
    Optional<ModelNamelist> named = settings.find(RunSettings.CONTROL_FILE).map(ModelNamelist::new);
    if (named
        .filter(
            in ->
                !in.hasGroup("camx_control")
                    && !in.hasGroup("time_control")
                    && !in.hasGroup("chem"))
        .isPresent()) {
      throw settings.error(
          RunSettings.CONTROL_FILE,
          "has neither &time_control nor &CAMx_Control. Name namelist.input or CAMx.in.");
    }
    Optional<ModelNamelist> ofTheGrid =
        settings
            .find(InputSettings.GRIDDESC)
            .filter(file -> CamxControl.isOne(TextFiles.read(file, 4, () -> {})))
            .map(ModelNamelist::new);
    return Stream.concat(named.stream(), ofTheGrid.stream()).toList();
  }

  static double wrfNumber(Georeference weather, String name, double otherwise) {
    return Optional.ofNullable(weather.wrfAttributes().get(name))
        .map(value -> Attribute.of(value).number(0))
        .orElse(otherwise);
  }

  /**
   * A warning if the model's own version of a scheme, as it is usually run, differs from this run.
   */
  public static Optional<String> ofScheme(
      String scheme, Settings settings, Georeference weather, WeatherCatalog catalog) {
    if (scheme.equals("beis4")
        && catalog.kind().equals("MCIP")
        && catalog.available().contains(Field.SOIL_MOISTURE)
        && settings.inEffect().stream()
            .noneMatch(entry -> entry.key().equals("beis4.px") && entry.byUser())) {
      return Optional.of(
          "This weather has a land model's soil, with which CMAQ's inline BEIS takes its PX branch."
              + " Without that, beis4 was 11 % below CMAQ in one test. Set px = .true. in &beis4 to"
              + " match CMAQ, or px = .false. to confirm SMOKE's plain branch.");
    }
    if (List.of("wrfchem_simple", "wrfchem_beis").contains(scheme)
        && usesMoistTheta(settings, weather)) {
      return Optional.of(
          ("The model has use_theta_m = 1, with which WRF-Chem's own soil NO comes from too warm a"
                  + " temperature. In one test %s was %s %% below it. With use_theta_m = 0 they"
                  + " agreed within 2 %%.")
              .formatted(scheme, scheme.equals("wrfchem_simple") ? 19 : 6));
    }
    return Optional.empty();
  }

  /**
   * Whether use_theta_m is 1. The control file, where it defaults to 1, takes precedence over the
   * weather's attribute.
   */
  private static boolean usesMoistTheta(Settings settings, Georeference weather) {
    return controlFiles(settings).stream()
            .filter(in -> !in.hasGroup("camx_control"))
            .mapToDouble(in -> in.number("dynamics.use_theta_m", 1).orElse(1))
            .findFirst()
            .orElse(wrfNumber(weather, "USE_THETA_M", 0))
        == 1;
  }
}
