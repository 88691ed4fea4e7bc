package org.soilno.output.result;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.FluxUnit;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** Adds up one run's files. It knows which record counts for which hours, and none counts twice. */
public final class EmissionTotals {
  /** A record, and the hours that it counts for. A run's last instant counts for none. */
  public record Entry(Path file, int record, TimeSpan hours) {}

  /** Receives each record's flux. Each value times its cell's factor gives tonnes per hour. */
  public interface Observer {
    Observer NONE = (entry, values, factors) -> {};

    void see(Entry entry, float[] values, double[] factors);
  }

  private final ResultGrid resultGrid;
  private final Species species;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<List<Tonnes.Split>> splitsOfEachFile = new HashSet<>();
  private final Set<String> differing = new HashSet<>();
  private RunNotes runNotes;

  /** {@code notes} is told of gaps and of anything else that a reader of the totals should know. */
  public EmissionTotals(List<Path> files, Consumer<String> notes) {
    NavigableMap<Instant, Entry> byStart = new TreeMap<>();
    List<Map.Entry<Path, RunSegment>> segments = new ArrayList<>();
    try (ResultFile first = ResultFile.open(files.get(0))) {
      resultGrid = new ResultGrid(first, notes);
      species = speciesOf(first);
      runNotes = RunNotes.of(first.file().attributes());
      Set<Path> seen = new HashSet<>();
      for (Path path : files) {
        if (seen.add(path.toAbsolutePath().normalize())) {
          try (ResultFile file = ResultFile.open(path)) {
            requireAlike(file, first, notes);
            runNotes = runNotes.withWarningsOf(RunNotes.of(file.file().attributes()));
            file.segments().forEach(segment -> segments.add(Map.entry(path, segment)));
            splitsOfEachFile.add(file.splits().stream().map(v -> split(file, v)).toList());
            for (ResultFile.ResultRecord record : file.records()) {
              byStart.merge(
                  record.span().start(),
                  new Entry(path, record.index(), record.counted()),
                  EmissionTotals::theOneThatCounts);
            }
          }
        }
      }
    }
    if (splitsOfEachFile.size() > 1) {
      notes.accept("Not all files have the same categories and parts, so those are left out.");
    }
    enter(byStart, notes);
    noteMixedRuns(segments, notes);
    noteStoppedRerun(segments, notes);
  }

  private static void noteStoppedRerun(
      List<Map.Entry<Path, RunSegment>> segments, Consumer<String> notes) {
    segments.sort(Comparator.comparing(each -> each.getValue().hours().start()));
    IntStream.range(1, segments.size())
        .filter(i -> segments.get(i).getValue().breaksFrom(segments.get(i - 1).getValue()))
        .findFirst()
        .ifPresent(
            i ->
                notes.accept(
                    ("%s: was made from other input than %s, as when a rerun is stopped midway. The"
                            + " totals may mix old and new inputs. Repeat the run with --resume.")
                        .formatted(segments.get(i).getKey(), segments.get(i - 1).getKey())));
  }

  /**
   * Warns if a rerun is marked as mixing, and hours of the earlier run are still among the files.
   */
  private static void noteMixedRuns(
      List<Map.Entry<Path, RunSegment>> segments, Consumer<String> notes) {
    for (Map.Entry<Path, RunSegment> rerun : segments) {
      RunSegment own = rerun.getValue();
      if (own.mixes() && segments.stream().map(Map.Entry::getValue).anyMatch(own::liesIn)) {
        notes.accept(
            ("%s: the hours from %s were run again, and others of the earlier run were not. The"
                    + " totals may mix old and new inputs. Run the whole period again.")
                .formatted(rerun.getKey(), own.period().text()));
        return;
      }
    }
  }

  private static Species speciesOf(ResultFile file) {
    return file.species()
        .orElseThrow(
            () ->
                file.error(
                    ("%s is in '%s', and the file does not say what mass that is. Name a file that"
                            + " this soilno wrote.")
                        .formatted(file.flux().name(), file.flux().units())));
  }

  private static Tonnes.Split split(ResultFile file, Variable variable) {
    return new Tonnes.Split(
        SoilnoAttribute.SPLIT.in(variable.attributes()),
        variable.name().replaceFirst("^" + Pattern.quote(file.flux().name() + "_"), ""));
  }

  private void requireAlike(ResultFile file, ResultFile first, Consumer<String> notes) {
    if (!file.isOnTheGridOf(first)) {
      ResultFile placeless = file.grid().isEmpty() ? file : first;
      throw placeless.grid().isEmpty()
          ? placeless.error(
              "does not say where it is, and the other files do. If it is a series, put its hidden"
                  + " .nc file back beside it, or make it again.")
          : file.error("is on another grid than " + first.path() + ". Give one domain's files.");
    }
    Species own = speciesOf(file);
    if (!own.name().equals(species.name()) || !own.element().equals(species.element())) {
      throw file.error("holds another gas than " + first.path() + ". Give one run's files.");
    }
    if (!file.method().equals(first.method()) && differing.add("settings")) {
      notes.accept(
          "The files were made with different settings, as %s and %s were."
              .formatted(file.path(), first.path()));
    }
    for (RunSegment segment : file.segments()) {
      segment.otherInputs(first.segments().get(0)).stream()
          .filter(differing::add)
          .forEach(
              what ->
                  notes.accept(
                      "%s: its hours from %s used other %s than those from %s."
                          .formatted(
                              file.path(),
                              segment.hours().text(),
                              what,
                              first.segments().get(0).hours().text())));
    }
    if (file.isAddedTo()) {
      notes.accept(
          "These are copies of your own emissions: the totals are all "
              + species.name()
              + " in the lowest layer, not only what soilno added.");
    }
    if (SoilnoAttribute.MEAN_DAY.isIn(file.file().attributes())) {
      notes.accept("These files hold a mean day, so the totals are those of one day.");
    }
  }

