package org.soilno.analysis;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.netcdf.Span;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Which record of which file counts for which hours, so that no hour counts twice. */
final class Ledger {
  record Entry(Path file, int record, Instant start, long hours) {
    Instant end() {
      return start.plusSeconds(3600 * hours);
    }
  }

  private record Listing(Path file, List<Span> spans, List<Long> hours) {}

  private Ledger() {}

  /**
   * In order of time. An instant counts for the hour that follows it, if the files reach that
   * hour's end.
   */
  static List<Entry> of(List<Path> files, EmissionFile first, Grid grid, Consumer<String> notes) {
    Map<Object, Listing> listings = new LinkedHashMap<>();
    for (Path path : files) {
      try (EmissionFile file = EmissionFile.open(path, Optional.empty())) {
        if (!path.equals(first.file().path()) && !file.isOn(grid, first.placement())) {
          throw new InputException(
              path
                  + ": is on another grid than "
                  + first.file().path()
                  + ". Give one domain's files.");
        }
        if (!file.science().equals(first.science())) {
          notes.accept(
              "The files were made with different settings, as "
                  + path
                  + " and "
                  + first.file().path()
                  + " were.");
        }
        listings.put(
            path.toAbsolutePath().normalize(),
            new Listing(
                path,
                file.spans(),
                IntStream.range(0, file.spans().size()).mapToObj(file::hours).toList()));
      }
    }
    NavigableMap<Instant, Entry> byStart = new TreeMap<>();
    listings.values().stream()
        .sorted(
            Comparator.comparing((Listing l) -> l.spans.get(0).start())
                .thenComparing(l -> l.spans.size()))
        .forEach(
            listing -> {
              for (int t = 0; t < listing.spans.size(); t++) {
                Entry entry =
                    new Entry(listing.file, t, listing.spans.get(t).start(), listing.hours.get(t));
                Entry earlier = byStart.put(entry.start, entry);
                if (earlier != null && earlier.hours > 0) {
                  throw overlap(earlier, entry);
                }
              }
            });
    List<Entry> counted = new ArrayList<>();
    for (Entry listed : byStart.values()) {
      Entry entry =
          listed.hours == 0 && byStart.containsKey(listed.start.plusSeconds(3600))
              ? new Entry(listed.file, listed.record, listed.start, 1)
              : listed;
      Entry before = counted.isEmpty() ? null : counted.get(counted.size() - 1);
      if (before != null && before.end().isAfter(entry.start)) {
        throw overlap(before, entry);
      }
      if (before != null && before.end().isBefore(entry.start) && entry.hours > 0) {
        notes.accept(
            "The files have a gap from "
                + Times.text(before.end())
                + " to "
                + Times.text(entry.start)
                + ", which no total counts.");
      }
      if (entry.hours > 0) {
        counted.add(entry);
      }
    }
    if (counted.isEmpty()) {
      throw new InputException(
          files.get(0)
              + ": holds a single instant, which adds up to nothing. Run for an hour or more.");
    }
    return counted;
  }

  private static InputException overlap(Entry one, Entry other) {
    return new InputException(
        one.file
            + " and "
            + other.file
            + " both hold the hour from "
            + Times.text(other.start)
            + ", which would count twice. Give one run's files, in one format.");
  }
}
