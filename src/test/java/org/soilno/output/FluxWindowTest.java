package org.soilno.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.soilno.spi.Flux;
import org.soilno.spi.Window;

class FluxWindowTest {
  /** On 4 columns by 3 rows. A value's digits are its hour, array, row and column. */
  private static Flux flux(int hour) {
    float[][] arrays = new float[5][12];
    for (int k = 0; k < arrays.length; k++) {
      for (int cell = 0; cell < 12; cell++) {
        int digits = 1000 * hour + 100 * k + 10 * (cell / 4) + cell % 4;
        arrays[k][cell] = (float) digits;
      }
    }
    return new Flux(
        arrays[0], Arrays.copyOfRange(arrays, 1, 3), Arrays.copyOfRange(arrays, 3, 5), true);
  }

  @Test
  void itTakesTheWindowsCellsOfTheWantedArraysInEveryHour() {
    FluxWindow parts = new FluxWindow(new Window(2, 1, 2, 2, 4), 0, 2);
    Flux first = flux(1);
    assertThat(parts.cut(first)[0]).containsExactly(1012, 1013, 1022, 1023);
    assertThat(parts.cut(flux(2)))
        .isDeepEqualTo(
            new float[][] {
              {2012, 2013, 2022, 2023}, {2312, 2313, 2322, 2323}, {2412, 2413, 2422, 2423}
            });
    assertThat(first.total()).isEqualTo(flux(1).total());
  }

  @Test
  void categoriesComeBeforeParts() {
    assertThat(new FluxWindow(new Window(1, 2, 1, 1, 4), 2, 2).cut(flux(1)))
        .isDeepEqualTo(new float[][] {{1021}, {1121}, {1221}, {1321}, {1421}});
  }

  @Test
  void theWholeGridIsNotCopied() {
    FluxWindow whole = new FluxWindow(Window.whole(4, 3), 0, 0);
    for (Flux flux : List.of(flux(1), flux(2))) {
      assertThat(whole.cut(flux)[0]).isSameAs(flux.total());
    }
  }
}
