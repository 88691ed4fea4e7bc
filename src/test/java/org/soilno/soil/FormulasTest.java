package org.soilno.soil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;
import org.soilno.spi.Field;
import org.soilno.support.Plot;

/**
 * Each scheme as a run computes it, held to its formulas written out here in double precision, with
 * none of the product's rearrangements. jqwik tries the ends of every range.
 */
class FormulasTest {
  private static void assertClose(double got, double want) {
    assertThat(got).isCloseTo(want, within(2e-5 * want + 1e-12));
  }

  private static double z(double resistance) {
    return resistance >= 9999 ? 1e12 : resistance;
  }

  /**
   * Evergreen needleleaf forest at 40 N, 0 E on 10 July: r = 400, 9000, 2000, 500, 200, 2000, 1000.
   */
  @Property(tries = 150, seed = "2012")
  void bdsnpsCanopy(
      @ForAll @IntRange(min = -4, max = 60) int celsius,
      @ForAll @FloatRange(min = 0, max = 20) float lai,
      @ForAll @FloatRange(min = 0, max = 2000) float shortwave,
      @ForAll @FloatRange(min = 0, max = 1) float cloud,
      @ForAll @FloatRange(min = 0, max = 150) float wind,
      @ForAll @IntRange(min = 0, max = 23) int hour) {
    double t = (float) (celsius + 0.3 + 273.15) - 273.15;
    double tilt = Math.toRadians(-23.44 * Math.cos(2 * Math.PI * 201 / 365));
    double phi = Math.toRadians(40);
    double mu =
        Math.sin(phi) * Math.sin(tilt)
            + Math.cos(phi) * Math.cos(tilt) * Math.cos(Math.toRadians(15 * (hour - 12)));
    double l = Math.max(0.2, Math.min(11, lai)) / 11;
    double m = Math.max(0.05, mu);
    double q = cloud;
    double light =
        -0.358
            + 3.02 * l
            + 3.85 * m
            - 0.0978 * q
            - 3.66 * l * l
            + 12 * l * m
            + 0.252 * l * q
            - 7.8 * m * m
            + 0.226 * m * q
            + 0.274 * q * q
            + 1.14 * l * l * l
            - 2.19 * l * l * m
            + 0.261 * l * l * q
            - 4.62 * l * m * m
            + 0.685 * l * m * q
            - 0.254 * l * q * q
            + 4.37 * m * m * m
            - 0.266 * m * m * q
            - 0.159 * m * q * q
            - 0.206 * q * q * q;
    double rho = 1000 * Math.exp(-t - 4);
    double stomata =
        400
                * (t > 0 && t < 40 ? 400 / (t * (40 - t)) : 100)
                * (shortwave > 0 ? 1 / Math.max(light, 0.1) : 100)
                * Math.sqrt(46 * 46.8 / (18 * 74.8))
            + 1 / (10 + 0.01 / 3000);
    double g =
        1 / stomata
            + (0.1 + 1e-7) / z(9000.0 / lai + rho)
            + 1 / (2000 + 1 / (1e-7 / z(500 + rho) + 0.1 / z(200 + rho)))
            + 1
                / (100 * (1 + 1000 / (shortwave + 10.0))
                    + 1 / (1e-7 / z(2000 + rho) + 0.1 / z(1000 + rho)));
    double v = (mu > 0 ? 0.01 : 0.002) * (wind / 3.0) * Math.sqrt(7.0 / lai);
    Plot plot =
        new Plot(
                "&soil_no scheme = 'bdsnp' /",
                "coniferous_forest",
                40,
                0,
                String.format(Locale.ROOT, "2019-07-10T%02d", hour))
            .with(Field.SOIL_MOISTURE, 0.1)
            .with(Field.POROSITY, 0.4)
            .with(Field.LEAF_AREA, lai)
            .with(Field.SHORTWAVE, shortwave)
            .with(Field.CLOUD_FRACTION, cloud)
            .with(Field.SNOW_COVER, 0)
            .with(Field.WIND_SPEED, wind);
    double reservoir = 1e-4 * Math.exp(-1.0 / (180 * 24)) / (1e-12 * 30 / 14);
    double atSoil =
        5.5
            * 0.25
            * Math.exp(-5.55 / 16)
            * (1.66 + 0.0068 * 0.6 * reservoir / 31_536_000)
            * Math.exp(0.103 * Math.min(30, t + 5))
            * 30
            / 14
            * 14.007
            / 30.006;
    assertClose(plot.step(celsius + 0.3, 0), atSoil * (lai > 0 ? v / (g + v) : 1));
  }

