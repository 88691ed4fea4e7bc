package org.soilno.netcdf.cf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.soilno.files.Shell;
import org.soilno.geo.crs.GridCoordinates;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;

/** The one-dimensional latitude and longitude of a CF grid, stored in any order and direction. */
public final class LatLonAxes {
  /** What marks a coordinate. The patterns are compiled once, since every file is searched. */
  private record Signs(Pattern units, Pattern standardName, Pattern name) {
    Signs(String which, String units) {
      this(
          Pattern.compile(units),
          Pattern.compile(which + "g?itude"),
          Pattern.compile("(?i)" + which + "(g|g?itude)?"));
    }

    boolean fit(Variable v, String standard) {
      return units.matcher(v.units()).matches()
          || standardName.matcher(standard).matches()
          || name.matcher(v.name()).matches();
    }
  }

  private static final Signs LATITUDE = new Signs("lat", "(?i)degrees?[_ ]?n(orth)?");
  private static final Signs LONGITUDE = new Signs("lon", "(?i)degrees?[_ ]?e(ast)?");

  /**
   * The cell centres, in ascending order. Longitudes continue past 180 or 360 where the stored ones
   * wrap around.
   */
  public final double[] lat;

  public final double[] lon;
  public final boolean lonFirst;

  private final NcFile file;
  private final Variable latitude;
  private final Variable longitude;
  private final boolean latFlipped;
  private final boolean lonFlipped;

  private LatLonAxes(NcFile file, Variable latitude, Variable longitude, boolean lonFirst) {
    this.file = file;
    this.latitude = latitude;
    this.longitude = longitude;
    this.lonFirst = lonFirst;
    lat = centres(file, latitude);
    lon = centres(file, longitude);
    for (int i = 1; i < lon.length; i++) {
      double step = GridCoordinates.turn(lon[i] - lon[i - 1]);
      lon[i] = lon[i - 1] + (step == -180 ? 180 : step);
    }
    latFlipped = sort(file, latitude, lat, 90.001);
    lonFlipped = sort(file, longitude, lon, 721);
  }

  /** The axes of a variable's last two dimensions, if they are latitude and longitude. */
  public static Optional<LatLonAxes> of(NcFile file, Variable variable) {
    return isOnLatLon(file, variable) ? Optional.of(read(file, variable)) : Optional.empty();
  }

  public static boolean isOnLatLon(NcFile file, Variable v) {
    return v.rank() >= 2
        && ((axis(file, v, -2, "lat").isPresent() && axis(file, v, -1, "lon").isPresent())
            || (axis(file, v, -1, "lat").isPresent() && axis(file, v, -2, "lon").isPresent()));
  }

  private static LatLonAxes read(NcFile file, Variable v) {
    boolean lonFirst = axis(file, v, -2, "lon").isPresent();
    return new LatLonAxes(
        file,
        axis(file, v, lonFirst ? -1 : -2, "lat").orElseThrow(),
        axis(file, v, lonFirst ? -2 : -1, "lon").orElseThrow(),
        lonFirst);
  }

  private static Optional<Variable> axis(
      NcFile file, Variable variable, int fromEnd, String which) {
    String dimension = variable.dimensions().get(variable.rank() + fromEnd).name();
    return file.header().variables().stream()
        .filter(
            v ->
                v.rank() == 1
                    && v.dimensions().get(0).name().equals(dimension)
                    && isCoordinate(v, which))
        .findFirst();
  }

  /** Whether a variable is the true "lat" or "lon", and not that of a rotated or projected grid. */
  static boolean isCoordinate(Variable v, String which) {
    String standard = v.attributes().text("standard_name");
    return (which.equals("lat") ? LATITUDE : LONGITUDE).fit(v, standard)
        && !standard.matches("(grid|projection)_.*")
        && !v.units().matches("k?m|met(er|re)s?|rad(ians?)?");
  }

  private static double[] bounds(NcFile file, Variable axis) {
    return file.header()
        .find(axis.attributes().text("bounds"))
        .map(file::doubles)
        .orElse(new double[0]);
  }

