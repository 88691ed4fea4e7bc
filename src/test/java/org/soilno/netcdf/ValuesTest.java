package org.soilno.netcdf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Type;
import org.soilno.support.Nc;
import org.soilno.units.Units;

/** Units and the marks of missing values. */
class ValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mm/hr, 1",
    "mm h-1, 1",
    "MM/HR, 1",
    "mm day-1, 24",
    "mm/3hr, 3",
    "kg m-2 s-1, 2.777778e-4",
    "kg/m2/s, 2.777778e-4",
    "kg m**-2 s**-1, 2.777778e-4",
    "kg.m-2.s-1, 2.777778e-4",
    "kgm-2s-1, 2.777778e-4",
    "m s⁻¹, 2.777778e-7",
    "inches per hour, 0.03937008",
    "millimetres/day, 24",
    "m of water equivalent per day, 0.024",
    "L m-2 min-1, 0.01666667"
  })
  void aMillimetreAnHour(String units, double value) {
    assertThat(Units.toCmOfWater(units, "/s").orElseThrow().apply(value) * 36_000)
        .isCloseTo(1, within(1e-6));
    assertThat(Units.toCmOfWater(units, "")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "K, 293.15",
    "Kelvin, 293.15",
    "degrees_Celsius, 20",
    "C, 20",
    "deg C, 20",
    "°F, 68",
    "degF, 68",
    "mK, 293150",
    "degR, 527.67"
  })
  void twentyDegrees(String units, double value) {
    assertThat(Units.toKelvin(units).orElseThrow().apply(value)).isCloseTo(293.15, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "g N m-2 mon-1, 120",
    "Mg N/ha/a, 1000",
    "Mg N/Ha/Yr, 1000",
    "KG N/HA/YR, 1",
    "10^3 kg km-2 yr-1, 10",
    "10³ kg N ha⁻¹ yr⁻¹, 1000",
    "10**-3 kg N/ha/yr, 0.001",
    "10^{3} kg m^{-2} a^{-1}, 1e7",
    "10^(-3) kg/ha/yr, 0.001",
    "x10^3 kg/ha/yr, 1000",
    "kg N/1000 ha/yr, 0.001",
    "mg N m-2 d-1, 3.65",
    "kg NO3-N ha-1 y-1, 1",
    "lb N/acre/year, 1.120851",
    "mol ha-1 yr-1, 0.014007",
    "kg NO/ha/yr, 0.466807",
    "µg N m-2 h-1, 0.0876",
    "molec cm-2 s-1, 7.33501e-11"
  })
  void nitrogenInKgPerHectareAndYear(String units, double kg) {
    assertThat(Units.toKgN(units, "/ha/yr").orElseThrow().scale())
        .isCloseTo(kg, withinPercentage(1e-3));
  }

  /** NetCDF's fill value for uint64 is 2^64 - 2, which would pass for -2 if it had a sign. */
  @ParameterizedTest
  @ValueSource(
      strings = {"7", "9223372036854775808", "13835058055282163712", "18446744073709551614"})
  void aUint64HasNoSign(String digits) {
    double value = Double.parseDouble(digits);
    ByteBuffer data = ByteBuffer.allocate(16).putLong(Long.parseUnsignedLong(digits));
    Type.UINT64.put(data, value);
    assertThat(List.of(Type.UINT64.get(data, 0), Type.UINT64.get(data, 1))).containsOnly(value);
  }

  @Test
  void otherKindsOfUnitAreNone() {
    assertThat(
            Stream.of("h/mm", "W m-2", "mm2/h", "furlongs of jam", "m999999999/s")
                .map(units -> Units.toCmOfWater(units, "/s")))
        .allMatch(Optional::isEmpty);
    assertThat(Stream.of("kg kg-1", "kg m-2", "okta", "m").map(Units::toFraction))
        .allMatch(Optional::isEmpty);
    assertThat(Stream.of("MG N/HA", "kg/a").map(units -> Units.toKgN(units, "/ha")))
        .allMatch(Optional::isEmpty);
    assertThat(Units.toFraction("cm3 cm-3")).contains(Units.Conversion.NONE);
  }

  @Test
  void mangledUnitsGiveAConversionOrNone() {
    List<String> pieces =
        List.of(
            "kg", "m", " ", "-2", "/", "s", "(", ")", "N", "**", "@", "9", "e", "since", "µ", "\\",
            "lg(re ", ".", "0", "\ud800");
    Random random = new Random(7);
    long known =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    random
                        .ints(1 + random.nextInt(7), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(joining()))
            .flatMap(text -> Units.toCmOfWater(text, "").stream())
            .filter(
                c -> {
                  assertThat(c.scale()).isPositive().isFinite();
                  return true;
                })
            .count();
    assertThat(known).isBetween(1L, 500L);
  }

  private double[] read(Type type, Consumer<Attributes> attributes, double... stored) {
    Nc nc = new Nc().dimension("n", stored.length).variable("v", type, "n", i -> stored[i]);
    attributes.accept(nc.attributes("v"));
    try (NcFile file = NcFile.open(nc.save(folder.resolve("v.nc"), type.isWide()))) {
      float[] values = new float[stored.length];
      file.read(file.variable("v"), 0, values);
      return IntStream.range(0, values.length)
          .mapToDouble(i -> Packing.isMissing(values[i]) ? -7 : values[i])
          .toArray();
    }
  }

  /** The fill values are those of netcdf.h. -7 stands for a masked value. */
  @Test
  void unwrittenWideIntegersAreMissing() {
    assertThat(read(Type.UINT, a -> {}, 4294967295.0, 3)).containsExactly(-7, 3);
    assertThat(read(Type.INT64, a -> {}, -0x1p63 + 2, -3)).containsExactly(-7, -3);
    assertThat(read(Type.UINT64, a -> {}, 0x1p64 - 2, 0)).containsExactly(-7, 0);
    assertThat(read(Type.INT64, a -> a.put("_Unsigned", "true"), -2, 3)).containsExactly(-7, 3);
  }

  /** -7 stands for a masked value. */
  @Test
  void everyKindOfMarkMasksAndNothingElseDoes() {
    assertThat(read(Type.FLOAT, a -> a.put("valid_max", 900f), 900, 999)).containsExactly(900, -7);
    assertThat(read(Type.FLOAT, a -> a.put("valid_min", 0), 0, -1)).containsExactly(0, -7);
    assertThat(
            read(
                Type.FLOAT,
                a -> a.put("missing_value", Attribute.of(Type.DOUBLE, -99.9, -1)),
                -99.9,
                -1,
                2))
        .containsExactly(-7, -7, 2);
    assertThat(read(Type.FLOAT, a -> a.put("missing_value", "-9999.f"), -9999, 2))
        .containsExactly(-7, 2);
    assertThat(read(Type.SHORT, a -> a.put("scale_factor", 0.5), -32767))
        .containsExactly(-16_383.5);
    assertThat(read(Type.SHORT, a -> {}, -32767)).containsExactly(-7);
    assertThat(read(Type.SHORT, a -> a.put("missing_value", 1e20f), -1, 0)).containsExactly(-1, 0);
    assertThat(
            read(
                Type.SHORT,
                a -> a.put("scale_factor", 0.5).put("valid_range", Attribute.of(Type.SHORT, 0, 10)),
                10,
                11))
        .containsExactly(5, -7);
    assertThat(
            read(
                Type.SHORT,
                a ->
                    a.put("scale_factor", -0.5).put("valid_range", Attribute.of(Type.FLOAT, 0, 10)),
                -20,
                -21,
                1))
        .containsExactly(10, -7, -7);
    assertThat(
            read(
                Type.BYTE,
                a -> a.put("_Unsigned", "true").put("valid_range", Attribute.of(Type.BYTE, 1, 220)),
                220,
                221,
                0))
        .containsExactly(220, -7, -7);
  }
}
