package org.soilno.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Span;
import org.soilno.output.format.CsvFormat;
import org.soilno.output.format.Format;
import org.soilno.output.format.Formats;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;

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
  private final RunDescription run;
  private final FilePattern pattern;
  private final Optional<Neighbours> neighbours;
  private boolean force;
  private final StringBuilder text = new StringBuilder();
  private final Averager averager;
  private final List<PlannedFile> files;
  private final Deque<PlannedFile> waiting;
  private final List<OpenFile> open = new ArrayList<>();

  /** Plans the files, and writes nothing yet. */
  public Output(Settings settings, RunDescription run, Path defaultFile) {
    this.settings = settings;
    format = Formats.of(settings, run);
    file =
        settings
            .find(OutputSettings.FILE)
            .orElse(
                format instanceof CsvFormat
                    ? Path.of(defaultFile.toString().replaceFirst("\\.nc$", ".csv"))
                    : defaultFile);
    if (format instanceof CsvFormat && new FilePattern(file).isDated()) {
      throw error("has a date pattern, but a csv series is one file. Remove the pattern.");
    }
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
    Optional<AddToPlan> matched =
        addTo.map(
            copier ->
                new AddToPlan((ModelFormat) format, run, originals.orElseThrow(), copier::check));
    files = matched.map(plan -> plan.plan(own)).orElse(own);
    waiting =
        new ArrayDeque<>(
            files.stream().sorted(Comparator.comparing(plan -> plan.times().get(0))).toList());
    NavigableSet<Instant> records = new TreeSet<>();
    files.forEach(plan -> records.addAll(plan.times()));
    averager =
        new Averager(
            matched.filter(AddToPlan::isCoarse).isPresent() ? Format.Timing.MEANS : format.timing(),
            records,
            format,
            run);
    this.run = run;
    pattern = new FilePattern(file);
    // A copy of a wrfchemi file has all of its original's records, and so leaves none out.
    boolean whole =
        format.timing() == Format.Timing.MEAN_DAY || (addTo.isPresent() && !format.isConsecutive());
    neighbours =
        pattern.isDated() && !whole
            ? Optional.of(new Neighbours(format, run, pattern))
            : Optional.empty();
    warnOfAnotherDomain();
  }

  private void warnOfAnotherDomain() {
    Matcher named =
        Pattern.compile("(?<![A-Za-z0-9])d(0\\d)(?!\\d)")
            .matcher(String.valueOf(files.get(0).path().getFileName()));
    double domain = run.wrfNumber("GRID_ID");
    if (named.find() && domain > 0 && Integer.parseInt(named.group(1)) != domain) {
      run.warnings()
          .accept(
              files.get(0).path()
                  + ": is named for d"
                  + named.group(1)
                  + ", but the weather is of WRF's domain d0"
                  + (int) domain
                  + ". Check file in &output.");
    }
  }

  /** Refuses, before any work, to replace what is not ours or to lose another run's hours. */
  public void claim(boolean forced) {
    force = forced;
    for (PlannedFile plan : files) {
      (addTo.isPresent()
              ? OwnFile.ADDED_TO
              : format instanceof CsvFormat ? OwnFile.SERIES : OwnFile.EMISSIONS)
          .requireReplaceable(plan.path(), force);
      if (addTo.isEmpty()) {
        neighbours.ifPresent(n -> n.check(plan, () -> format.header(1), force));
      }
    }
  }

  /** Whether a file is there, with all of its records, and has attributes that pass a test. */
  public boolean isWritten(PlannedFile plan, Predicate<Attributes> test) {
    if (plan.path().toFile().length() == 0) {
      return false;
    }
    try (NcFile written = NcFile.open(plan.path())) {
      return test.test(written.attributes())
          && ((addTo.isPresent() && !format.isConsecutive())
              || Neighbours.records(written, format)
                  .keySet()
                  .containsAll(plan.times().stream().map(format::span).toList()));
    } catch (FileException unreadable) {
      return false;
    }
  }

  /**
   * A model stops at an hour that its file lacks. Only the first and the last file can be short.
   */
  private void warnOfMissingHours(PlannedFile plan, List<Span> records) {
    if (records.isEmpty()
        || !List.of(files.get(0).path(), files.get(files.size() - 1).path())
            .contains(plan.path())) {
      return;
    }
    Span last = records.get(records.size() - 1);
    int day = format.timing() == Format.Timing.SHARED_INSTANTS ? 25 : 24;
    if (IntStream.range(1, records.size())
        .anyMatch(
            i ->
                Duration.between(records.get(i - 1).start(), records.get(i).start()).toHours()
                    > Math.max(1, records.get(i - 1).hours()))) {
      run.warnings()
          .accept(
              plan.path()
                  + ": has a gap between "
                  + Times.text(records.get(0).start())
                  + " and "
                  + Times.text(last.end())
                  + ", until the run in between has written its part.");
    } else if (format instanceof ModelFormat
        && records.size() < day
        && pattern
                .around(
                    last.start().minusSeconds(day == 25 && records.size() > 1 ? 3600 : 0),
                    format.timeZone())
                .hours()
            == 24) {
      run.warnings()
          .accept(
              plan.path()
                  + ": has "
                  + records.size()
                  + " of a whole day's "
                  + day
                  + " records, from "
                  + Times.text(records.get(0).start())
                  + ". A model that runs the whole day needs the rest: widen start and end, or run"
                  + " the neighbouring period too.");
    }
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
    return switch (averager.timing()) {
          case MEANS -> instant + ", to be averaged with the other steps of its record";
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
    if (format instanceof CsvFormat csv) {
      PlannedFile plan = files.get(0);
      if (time.equals(plan.times().get(0))) {
        text.append(csv.heading());
      }
      text.append(csv.row(time, flux));
      if (time.equals(plan.times().get(plan.times().size() - 1))) {
        PendingFile.write(plan.path(), text.toString());
        finished.accept(plan);
      }
      return;
    }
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
          theirs -> addTo.orElseThrow().writeRecord(target.plan, theirs, writer, record, flux),
          () -> format.writeRecord(writer, record, flux));
      if (target.records == target.plan.times().size()) {
        neighbours.ifPresentOrElse(
            n -> warnOfMissingHours(target.plan, n.commit(target.plan, writer, force)),
            writer::commit);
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
      target.writer = addTo.orElseThrow().copy(plan, target.original.get());
    } else {
      List<Span> spans = plan.times().stream().map(format::span).toList();
      Header header = format.header(spans.size());
      format.date(header, spans);
      target.writer = new NcWriter(plan.path(), header);
      format.writeFixed(target.writer);
      format.writeTimes(target.writer, spans);
    }
  }

  /** Discards any file that is not complete. */
  @Override
  public void close() {
    open.forEach(OpenFile::close);
    open.clear();
  }
}