  private static double[] centres(NcFile file, Variable axis) {
    double[] values = file.doubles(axis);
    double[] bounds = bounds(file, axis);
    // If the coordinate values lie on their cells' bounds, use the middle of the bounds.
    if (bounds.length == 2 * values.length
        && IntStream.range(0, values.length)
            .allMatch(i -> values[i] == bounds[2 * i] || values[i] == bounds[2 * i + 1])) {
      Arrays.setAll(
          values, i -> bounds[2 * i] + GridCoordinates.turn(bounds[2 * i + 1] - bounds[2 * i]) / 2);
    }
    if (axis.type() == Type.FLOAT) {
      // Convert through text, so that the float 0.1 becomes the double 0.1.
      Arrays.setAll(values, i -> Double.parseDouble(Float.toString((float) values[i])));
    }
    return values;
  }

  private static boolean sort(NcFile file, Variable axis, double[] values, double most) {
    boolean flipped = values.length > 1 && values[1] < values[0];
    double[] stored = values.clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = stored[flipped ? values.length - 1 - i : i];
      if (!(Math.abs(values[i]) <= most) || (i > 0 && !(values[i] > values[i - 1]))) {
        throw new InputException(
            "%s: %s must be in degrees, and rise or fall throughout. Mend the coordinate."
                .formatted(file.path(), axis.name()));
      }
    }
    return flipped;
  }

  public int storedRow(int latIndex) {
    return latFlipped ? lat.length - 1 - latIndex : latIndex;
  }

  public int storedColumn(int lonIndex) {
    return lonFlipped ? lon.length - 1 - lonIndex : lonIndex;
  }

  /** The latitudes between rows, by the file's bounds if it has any. */
  public double[] boundedLatEdges() {
    return boundedEdges(latitude, lat, this::storedRow);
  }

  /** The same for longitudes. */
  public double[] boundedLonEdges() {
    return boundedEdges(longitude, lon, this::storedColumn);
  }

  private double[] boundedEdges(Variable axis, double[] centres, IntUnaryOperator stored) {
    double[] bounds = bounds(file, axis);
    if (bounds.length != 2 * centres.length) {
      return edges(centres);
    }
    double[] edges = new double[centres.length + 1];
    for (int i = 0; i < centres.length; i++) {
      double one = Math.IEEEremainder(bounds[2 * stored.applyAsInt(i)] - centres[i], 360);
      double other = Math.IEEEremainder(bounds[2 * stored.applyAsInt(i) + 1] - centres[i], 360);
      double low = centres[i] + Math.min(one, other);
      double high = centres[i] + Math.max(one, other);
      // Single precision rounds a longitude by up to 0.00003 degrees.
      double rounding = 0.01 * (high - low) + 6e-5;
      if (!(low < high
          && low <= centres[i] + rounding
          && high >= centres[i] - rounding
          && (i == 0 || Math.abs(low - edges[i]) <= rounding))) {
        throw new InputException(
            ("%s: the bounds of %s leave a gap, overlap, or miss their centre at %s. If each cell"
                    + " reaches halfway to the next, drop them: ncatted -a bounds,%s,d,,%s")
                .formatted(
                    file.path(),
                    axis.name(),
                    Text.number(centres[i]),
                    axis.name(),
                    Shell.inOut(file.path())));
      }
      edges[i] = i == 0 ? low : edges[i];
      edges[i + 1] = high;
    }
    return edges;
  }

  /** The sines of the latitudes between rows. */
  public double[] sineEdges() {
    return Arrays.stream(edges(lat))
        .map(edge -> Math.sin(Math.toRadians(Math.max(-90, Math.min(90, edge)))))
        .toArray();
  }

  /** The bounds between centres, and half a cell beyond each end. */
  public static double[] edges(double[] centres) {
    int n = centres.length;
    double[] edges = new double[n + 1];
    for (int i = 1; i < n; i++) {
      edges[i] = (centres[i - 1] + centres[i]) / 2;
    }
    edges[0] = n > 1 ? 2 * centres[0] - edges[1] : centres[0];
    edges[n] = n > 1 ? 2 * centres[n - 1] - edges[n - 1] : centres[0];
    return edges;
  }
}
