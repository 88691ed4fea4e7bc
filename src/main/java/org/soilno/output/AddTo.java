package org.soilno.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.Type;
import org.soilno.netcdf.Variable;
import org.soilno.output.format.Format;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.RunDescription;
import org.soilno.spi.Flux;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** A copy of the user's emissions file, with the gas added to its lowest layer. */
final class AddTo {
  /** Every file that soilno writes or adds to has this attribute. */
  private static final String MARK = "soilno_plugin";

  private final ModelFormat format;
  private final RunDescription run;

  AddTo(ModelFormat format, RunDescription run) {
    this.format = format;
    this.run = run;
  }

  /** Checks each of the user's files, and gives each planned file the records of its original. */
  List<PlannedFile> plan(List<PlannedFile> files, Path originals) {
    FilePattern pattern = new FilePattern(originals);
    List<PlannedFile> planned = new ArrayList<>();
    for (PlannedFile file : files) {
      Path original = pattern.at(file.times().get(0).minusSeconds(3600L * format.timeZone()));
      // The run's last instant gets a file of its own, which the user may well have none for.
      if (!planned.isEmpty()
          && file.times().equals(List.of(run.end()))
          && !Files.exists(original)) {
        continue;
      }
      try (NcFile theirs = NcFile.open(original)) {
        List<Instant> times = format.timesOf(theirs);
        checkVariable(theirs, times.size());
        planned.add(match(file, original, times));
      }
    }
    return planned;
  }

  private void checkVariable(NcFile theirs, int records) {
    String plugin = requireNonNull(run.provenance().get().get(MARK)).split(" ", 2)[0];
    if (List.of(theirs.attributes().text(MARK).split("[ ;]+", -1)).contains(plugin)) {
      throw new InputException(
          theirs.path()
              + ": already holds "
              + run.species().name()
              + " from soilno, which would be counted twice. Give add_to the original file.");
    }
    for (Variable v : theirs.header().variables()) {
      theirs.requireReadable(v);
    }
    theirs
        .header()
        .find(format.variable())
        .ifPresent(
            v -> {
              if (!format.isOwnUnit(v.units().toLowerCase(Locale.ROOT).replace(" ", ""))) {
                throw new InputException(
                    theirs.path()
                        + ": "
                        + v.name()
                        + " has the units '"
                        + v.units()
                        + "', not "
                        + format.unit().name()
                        + ". Convert it, or mend its units attribute.");
              }
              if (v.rank() != 4
                  || v.length(0) != records
                  || v.sizeFrom(2) != format.unit().cells()
                  || v.type() != Type.FLOAT
                  || v.attributes().has("scale_factor")) {
                throw new InputException(
                    theirs.path()
                        + ": "
                        + v.name()
                        + " must be unpacked floats by time, layer, row and column. Use the file"
                        + " that the model reads.");
              }
            });
  }

  private PlannedFile match(PlannedFile file, Path original, List<Instant> times) {
    List<Instant> ours = file.times();
    if (format.timing() == Format.Timing.MEAN_DAY) {
      if (times.size() != ours.size()) {
        throw new InputException(
            original
                + ": has "
                + times.size()
                + " times, and io_style_emissions = 1 needs "
                + ours.size()
                + ". Use the 00z and 12z files.");
      }
      return new PlannedFile(
          file.path(), ours, file.firstStep(), file.lastStep(), Optional.of(original));
    }
    boolean hourly =
        !times.isEmpty()
            && IntStream.range(0, times.size())
                .allMatch(
                    t ->
                        times.get(t).getEpochSecond()
                            == times.get(0).getEpochSecond() / 3600 * 3600 + 3600L * t);
    if (!hourly) {
      throw new InputException(
          original + ": its times are not consecutive whole hours. Use an hourly file.");
    }
    Instant last = times.get(times.size() - 1);
    boolean instants = format.timing() == Format.Timing.INSTANTS;
    String spans =
        original
            + ": its times run from "
            + span(times)
            + ", and those of "
            + file.path()
            + " from "
            + span(ours)
            + ". ";
    // WRF-Chem's files hold any number of frames; the other models' must match record for record.
    if (instants
        ? times.get(0).isBefore(run.start())
            || last.isAfter(run.end())
            || Collections.disjoint(times, ours)
        : !times.equals(ours)) {
      throw new InputException(
          spans
              + "Set start and end to its times, or put the same date pattern in add_to and file.");
    }
    if (!times.containsAll(ours.stream().filter(t -> t.isBefore(run.end())).toList())) {
      run.warnings().accept(spans + "The copy has only the original's records.");
    }
    return instants
        ? new PlannedFile(file.path(), times, times.get(0), last, Optional.of(original))
        : new PlannedFile(
            file.path(), times, file.firstStep(), file.lastStep(), Optional.of(original));
  }

  private static String span(List<Instant> times) {
    return Times.text(times.get(0)) + " to " + Times.text(times.get(times.size() - 1));
  }

  /** Starts the copy, with everything in it but the added gas. */
  NcWriter copy(Path path, NcFile theirs) {
    Optional<Variable> gas = theirs.header().find(format.variable());
    Header header =
        gas.map(v -> ModelFormat.copy(theirs.header(), v.dimensions().get(0).name(), Map.of()))
            .orElseGet(() -> format.withVariable(theirs));
    String earlier = theirs.attributes().text(MARK);
    run.provenance()
        .get()
        .forEach(
            (name, value) ->
                header
                    .attributes()
                    .put(
                        name,
                        name.equals(MARK) && !earlier.isEmpty() ? earlier + "; " + value : value));
    header.attributes().put("soilno_added_to", String.valueOf(theirs.path().getFileName()));
    NcWriter file = new NcWriter(path, header, theirs.classicVersion() == 5);
    try {
      for (Variable v : theirs.header().variables()) {
        if (header
            .find(v.name())
            .filter(copied -> copied.sizeFrom(0) == v.sizeFrom(0))
            .isPresent()) {
          file.copy(theirs, v);
        }
      }
      if (gas.isEmpty()) {
        format.writeReshaped(theirs, file);
      }
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  void writeRecord(NcFile theirs, NcWriter file, int record, Flux flux) {
    float[] sum = format.unit().convert(flux.total());
    long first = record * file.variable(format.variable()).sizeFrom(1);
    theirs
        .header()
        .find(format.variable())
        .ifPresent(
            v -> {
              float[] own = new float[sum.length];
              // Without its attributes, the variable reads as it is stored.
              theirs.read(
                  new Variable(v.name(), v.type(), v.dimensions(), new Attributes()), first, own);
              for (int cell = 0; cell < sum.length; cell++) {
                if (NcFile.isMissing(own[cell])) {
                  throw new InputException(
                      theirs.path()
                          + ": "
                          + v.name()
                          + " is missing in record "
                          + (record + 1)
                          + ", column "
                          + (cell % v.length(-1) + 1)
                          + ", row "
                          + (cell / v.length(-1) + 1)
                          + ". Mend the file.");
                }
                sum[cell] += own[cell];
              }
            });
    file.write(format.variable(), first, sum);
  }
}
