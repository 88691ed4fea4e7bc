package org.soilno.input;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.RecordTime;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.PlaneReader;
import org.soilno.netcdf.hdf5.ChunkCache;
import org.soilno.netcdf.hdf5.Chunking;
import org.soilno.spi.Field;

/**
 * The open weather files, shared by all threads.
 *
 * <p>If a variable's chunks hold several records, one {@linkplain Chunking band} of them is kept in
 * memory. All threads inflate the band together, before any thread reads from it. It is replaced
 * only when all have finished with it.
 */
public final class WeatherFiles implements AutoCloseable {
  /** The memory that the kept chunks need, and the variable that needs most of it. */
  public record Need(double bytes, Path file, Chunking largest) {}

  /** The chunks that are kept of one of a field's variables. */
  private static final class Kept {
    final ChunkCache cache = ChunkCache.ofOneBand();
    @Nullable Path file;
    long band;

    boolean holds(Sample sample, Chunking chunking) {
      return sample.file().equals(file) && band == bandOf(sample, chunking);
    }
  }

  private final WeatherCatalog catalog;
  private final PlaneReader planeReader;
  private final Consumer<List<Runnable>> parallel;
  private final Map<Path, Map<String, Chunking>> chunkings = new HashMap<>();
  private final Map<Path, NcFile> open = new ConcurrentHashMap<>();
  private final Map<String, Kept> kept = new ConcurrentHashMap<>();

  WeatherFiles(WeatherCatalog catalog, PlaneReader planeReader, Consumer<List<Runnable>> parallel) {
    this.catalog = catalog;
    this.planeReader = planeReader;
    this.parallel = parallel;
    for (FileSummary file : catalog.weather()) {
      if (!file.longChunks().isEmpty()) {
        chunkings.put(file.path(), file.longChunks());
      }
    }
  }

  /**
   * Prepares to read samples, which must be in order of time. No thread may be reading during this
   * call. If a later sample needs other chunks than an earlier one, the earlier samples are read
   * during the call.
   *
   * @param reader reads samples that share one time, by calling {@link #read}
   * @return tasks that read the remaining samples. They may run in any order and on any threads.
   */
  public List<Runnable> plan(List<Sample> samples, Consumer<List<Sample>> reader) {
    List<Runnable> inflations = new ArrayList<>();
    List<Sample> waiting = new ArrayList<>();
    Set<Kept> inUse = new HashSet<>();
    for (Sample sample : samples) {
      if (displaces(sample, inUse)) {
        parallel.accept(inflations);
        parallel.accept(tasks(waiting, reader));
        inflations.clear();
        waiting.clear();
        inUse.clear();
      }
      for (Chunking chunking : longChunks(sample)) {
        inflations.addAll(moveTo(sample, chunking));
        inUse.add(kept(sample, chunking));
      }
      waiting.add(sample);
    }
    parallel.accept(inflations);
    return tasks(waiting, reader);
  }

  private boolean displaces(Sample sample, Set<Kept> inUse) {
    for (Chunking chunking : longChunks(sample)) {
      Kept chunks = kept(sample, chunking);
      if (inUse.contains(chunks) && !chunks.holds(sample, chunking)) {
        return true;
      }
    }
    return false;
  }

  private List<Runnable> moveTo(Sample sample, Chunking chunking) {
    Kept chunks = kept(sample, chunking);
    if (chunks.holds(sample, chunking)) {
      return List.of();
    }
    chunks.file = sample.file();
    chunks.band = bandOf(sample, chunking);
    NcFile file = file(sample);
    return planeReader.inflateRecord(
        file,
        file.variable(chunking.variable().name()),
        sample.definition().timeDimension(),
        sample.index(),
        chunks.cache);
  }

  /** One task for each time, so that threads do not wait for each other to open an hourly file. */
  private static List<Runnable> tasks(List<Sample> samples, Consumer<List<Sample>> reader) {
    Map<Instant, List<Sample>> byTime = new TreeMap<>();
    samples.forEach(s -> byTime.computeIfAbsent(s.time(), time -> new ArrayList<>()).add(s));
    List<Runnable> tasks = new ArrayList<>();
    byTime.values().forEach(record -> tasks.add(() -> reader.accept(record)));
    return tasks;
  }

  /**
   * Reads one of the variables of a sample that has been planned.
   *
   * @param own the calling thread's cache, for chunks of a single record
   */
  public void read(Sample sample, FieldDefinition.Part part, float[] into, ChunkCache own) {
    Chunking chunking = chunking(sample.file(), part);
    if (chunking != null && !kept(sample, chunking).holds(sample, chunking)) {
      throw new IllegalStateException("not planned: " + sample);
    }
    readThrough(chunking == null ? own : kept(sample, chunking).cache, sample, part, into);
  }

