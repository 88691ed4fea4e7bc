package org.soilno.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.output.format.Format;
import org.soilno.output.format.Formats;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;

/** One {@code &output} group: takes each step in turn, and finishes each file as soon as it can. */
public final class Output implements AutoCloseable {
  private static final class OpenFile {
    final PlannedFile plan;
    final Optional<NcFile> original;
    @Nullable NcWriter writer;
    int records;

    OpenFile(PlannedFile plan) {
      this.plan = plan;
      this.original = plan.addTo().map(NcFile::open);
    }

    void close() {
      Optional.ofNullable(writer).ifPresent(NcWriter::close);
      original.ifPresent(NcFile::close);
    }
  }

  private final Settings settings;
  private final Path file;
  private final Format format;
  private final Optional<AddTo> addTo;
  private final Averager averager;
  private final List<PlannedFile> files;
  private final Deque<PlannedFile> waiting;
  private final List<OpenFile> open = new ArrayList<>();

  /** Plans the files, and writes nothing yet. */
  public Output(Settings settings, RunDescription run, Path defaultFile) {
    this.settings = settings;
    file = settings.find(OutputSettings.FILE).orElse(defaultFile);
    format = Formats.of(settings, run);
    Optional<Path> originals = settings.find(OutputSettings.ADD_TO);
    addTo =
        originals.map(
            path -> {
              if (format instanceof ModelFormat model) {
                return new AddTo(model, run);
              }
              throw settings.error(
                  OutputSettings.ADD_TO, "needs format = 'cmaq', 'wrfchem' or 'camx'. Set it.");
            });
    List<PlannedFile> own = Schedule.plan(settings, file, format, run.start(), run.end());
    files = addTo.map(merge -> merge.plan(own, originals.orElseThrow())).orElse(own);
    waiting =
        new ArrayDeque<>(
            files.stream().sorted(Comparator.comparing(plan -> plan.times().get(0))).toList());
    averager = new Averager(format.timing(), run);
  }

  /** Whether any output is of the whole WRF grid, whatever window the others have. */
  public static boolean needsWholeGrid(Settings settings) {
    return settings.each(OutputSettings.GROUP).stream()
        .anyMatch(group -> group.get(OutputSettings.FORMAT).equals("wrfchem"));
  }

  public List<PlannedFile> files() {
    return files;
  }

  public String formatName() {
    return settings.get(OutputSettings.FORMAT);
  }

  public boolean wantsCategories() {
    return !format.categories().isEmpty();
  }

  public boolean wantsParts() {
    return !format.parts().isEmpty();
  }

  public String unitName() {
    return format.unit().name();
  }

  /** A cell's flux in this output's unit. */
  public float convert(float molM2S, int cell) {
    return format.unit().convert(molM2S, cell);
  }

  /** The number that the file gets, from a cell's flux at a step and, if there is one, the next. */
  public String describeValue(int cell, List<Float> molM2S) {
    String instant = convert(molM2S.get(0), cell) + " " + unitName();
    return switch (format.timing()) {
          case INSTANTS, SHARED_INSTANTS -> instant;
          case MEAN_DAY -> instant + ", to be averaged with this hour of the other days";
          case HOURLY_MEANS ->
              molM2S.size() < 2
                  ? instant + ", half of the last hour's mean"
                  : convert(Averager.mean(molM2S.get(0), molM2S.get(1)), cell)
                      + " "
                      + unitName()
                      + ", the mean of "
                      + instant
                      + " now and the next step's value";
        }
        + (addTo.isPresent() ? ", added to the original's" : "");
  }

  /** An error about this output's file, at the place where it was named. */
  public InputException error(String message) {
    return settings.error(OutputSettings.FILE, message);
  }

  /** A hidden name beside this output's files, or above their dated folders. */
  public Path hiddenSibling(String suffix) {
    return FilePattern.hiddenSibling(file, suffix);
  }

  /** Leaves files that an earlier run finished as they are. */
  public void skip(Predicate<PlannedFile> finished) {
    waiting.removeIf(finished);
  }

  /** Takes the next step, and tells of each file that it completes. */
  public void accept(Instant step, Flux flux, Consumer<PlannedFile> finished) {
    averager.accept(step, flux, (time, values) -> record(time, values, finished));
  }

  private void record(Instant time, Flux flux, Consumer<PlannedFile> finished) {
    while (!waiting.isEmpty() && !waiting.getFirst().times().get(0).isAfter(time)) {
      start(waiting.removeFirst());
    }
    for (OpenFile target : List.copyOf(open)) {
      NcWriter writer = requireNonNull(target.writer);
      if (!target.plan.times().get(target.records).equals(time)) {
        throw new IllegalStateException(
            target.plan.path() + " was to get another record than " + time);
      }
      int record = target.records++;
      target.original.ifPresentOrElse(
          theirs -> addTo.orElseThrow().writeRecord(theirs, writer, record, flux),
          () -> format.writeRecord(writer, record, flux));
      if (target.records == target.plan.times().size()) {
        writer.commit();
        open.remove(target);
        target.close();
        finished.accept(target.plan);
      }
    }
  }

  private void start(PlannedFile plan) {
    OpenFile target = new OpenFile(plan);
    open.add(target);
    if (target.original.isPresent()) {
      target.writer = addTo.orElseThrow().copy(plan.path(), target.original.get());
    } else {
      target.writer = new NcWriter(plan.path(), format.header(plan.times()));
      format.writeFixed(target.writer, plan.times());
    }
  }

  /** Discards any file that is not complete. */
  @Override
  public void close() {
    open.forEach(OpenFile::close);
    open.clear();
  }
}
