package org.soilno.output.result;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.FluxUnit;
import org.soilno.output.format.FormatReader;
import org.soilno.output.format.Formats;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.units.TimeSpan;

/** An open file of fluxes in any format: its gas, unit, grid, land, records and runs. */
public final class ResultFile implements AutoCloseable {
  /**
   * One record.
   *
   * @param span its time: an instant, or the bounds of a mean
   * @param counted the hours that it counts for in this file's total. A last instant may count for
   *     none.
   */
  public record ResultRecord(int index, TimeSpan span, TimeSpan counted) {}

  private final Path path;
  private final Formats.Kind format;
  private final NcFile file;
  private final Attributes attributes;
  private final Variable flux;
  private final List<ResultRecord> records = new ArrayList<>();
  private final List<RunSegment> segments;

  /** A cache, which is empty until it is needed. */
  private Optional<Grid> grid = Optional.empty();

  /** Opens a file, with the variable of the gas that the file names. */
  public static ResultFile open(Path path) {
    return open(path, Optional.empty());
  }

  public static ResultFile open(Path path, Optional<String> variable) {
    Formats.Opened opened = Formats.open(path);
    try {
      return new ResultFile(path, opened, variable);
    } catch (RuntimeException e) {
      opened.file().close();
      throw e;
    }
  }

  private ResultFile(Path path, Formats.Opened opened, Optional<String> variable) {
    this.path = path;
    format = opened.kind();
    file = opened.file();
    attributes = file.attributes();
    String version = SoilnoAttribute.FORMAT_VERSION.in(attributes);
    if (Text.real(version).orElse(0) > RunIdentity.FORMAT_VERSION) {
      throw error(
          "has format version " + version + ", which is newer than this soilno. Use a newer one.");
    }
    flux = file.variable(variable.orElseGet(() -> format.reader().variable(file, gas())));
    if (flux.rank() < 3 || flux.sizeFrom(0) == 0 || flux.sizeFrom(1) > 1 << 28) {
      throw error(
          flux.name()
              + " must hold values by time, row and column. Name a file that soilno wrote.");
    }
    List<Optional<TimeSpan>> spans = format.reader().spans(file, flux);
    List<TimeSpan> written = spans.stream().flatMap(Optional::stream).toList();
    if (spans.size() != flux.length(0)
        || written.isEmpty()
        || new HashSet<>(written).size() < written.size()) {
      throw error(
          ("%s has %s records, but time, TFLAG or Times does not give each a time of its own. Name"
                  + " a file that soilno wrote.")
              .formatted(flux.name(), flux.length(0)));
    }
    List<RunSegment> stated = RunSegment.parse(SoilnoAttribute.RUNS.in(attributes));
    count(spans, written, stated);
    // Trust the stated runs only if they cover the records. Other programs keep our attributes when
    // they cut, join or shift a file.
    NavigableMap<Instant, TimeSpan> claimed = new TreeMap<>();
    stated.forEach(
        segment ->
            claimed.merge(
                segment.hours().start(), segment.hours(), (a, b) -> a.contains(b) ? a : b));
    boolean fits =
        written.stream()
            .allMatch(
                span ->
                    Optional.ofNullable(claimed.floorEntry(span.start()))
                        .filter(hours -> !hours.getValue().end().isBefore(span.start()))
                        .isPresent());
    segments = fits ? stated : unidentified();
  }

