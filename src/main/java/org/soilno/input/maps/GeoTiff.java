package org.soilno.input.maps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.geo.crs.MapProjection;
import org.soilno.geo.crs.WellKnownText;
import org.soilno.netcdf.cf.TimeUnits;
import org.soilno.netcdf.common.Packing;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** A GeoTIFF map. Its layers are the one band that the user named, or else all bands. */
final class GeoTiff implements Pixels {
  private static final int MOST_PIXELS_A_SIDE = 2_000_000;
  private static final int NODATA = 42113;

  private final Path path;
  private final FileChannel channel;
  private final TiffTags tags;
  private final TiffBlocks blocks;
  private final int firstBand;
  private final int layers;
  private final Optional<MapProjection> projection;

  /**
   * The outer corner of the first pixel. {@code dx} and {@code dy} are the steps between pixels.
   */
  private final double x0;

  private final double y0;
  private final double dx;
  private final double dy;

  /** Empty if the file is no TIFF. */
  static Optional<GeoTiff> open(FileVariable map) {
    String magic;
    try (InputStream in = Files.newInputStream(map.file())) {
      magic = new String(in.readNBytes(4), ISO_8859_1);
    } catch (IOException e) {
      throw FileException.reading(map.file(), e);
    }
    if (!magic.matches("II[*+]\0|MM\0[*+]")) {
      return Optional.empty();
    }
    return Optional.of(
        guarded(
            map.file(),
            () -> {
              FileChannel channel = FileChannel.open(map.file());
              try {
                return new GeoTiff(
                    map,
                    channel,
                    magic.startsWith("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
              } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
              }
            }));
  }

  private static <T> T guarded(Path path, Callable<T> reading) {
    try {
      return reading.call();
    } catch (InputException e) {
      throw e;
    } catch (UnsupportedOperationException e) {
      throw refusal(path, String.valueOf(e.getMessage()), "gdal_translate -ot Float32");
    } catch (Exception e) {
      throw new InputException(
          path + ": this TIFF file is damaged or cut short. Copy or download it again.");
    }
  }

  /**
   * An error that tells the user how to convert the file. {@code command} is a GDAL program with
   * its options.
   */
  private static InputException refusal(Path path, String fault, String command) {
    return new InputException(
        path
            + ": "
            + fault
            + ". Convert it, and name NEW.tif in its place: "
            + command
            // Without this option, GDAL relabels EASE-Grid 1 as EASE-Grid 2, which moves the map by
            // 20 km.
            + " --config OSR_USE_NON_DEPRECATED NO"
            + " -co TILED=YES -co COMPRESS=DEFLATE -co BIGTIFF=IF_SAFER "
            + Shell.quoted(path.toString())
            + " NEW.tif");
  }

  private boolean hasMask() {
    return tags.hasMask() || Sidecars.hasMask(path);
  }

  /**
   * The gdalwarp command to suggest. Each option prevents a change of values. Without -dstnodata,
   * gaps become 0. Without -srcnodata None, a mask is ignored if the map has a nodata value.
   * Without -novshiftgrid, values may be taken for heights and shifted.
   */
  private String gdalwarp() {
    return "gdalwarp -ot Float32 -dstnodata nan -novshiftgrid"
        + (hasMask() ? " -srcnodata None" : "");
  }

  private InputException needsWarping(String fault) {
    return refusal(
        path,
        fault + ". If it lies across 180 degrees, add --config CENTER_LONG 180 to this command",
        gdalwarp() + " -t_srs EPSG:4326");
  }

  private GeoTiff(FileVariable map, FileChannel channel, ByteOrder order) throws IOException {
    path = map.file();
    this.channel = channel;
    tags = new TiffTags(path);
    blocks = new TiffBlocks(tags, channel, order);
    if (Math.max(blocks.width, blocks.height) > MOST_PIXELS_A_SIDE) {
      throw new InputException(
          "%s: has more than %s pixels a side. Cut out the region with gdal_translate -projwin."
              .formatted(path, MOST_PIXELS_A_SIDE));
    }
    String band = map.variable();
    firstBand =
        band.isEmpty()
            ? 0
            : band.matches("\\d{1,5}")
                ? Integer.parseInt(band) - 1
                : IntStream.range(0, blocks.bands)
                    .filter(k -> tags.role("description", k).equals(Optional.of(band)))
                    .findFirst()
                    .orElse(-1);
    layers = band.isEmpty() ? blocks.bands - tags.alphaBands() : 1;
    if (firstBand < 0 || firstBand >= blocks.bands) {
      throw new InputException(path + ": has no band " + band + ". " + pickOne());
    }
    double[] matrix = tags.numbers(34264);
    double[] tie = tags.numbers(33922);
    double[] scale = tags.numbers(33550);
    boolean tied = tie.length >= 6 && scale.length >= 2;
    if (!tied && matrix.length < 16) {
      throw tie.length > 6
          ? needsWarping("is placed by control points")
          : refusal(
              path,
              "does not say where it lies. If a .tfw or .aux.xml file beside it does, GDAL can put"
                  + " that in. For a .tfw file, add -a_srs with the projection",
              "gdal_translate");
    }
    GeoKeys keys = new GeoKeys(tags);
    dx = tied ? scale[0] : matrix[0];
    dy = tied ? -scale[1] : matrix[5];
    double centred = keys.isCentred() ? 0.5 : 0;
    x0 = (tied ? tie[3] - tie[0] * dx : matrix[3]) - centred * dx;
    y0 = (tied ? tie[4] - tie[1] * dy : matrix[7]) - centred * dy;
    try {
      projection = keys.projection();
    } catch (IllegalArgumentException e) {
      throw needsWarping("soilno cannot compute its projection exactly");
    }
    // Programs disagree on what a negative pixel height in the scale tag means.
    if (!(dx > 0 && dy != 0 && Double.isFinite(x0 + y0 + dx + dy))
        || (tied ? dy > 0 : matrix[1] != 0 || matrix[4] != 0)) {
      throw needsWarping("is rotated or mirrored");
    }
    // Accept an alpha band if nodata is NaN. The gdalwarp command that we suggest writes such a
    // file.
    boolean transparent = tags.alphaBands() > 0 || tags.item("NODATA_VALUES", 0).isPresent();
    if (hasMask() || (transparent && !tags.text(NODATA).equalsIgnoreCase("nan"))) {
      throw refusal(
          path,
          "has a mask or an alpha band, and soilno reads gaps only from a nodata value",
          gdalwarp());
    }
    String sidecar = Sidecars.auxiliary(path);
    if (Sidecars.changesProjection(sidecar, this::isIn)) {
      throw needsWarping(
          "the .aux.xml file beside it gives another projection, and soilno does not read that");
    }
    if (Sidecars.changesValues(sidecar, tags.text(NODATA))) {
      throw refusal(
          path,
          "the .aux.xml file beside it changes its values or its place, and soilno does not read"
              + " that",
          gdalwarp());
    }
    if (projection.isEmpty()
        && Math.max(Math.abs(y0), Math.abs(y0 + dy * blocks.height)) > 90.01 + Math.abs(dy)) {
      throw refusal(
          path,
          "names no projection, and its rows are no latitudes. Put its EPSG code in place of NUMBER"
              + " below",
          "gdal_translate -a_srs EPSG:NUMBER");
    }
  }

  /**
   * Whether another coordinate system agrees with this file's, tested at the map's centre and at
   * one point near it.
   */
  private boolean isIn(WellKnownText other) {
    Optional<MapProjection> theirs = other.projection();
    if (projection.isEmpty() || theirs.isEmpty()) {
      return projection.isEmpty() && theirs.isEmpty() && other.isInDegreesFromGreenwich();
    }
    return DoubleStream.of(0.5, 0.6)
        .allMatch(
            share -> {
              double x = x0 + share * dx * blocks.width;
              double y = y0 + share * dy * blocks.height;
              double[] one = projection.get().toGlobe(x, y);
              double[] two = theirs.get().toGlobe(x, y);
              return Math.hypot(one[0] - two[0], GridCoordinates.turn(one[1] - two[1])) < 1e-4;
            });
  }

  Optional<String> attribute(String name) {
    return (name.equals("units") ? tags.role("unittype", firstBand) : Optional.<String>empty())
        .or(() -> tags.item(name, firstBand))
        .map(text -> text.replaceAll("^\\{|}$", ""))
        .filter(text -> !text.isEmpty());
  }

  /** The times of the bands, which GDAL keeps when it converts NetCDF. */
  Optional<MonthlyLayers.Axis> times() {
    String name = tags.item("NETCDF_DIM_EXTRA", 0).orElse("").replaceAll("[{}]", "");
    double[] values =
        IntStream.range(0, layers)
            .mapToObj(band -> tags.item("NETCDF_DIM_" + name, band).orElse(""))
            .flatMapToDouble(text -> Text.real(text).stream())
            .toArray();
    if (values.length < layers) {
      return Optional.empty();
    }
    MonthlyLayers.Axis axis =
        new MonthlyLayers.Axis(
            name,
            tags.item(name + "#units", 0).orElse(""),
            tags.item(name + "#calendar", 0).orElse(""),
            Arrays.stream(values).boxed().toList(),
            List.of());
    // Some models stamp January's mean on 1 February, which only the bounds can show.
    boolean lostBounds =
        Stream.of("#bounds", "#climatology").anyMatch(key -> tags.item(name + key, 0).isPresent());
    if (lostBounds
        && TimeUnits.areRelative(axis.units())
        && MonthlyLayers.of(axis).filter(months -> months.get(0) > 0).isPresent()
        && MonthlyLayers.startsOnAFirst(axis)) {
      throw new InputException(
          path
              + ": has lost the bounds of its times, so a band's stamp may be its month's start or"
              + " its end. Name the NetCDF file that it was made from.");
    }
    return Optional.of(axis);
  }

  int layers() {
    return layers;
  }

  String pickOne() {
    return "Name a band from 1 to " + blocks.bands + ", as in '" + path + ":1'.";
  }

  /**
   * The projection, if it is cylindrical. Such a map is read as a latitude-longitude map with
   * uneven rows.
   */
  private Optional<MapProjection> cylinder() {
    return projection.filter(MapProjection::isCylindrical);
  }

  @Override
  public double[] xEdges() {
    double west = cylinder().map(p -> p.longitudeOf(x0)).orElse(x0);
    double step = cylinder().map(p -> p.longitudeOf(x0 + dx) - west).orElse(dx);
    return IntStream.rangeClosed(0, blocks.width).mapToDouble(i -> west + i * step).toArray();
  }

  @Override
  public double[] yEdges() {
    DoubleStream edges =
        IntStream.rangeClosed(0, blocks.height)
            .mapToDouble(j -> y0 + (dy > 0 ? j : blocks.height - j) * dy);
    return cylinder().map(p -> edges.map(p::latitudeOf)).orElse(edges).toArray();
  }

  @Override
  public Optional<MapProjection> projection() {
    return projection.filter(p -> !p.isCylindrical());
  }

  private int tileColumns() {
    return blocks.blockColumns * Math.max(1, 1024 / blocks.blockColumns);
  }

  @Override
  public int[] columnCuts() {
    return Pixels.cuts(blocks.width, tileColumns(), false);
  }

  @Override
  public int[] rowCuts() {
    return Pixels.cuts(
        blocks.height,
        blocks.blockRows * Math.max(1, (1 << 20) / tileColumns() / blocks.blockRows),
        dy < 0);
  }

  @Override
  public float[] read(int layer, Box tile) {
    return guarded(path, () -> unpack(firstBand + layer, tile));
  }

  private float[] unpack(int band, Box tile) throws IOException {
    double stated = Text.real(tags.text(NODATA)).orElse(Double.NaN);
    double nodata = blocks.isSinglePrecision() ? (float) stated : stated;
    double scale = tags.role("scale", band).map(Double::parseDouble).orElse(1.0);
    double offset = tags.role("offset", band).map(Double::parseDouble).orElse(0.0);
    double unwritten = tags.text(NODATA).isEmpty() ? 0 : Double.NaN;
    float[] values = new float[tile.rows() * tile.columns()];
    int top = dy < 0 ? blocks.height - tile.south() - tile.rows() : tile.south();
    for (int row = 0; row < tile.rows(); row += blocks.blockRows) {
      for (int column = 0; column < tile.columns(); column += blocks.blockColumns) {
        IntToDoubleFunction block =
            blocks
                .read(
                    band,
                    (top + row) / blocks.blockRows,
                    (tile.west() + column) / blocks.blockColumns)
                .orElse(pixel -> unwritten);
        int columns = Math.min(blocks.blockColumns, tile.columns() - column);
        for (int j = 0; j < Math.min(blocks.blockRows, tile.rows() - row); j++) {
          int to = (dy < 0 ? tile.rows() - 1 - row - j : row + j) * tile.columns() + column;
          for (int i = 0; i < columns; i++) {
            double value = block.applyAsDouble(j * blocks.blockColumns + i);
            values[to + i] =
                value == nodata || Packing.isMissing((float) value)
                    ? Float.NaN
                    : (float) (value * scale + offset);
          }
        }
      }
    }
    return values;
  }

  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }
}
