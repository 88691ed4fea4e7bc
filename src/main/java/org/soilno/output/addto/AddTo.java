package org.soilno.output.addto;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.soilno.files.Shell;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Type;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.FluxUnit;
import org.soilno.output.format.ModelFormat;
import org.soilno.output.format.RunDescription;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.plan.PlannedFile;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Window;
import org.soilno.units.TimeSpan;

/** A copy of the user's emissions file, with the gas added to its lowest layer. */
public final class AddTo {
  private final ModelFormat format;
  private final RunDescription run;
  private final String plugin;

  public AddTo(ModelFormat format, RunDescription run, String plugin) {
    this.plugin = plugin;
    this.format = format;
    this.run = run;
  }

  /** Refuses a file that cannot be copied whole, or added to. */
  public void check(NcFile theirs) {
    int records = format.timesOf(theirs).size();
    if (!theirs.header().groups().isEmpty()) {
      throw new InputException(
          ("%s: has NetCDF-4 groups (%s), which the copy could not hold. Give add_to a file with"
                  + " their variables moved to the top: ncks -G :%s")
              .formatted(
                  theirs.path(),
                  String.join(", ", theirs.header().groups()),
                  Shell.inOut(theirs.path())));
    }
    if (List.of(SoilnoAttribute.PLUGIN.in(theirs.attributes()).split("[ ;]+", -1))
        .contains(plugin.split(" ", 2)[0])) {
      throw new InputException(
          ("%s: already holds %s from soilno, which would be counted twice. Give add_to the"
                  + " original file.")
              .formatted(theirs.path(), run.species().name()));
    }
    for (Variable v : theirs.header().variables()) {
      theirs.requireReadable(v);
    }
    theirs
        .header()
        .find(format.variable())
        .ifPresent(
            v -> {
              if (!FluxUnit.of(v.units()).equals(FluxUnit.of(format.unit().name()))) {
                throw new InputException(
                    "%s: %s has the units '%s', not %s. Convert it, or mend its units attribute."
                        .formatted(theirs.path(), v.name(), v.units(), format.unit().name()));
              }
              if (v.rank() != 4
                  || v.length(0) != records
                  || v.sizeFrom(2) != cellsOf(theirs)
                  || (v.type() != Type.FLOAT && v.type() != Type.DOUBLE)
                  || v.attributes().has("scale_factor")) {
                throw new InputException(
                    ("%s: %s must be unpacked reals by time, layer, row and column. Use the file"
                            + " that the model reads.")
                        .formatted(theirs.path(), v.name()));
              }
            });
  }

  /** Where this run's cells lie in a user's file. */
  private Window ourPart(NcFile theirs) {
    Grid ours = run.grid();
    int rings = format.ringsAround(theirs);
    return new Window(rings, rings, ours.columns(), ours.rows(), ours.columns() + 2 * rings);
  }

  private int cellsOf(NcFile theirs) {
    Window part = ourPart(theirs);
    return part.stride() * (part.rows() + 2 * part.row());
  }

  /** Starts the copy, with everything in it but the added gas. */
  public NcWriter copy(PlannedFile plan, NcFile theirs, Consumer<Attributes> sign) {
    String records = format.recordDimension(theirs);
    Header copy =
        theirs
            .header()
            .copy(records, Map.of(records, plan.records().size()), theirs.classicVersion() == 5);
    boolean hasGas = theirs.header().has(format.variable());
    Header header = hasGas ? copy : format.withVariable(theirs, copy);
    format.declareCoordinates(theirs, header);
    sign.accept(header.attributes());
    SoilnoAttribute.ADDED_TO.put(header.attributes(), String.valueOf(theirs.path().getFileName()));
    List<TimeSpan> spans = plan.spans();
    int[] sources = sourceRecords(plan, theirs);
    if (format.isConsecutive() && !format.timesOf(theirs).equals(plan.times())) {
      format.date(header, spans);
    }
    NcWriter file = new NcWriter(plan.path(), header, theirs.classicVersion() == 5);
    try {
      for (Variable v : theirs.header().variables()) {
        if (header.find(v.name()).filter(copied -> copied.sizeFrom(1) == v.sizeFrom(1)).isEmpty()) {
          continue;
        }
        if (v.axis(records) != 0) {
          file.copy(theirs, v);
        } else {
          IntStream.range(0, sources.length)
              .forEach(record -> file.copyRecord(theirs, v, sources[record], record));
        }
      }
      format.writeCoordinates(theirs, file);
      if (format.isConsecutive()) {
        format.writeTimes(file, spans);
      }
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /**
   * For each record of the copy, the index of the original's record that it is copied from. It is
   * the same index, unless the original is one representative day, whose hours are repeated.
   */
  private int[] sourceRecords(PlannedFile plan, NcFile theirs) {
    List<Instant> own = format.timesOf(theirs);
    List<Instant> times = plan.times();
    int count = times.size();
    return IntStream.range(0, count)
        .map(
            record -> {
              if (!format.isConsecutive() || own.equals(times)) {
                return record;
              }
              int hour =
                  Math.floorMod(Duration.between(own.get(0), times.get(record)).toHours(), 24);
              return hour == 0 && record > 0 && record == count - 1 && own.size() == 25 ? 24 : hour;
            })
        .toArray();
  }

  /** Adds a flux to one record of the copy. */
  public void writeRecord(
      PlannedFile plan, NcFile theirs, NcWriter file, int record, float[][] fields) {
    float[] ours = format.unit().convert(fields[0]);
    double[] sum = new double[cellsOf(theirs)];
    Variable v = theirs.header().find(format.variable()).orElse(null);
    int source = format.isConsecutive() ? sourceRecords(plan, theirs)[record] : record;
    if (v != null) {
      // Pass no attributes, so that the values are read exactly as they are stored.
      theirs.read(
          new Variable(v.name(), v.type(), v.dimensions(), new Attributes()),
          source * v.sizeFrom(1),
          sum);
    }
    for (int cell = 0; cell < sum.length; cell++) {
      if (v != null && Packing.isMissing((float) sum[cell])) {
        throw new InputException(
            "%s: %s is missing in record %s, column %s, row %s. Mend the file."
                .formatted(
                    theirs.path(),
                    v.name(),
                    source + 1,
                    cell % v.length(-1) + 1,
                    cell / v.length(-1) + 1));
      }
    }
    Window part = ourPart(theirs);
    for (int cell = 0; cell < ours.length; cell++) {
      sum[part.source(cell)] += ours[cell];
    }
    file.write(format.variable(), record * file.variable(format.variable()).sizeFrom(1), sum);
  }
}
