package org.soilno.input.common;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.PerCell;
import org.soilno.spi.Pooling;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Text;
import org.soilno.spi.ValueType;
import org.soilno.units.Units;

/**
 * Where a field comes from: a variable or a column, or else a stand-in. A stand-in is a number or a
 * map that the user gives to replace the field.
 *
 * @param name as the user wrote it
 */
public record FieldSource(String name, Optional<PerCell<Double>> standIn) {
  /** The pattern of a number that could mean a table's column, counted from 1. */
  public static final String COLUMN_NUMBER = "[1-9]\\d{0,2}";

  /** Declares the setting that is named after a field. */
  public static Setting<FieldSource> declare(
      SettingGroup group, Field field, String fallback, String meaning) {
    return declare(group, field, fallback, meaning, false);
  }

  /**
   * The same for a table. There, a whole number outside the field's range may be a column number.
   */
  public static Setting<FieldSource> declareColumn(
      SettingGroup group, Field field, String meaning) {
    return declare(group, field, "", meaning, true);
  }

  private static Setting<FieldSource> declare(
      SettingGroup group, Field field, String fallback, String meaning, boolean ofTable) {
    return group.add(
        field.name().toLowerCase(Locale.ROOT),
        ValueType.of(
            mayStandIn(field) ? "a name, a number or a map" : "text",
            (text, folder) ->
                new FieldSource(
                    text,
                    mayStandIn(field) ? standIn(field, text, folder, ofTable) : Optional.empty())),
        fallback,
        "",
        meaning + (mayStandIn(field) ? " Or a number or a map" + inUnit(field) + "." : ""));
  }

  private static String inUnit(Field field) {
    return field.unit().equals("1") ? "" : ", in " + field.unit();
  }

  private static Optional<PerCell<Double>> standIn(
      Field field, String text, Path folder, boolean ofTable) {
    if (FileVariable.isNamedBy(text, folder)) {
      return Optional.of(new PerCell.Mapped<>(FileVariable.parse(text, folder)));
    }
    double number = Text.real(text).orElse(Double.NaN);
    FieldLimits limits = FieldLimits.of(field);
    if (number >= Math.max(0, limits.least()) && number <= limits.most()) {
      return Optional.of(new PerCell.Uniform<>(number));
    }
    if (Double.isNaN(number) || (ofTable && text.matches(COLUMN_NUMBER))) {
      return Optional.empty();
    }
    throw new IllegalArgumentException(range(field));
  }

  public static boolean mayStandIn(Field field) {
    return field != Field.AIR_TEMPERATURE && field != Field.RAIN;
  }

  /** A sentence for messages, which gives the range of numbers allowed for a field. */
  public static String range(Field field) {
    FieldLimits limits = FieldLimits.of(field);
    return "As a number it must lie from %s to %s (%s)."
        .formatted(
            Text.number(Math.max(0, limits.least()), 2),
            Text.number(limits.most(), 2),
            field.unit());
  }

  /** The name of the variable or column. Empty for a stand-in. */
  public Optional<String> variable() {
    return Optional.of(name).filter(n -> standIn.isEmpty());
  }

  /** The stand-in's values in each cell: one array, or one for each month. */
  public List<float[]> values(Field field, Domain domain, IntPredicate needed) {
    if (!(standIn.orElseThrow() instanceof PerCell.Mapped<Double> mapped)) {
      float[] values = new float[domain.grid().cells()];
      Arrays.fill(values, ((PerCell.Uniform<Double>) standIn.get()).value().floatValue());
      return List.of(values);
    }
    FileVariable map = mapped.map();
    String units =
        domain.attribute(map, "units").filter(text -> !text.isEmpty()).orElse(field.unit());
    Units.Conversion conversion =
        FieldUnits.conversion(field, units)
            .orElseThrow(
                () ->
                    new InputException(
                        "%s is in '%s', which is no unit of %s. Give it in '%s'."
                            .formatted(map, units, field.meaning(), field.unit())));
    int count = domain.layerCount(map) == 12 ? 12 : 1;
    FieldLimits limits = FieldLimits.of(field);
    return IntStream.range(0, count)
        .mapToObj(
            month -> {
              float[] values =
                  domain.regridded(
                      map,
                      month,
                      count,
                      field == Field.SOIL_TYPE ? Pooling.LARGEST_SHARE : Pooling.MEAN,
                      "",
                      needed);
              for (int cell = 0; cell < values.length; cell++) {
                float value = (float) conversion.apply(values[cell]);
                boolean sound = value >= limits.least() && value <= limits.most();
                if (!sound && needed.test(cell)) {
                  throw new InputException(
                      "%s comes to %s at %s, which is no %s. Check its units, or mend the map."
                          .formatted(
                              map, Text.number(value), domain.grid().place(cell), field.meaning()));
                }
                values[cell] = sound ? value : limits.harmless();
              }
              return values;
            })
        .toList();
  }
}