  /**
   * Works out the hours that each record counts for. A mean counts for its own hours. An instant
   * counts until the next record, if that is in the file. Otherwise it counts only as far as the
   * file's stated runs reach.
   */
  private void count(
      List<Optional<TimeSpan>> spans, List<TimeSpan> written, List<RunSegment> stated) {
    NavigableSet<Instant> starts = new TreeSet<>(written.stream().map(TimeSpan::start).toList());
    NavigableSet<Instant> ends =
        new TreeSet<>(
            stated.stream().filter(s -> s.hours().hours() > 0).map(s -> s.hours().end()).toList());
    long seconds = 3600 * recordHours(written);
    for (int index = 0; index < spans.size(); index++) {
      TimeSpan span = spans.get(index).orElse(null);
      if (span == null) {
        continue;
      }
      Instant due = span.start().plusSeconds(seconds);
      Instant claimed = Objects.requireNonNullElse(ends.floor(due), span.start());
      Instant end = starts.contains(due) ? due : Collections.max(List.of(span.start(), claimed));
      records.add(
          new ResultRecord(index, span, span.hours() > 0 ? span : new TimeSpan(span.start(), end)));
    }
    records.sort(Comparator.comparing(record -> record.span.start()));
  }

  /**
   * The hours between records. It can be more than 1 in a copy of a user's file. Files of the first
   * releases do not state it, so there it is taken from the times.
   */
  private long recordHours(List<TimeSpan> written) {
    double closest =
        IntStream.range(1, isAddedTo() ? written.size() : 0)
            .mapToLong(
                i -> new TimeSpan(written.get(i - 1).start(), written.get(i).start()).hours())
            .min()
            .orElse(1);
    double hours =
        Text.real(SoilnoAttribute.RECORD_HOURS.in(attributes)).orElse(Math.min(24, closest));
    return Math.max(1, (int) hours);
  }

  /**
   * Makes up segments for a file that does not record its runs: one for each series of hours
   * without a gap.
   */
  private List<RunSegment> unidentified() {
    List<TimeSpan> series = new ArrayList<>();
    for (ResultRecord record : records) {
      int last = series.size() - 1;
      if (last >= 0 && series.get(last).end().equals(record.counted.start())) {
        series.set(last, new TimeSpan(series.get(last).start(), record.counted.end()));
      } else {
        series.add(record.counted);
      }
    }
    return series.stream().map(hours -> new RunSegment(hours, hours, Map.of(), false)).toList();
  }

  /**
   * The name of the file's gas. If several plugins have added to the file, NO is preferred. Files
   * of the first releases do not state the gas, so it is taken from the variables.
   */
  private String gas() {
    String stated = SoilnoAttribute.SPECIES.in(attributes).split(" ", 2)[0];
    boolean hasNo = file.header().has(format.reader().variable(file, "NO"));
    if (!stated.isEmpty() && !(hasNo && SoilnoAttribute.PLUGIN.in(attributes).contains(";"))) {
      return stated;
    }
    return file.header().variables().stream()
        .filter(
            v ->
                !hasNo
                    && SoilnoAttribute.PLUGIN.isIn(attributes)
                    && !isAddedTo()
                    && FluxUnit.of(v.units()).isPresent())
        .map(v -> v.name().substring(format.reader().variable(file, "").length()))
        .findFirst()
        .orElse("NO");
  }

  /** The gas, if the flux is of it and the file says enough to turn its unit into a mass. */
  public Optional<Species> species() {
    String gas = gas();
    FluxUnit unit = FluxUnit.of(flux.units()).orElse(null);
    if (unit == null
        || !(flux.name() + "_").startsWith(format.reader().variable(file, gas) + "_")) {
      return Optional.empty();
    }
    String[] stated = SoilnoAttribute.SPECIES.in(attributes).split(" ", -1);
    double[] grams =
        Stream.of(stated)
            .skip(1)
            .flatMapToDouble(word -> Text.real(word).stream())
            .filter(g -> g > 0)
            .toArray();
    if (gas.equals("NO") || (stated.length == 4 && grams.length == 2)) {
      return Optional.of(
          gas.equals("NO") ? Species.NO : new Species(gas, grams[0], stated[2], grams[1]));
    }
    // The unit is already a mass, so the molar mass cancels out and any value will do.
    return Optional.of(new Species(gas, 1, unit == FluxUnit.NG_N_M2_S ? "N" : gas, 1))
        .filter(any -> unit == FluxUnit.NG_N_M2_S || unit == FluxUnit.KG_M2_S);
  }

  public Path path() {
    return path;
  }

