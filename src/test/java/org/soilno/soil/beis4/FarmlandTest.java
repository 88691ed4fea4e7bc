package org.soilno.soil.beis4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from max(C F V P, W g / G). */
class FarmlandTest {
  @ParameterizedTest
  @CsvSource({
    "2, 1, 0.5, 1, 2, 0",
    "2, 5, 0.5, 1, 2, 8",
    "2, 5, 3, 1, 3, 7",
    "2, 0.5, 0.25, 1, 1, 0",
    "2, 1, 3, 0, 0, 0",
    "2, 1.5, 3, 0, 0, 0"
  })
  void theLargerFluxIsSplitIntoBackgroundAndPulse(
      float cfv, float p, float nonGrowing, float isGrowing, float background, float pulse) {
    assertThat(Farmland.isGrowing(cfv, p, nonGrowing)).isEqualTo(isGrowing);
    assertThat(Farmland.background(isGrowing, cfv, p, nonGrowing)).isEqualTo(background);
    assertThat(Farmland.pulse(isGrowing, cfv, p, background)).isEqualTo(pulse);
  }

  @Test
  void cropsLieBetweenDryAndWetSoilAndFrostStopsAll() {
    // Dry soil's factor is 18 / 90, and a quarter of the way to 0.6 is 0.3.
    assertThat(Farmland.cfv(0.5f, 18, 0.6f, 0.25f)).isCloseTo(0.15f, within(1e-7f));
    assertThat(Farmland.unlessFrozen(0.7f, 0.01f)).isEqualTo(0.7f);
    assertThat(Farmland.unlessFrozen(0.7f, 0)).isZero();
  }
}
