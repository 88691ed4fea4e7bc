package org.soilno.tools.fielddata.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.soilno.soil.Scheme;
import org.soilno.soil.SoilPlugin;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;

/** Runs schemes at the soil, in a year of semi-synthetic weather. */
record Runs(Path folder) {
  static final List<Scheme> SCHEMES = new SoilPlugin().schemes();
  static final double KG_HA_YEAR_PER_NG_M2_S = 0.31536;
  static final String FIELDS =
      "&cf_input rain_accumulation = 'interval', porosity = 'por', leaf_area = 'lai', wind_speed ="
          + " 'wind', shortwave = 'sw', soil_temperature = 't2m', soil_type = 6 /\n";

  static Scheme scheme(String name) {
    return SCHEMES.stream().filter(s -> s.settings().name().equals(name)).findAny().orElseThrow();
  }

  static String[] atSoil(Scheme scheme, String... more) {
    return Stream.of(
            List.of("soil_no.scheme=" + scheme.settings().name()),
            scheme.atTheSoil(),
            List.of(more))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  Path weather(String name, String... options) {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      Stream<Object> command = Stream.of("/usr/bin/python3", Cli.shared("tools/make-globe"), file);
      try {
        new Launch(folder, Map.of(), Stream.concat(command, Stream.of(options)).toArray())
            .finish()
            .succeeds();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return file;
  }

  /** A place that is wholly of one MODIS class. The result is in ng N m-2 s-1, with its parts. */
  Nc at(String lat, String lon, int landClass, String... settings) {
    Path weather = weather(lat + "_" + lon + ".nc", "--at", lat, lon);
    Path land = folder.resolve(lat + "_" + lon + "_" + landClass + ".nc");
    if (!Files.exists(land)) {
      Nc.load(weather).change("cropland", any -> landClass).save(land);
    }
    Path namelist =
        Cli.write(
            folder.resolve("site.nml"),
            "&run met_files = '"
                + weather
                + "' /\n"
                + FIELDS
                + "&land_use file = '"
                + land
                + ":cropland', table = 'modis' / &output average = 'run', by_part = T, units ="
                + " 'ngN m-2 s-1' /");
    return Cli.output(namelist, folder, settings);
  }
}