  /** Corn with G = 20 and W = 2, on the model's soil. */
  @Property(tries = 150, seed = "2023")
  void beis4sFarmland(
      @ForAll @IntRange(min = -70, max = 70) int celsius,
      @ForAll @FloatRange(min = 0, max = 1) float moisture,
      @ForAll @IntRange(min = -20, max = 240) int day) {
    double kelvin = (float) (celsius + 0.3 + 273.15);
    double g = kelvin > 268.869 ? Math.exp(0.04686 * Math.min(303, kelvin) - 14.30579) : 0;
    double s = Math.max(273.16f, Math.min(303.16f, kelvin)) - 273.16f;
    double wet = Math.exp(-3.09) * (s <= 10 ? 0.28 * s : Math.exp(0.103 * s));
    double growth =
        (s / 90 + moisture / 0.4 * (wet - s / 90))
            * (day < 30 ? 1 : 1 + (30.0 - day) / 184)
            * Math.max(0.5, Math.min(1, 1.5 - day / 60.0));
    double want = day < 1 || day > 214 ? 2 * g : s > 0 ? Math.max(20 * growth, 2 * g) : 0;
    Plot plot =
        new Plot(
                "&soil_no scheme = 'beis4' /\n"
                    + "&beis4 px = T, corn%factor = 20, grassland%factor = 2 /",
                "corn", 40, 0, LocalDate.of(2019, 3, 31).plusDays(day) + "T00")
            .with(Field.SOIL_MOISTURE, moisture)
            .with(Field.POROSITY, 0.4)
            .with(Field.SOIL_TYPE, 6);
    assertClose(plot.step(celsius + 0.3, 0), want * 14.007 / 14);
  }

  /** Grassland through forty days of showers and dry spells, each sum taken afresh at each step. */
  @Property(tries = 25, seed = "1995")
  void yl95sWetnessAndPulse(@ForAll long seed, @ForAll @IntRange(min = 0, max = 23) int firstHour) {
    Random random = new Random(seed);
    int[] rainUm =
        IntStream.range(0, 960)
            .map(
                h ->
                    h > 0 && random.nextInt(90) == 0
                        ? List.of(999, 1000, 4000, 5000, 15_000, 900_000).get(random.nextInt(6))
                        : 0)
            .toArray();
    IntBinaryOperator rain =
        (from, to) -> Arrays.stream(rainUm, Math.max(0, from), Math.max(0, to + 1)).sum();
    IntPredicate dry =
        h -> {
          int blockEnd = h - Math.floorMod(h + firstHour, 6);
          return rain.applyAsInt(blockEnd - 335, blockEnd) < 10_000;
        };
    Plot plot =
        new Plot(
            "&yl95 canopy = 'none', antecedent_rain_mm = 0 /",
            "grassland",
            40,
            0,
            String.format(Locale.ROOT, "2019-07-10T%02d", firstHour));
    int running = 0;
    int age = 0;
    for (int h = 0; h < rainUm.length; h++) {
      running = ++age >= List.of(0, 48, 144, 312).get(running) ? 0 : running;
      int dayUm = rain.applyAsInt(h - 23, h);
      int rainClass = dayUm >= 15_000 ? 3 : dayUm >= 5000 ? 2 : dayUm >= 1000 ? 1 : 0;
      if (rainClass > running && rainUm[h] > 0 && dry.test(h - 24)) {
        running = rainClass;
        age = 0;
      }
      double pulse =
          List.of(1.0, 11.19, 14.68, 18.46).get(running)
              * Math.exp(-List.of(0.0, 0.805, 0.384, 0.208).get(running) * (1 + age / 24.0));
      double celsius = random.nextInt(140) - 70 + 0.25;
      double wetC = 0.66 * celsius + 8.8;
      double f =
          dry.test(h)
              ? 2.65 * Math.max(0, Math.min(30, celsius + 5)) / 30
              : 0.36
                  * (wetC <= 0
                      ? 0
                      : wetC <= 10 ? 0.28 * wetC : wetC <= 30 ? Math.exp(0.103 * wetC) : 21.97);
      assertThat(plot.step(celsius, rainUm[h] / 1000.0))
          .isCloseTo(f * pulse, within(1e-4 * f * pulse));
    }
  }

  @Property(tries = 100, seed = "1998")
  void martinsWetting(
      @ForAll @IntRange(min = -100, max = 70) int celsius,
      @ForAll @IntRange(min = 0, max = 2000) int rainUm) {
    double soilC = 0.66 * celsius + 8.8;
    double base = Math.exp(-0.68 + 0.13 * Math.min(30, soilC));
    Plot plot = new Plot("&soil_no scheme = 'martin98' /", "grassland", 40, 0, "2019-07-10T00");
    assertClose(plot.step(celsius, 0), base);
    assertClose(
        plot.step(celsius, rainUm / 1000.0),
        rainUm >= 1000 && soilC > 0 ? Math.max(base, Math.min(8 * base, 23.1)) : base);
  }
}
