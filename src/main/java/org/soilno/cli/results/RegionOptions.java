package org.soilno.cli.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.input.regions.RegionChoice;
import org.soilno.spi.InputException;
import picocli.CommandLine.Option;

/** The options of every command that divides a total among regions. */
final class RegionOptions {
  @Option(
      names = "--regions",
      paramLabel = "FILE",
      description =
          "A shapefile or GeoJSON file of named outlines; a mask or fractions, as FILE.nc,"
              + " FILE.nc:VARIABLE or FILE.tif; 'countries', which is a report's default; or bands,"
              + " as 'latitude' or 'latitude:-30,0,30'.")
  private @Nullable String regions;

  @Option(
      names = "--name-field",
      paramLabel = "FIELD",
      description =
          "The field of a shapefile or GeoJSON file that names the regions. Default: name.")
  private @Nullable String nameField;

  Optional<RegionChoice> choice() {
    if (regions == null && nameField != null) {
      throw new InputException(
          "--name-field needs --regions, with a shapefile or a GeoJSON file. Add it.");
    }
    return Optional.ofNullable(regions)
        .map(text -> new RegionChoice(text, Optional.ofNullable(nameField)));
  }

  List<Path> files() {
    return choice().map(RegionChoice::files).orElse(List.of());
  }
}
