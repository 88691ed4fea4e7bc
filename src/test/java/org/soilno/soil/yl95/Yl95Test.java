package org.soilno.soil.yl95;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.spi.Field;
import org.soilno.support.Plot;

class Yl95Test {
  private static final String JULY = "2019-07-10T00";

  private static Plot plot(String settings, String category, double lat, String hour) {
    return new Plot(
        "&soil_no soil_temperature = 'model' /\n&yl95 " + settings + " /", category, lat, 0, hour);
  }

  /** Equations 4 to 6. Rain forest ignores temperature and wetness, so only P moves its flux. */
  @ParameterizedTest
  @CsvSource({"1, 5, 48", "5, 10, 144", "15, 15, 312"})
  void pulsesStartAtFiveTenAndFifteenAndEndAtOne(double rainMm, double start, int hours) {
    Plot plot = plot("antecedent_rain_mm = 0", "evergreen_broadleaf_forest", 5, JULY);
    double calm = plot.after(2, 25);
    assertThat(plot.step(25, rainMm) / calm).isCloseTo(start, within(0.01));
    assertThat(plot.after(hours - 1, 25) / calm).isBetween(1.005, 1.04);
    assertThat(plot.step(25, 0)).isEqualTo(calm);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.999", "20, 30"})
  void tooLittleRainOrWetSoilGivesNoPulse(int antecedentMm, double rainMm) {
    Plot plot = plot("antecedent_rain_mm = " + antecedentMm, "evergreen_broadleaf_forest", 5, JULY);
    double calm = plot.after(2, 25);
    assertThat(plot.step(25, rainMm)).isEqualTo(calm);
  }

  @ParameterizedTest
  @CsvSource({
    "tundra, 60, 2, 0.77",
    "grassland, 40, 3.6, 0.64",
    "woodland, 40, 4, 0.61",
    "coniferous_forest, 40, 12, 0.39",
    "deciduous_forest, 40, 5, 0.55",
    "corn, 40, 4, 0.57",
    "savanna, 10, 4, 0.61",
    "woodland, 10, 4, 0.54",
    "deciduous_forest, 10, 5, 0.41",
    "evergreen_broadleaf_forest, 10, 8, 0.25",
    "corn, 10, 4, 0.57"
  })
  void equationTenGivesTableSix(String category, double lat, double lai, double printed) {
    double above =
        plot("canopy = 'lai'", category, lat, JULY).with(Field.LEAF_AREA, lai).step(20, 0);
    assertThat(above / plot("canopy = 'none'", category, lat, JULY).step(20, 0))
        .isCloseTo(printed, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "20, -1, 0",
    "20, 5, 0.504",
    "20, 20, 2.82455",
    "20, 40, 7.9092",
    "0, -1, 0",
    "0, 15, 1.325",
    "0, 40, 2.65"
  })
  void grasslandFollowsEquationsSevenAndNine(int antecedentMm, double soilC, double flux) {
    assertThat(
            plot("canopy = 'none', antecedent_rain_mm = " + antecedentMm, "grassland", 40, JULY)
                .step(soilC, 0))
        .isCloseTo(flux, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "20, 100, 0.0333333",
    "20, 80, 0.0333333",
    "20, 70, 0.5166667",
    "36, 100, 1",
    "-1, 100, 1",
    "20, 141, 1"
  })
  void croplandInTheRiceBoxesEmitsAThirtieth(double lat, double lon, double share) {
    String namelist = "&soil_no fertilizer_kg_n_ha = 100 /";
    assertThat(
            new Plot(namelist, "cropland", lat, lon, JULY).step(20, 0)
                / new Plot(namelist, "corn", lat, lon, JULY).step(20, 0))
        .isCloseTo(share, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "40, 2019-06-01T00, 123",
    "-40, 2019-12-01T00, 121",
    "-40, 2019-01-01T00, 120",
    "10, 2020-12-31T23, 366",
    "10, 2019-01-01T00, 365"
  })
  void fertiliserLeavesOverTheSeasonsTrueLength(double lat, String hour, int days) {
    Plot plot =
        new Plot(
            "&soil_no fertilizer_kg_n_ha = 100 /\n&yl95 canopy = 'none', agriculture%aw = 0 /",
            "wheat", lat, 0, hour);
    assertThat(plot.step(20, 0) * days * 86_400 * 1e4 / 1e12).isCloseTo(2.5, within(1e-5));
  }

  @Test
  void frozenRainForestEmitsNothing() {
    Plot plot =
        new Plot("&yl95 canopy = 'none' /", "evergreen_broadleaf_forest", 27, 110, "2019-01-10T00");
    assertThat(plot.step(0, 0)).isZero();
    assertThat(plot.step(0.1, 0)).isCloseTo(8.6, within(1e-5));
  }
}
