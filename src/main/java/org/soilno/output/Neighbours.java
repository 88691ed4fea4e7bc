package org.soilno.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.FileMutex;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Span;
import org.soilno.netcdf.TimeStamps;
import org.soilno.netcdf.Variable;
import org.soilno.output.format.Format;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.InputException;
import org.soilno.spi.Projection;
import org.soilno.spi.Text;
import org.soilno.spi.Times;

/** Keeps the hours that another run wrote into a file under the same date pattern. */
final class Neighbours {
  private final Format format;
  private final RunDescription run;
  private final FilePattern pattern;

  Neighbours(Format format, RunDescription run, FilePattern pattern) {
    this.format = format;
    this.run = run;
    this.pattern = pattern;
  }

  static String recordDimension(Header header, Format format) {
    return header
        .find(format.variable())
        .filter(v -> v.rank() > 0)
        .map(v -> v.dimensions().get(0).name())
        .orElse("time");
  }

  /** The records of any of our files, whatever its format. */
  static Map<Span, Integer> records(NcFile file, Format format) {
    return TimeStamps.ofEmissions(file, recordDimension(file.header(), format));
  }

  /**
   * The older file's records that are not this run's. The instant between two runs is the later
   * one's.
   */
  private Map<Span, Integer> kept(PlannedFile plan, NcFile older) {
    Map<Span, Integer> kept = records(older, format);
    boolean goesOn = kept.keySet().stream().anyMatch(span -> span.start().isAfter(run.end()));
    kept.keySet()
        .removeIf(
            span ->
                !span.start().isBefore(run.start())
                    && !span.end().isAfter(run.end())
                    && !(goesOn && span.start().equals(run.end())));
    if (!kept.isEmpty()) {
      Span own = pattern.around(plan.times().get(0), format.timeZone());
      if (kept.keySet()
          .removeIf(
              span -> span.start().isBefore(own.start()) || span.start().isAfter(own.end()))) {
        run.warnings()
            .accept(
                plan.path()
                    + ": holds a run of other dates that gets the same name, and is replaced. Add"
                    + " %Y or %m to the name to keep both.");
      }
    }
    return kept;
  }

  /** Why an older file's records cannot stand beside ours, if they cannot. */
  private Optional<String> disagreement(NcFile older, Header ours, Set<Span> kept) {
    Attributes a = older.attributes();
    Map<String, String> own = run.provenance().get();
    List<String> differences = run.differences().apply(a.text("soilno_settings").lines().toList());
    if (!a.text("soilno_scheme").equals(own.get("soilno_scheme"))) {
      return Optional.of("its scheme is " + a.text("soilno_scheme"));
    } else if (!differences.isEmpty()) {
      return Optional.of(
          differences.get(0)
              + (differences.size() > 1
                  ? ", and " + (differences.size() - 1) + " more settings differ"
                  : ""));
    } else if (!layout(older.header()).equals(layout(ours))) {
      return Optional.of("its format, variables, units or grid differ");
    } else if (older.header().has("lat")
        && run.wanted()
            .grid()
            .firstMisplaced(plane(older, "lat"), plane(older, "lon"))
            .isPresent()) {
      return Optional.of("its coordinates differ");
    }
    return kept.stream()
        .filter(span -> span.start().isBefore(run.end()) && span.end().isAfter(run.start()))
        .findFirst()
        .map(
            span ->
                "its mean from "
                    + Times.text(span.start())
                    + " to "
                    + Times.text(span.end())
                    + " covers part of this run");
  }

  private float[] plane(NcFile file, String name) {
    float[] values = new float[run.wanted().grid().cells()];
    file.read(file.variable(name), 0, values);
    return values;
  }

  /** The shape and unit of each variable that has records, and the figures that place the grid. */
  private Set<String> layout(Header header) {
    Set<String> layout = new HashSet<>();
    for (Variable v : header.variables()) {
      if (v.axis(recordDimension(header, format)) == 0 && !v.name().equals("time")) {
        layout.add(
            v.name()
                + v.type()
                + v.dimensions().subList(1, v.rank())
                + v.units().replace("ngN", "ng"));
      }
    }
    Stream.concat(
            Projection.ATTRIBUTES.stream(),
            Stream.of("GDTYP", "ITZON", "MAP_PROJ", "DX", "CEN_LAT", "CEN_LON"))
        .forEach(name -> layout.add(name + Text.number(header.attributes().number(name), 6)));
    return layout;
  }

