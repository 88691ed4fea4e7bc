package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Plot;

/** The simpler schemes against their papers' own figures. */
class PaperFiguresTest {
  private static final String JULY = "2019-07-10T00";

  private static Plot plot(String scheme, String settings, String category) {
    return new Plot(
        "&soil_no scheme = '"
            + scheme
            + "', soil_temperature = 'model' /\n&"
            + scheme
            + " "
            + settings
            + " /",
        category,
        40,
        0,
        JULY);
  }

  /**
   * Table 2. A fit to logarithms lies below a mean of scattered fluxes, most of all for pasture.
   */
  @ParameterizedTest
  @CsvSource({
    "deciduous_forest, 22.6, 8.49, 8.4",
    "deciduous_forest, 14.4, 4.56, 4.38",
    "corn, 26.2, 22.70, 27.0",
    "corn, 7.99, 2.13, 2.85",
    "pasture, 27.3, 28.73, 44.1",
    "pasture, 11.5, 1.45, 2.75"
  })
  void valenteFitsLieBesideTheSixMeasuredMeans(
      String category, double soilC, double fit, double measured) {
    double flux = plot("valente93", "", category).step(soilC, 0);
    assertThat(flux).isCloseTo(fit, within(0.006));
    assertThat(flux / measured).isBetween(0.5, 1.05);
  }

  @Test
  void valentesOverallFitIsAnOption() {
    assertThat(plot("valente93", "fit = 'overall'", "woodland").step(20, 0))
        .isCloseTo(8.3204, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"fine, 3.0", "coarse, 4.5"})
  void martinsQ10(String texture, double q10) {
    Plot plot = plot("martin98", "texture = '" + texture + "'", "grassland");
    assertThat(plot.step(25, 0) / plot.step(15, 0)).isCloseTo(q10, within(0.05));
  }

  /** Section 5.6's conversion, through the scheme that turns a yearly amount into a flux. */
  @Test
  void martinsYearlyTotalIsItsMeanFlux() {
    Plot plot =
        new Plot(
            "&soil_no scheme = 'emep_simple', manure_kg_n_ha = 1.3 /\n"
                + "&emep_simple background_flux = 0, nitrogen_loss = 1 /",
            "grassland",
            40,
            0,
            JULY);
    assertThat(plot.step(20, 0)).isCloseTo(4.1, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0.97045, 7.7636",
    "20, 6.8210, 23.1",
    "30, 25.028, 25.028",
    "-2, 0.39063, 0.39063"
  })
  void martinsWettingLastsADayAndHasACeiling(double soilC, double dry, double wetted) {
    Plot plot = plot("martin98", "previously_fertilized = 0.4", "pasture");
    assertThat(plot.step(soilC, 0)).isCloseTo(1.2 * dry, withinPercentage(0.01));
    assertThat(plot.step(soilC, 1)).isCloseTo(1.2 * wetted, withinPercentage(0.01));
    assertThat(plot.after(23, soilC)).isCloseTo(1.2 * wetted, withinPercentage(0.01));
    assertThat(plot.after(1, soilC)).isCloseTo(1.2 * dry, withinPercentage(0.01));
  }
}
