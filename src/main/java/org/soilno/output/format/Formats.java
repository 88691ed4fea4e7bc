package org.soilno.output.format;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.soilno.spi.Settings;

/** Every format, by its name in a namelist. */
public final class Formats {
  private static final Map<String, BiFunction<Settings, RunDescription, Format>> ALL =
      new LinkedHashMap<>();

  static {
    ALL.put("cf", CfFormat::new);
    ALL.put("cmaq", CmaqFormat::new);
    ALL.put("wrfchem", WrfChemFormat::new);
    ALL.put("camx", CamxFormat::new);
    ALL.put("csv", CsvFormat::new);
  }

  private Formats() {}

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  /** The format that one {@code &output} group names. */
  public static Format of(Settings settings, RunDescription run) {
    return requireNonNull(ALL.get(settings.get(OutputSettings.FORMAT))).apply(settings, run);
  }
}
