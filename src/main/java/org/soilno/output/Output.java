package org.soilno.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.soilno.files.FileException;
import org.soilno.files.PendingFile;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.output.addto.AddTo;
import org.soilno.output.addto.AddToPlan;
import org.soilno.output.format.Format;
import org.soilno.output.format.Formats;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.OutputSettings;
import org.soilno.output.format.RunDescription;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.merge.DatedFiles;
import org.soilno.output.merge.FileKind;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.FilePattern;
import org.soilno.output.plan.FileSchedule;
import org.soilno.output.plan.MeanDay;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.plan.PlannedRecord;
import org.soilno.output.result.LandShares;
import org.soilno.output.result.ResultFile;
import org.soilno.output.result.RunIdentity;
import org.soilno.output.result.RunNotes;
import org.soilno.output.result.RunSegment;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Window;
import org.soilno.units.TimeSpan;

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
  private final RunDescription run;
  private final Window window;
  private final FluxWindow cutter;
  private final RunIdentity identity;
  private final Format format;
  private final Path file;
  private final Optional<AddTo> addTo;

  /** The hours of the run that this output holds. */
  private final TimeSpan written;

  private final long recordHours;
  private final String landM2;
  private final Optional<String> landShares;
  private final Supplier<RunNotes> notes;
  private final Optional<DatedFiles> shared;
  private final Averaging averaging;
  private final BiConsumer<Instant, float[][]> averager;
  private final List<PlannedFile> files;
  private final Deque<PlannedFile> waiting;
  private final List<OpenFile> open = new ArrayList<>();
  private boolean force;

  /**
   * Plans the files, and writes nothing yet.
   *
   * @param window where the cells that {@code run} describes lie among the computed ones
   * @param defaultName a path without its ending
   * @param statedHours the hours between the model's readings of the files, if its control file
   *     states them
   */
  public Output(
      Settings settings,
      RunDescription run,
      Window window,
      RunIdentity identity,
      Supplier<RunNotes> notes,
      Path defaultName,
      OptionalLong statedHours) {
    this.notes = notes;
    this.settings = settings;
    this.run = run;
    this.window = window;
    this.identity = identity;
    format = Formats.of(settings, run);
    file = settings.find(OutputSettings.FILE).orElse(Path.of(defaultName + format.extension()));
    int dayStart = OutputSettings.dayStartHour(settings);
    FilePattern pattern = new FilePattern(file, format.timeZone(), dayStart);
    Optional<Path> originals = settings.find(OutputSettings.ADD_TO);
    addTo = originals.map(path -> new AddTo(modelFormat(), run, identity.program().plugin()));
    Optional<AddToPlan> matched =
        originals.map(
            path ->
                new AddToPlan(
                    modelFormat(),
                    run,
                    new FilePattern(path, format.timeZone(), dayStart),
                    statedHours,
                    addTo.orElseThrow()::check));
    FileSchedule schedule = new FileSchedule(pattern, this::error);
    files =
        planFiles(
            hours -> {
              List<PlannedFile> own = format.averaging().files(schedule, hours);
              return matched.map(plan -> plan.plan(own)).orElse(own);
            });
    PlannedRecord first = files.get(0).first();
    written = first.beginsWithSavedHour() ? new TimeSpan(first.time(), run.end()) : run.period();
    recordHours = matched.map(AddToPlan::recordHours).orElse(1L);
    landM2 = Text.number(landM2(), 8);
    landShares =
        format instanceof ModelFormat && addTo.isEmpty()
            ? Optional.of(LandShares.pack(window.cells(), run.landShare()))
            : Optional.empty();
    waiting =
        new ArrayDeque<>(
            files.stream().sorted(Comparator.comparing(plan -> plan.first().time())).toList());
    NavigableMap<Instant, PlannedRecord> records = new TreeMap<>();
    files.forEach(plan -> plan.records().forEach(record -> records.put(record.time(), record)));
    averaging = matched.map(AddToPlan::averaging).orElse(format.averaging());
    cutter = new FluxWindow(window, format.categories().size(), format.parts().size());
    averager = averaging.averager(records, cutter.fields(), window.cells(), this::record);
    shared =
        pattern.isDated() && !isMeanDay()
            ? Optional.of(new DatedFiles(format, run, identity, pattern, written))
            : Optional.empty();
    warnOfAnotherDomain();
    if (shared.isEmpty() && first.isSavedHour()) {
      run.warnings()
          .accept(
              ("%s: its first record is the single hour from %s, which the run before this one left"
                      + " out. Under a date pattern, it would go into that run's file.")
                  .formatted(file, Times.text(written.start())));
    }
  }

  private ModelFormat modelFormat() {
    if (format instanceof ModelFormat model) {
      return model;
    }
    throw settings.error(
        OutputSettings.ADD_TO, "needs format = 'cmaq', 'wrfchem' or 'camx'. Set it.");
  }

  /**
   * Plans the run's hours, and the hour before them if there is a place for it. That hour is due if
   * the restart file is an hour older than the start, and the format has means. The previous run
   * wrote that instant, but could not finish its mean.
   */
  private List<PlannedFile> planFiles(Function<TimeSpan, List<PlannedFile>> planner) {
    if (run.countedFrom().isBefore(run.start()) && format.averaging().takesSavedHour()) {
      try {
        return planner.apply(new TimeSpan(run.countedFrom(), run.end()));
      } catch (InputException | FileException noPlace) {
        run.warnings()
            .accept(
                "%s: will lack the hour from %s, which the run before this one left out. %s"
                    .formatted(file, Times.text(run.countedFrom()), noPlace.getMessage()));
      }
    }
    return planner.apply(run.period());
  }

  private void warnOfAnotherDomain() {
    Matcher named =
        Pattern.compile("(?<![A-Za-z0-9])d(0\\d)(?!\\d)")
            .matcher(String.valueOf(files.get(0).path().getFileName()));
    double domain = run.wrfNumber("GRID_ID");
    if (named.find() && domain > 0 && Integer.parseInt(named.group(1)) != domain) {
      run.warnings()
          .accept(
              ("%s: is named for d%s, but the weather is of WRF's domain d0%s. Check file in"
                      + " &output.")
                  .formatted(files.get(0).path(), named.group(1), (int) domain));
    }
  }

  /**
   * Checks the existing files before any work is done. It refuses to replace a file that soilno did
   * not write, or to lose another run's hours.
   */
  public void claim(boolean forced) {
    force = forced;
    for (PlannedFile plan : files) {
      (addTo.isPresent() ? FileKind.ADDED_TO : FileKind.EMISSIONS)
          .requireReplaceable(plan.path(), force);
      if (addTo.isEmpty() && !force) {
        shared.ifPresent(dated -> dated.check(plan));
      }
    }
  }

  /** Whether a file already holds what this run would write, from the same inputs. */
  public boolean isFinished(PlannedFile plan) {
    try (ResultFile older = ResultFile.open(plan.path())) {
      NavigableSet<Instant> present = new TreeSet<>();
      older.records().forEach(record -> present.add(record.span().start()));
      String own = segment(plan).text();
      return shared.filter(dated -> dated.needsNothing(plan, older)).isPresent()
          || (older.segments().stream()
                  .anyMatch(segment -> segment.mixing(false).text().equals(own))
              && plan.records().stream()
                  .allMatch(
                      record -> present.contains(record.time()) || record.beginsWithSavedHour()));
    } catch (FileException | InputException absentOrDamaged) {
      return false;
    }
  }

  private RunSegment segment(PlannedFile plan) {
    return identity.segment(plan.counted(), plan.lastStep(), plan.addTo());
  }

  private void sign(PlannedFile plan, Attributes attributes) {
    identity.sign(attributes);
    RunSegment.write(attributes, List.of(segment(plan)));
    SoilnoAttribute.LAND_M2.put(attributes, landM2);
    landShares.ifPresent(text -> SoilnoAttribute.LAND_SHARES.put(attributes, text));
    notes.get().write(attributes);
    if (addTo.isPresent()) {
      SoilnoAttribute.RECORD_HOURS.put(attributes, Long.toString(recordHours));
    }
    if (isMeanDay()) {
      SoilnoAttribute.MEAN_DAY.put(attributes, written.text());
    }
  }

  /**
   * The area of land on the format's own grid. That grid may be larger than the window that the
   * user asked for.
   */
  private double landM2() {
    double sum = 0;
    for (int cell = 0; cell < window.cells(); cell++) {
      sum += run.grid().areaM2()[cell] * run.landShare().applyAsDouble(cell);
    }
    return sum;
  }

  public List<PlannedFile> files() {
    return files;
  }

  /** This output's own group of the namelist. */
  public Settings settings() {
    return settings;
  }

  /** The hours between its records. */
  public long recordHours() {
    return recordHours;
  }

  /** The global attributes that describe its grid. */
  public Attributes gridAttributes() {
    return format.header(1).attributes();
  }

  /** The hours west of UTC in which its names and stamps are written. */
  public int timeZone() {
    return format.timeZone();
  }

  public boolean isMeanDay() {
    return averaging instanceof MeanDay;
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

  /** A computed cell's flux in this output's unit. */
  public float convert(float molM2S, int cell) {
    return format.unit().convert(molM2S, window.cellOf(cell));
  }

  /**
   * Describes the value that the file gets for a cell. {@code molM2S} holds the cell's flux at one
   * step, and at the next step if there is one.
   */
  public String describeValue(int cell, List<Float> molM2S) {
    return averaging.describe(molM2S, flux -> convert(flux, cell) + " " + unitName())
        + (addTo.isPresent() ? ", added to the original's" : "");
  }

  /** An error about this output's file, which points to its {@code file} setting. */
  public InputException error(String message) {
    return settings.error(OutputSettings.FILE, message);
  }

  /**
   * The path for a hidden file beside this output's files. If they are in dated folders, it is in
   * the folder above those.
   */
  public Path hiddenSibling(String suffix) {
    return FilePattern.hiddenSibling(file, suffix);
  }

  /** Removes the temporary files that a killed run left behind. */
  public void sweep() {
    PendingFile.sweep(files.stream().map(PlannedFile::path).toList(), format::netcdfPath);
  }

  /** Skips the files that are already finished, and returns those still to be written. */
  public List<PlannedFile> skipFinished() {
    waiting.removeIf(this::isFinished);
    return List.copyOf(waiting);
  }

  /** Takes the next step, and finishes each file that it completes. Spin-up steps are ignored. */
  public void accept(Instant step, Flux flux) {
    if (!step.isBefore(written.start())) {
      averager.accept(step, cutter.cut(flux));
    }
  }

  private void record(Instant time, float[][] fields) {
    while (!waiting.isEmpty() && !waiting.getFirst().first().time().isAfter(time)) {
      start(waiting.removeFirst());
    }
    for (OpenFile target : List.copyOf(open)) {
      NcWriter writer = requireNonNull(target.writer);
      if (!target.plan.records().get(target.records).time().equals(time)) {
        throw new IllegalStateException(
            target.plan.path() + " was to get another record than " + time);
      }
      int record = target.records++;
      target.original.ifPresentOrElse(
          theirs -> addTo.orElseThrow().writeRecord(target.plan, theirs, writer, record, fields),
          () -> format.writeRecord(writer, record, fields));
      if (target.records == target.plan.records().size()) {
        commit(target.plan, writer);
        open.remove(target);
        target.close();
      }
    }
  }

  private void commit(PlannedFile plan, NcWriter writer) {
    if (shared.isEmpty()) {
      format.commit(plan.path(), writer);
      return;
    }
    List<TimeSpan> records = shared.get().commit(plan, writer, segment(plan), force);
    // Only the first and the last file can be incomplete. A copy of a wrfchemi file is not checked,
    // because its original decides its records.
    if ((addTo.isEmpty() || format.isConsecutive())
        && List.of(files.get(0).path(), files.get(files.size() - 1).path()).contains(plan.path())) {
      shared.get().warnOfMissingHours(plan, records);
    }
  }

  private void start(PlannedFile plan) {
    OpenFile target = new OpenFile(plan);
    open.add(target);
    if (target.original.isPresent()) {
      target.writer =
          addTo
              .orElseThrow()
              .copy(plan, target.original.get(), attributes -> sign(plan, attributes));
    } else {
      List<TimeSpan> spans = plan.spans();
      Header header = format.header(spans.size());
      format.date(header, spans);
      sign(plan, header.attributes());
      target.writer = new NcWriter(format.netcdfPath(plan.path()), header);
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
