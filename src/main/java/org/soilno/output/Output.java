package org.soilno.output;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.soilno.netcdf.NcWriter;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Settings;

/** One {@code &output} group: takes each step in turn, and finishes each file as soon as it can. */
public final class Output implements AutoCloseable {
  private static final class OpenFile {
    final PlannedFile plan;
    final NcWriter writer;
    int records;

    OpenFile(PlannedFile plan, NcWriter writer) {
      this.plan = plan;
      this.writer = writer;
    }
  }

  private final Settings settings;
  private final Format format;
  private final List<PlannedFile> files;
  private final Deque<PlannedFile> waiting;
  private final List<OpenFile> open = new ArrayList<>();

  /** Plans the files, and writes nothing yet. */
  public Output(Settings settings, Subject subject, Path defaultFile) {
    this.settings = settings;
    settings.get(OutputSettings.FORMAT);
    format = new CfFormat(settings, subject);
    files =
        Schedule.plan(
            settings,
            settings.find(OutputSettings.FILE).orElse(defaultFile),
            format,
            subject.start(),
            subject.end());
    waiting = new ArrayDeque<>(files);
  }

  public List<PlannedFile> files() {
    return files;
  }

  public String formatName() {
    return settings.get(OutputSettings.FORMAT);
  }

  public boolean wantsCategories() {
    return format instanceof CfFormat && settings.get(OutputSettings.BY_CATEGORY);
  }

  public boolean wantsParts() {
    return format instanceof CfFormat && settings.get(OutputSettings.BY_PART);
  }

  /** An error about this output's file, at the place where it was named. */
  public InputException error(String message) {
    return settings.error(OutputSettings.FILE, message);
  }

  /** Leaves files that an earlier run finished as they are. */
  public void skip(Predicate<PlannedFile> finished) {
    waiting.removeIf(finished);
  }

  /** Takes the next step, and tells of each file that it completes. */
  public void accept(Instant step, Flux flux, Consumer<PlannedFile> finished) {
    record(step, flux, finished);
  }

  private void record(Instant time, Flux flux, Consumer<PlannedFile> finished) {
    while (!waiting.isEmpty() && !waiting.getFirst().times().get(0).isAfter(time)) {
      PlannedFile plan = waiting.removeFirst();
      NcWriter writer = new NcWriter(plan.path(), format.header(plan.times()));
      open.add(new OpenFile(plan, writer));
      format.writeFixed(writer, plan.times());
    }
    for (OpenFile file : List.copyOf(open)) {
      if (file.plan.times().get(file.records).equals(time)) {
        format.writeRecord(file.writer, file.records++, flux);
      }
      if (file.records == file.plan.times().size()) {
        file.writer.commit();
        open.remove(file);
        finished.accept(file.plan);
      }
    }
  }

  /** Discards any file that is not complete. */
  @Override
  public void close() {
    open.forEach(file -> file.writer.close());
    open.clear();
  }
}
