package org.soilno.soil.yl95;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.soilno.soil.Cover;
import org.soilno.soil.GrowingSeason;
import org.soilno.soil.Land;
import org.soilno.soil.SoilTemperature;
import org.soilno.soil.common.PulseTable;
import org.soilno.soil.common.SideFiles;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/**
 * Reads a climatology file. For each cell it holds the dry months and ḡ, where they are known. ḡ is
 * the growing season's mean of g, which is agriculture's temperature response times the pulse
 * factor.
 */
final class Climatology {
  static final String KIND = "climatology";
  static final int FORMAT_VERSION = 1;
  static final String MEAN_G = "season_mean_g";
  static final String FIRST_DRY_MONTH = "first_dry_month";

  /**
   * The name of a variable and of a global attribute. Both exist only if the user gave a growing
   * season.
   */
  static final String OWN_SEASON = "own_season";

  /** NaN where the weather did not cover the growing season. */
  final float[] meanG;

  /** 0 where the weather did not cover a year. */
  final float[] firstDryMonth;

  Climatology(Land land, Path file, Optional<GrowingSeason> own) {
    Domain domain = land.domain();
    Function<String, String> attribute =
        name -> domain.attribute(new FileVariable(file, ""), name).orElse("");
    if (!attribute.apply("soilno_file").equals(KIND)) {
      throw new InputException(
          file + ": this is not a climatology file. Make one with 'soilno climatology'.");
    }
    if (!attribute.apply("format_version").equals(Integer.toString(FORMAT_VERSION))) {
      throw new InputException(
          "%s: has format version %s, and this soilno reads version %s. Use a newer soilno."
              .formatted(file, attribute.apply("format_version"), FORMAT_VERSION));
    }
    Map<String, String> ours = dependencies(land.settings());
    for (String line : attribute.apply("depends_on").lines().toList()) {
      String[] theirs = line.split(" = ", 2);
      if (theirs.length == 2 && !ours.getOrDefault(theirs[0], theirs[1]).equals(theirs[1])) {
        throw new InputException(
            ("%s: was made with %s, and this run has %s, so the season's fertiliser loss would be"
                    + " wrong. Make the climatology again with this namelist.")
                .formatted(file, line, ours.get(theirs[0])));
      }
    }
    meanG = domain.layers(new FileVariable(file, MEAN_G))[0];
    float[] seasons =
        attribute.apply(OWN_SEASON).isEmpty()
            ? new float[meanG.length]
            : domain.layers(new FileVariable(file, OWN_SEASON))[0];
    int other = Arrays.mismatch(seasons, packed(own, meanG.length));
    if (other >= 0) {
      throw new InputException(
          ("%s: was made with another season_start or season_end at %s, so the season's fertiliser"
                  + " loss would be wrong. Make the climatology again with this namelist.")
              .formatted(file, domain.grid().place(other)));
    }
    firstDryMonth = SideFiles.layers(domain, new FileVariable(file, FIRST_DRY_MONTH), 1, 12)[0];
    if (firstDryMonth[0] == 0) {
      domain.warn(
          file
              + " was made from less than a year of weather, so it has no dry months. The fixed"
              + " ones of dry_first_month apply.");
    }
  }

  /** Each cell's 1 / ḡ; NaN where that is unknown, and 0 where the soil never thawed. */
  float[] perMeanG(Land land, float[] fertilizerKgNHa) {
    float[] crops = land.cover().share(Cover.CROPS);
    float[] inverse = new float[meanG.length];
    int unknown = 0;
    for (int cell = 0; cell < inverse.length; cell++) {
      inverse[cell] = meanG[cell] == 0 ? 0 : 1 / meanG[cell];
      unknown += Float.isNaN(meanG[cell]) && crops[cell] > 0 && fertilizerKgNHa[cell] > 0 ? 1 : 0;
    }
    if (unknown > 0) {
      land.domain()
          .warn(
              ("The climatology's weather did not cover the growing season of %s fertilised cells."
                      + " There, fertiliser NO leaves at an even rate, as without a climatology.")
                  .formatted(unknown));
    }
    return inverse;
  }

  /** The settings that ḡ depends on. */
  static Map<String, String> dependencies(Settings s) {
    List<Setting<?>> settings =
        new ArrayList<>(
            List.of(
                Yl95Settings.TROPICS,
                Yl95Settings.SEASON_FIRST,
                Yl95Settings.SEASON_MONTHS,
                Yl95Settings.COLD_SLOPE,
                Yl95Settings.COLD_LIMIT,
                Yl95Settings.SLOPE,
                Yl95Settings.OPTIMAL_FACTOR,
                Yl95Settings.OPTIMAL_TEMP,
                Yl95Settings.DRY_RAIN,
                Yl95Settings.DRY_DAYS));
    for (String pulse : PulseTable.NAMES) {
      settings.add(Yl95Settings.PULSE_RAIN.row(pulse));
      settings.addAll(Yl95Settings.PULSE_TABLE.row(pulse));
    }
    Map<String, String> values = new LinkedHashMap<>();
    SoilTemperature temperature = new SoilTemperature(s);
    values.put("soil_temperature", temperature.field() == Field.AIR_TEMPERATURE ? "air" : "model");
    if (temperature.field() == Field.AIR_TEMPERATURE) {
      DoubleUnaryOperator soilC =
          temperature.celsius(s.get(Yl95Settings.RELATION.row(Yl95Settings.AGRICULTURE)));
      values.put(
          "agriculture's soil temperature",
          "%s Ta + %s"
              .formatted(
                  Text.number(soilC.applyAsDouble(274.15) - soilC.applyAsDouble(273.15)),
                  Text.number(soilC.applyAsDouble(273.15))));
      settings.add(Yl95Settings.DRY_WARMING);
    }
    settings.forEach(
        setting ->
            values.put(setting.name(), Text.number(((Number) s.get(setting)).doubleValue(), 9)));
    return values;
  }

  /**
   * Encodes the user's season in each cell as 1000 × first day + length, for a year of 365 days. A
   * cell without a season gets 0.
   */
  static float[] packed(Optional<GrowingSeason> own, int cells) {
    LocalDate day = LocalDate.of(2002, 12, 31);
    float[] packed = new float[cells];
    own.ifPresent(
        season ->
            IntStream.range(0, cells)
                .filter(season::isGiven)
                .forEach(
                    cell ->
                        packed[cell] =
                            1000 * season.start(cell, day).getDayOfYear()
                                + season.days(cell, day)));
    return packed;
  }
}