  private void readThrough(
      ChunkCache cache, Sample sample, FieldDefinition.Part part, float[] into) {
    NcFile file = file(sample);
    planeReader.readRecord(
        file,
        file.variable(part.variable()),
        sample.definition().timeDimension(),
        sample.index(),
        into,
        cache);
  }

  /**
   * Reads a sample's first variable, without checking the values. This runs before the run has
   * checked its memory needs, so very large chunks are read one at a time.
   */
  float[] readAlone(Sample sample) {
    float[] values = new float[planeReader.cells()];
    FieldDefinition.Part part = sample.definition().parts().get(0);
    double bytes = longChunks(sample).stream().mapToDouble(planeReader::bytesOfRecord).sum();
    try {
      if (bytes > 0.5 * (double) Runtime.getRuntime().maxMemory()) {
        readThrough(ChunkCache.ofOneChunk(), sample, part, values);
      } else {
        parallel.accept(
            plan(List.of(sample), one -> read(sample, part, values, ChunkCache.ofOneChunk())));
      }
    } finally {
      close();
    }
    return values;
  }

  /**
   * The most memory that the kept chunks need, to read these fields between two times. Empty if no
   * chunk holds several records.
   */
  public Optional<Need> need(Set<Field> fields, Instant from, Instant to) {
    Map<String, Need> largest = new TreeMap<>();
    for (FileSummary file : chunkings.isEmpty() ? List.<FileSummary>of() : catalog.weather()) {
      file.definitions()
          .forEach(
              (field, definition) -> {
                if (fields.contains(field)
                    && catalog.standIn(field).isEmpty()
                    && isNear(file.stamps(field), from, to)) {
                  for (Chunking chunking : longChunks(file.path(), definition)) {
                    largest.merge(
                        key(field, chunking),
                        new Need(planeReader.bytesOfRecord(chunking), file.path(), chunking),
                        (a, b) -> b.bytes > a.bytes ? b : a);
                  }
                }
              });
    }
    double bytes = largest.values().stream().mapToDouble(Need::bytes).sum();
    return largest.values().stream()
        .max(Comparator.comparingDouble(Need::bytes))
        .map(need -> new Need(bytes, need.file, need.largest));
  }

  /**
   * Whether a file has a record within a day of the period. A run reads records just outside its
   * period, to interpolate.
   */
  private static boolean isNear(List<RecordTime> stamps, Instant from, Instant to) {
    Instant earliest = from.minus(1, ChronoUnit.DAYS);
    Instant latest = to.plus(1, ChronoUnit.DAYS);
    return stamps.stream().anyMatch(s -> !s.time().isBefore(earliest) && !s.time().isAfter(latest));
  }

  private List<Chunking> longChunks(Sample sample) {
    return longChunks(sample.file(), sample.definition());
  }

  private List<Chunking> longChunks(Path file, FieldDefinition definition) {
    List<Chunking> found = new ArrayList<>();
    for (FieldDefinition.Part part : definition.parts()) {
      Chunking chunking = chunking(file, part);
      if (chunking != null) {
        found.add(chunking);
      }
    }
    return found;
  }

  private @Nullable Chunking chunking(Path file, FieldDefinition.Part part) {
    return chunkings.getOrDefault(file, Map.of()).get(part.variable());
  }

  private Kept kept(Sample sample, Chunking chunking) {
    return kept.computeIfAbsent(key(sample.field(), chunking), key -> new Kept());
  }

  /**
   * The key includes the field, because two fields in different files may have the same variable
   * name.
   */
  private static String key(Field field, Chunking chunking) {
    return field + " " + chunking.variable().name();
  }

  private static long bandOf(Sample sample, Chunking chunking) {
    return chunking.bandOf(sample.definition().timeDimension(), sample.index());
  }

  public NcFile file(Sample sample) {
    return open.computeIfAbsent(sample.file(), catalog.weatherFormat()::open);
  }

  /** Closes the files that these samples do not need. No thread may be reading during this call. */
  public void closeAllBut(Collection<Sample> samples) {
    Set<Path> unneeded = new HashSet<>(open.keySet());
    samples.forEach(sample -> unneeded.remove(sample.file()));
    unneeded.forEach(path -> requireNonNull(open.remove(path)).close());
  }

  /** Closes the files. The chunks are kept, and a later read opens its file again. */
  @Override
  public void close() {
    closeAllBut(List.of());
  }
}
