package org.soilno.soil.megan3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from max(0, C F V) P. */
class CropsTest {
  @Test
  void theResponseIsNeverNegativeAndNeedsAKnownSoil() {
    // Dry soil's factor is 18 / 90, and a quarter of the way to 0.6 is 0.3.
    assertThat(Crops.c(18, 0.6f, 0.25f, 1)).isCloseTo(0.3f, within(1e-7f));
    assertThat(Crops.c(18, 0.6f, 0.25f, 0)).isZero();
    assertThat(Crops.cfv(3, 0.5f, 0.25f)).isEqualTo(0.375f);
    assertThat(Crops.cfv(-3, 0.5f, 0.25f)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2, 5, 0, 2, 8", "2, 1, 0, 2, 0", "2, 0, 0, 0, 0", "0, 5, 0.75, 0.75, 0"})
  void theFluxIsSplitIntoBackgroundAndPulse(
      float cfv, float p, float g, float background, float pulse) {
    assertThat(Crops.background(cfv, p, g)).isEqualTo(background);
    assertThat(Crops.pulse(cfv, p)).isEqualTo(pulse);
  }
}
