package org.soilno.host.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.output.Output;
import org.soilno.output.format.OutputSettings;
import org.soilno.spi.Georeference;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/**
 * Finds settings in namelist.input that lose or double the NO. With most of them, wrf.exe still
 * reports success. The lists hold the values that work by the source of WRF-Chem 4.7.1, and any
 * other value gets a warning.
 */
final class WrfChemRules {
  /** The chem_opt of RADM2, RACM, MOZART and CRI. Only their routine adds the aircraft stream. */
  private static final Set<Integer> WITH_THE_COMMON_ROUTINE =
      Set.of(
          1, 2, 11, 12, 41, 42, 43, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 111, 112, 114,
          201, 202, 301, 303, 600, 601, 611);

  private static final Set<Integer> CBMZ_AND_CB05 =
      Set.of(5, 6, 7, 8, 9, 10, 30, 31, 32, 33, 34, 35, 120, 131, 132, 170, 501, 502, 503, 504);

  private static final Set<Integer> SAPRC99 = Set.of(195, 198, 203, 204);
  private static final int T1_MOZCART = 114;

  private static final Set<Integer> EMISS_OPT_WITH_NO =
      Set.of(2, 3, 4, 5, 7, 8, 9, 10, 11, 13, 14, 15, 19, 20);

  private static final int EMISS_OPT_OF_SAPRC99 = 13;
  private static final Set<Integer> EMISS_INPT_OPT = Set.of(1, 101, 102, 103, 104, 111, 121);

  private final WrfChemControl wrf;
  private final Output output;
  private final int mechanism;

  /** Whether the mechanism adds emissions in a routine that only it uses. */
  private final boolean hasItsOwnRoutine;

  WrfChemRules(WrfChemControl wrf, Output output) {
    this.wrf = wrf;
    this.output = output;
    mechanism = wrf.chem("chem_opt", 0);
    hasItsOwnRoutine = CBMZ_AND_CB05.contains(mechanism) || SAPRC99.contains(mechanism);
  }

  List<String> warnings(Georeference weather) {
    List<String> ofAnotherModel = ControlFileRule.warnings(wrf.in(), ofTheModel());
    return !ofAnotherModel.isEmpty()
        ? ofAnotherModel
        : ControlFileRule.warnings(
            wrf.in(),
            Stream.of(
                    ofTheGrid(weather),
                    new WrfChemStreamRules(wrf, output).rules(),
                    OutputSettings.isAircraft(output.settings()) ? ofAircraft() : ofSurface(),
                    ofChemistry())
                .flatMap(List::stream)
                .toList());
  }

  /** If one of these is broken, the other settings do not matter. */
  private List<ControlFileRule> ofTheModel() {
    double domains = wrf.in().number("domains.max_dom", 1).orElse(1);
    return List.of(
        new ControlFileRule(
            "chem",
            !wrf.in().hasGroup("chem"),
            "has no &chem, so WRF runs no chemistry and reads no NO. Name the namelist.input of"
                + " your WRF-Chem run."),
        ControlFileRule.of(
            "domains.max_dom",
            wrf.in().hasGroup("domains") && wrf.domain() > domains,
            "max_dom is %s, so the model has no grid for this weather, which is of domain %s. Raise"
                + " max_dom, or use the weather of the model's own domains.",
            Text.number(domains),
            wrf.domain()),
        ControlFileRule.of(
            "time_control.end_year",
            wrf.runMinutes().filter(minutes -> minutes < 0).isPresent(),
            "domain %s ends at %s, before it starts. Give end_year, end_month, end_day and end_hour"
                + " a value for each domain.",
            wrf.domain(),
            wrf.end().map(Times::text).orElse("")));
  }

  private List<ControlFileRule> ofTheGrid(Georeference weather) {
    int columns = weather.grid().columns();
    int rows = weather.grid().rows();
    double dx = ModelChecks.wrfNumber(weather, "DX", Double.NaN);
    double dy = ModelChecks.wrfNumber(weather, "DY", dx);
    double modelColumns = wrf.points("e_we").orElse(columns + 1) - 1;
    double modelRows = wrf.points("e_sn").orElse(rows + 1) - 1;
    double modelDx = wrf.cellM("dx").orElse(dx);
    double modelDy = wrf.cellM("dy").orElse(dy);
    // A global model does not compare the cell sizes.
    boolean otherCells =
        Math.max(Math.abs(modelDx / dx - 1), Math.abs(modelDy / dy - 1)) > 1e-4
            && !wrf.in().isTrue("bdy_control.polar");
    return List.of(
        ControlFileRule.of(
            "domains.e_we",
            modelColumns != columns || modelRows != rows || otherCells,
            "by e_we, e_sn, dx and dy, the grid of domain %s is %s by %s cells of %s by %s m. The"
                + " weather's is %s by %s cells of %s by %s m, so the model cannot use these files."
                + " Use the weather and the namelist.input of one grid.",
            wrf.domain(),
            Text.number(modelColumns),
            Text.number(modelRows),
            Text.number(modelDx),
            Text.number(modelDy),
            columns,
            rows,
            Text.number(dx),
            Text.number(dy)));
  }

