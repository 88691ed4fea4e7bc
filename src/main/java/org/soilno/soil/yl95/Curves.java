package org.soilno.soil.yl95;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.soilno.numerics.Curve;
import org.soilno.numerics.Lanes;
import org.soilno.soil.SoilTemperature;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** Equations 7 and 9 as functions of the model's temperature field. */
final class Curves {
  final Field field;
  final Curve dry;

  private final Curve wetAgriculture;
  private final Curve dryAgriculture;

  private final SoilTemperature temperature;
  private final Settings settings;
  private final DoubleUnaryOperator drySoilC;

  private final Map<String, Curve> wet = new LinkedHashMap<>();

  Curves(Settings s) {
    temperature = new SoilTemperature(s);
    field = temperature.field();
    settings = s;
    drySoilC =
        temperature.celsius(
            1, field == Field.AIR_TEMPERATURE ? s.get(Yl95Settings.DRY_WARMING) : 0);
    dry = Equations.dry(s, drySoilC);
    dryAgriculture = Equations.wet(s, drySoilC);
    wetAgriculture = wet(s.get(Yl95Settings.RELATION.row(Yl95Settings.AGRICULTURE)));
  }

  Curve wet(String relation) {
    return wet.computeIfAbsent(relation, r -> Equations.wet(settings, temperature.celsius(r)));
  }

  /**
   * Agriculture's temperature response. It uses equation 7 even on dry soil, but then with dry
   * soil's temperature.
   */
  void agriculture(float[] kelvin, float[] dryMask, float[] scratch, float[] into) {
    dryAgriculture.fill(kelvin, scratch);
    wetAgriculture.fill(kelvin, into);
    Lanes.choose(dryMask, scratch, into, into);
  }

  String explain(float kelvin, boolean isDry) {
    return "soil temperature: %s"
        .formatted(
            isDry
                ? Text.number(drySoilC.applyAsDouble(kelvin)) + " C"
                : wet.entrySet().stream()
                    .map(
                        e -> Text.number(e.getValue().argument(kelvin)) + " C (" + e.getKey() + ")")
                    .collect(joining(", ")));
  }
}
