package org.soilno.soil.yl95;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.common.Curve;
import org.soilno.spi.Field;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** Equations 7 and 9 as functions of the model's temperature field. */
final class Curves {
  final Field field;
  final Curve dry;
  final Curve wetAgriculture;
  final Curve dryAgriculture;

  private final SoilTemperature temperature;
  private final Equations equations;
  private final DoubleUnaryOperator drySoilC;
  private final Map<String, DoubleUnaryOperator> wetSoilC = new LinkedHashMap<>();
  private final Map<String, Curve> wet = new HashMap<>();

  Curves(Settings s) {
    temperature = new SoilTemperature(s);
    field = temperature.field();
    equations = new Equations(s);
    drySoilC =
        temperature.celsius(
            1, field == Field.AIR_TEMPERATURE ? s.get(Yl95Settings.DRY_WARMING) : 0);
    dry = new Curve(kelvin -> equations.dry(drySoilC.applyAsDouble(kelvin)));
    dryAgriculture = new Curve(kelvin -> equations.wet(drySoilC.applyAsDouble(kelvin)));
    wetAgriculture = wet(s.get(Yl95Settings.RELATION.row(Yl95Settings.AGRICULTURE)));
  }

  Curve wet(String relation) {
    DoubleUnaryOperator soilC = wetSoilC.computeIfAbsent(relation, temperature::celsius);
    return wet.computeIfAbsent(
        relation, r -> new Curve(kelvin -> equations.wet(soilC.applyAsDouble(kelvin))));
  }

  String explain(float kelvin, boolean isDry) {
    return "soil temperature: "
        + (isDry
            ? Text.number(drySoilC.applyAsDouble(kelvin)) + " C"
            : wetSoilC.entrySet().stream()
                .map(
                    e ->
                        Text.number(e.getValue().applyAsDouble(kelvin)) + " C (" + e.getKey() + ")")
                .collect(joining(", ")));
  }
}
