package org.soilno.input.regions;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.soilno.geo.outlines.Shapefile;
import org.soilno.spi.FileVariable;

/**
 * What the user asked for with {@code --regions} and {@code --name-field}.
 *
 * @param text a file, "countries" or bands of latitude
 */
public record RegionChoice(String text, Optional<String> nameField) {
  public static final RegionChoice COUNTRIES = new RegionChoice("countries", Optional.empty());

  boolean isCountries() {
    return text.equals(COUNTRIES.text);
  }

  FileVariable asMap() {
    return FileVariable.parse(text, Path.of(""));
  }

  /** The files that will be read. They are listed so that no output overwrites one. */
  public List<Path> files() {
    Path file = asMap().file();
    return Shapefile.is(file) ? Shapefile.parts(file) : List.of(file);
  }
}
