package org.soilno.cli.fielddata;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.Subcommand;
import org.soilno.tables.Sheet;
import org.soilno.tools.fielddata.ChamberFluxes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Turn raw chamber readings into fluxes, printed as CSV that calibrate and evaluate read.",
      "Columns: time_s (or time_min) and no_ppb, and optionally run, category, moisture,"
          + " soil_temp_c, time, site, lat and lon. With a column ambient_ppb each row is a"
          + " flow-through reading, time_s after closing; without, each run is a closed chamber's"
          + " curve.",
      "Each of the numeric options can be a column instead: volume_l, area_m2, flow_l_min,"
          + " air_temp_c, pressure_hpa."
    })
public final class ChamberCommand extends Subcommand {
  @Mixin private FieldTableOptions.Alone sheet = new FieldTableOptions.Alone();

  @Option(names = "--volume-l", paramLabel = "V", description = "The chamber's volume, in litres.")
  private @Nullable Double volume;

  @Option(names = "--area-m2", paramLabel = "A", description = "The soil that it covers.")
  private @Nullable Double area;

  @Option(
      names = "--flow-l-min",
      paramLabel = "F",
      description = "The flow through it, in litres per minute.")
  private @Nullable Double flow;

  @Option(names = "--air-temp-c", paramLabel = "T", description = "The temperature of its air.")
  private @Nullable Double airTemperature;

  @Option(names = "--pressure-hpa", paramLabel = "P", description = "The air pressure at the site.")
  private @Nullable Double pressure;

  @Override
  public Integer call() {
    Sheet data = sheet.read(ChamberFluxes.WANTED, err());
    print(
        new ChamberFluxes(data, Arrays.asList(volume, area, flow, airTemperature, pressure))
            .fluxes());
    warn(sheet.warnings(data));
    return 0;
  }
}
