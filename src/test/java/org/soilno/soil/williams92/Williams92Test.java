package org.soilno.soil.williams92;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Plot;

class Williams92Test {
  private static double flux(String category, double lat, String hour, double airC) {
    return new Plot("&soil_no scheme = 'williams92' /", category, lat, 0, hour).step(airC, 0);
  }

  /** Tables 3 and 4: June to August, in Gg N, on the crop's area. */
  @ParameterizedTest
  @CsvSource({"corn, 0.300, 107", "wheat, 0.214, 33.0"})
  void summerCropTotalsNeedAirAtAbout23Degrees(String crop, double millionKm2, double gigagrams) {
    DoubleUnaryOperator total =
        airC -> flux(crop, 40, "2019-07-15T12", airC) * millionKm2 * 1e12 * 92 * 86_400 / 1e18;
    assertThat(gigagrams).isBetween(total.applyAsDouble(22.5), total.applyAsDouble(23.5));
  }

  @ParameterizedTest
  @CsvSource({
    "40, 2019-04-30T23, false",
    "40, 2019-05-01T00, true",
    "0, 2019-08-31T23, true",
    "40, 2019-09-01T00, false",
    "-1, 2019-07-01T00, false",
    "-35, 2020-02-29T23, true",
    "-35, 2020-03-01T00, false"
  })
  void cornEmitsAsSoybeanOutOfSeason(double lat, String hour, boolean growing) {
    assertThat(flux("corn", lat, hour, 20))
        .isCloseTo(
            growing ? 9 * Math.exp(0.071 * 20.2) : 0.2 * Math.exp(0.071 * 23.5),
            withinPercentage(1e-3));
  }

  @Test
  void soilIsHeldAt35ButHasNoLowerCutOff() {
    assertThat(flux("grassland", 40, "2019-07-01T00", 50))
        .isCloseTo(0.9 * Math.exp(0.071 * 35), within(1e-4));
    assertThat(flux("grassland", 40, "2019-07-01T00", -30))
        .isCloseTo(0.9 * Math.exp(0.071 * -11), within(1e-5));
  }
}
