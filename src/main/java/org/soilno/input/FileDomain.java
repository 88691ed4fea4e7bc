package org.soilno.input;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.Checksum;
import org.soilno.input.common.StaticFields;
import org.soilno.input.maps.MapFiles;
import org.soilno.input.station.StationSettings;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.common.Packing;
import org.soilno.spi.Domain;
import org.soilno.spi.FileVariable;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.LandUse;
import org.soilno.spi.Pooling;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Window;

/** The domain as the user's files describe it. */
public final class FileDomain implements Domain {
  private final WeatherCatalog catalog;
  private List<Instant> clock = List.of();
  private String landUseChecksum = "";
  private final Settings settings;
  private final Consumer<String> warnings;
  private final Georeference computed;
  private final Subgrid wanted;
  private final PlaneReader planeReader;
  private final WeatherFiles weatherFiles;
  private final MapFiles maps;
  private final Optional<float[]> landMask;
  private final Set<Path> filesRead = new LinkedHashSet<>();

  /** With {@code wholeGrid}, every cell is computed even where the user asked for a window. */
  public FileDomain(
      WeatherCatalog catalog,
      Settings settings,
      boolean wholeGrid,
      Consumer<String> warnings,
      Consumer<List<Runnable>> parallel) {
    this.settings = settings;
    this.catalog = catalog;
    this.warnings = warnings;
    PlaneReader all = catalog.planeReader();
    try (StaticFields fields = catalog.openStatics(all)) {
      Georeference whole =
          catalog
              .weatherFormat()
              .georeference(
                  fields, () -> settings.find(InputSettings.REFERENCE_LATITUDE), warnings);
      Subgrid asked =
          Subgrid.choose(whole, catalog.weatherFormat().isTrimmed(), settings, warnings);
      Window window =
          wholeGrid ? Window.whole(whole.grid().columns(), whole.grid().rows()) : asked.window();
      computed = wholeGrid ? whole : asked.georeference();
      wanted =
          wholeGrid ? asked : new Subgrid(Window.whole(window.columns(), window.rows()), computed);
      planeReader = all.cut(window);
      maps =
          new MapFiles(
              computed,
              window,
              whole.grid(),
              () -> settings.get(InputSettings.MAP_MISSING).equals("zero"),
              parallel);
      weatherFiles = new WeatherFiles(catalog, planeReader, parallel);
      landMask =
          catalog.masksSea()
              ? catalog.firstTemperatureRecord().map(weatherFiles::readAlone).map(FileDomain::known)
              : catalog.weatherFormat().landMask(fields).map(window::cut);
    }
  }

  /** ERA5-Land holds no values at sea, so land is where its first record has a temperature. */
  private static float[] known(float[] values) {
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = Packing.isMissing(values[cell]) ? 0 : 1;
    }
    return values;
  }

  public WeatherFiles weatherFiles() {
    return weatherFiles;
  }

  /** The cells that are computed. */
  public Georeference computed() {
    return computed;
  }

  /** The part of the computed cells that the user asked for. */
  public Subgrid wanted() {
    return wanted;
  }

  /** The maps and the schemes' own input files that have been read so far. */
  public List<Path> mapsRead() {
    return List.copyOf(filesRead);
  }

  /** The same, and the file that describes the grid. */
  public List<Path> filesRead() {
    return Stream.concat(settings.find(InputSettings.GRIDDESC).stream(), filesRead.stream())
        .toList();
  }

  public WeatherCatalog catalog() {
    return catalog;
  }

  public PlaneReader planeReader() {
    return planeReader;
  }

  @Override
  public Grid grid() {
    return computed.grid();
  }

  @Override
  public LandUse landUse() {
    try (StaticFields fields = catalog.openStatics(planeReader)) {
      LandUse found =
          catalog.cells() == 1 && StationSettings.givesCover(settings)
              ? StationSettings.landUse(settings)
              : catalog.weatherFormat().landUse(fields, warnings);
      Checksum checksum = new Checksum();
      found.fractions().forEach((code, shares) -> checksum.add(code.toString()).add(shares));
      landUseChecksum = checksum.text();
      return found;
    }
  }

  /**
   * A checksum of the land-use fractions, which does not depend on the file that they came from.
   * Empty if none was read.
   */
  public String landUseChecksum() {
    return landUseChecksum;
  }

  @Override
  public boolean isLand(int cell) {
    return landMask.isEmpty() || landMask.get()[cell] > 0.5;
  }

  @Override
  public double nominalAreaM2(int cell) {
    Projection p = computed.header().orElse(null);
    return p == null || p.gdtyp() == Projection.LAT_LON
        ? grid().areaM2()[cell]
        : p.xcell() * p.ycell();
  }

  @Override
  public float[] amounts(FileVariable map, String unit, IntPredicate needed) {
    return regridded(map, 0, 1, Pooling.MEAN, unit, needed);
  }

  @Override
  public int layerCount(FileVariable map) {
    return MapFiles.layerCount(noted(map));
  }

  @Override
  public synchronized float[] regridded(
      FileVariable map, int layer, int layers, Pooling pooling, String unit, IntPredicate needed) {
    return maps.regridded(noted(map), layer, layers, pooling, unit, needed);
  }

  @Override
  public float[] nearestClass(FileVariable map, IntPredicate wanted, IntPredicate isClass) {
    double km = settings.get(InputSettings.MAP_FILL);
    float[] classes = maps.nearest(noted(map), wanted, isClass, 1000 * km);
    long filled =
        IntStream.range(0, classes.length).filter(cell -> !Float.isNaN(classes[cell])).count();
    if (filled > 0) {
      warn(
          ("%s has gaps in %s cells of land. They take the nearest class, within %s km (map_fill_km"
                  + " in &run).")
              .formatted(map, filled, Text.number(km)));
    }
    return classes;
  }

  public void setClock(List<Instant> times) {
    clock = times;
  }

  @Override
  public List<Instant> clock() {
    return clock;
  }

  /** Call it once the plugin is set up. */
  public void endSetUp() {
    maps.endSetUp();
  }

  @Override
  public LandUse classes(FileVariable map) {
    return maps.classes(noted(map), this::isLand);
  }

  @Override
  public synchronized float[][] layers(FileVariable variable) {
    return maps.layers(noted(variable));
  }

  @Override
  public Optional<String> attribute(FileVariable variable, String name) {
    return MapFiles.attribute(noted(variable), name);
  }

  @Override
  public double largest(FileVariable map) {
    return MapFiles.largest(noted(map));
  }

  private synchronized FileVariable noted(FileVariable variable) {
    filesRead.add(variable.file());
    return variable;
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }
}