  private List<ControlFileRule> ofSurface() {
    int style = output.isMeanDay() ? 1 : 2;
    int emissOpt = wrf.chem("emiss_opt", 0);
    boolean saprc99 = SAPRC99.contains(mechanism);
    return List.of(
        ControlFileRule.of(
            "chem.io_style_emissions",
            wrf.chemOnce("io_style_emissions", 1) != style,
            "these files are of another style than WRF-Chem would read. Set io_style_emissions ="
                + " %s.",
            style),
        ControlFileRule.of(
            "chem.emiss_opt",
            saprc99 ? emissOpt != EMISS_OPT_OF_SAPRC99 : !EMISS_OPT_WITH_NO.contains(emissOpt),
            saprc99
                ? "with emiss_opt = %s in domain %s, SAPRC99 adds no NO, and does not say so. Set"
                    + " emiss_opt = 13."
                : "emiss_opt = %s has no NO in domain %s, and WRF-Chem does not say so. Choose the"
                    + " emiss_opt of your mechanism.",
            emissOpt,
            wrf.domain()),
        levels("kemit", 9));
  }

  private List<ControlFileRule> ofAircraft() {
    return List.of(
        ControlFileRule.of(
            "chem.aircraft_emiss_opt",
            wrf.chem("aircraft_emiss_opt", 0) != 1,
            "the aircraft stream is off in domain %s, so the NO is lost. Set aircraft_emiss_opt ="
                + " 1.",
            wrf.domain()),
        ControlFileRule.of(
            "chem.chem_opt",
            hasItsOwnRoutine,
            "chem_opt = %s ignores the aircraft stream, and does not say so. Remove stream from"
                + " &output, and use add_to.",
            mechanism),
        levels("kemit_aircraft", 1));
  }

  /**
   * Checks the number of emission levels. {@code usual} is the default in both WRF-Chem and soilno.
   */
  private ControlFileRule levels(String key, int usual) {
    Settings settings = output.settings();
    int wanted = wrf.chemOnce(key, usual);
    int written =
        output
            .files()
            .get(0)
            .addTo()
            .map(WrfChemRules::levelsOf)
            .orElseGet(
                () ->
                    settings.isSet(OutputSettings.KEMIT)
                        ? settings.get(OutputSettings.KEMIT)
                        : usual);
    return ControlFileRule.of(
        "chem." + key,
        wanted < 1 || written < wanted,
        "%s is %s and the files have %s level(s), so WRF-Chem reads no NO. %s.",
        key,
        wanted,
        written,
        wanted < 1 || settings.isSet(OutputSettings.ADD_TO)
            ? "Set %s = %s in &chem".formatted(key, written)
            : "Set kemit = %s in &output".formatted(wanted));
  }

  private static int levelsOf(Path original) {
    try (NcFile file = NcFile.open(original)) {
      return file.header().variables().stream()
          .filter(v -> v.rank() == 4 && v.name().matches("E(AC)?_.*"))
          .mapToInt(v -> v.length(1))
          .max()
          .orElseThrow();
    }
  }

  private List<ControlFileRule> ofChemistry() {
    int input = wrf.chem("emiss_inpt_opt", 1);
    int biogenic = wrf.chem("bio_emiss_opt", 0);
    return List.of(
        ControlFileRule.of(
            "chem.chem_opt",
            !hasItsOwnRoutine && !WITH_THE_COMMON_ROUTINE.contains(mechanism),
            "with chem_opt = %s in domain %s, WRF-Chem 4.7.1 adds no emitted NO to the air. Choose"
                + " another mechanism.",
            mechanism,
            wrf.domain()),
        ControlFileRule.of(
            "chem.emiss_inpt_opt",
            !EMISS_INPT_OPT.contains(input),
            "with emiss_inpt_opt = %s in domain %s, WRF-Chem %s. Choose the emiss_inpt_opt of your"
                + " mechanism, such as 1.",
            input,
            wrf.domain(),
            switch (input) {
              case 0 -> "stops";
              // This option calls a routine for daily totals. Only the common routine gives way to
              // it.
              case 3 ->
                  hasItsOwnRoutine ? "may add the NO twice" : "adds no NO, and does not say so";
              default -> "is not known to add the NO";
            }),
        ControlFileRule.of(
            "chem.bio_emiss_opt",
            biogenic > 0 && !(biogenic == 3 && mechanism == T1_MOZCART),
            "bio_emiss_opt = %s emits soil NO of its own in domain %s, which would count twice. See"
                + " docs/wrfchem.md.",
            biogenic,
            wrf.domain()));
  }
}