  /** Refuses, before any work, an older file whose other hours would be lost. */
  void check(PlannedFile plan, Supplier<Header> ours, boolean force) {
    if (!force && plan.path().toFile().length() > 0) {
      try (NcFile older = NcFile.open(plan.path())) {
        Set<Span> kept = kept(plan, older).keySet();
        if (!kept.isEmpty() && !isLastInstant(plan)) {
          disagreement(older, ours.get(), kept)
              .ifPresent(
                  why -> {
                    throw clash(plan, kept, why);
                  });
        }
      }
    }
  }

  private boolean isLastInstant(PlannedFile plan) {
    return plan.times().equals(List.of(run.end())) && !run.start().equals(run.end());
  }

  private static InputException clash(PlannedFile plan, Set<Span> kept, String why) {
    return new InputException(
        plan.path()
            + ": holds "
            + kept.size()
            + " records from "
            + Times.text(kept.iterator().next().start())
            + " on that this run does not write, and cannot keep: "
            + why
            + ". Choose another name, or pass --force to drop them.");
  }

  /**
   * Gives a finished file its name, joined with what the older one keeps. Returns the file's
   * records.
   */
  List<Span> commit(PlannedFile plan, NcWriter finished, boolean force) {
    List<Span> written = new ArrayList<>(plan.times().stream().map(format::span).toList());
    FileMutex.holding(
        plan.path(),
        () -> {
          if (plan.path().toFile().length() == 0
              || OwnFile.of(plan.path())
                  .filter(kind -> kind == OwnFile.EMISSIONS || kind == OwnFile.ADDED_TO)
                  .isEmpty()) {
            OwnFile.EMISSIONS.requireReplaceable(plan.path(), force);
            finished.commit();
            return;
          }
          try (NcFile older = NcFile.open(plan.path())) {
            Map<Span, Integer> kept = kept(plan, older);
            Optional<String> why =
                kept.isEmpty()
                    ? Optional.empty()
                    : disagreement(older, finished.header(), kept.keySet());
            if (why.isPresent() && !force && isLastInstant(plan)) {
              run.warnings()
                  .accept(
                      plan.path()
                          + ": is left as it is, without this run's last instant, since it is of"
                          + " another run: "
                          + why.get()
                          + ".");
              written.clear();
            } else if (why.isPresent() && !force) {
              throw clash(plan, kept.keySet(), why.get());
            } else if (kept.isEmpty() || why.isPresent()) {
              finished.commit();
            } else {
              join(plan.path(), finished, written, older, kept);
            }
          }
        });
    return written;
  }

  /** Leaves the records of both in {@code spans}. */
  private void join(
      Path path, NcWriter finished, List<Span> spans, NcFile older, Map<Span, Integer> kept) {
    Map<Span, Integer> own = new HashMap<>();
    IntStream.range(0, spans.size()).forEach(i -> own.put(spans.get(i), i));
    kept.keySet().stream().filter(span -> !own.containsKey(span)).forEach(spans::add);
    spans.sort(Comparator.comparing(Span::start));
    List<Span> records =
        !format.isConsecutive()
            ? spans
            : Stream.iterate(
                    spans.get(0).start(),
                    t -> !t.isAfter(spans.get(spans.size() - 1).start()),
                    t -> t.plusSeconds(3600))
                .map(format::span)
                .toList();
    try (NcFile ours = finished.reopen()) {
      String dimension = recordDimension(ours.header(), format);
      Header header = ours.header().copy(dimension, Map.of(dimension, records.size()), true);
      format.date(header, records);
      try (NcWriter joined = new NcWriter(path, header, ours.classicVersion() == 5)) {
        ours.header().variables().stream()
            .filter(v -> v.axis(dimension) != 0)
            .forEach(v -> joined.copy(ours, v));
        List<Integer> blanks = new ArrayList<>();
        for (int record = 0; record < records.size(); record++) {
          NcFile source = kept.containsKey(records.get(record)) ? older : ours;
          Integer from = kept.getOrDefault(records.get(record), own.get(records.get(record)));
          if (from == null) {
            blanks.add(record);
            continue;
          }
          for (Variable v : source.header().variables()) {
            if (v.axis(dimension) == 0) {
              joined.copyRecord(source, v, from, record);
            }
          }
        }
        format.writeTimes(joined, records);
        blanks.forEach(record -> format.blank(joined, record));
        joined.commit();
      }
    }
  }
}
