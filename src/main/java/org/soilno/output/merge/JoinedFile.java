package org.soilno.output.merge;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.Format;
import org.soilno.output.plan.PlannedFile;
import org.soilno.output.result.RunNotes;
import org.soilno.output.result.RunSegment;
import org.soilno.units.TimeSpan;

/** Joins the records of two files: one that this run has just written, and an older one. */
final class JoinedFile {
  /** The file and record that an output record comes from, and how many hours it covers there. */
  private record Source(NcFile file, int record, long hours) {}

  private final Format format;
  private final NcFile ours;
  private final NavigableMap<TimeSpan, List<Source>> sources =
      new TreeMap<>(Comparator.comparing(TimeSpan::start));

  /** The header, and the variables without a time dimension, are taken from {@code ours}. */
  JoinedFile(Format format, NcFile ours) {
    this.format = format;
    this.ours = ours;
  }

  /**
   * Commits a file that keeps no older records. If its segment is marked {@link RunSegment#mixes},
   * the file is copied, to put that mark in its header.
   */
  static List<TimeSpan> alone(Format format, PlannedFile plan, NcWriter finished, RunSegment own) {
    List<TimeSpan> spans = plan.spans();
    if (!own.mixes()) {
      format.commit(plan.path(), finished);
      return spans;
    }
    try (NcFile written = finished.reopen()) {
      JoinedFile copy = new JoinedFile(format, written);
      IntStream.range(0, spans.size())
          .forEach(record -> copy.add(spans.get(record), written, record));
      return copy.write(plan.path(), List.of(own));
    }
  }

  void add(TimeSpan span, NcFile file, int record) {
    sources.put(span, List.of(new Source(file, record, span.hours())));
  }

  /** Extends a mean that was already added with one of our records, which follows it in time. */
  void extend(TimeSpan mean, TimeSpan more, int record) {
    Source first = requireNonNull(sources.remove(mean)).get(0);
    sources.put(
        new TimeSpan(mean.start(), more.end()),
        List.of(first, new Source(ours, record, more.hours())));
  }

  /** Writes the joined file over the older one, and returns its records. */
  List<TimeSpan> write(Path path, List<RunSegment> runs) {
    List<TimeSpan> written = List.copyOf(sources.keySet());
    List<TimeSpan> records =
        !format.isConsecutive()
            ? written
            : Stream.iterate(
                    sources.firstKey().start(),
                    t -> !t.isAfter(sources.lastKey().start()),
                    t -> t.plusSeconds(3600))
                .map(time -> format.averaging().record(time).span())
                .toList();
    String dimension = ours.variable(format.variable()).dimensions().get(0).name();
    Header header = ours.header().copy(dimension, Map.of(dimension, records.size()), true);
    format.date(header, records);
    RunSegment.write(header.attributes(), runs);
    sources.values().stream()
        .map(from -> from.get(0).file)
        .distinct()
        .forEach(file -> RunNotes.keepWarnings(file.attributes(), header.attributes()));
    try (NcWriter joined =
        new NcWriter(format.netcdfPath(path), header, ours.classicVersion() == 5)) {
      for (Variable v : ours.header().variables()) {
        if (v.axis(dimension) != 0) {
          joined.copy(ours, v);
          continue;
        }
        for (int record = 0; record < records.size(); record++) {
          copy(sources.getOrDefault(records.get(record), List.of()), v, joined, record);
        }
      }
      format.writeTimes(joined, records);
      IntStream.range(0, records.size())
          .filter(record -> !sources.containsKey(records.get(record)))
          .forEach(record -> format.blank(joined, record));
      // Windows does not replace a file that is open.
      sources.values().forEach(from -> from.forEach(source -> source.file.close()));
      format.commit(path, joined);
    }
    return written;
  }

  /**
   * A record with one source is copied bit for bit. Two sources are averaged, weighted by their
   * hours.
   */
  private static void copy(List<Source> from, Variable v, NcWriter joined, int record) {
    if (from.size() == 1) {
      NcFile file = from.get(0).file;
      joined.copyRecord(file, file.variable(v.name()), from.get(0).record, record);
    } else if (!from.isEmpty()) {
      double[] mean = new double[(int) v.sizeFrom(1)];
      double hours = (double) from.stream().mapToLong(Source::hours).sum();
      for (Source source : from) {
        double[] values =
            source.file.read(
                source.file.variable(v.name()),
                source.record * v.sizeFrom(1),
                new double[mean.length]);
        Arrays.setAll(mean, i -> mean[i] + values[i] * (double) source.hours / hours);
      }
      joined.write(v.name(), record * v.sizeFrom(1), mean);
    }
  }
}