  /**
   * Chooses between two records of the same instant. It is the last record of one file, and counts
   * only in the other.
   */
  private static Entry theOneThatCounts(Entry one, Entry other) {
    if (one.hours.hours() > 0 && other.hours.hours() > 0) {
      throw overlap(one, other);
    }
    return one.hours.hours() > 0 ? one : other;
  }

  /**
   * Lists the entries in order, and checks for gaps and overlaps. A file's last instant counts for
   * an hour if another file starts an hour later.
   */
  private void enter(NavigableMap<Instant, Entry> byStart, Consumer<String> notes) {
    for (Entry listed : byStart.values()) {
      TimeSpan hour = TimeSpan.hourFrom(listed.hours.start());
      Entry entry =
          listed.hours.hours() == 0 && byStart.containsKey(hour.end())
              ? new Entry(listed.file, listed.record, hour)
              : listed;
      if (!entries.isEmpty()) {
        Entry before = entries.get(entries.size() - 1);
        TimeSpan between = before.hours.until(entry.hours);
        if (between.end().isBefore(between.start())) {
          throw overlap(before, entry);
        }
        if (between.hours() > 0) {
          notes.accept("The files have a gap from " + between.text() + ", which no total counts.");
        }
      }
      entries.add(entry);
    }
  }

  private static InputException overlap(Entry one, Entry other) {
    return new InputException(
        ("%s and %s both hold the hour from %s, which would count twice. Give one run's files, in"
                + " one format.")
            .formatted(one.file, other.file, Times.text(other.hours.start())));
  }

  public ResultGrid resultGrid() {
    return resultGrid;
  }

  public Species species() {
    return species;
  }

  /** The first file's notes, with the warnings of all the files. */
  public RunNotes runNotes() {
    return runNotes;
  }

  /** Every record, in order of time. */
  public List<Entry> entries() {
    return entries;
  }

  /** The records that count for an hour or more. */
  public List<Entry> counted() {
    return entries.stream().filter(entry -> entry.hours.hours() > 0).toList();
  }

  /** The tonnes of the element in some moles of the gas. */
  public static double tonnes(Species species, double moles) {
    return moles * species.elementGramsPerMole() / 1e6;
  }

  /** Each cell's factor from a file's values to tonnes an hour, if its unit allows one. */
  public static Optional<double[]> factors(ResultFile file, Grid grid) {
    Optional<FluxUnit> unit = FluxUnit.of(file.flux().units());
    return file.species()
        .map(
            gas ->
                Arrays.stream(grid.areaM2())
                    .map(
                        areaM2 ->
                            tonnes(gas, 3600 * areaM2 / unit.orElseThrow().perMolM2S(gas, areaM2)))
                    .toArray());
  }

  /** Groups entries by their file. */
  public static Collection<List<Entry>> byFile(List<Entry> some) {
    return some.stream()
        .collect(Collectors.groupingBy(Entry::file, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Adds up some of the entries, for each cell. Several threads may call this at once. */
  public Tonnes add(List<Entry> some, Observer observer) {
    int cells = resultGrid.grid().cells();
    Tonnes tonnes = new Tonnes(new double[cells]);
    for (List<Entry> ofFile : byFile(some)) {
      try (ResultFile file = ResultFile.open(ofFile.get(0).file)) {
        double[] factors = factors(file, resultGrid.grid()).orElseThrow();
        add(file, file.flux(), factors, ofFile, observer, tonnes.whole());
        for (Variable v : splitsOfEachFile.size() > 1 ? List.<Variable>of() : file.splits()) {
          add(
              file,
              v,
              factors,
              ofFile,
              Observer.NONE,
              tonnes.splits.computeIfAbsent(split(file, v), key -> new double[cells]));
        }
      }
    }
    return tonnes;
  }

  private void add(
      ResultFile file,
      Variable variable,
      double[] factors,
      List<Entry> ofFile,
      Observer observer,
      double[] tonnes) {
    float[] values = new float[tonnes.length];
    double[] sums = new double[tonnes.length];
    for (Entry entry : ofFile) {
      file.file().read(variable, entry.record * variable.sizeFrom(1), values);
      accumulate(sums, values, (double) entry.hours.hours());
      observer.see(entry, values, factors);
    }
    for (int cell = 0; cell < sums.length; cell++) {
      if (Packing.isMissing((float) sums[cell])) {
        throw file.error(
            "%s is missing at %s. Make the file again."
                .formatted(variable.name(), resultGrid.grid().place(cell)));
      }
      tonnes[cell] += sums[cell] * factors[cell];
    }
  }

  private static void accumulate(double[] sums, float[] values, double hours) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += hours * values[i];
    }
  }
}