  public String formatName() {
    return format.name();
  }

  /** See {@link FormatReader#lagHours}. */
  public double lagHours() {
    return format.reader().lagHours();
  }

  public NcFile file() {
    return file;
  }

  public Variable flux() {
    return flux;
  }

  /** The variables of the categories and the parts. */
  List<Variable> splits() {
    return file.header().variables().stream()
        .filter(
            v ->
                SoilnoAttribute.SPLIT.isIn(v.attributes())
                    && v.dimensions().equals(flux.dimensions()))
        .toList();
  }

  /**
   * The gas's variable, its splits, and every other floating-point variable with the same
   * dimensions.
   */
  public List<Variable> fluxes() {
    return Stream.concat(
            Stream.of(flux),
            file.header().variables().stream()
                .filter(v -> !v.equals(flux) && v.dimensions().equals(flux.dimensions()))
                .filter(v -> v.type() == Type.FLOAT || v.type() == Type.DOUBLE))
        .toList();
  }

  /** The release, plugin, scheme and settings that wrote the file, as far as it records them. */
  public Map<String, String> provenance() {
    Map<String, String> all = new LinkedHashMap<>();
    Stream.of(SoilnoAttribute.VERSION, SoilnoAttribute.PLUGIN, SoilnoAttribute.SCHEME)
        .filter(mark -> mark.isIn(attributes))
        .forEach(mark -> all.put(mark.key(), mark.in(attributes)));
    if (!all.isEmpty()) {
      all.put("format", formatName());
    }
    all.putAll(RunIdentity.parse(SoilnoAttribute.SETTINGS.in(attributes)));
    return all;
  }

  /** The records that were written, in order of time. */
  public List<ResultRecord> records() {
    return records;
  }

  /** Which run wrote which hours. */
  public List<RunSegment> segments() {
    return segments;
  }

  /** The settings that say how the flux was computed. */
  public Map<String, String> method() {
    return RunIdentity.method(SoilnoAttribute.SETTINGS.in(attributes));
  }

  /** Whether this is a copy of the user's own emissions, which it holds too. */
  public boolean isAddedTo() {
    return SoilnoAttribute.ADDED_TO.isIn(attributes);
  }

  /** Fills an array with a record's values from the lowest layer on. Missing values are NaN. */
  public float[] read(int record, float[] into) {
    file.read(flux, record * flux.sizeFrom(1), into);
    for (int i = 0; i < into.length; i++) {
      into[i] = Packing.isMissing(into[i]) ? Float.NaN : into[i];
    }
    return into;
  }

  /** Coordinates and true areas, if the file holds them or a projection. */
  public Optional<Grid> grid() {
    if (grid.isEmpty()) {
      grid = format.reader().grid(file, flux);
    }
    return grid;
  }

  /** The projection that the file states. It is far cheaper to compare than the cells. */
  public Optional<Projection> projection() {
    return format.reader().projection(file);
  }

  /**
   * Whether two files are on the same grid. If neither gives its location, only their sizes are
   * compared.
   */
  public boolean isOnTheGridOf(ResultFile other) {
    if (flux.length(-1) != other.flux.length(-1) || flux.length(-2) != other.flux.length(-2)) {
      return false;
    }
    if (projection().isPresent() && projection().equals(other.projection())) {
      return true;
    }
    return (grid().isEmpty() || other.grid().isEmpty())
        ? grid().isEmpty() == other.grid().isEmpty()
        : ResultGrid.areSame(grid().get(), other.grid().get());
  }

  /** The share of each cell that is land, if the file holds it. */
  Optional<double[]> landFraction() {
    return FormatReader.plane(file, flux, FormatReader.LAND)
        .or(
            () ->
                LandShares.unpack(
                    SoilnoAttribute.LAND_SHARES.in(attributes), flux.length(-1) * flux.length(-2)));
  }

  InputException error(String message) {
    return new InputException(path + ": " + message);
  }

  @Override
  public void close() {
    file.close();
  }
}
