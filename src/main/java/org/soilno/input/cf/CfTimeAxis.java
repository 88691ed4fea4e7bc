package org.soilno.input.cf;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.files.Shell;
import org.soilno.input.common.LeapDays;
import org.soilno.input.common.RecordTime;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.cf.CfTimes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Packing;
import org.soilno.netcdf.common.Variable;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;
import org.soilno.units.Units;

/**
 * The time axis of one CF variable: its valid times, their bounds, and the meaning that
 * cell_methods gives them.
 */
final class CfTimeAxis {
  private static final String REFERENCE = "forecast_reference_time";

  private final NcFile file;
  private final Variable field;
  private final Optional<Variable> valid;
  private final Optional<Variable> reference;
  private final Optional<Variable> lead;

  /** The field's time dimensions: none, one, or two for a forecast's start and step. */
  private final List<Dimension> dimensions;

  CfTimeAxis(NcFile file, Variable field) {
    this.file = file;
    this.field = field;
    List<String> named = List.of(field.attributes().text("coordinates").split("\\s+", -1));
    Set<String> bounds =
        file.header().variables().stream()
            .map(v -> v.attributes().text("bounds"))
            .collect(Collectors.toSet());
    List<Dimension> leading = field.dimensions().subList(0, Math.max(0, field.rank() - 2));
    List<Variable> own =
        file.header().variables().stream()
            .filter(v -> leading.containsAll(v.dimensions()) && !bounds.contains(v.name()))
            .sorted(
                Comparator.<Variable>comparingInt(v -> -v.rank())
                    .thenComparing(v -> !v.name().equals("valid_time"))
                    .thenComparing(v -> !v.name().equals("time") && !named.contains(v.name())))
            .toList();
    Predicate<Variable> isReference =
        v ->
            v.attributes().text("standard_name").equals(REFERENCE)
                || v.name().matches(REFERENCE + "|ref(erence_)?time\\d*");
    lead =
        own.stream()
            .filter(
                v ->
                    v.attributes().text("standard_name").equals("forecast_period")
                        || (v.name().equals("step") && Units.convert(v.units(), "s").isPresent()))
            .findFirst();
    // If the file has forecast steps, a time variable that lacks the step dimension is the
    // forecast's start.
    Predicate<Variable> missesLead =
        v -> lead.filter(step -> !v.dimensions().containsAll(step.dimensions())).isPresent();
    List<Variable> times = own.stream().filter(CfTimes::isTime).toList();
    valid =
        times.stream()
            .filter(
                v -> v.name().equals("valid_time") || !(isReference.test(v) || missesLead.test(v)))
            .findFirst();
    reference =
        times.stream()
            .filter(
                v -> !Optional.of(v).equals(valid) && (isReference.test(v) || missesLead.test(v)))
            .findFirst();
    List<Variable> clock =
        valid.map(List::of).orElse(Stream.concat(reference.stream(), lead.stream()).toList());
    dimensions =
        leading.stream()
            .filter(d -> clock.stream().anyMatch(v -> v.dimensions().contains(d)))
            .toList();
  }

  boolean exists() {
    return valid.isPresent() || reference.isPresent();
  }

  List<Dimension> dimensions() {
    return dimensions;
  }

  /** The time after "since" in the axis's units, if it is a plain date and time. */
  Optional<Instant> origin() {
    return valid.flatMap(v -> Times.parse(v.units().replaceFirst(".* since ", "")));
  }

  /** The method that cell_methods names for time, such as "mean"; empty if it names none. */
  String method() {
    String names =
        Stream.of(
                Stream.of("time"),
                valid.map(Variable::name).stream(),
                dimensions.stream().map(Dimension::name))
            .flatMap(s -> s)
            .map(Pattern::quote)
            .collect(joining("|"));
    Matcher m =
        Pattern.compile("\\b(?:" + names + ") *: *(?:\\w+ *: *)*(\\w+)")
            .matcher(field.attributes().text("cell_methods").replaceAll("\\(.*?\\)", ""));
    String method = "";
    while (m.find()) {
      method = m.group(1).toLowerCase(Locale.ROOT);
    }
    return method;
  }

  private Optional<Variable> bounds() {
    return valid.flatMap(
        v ->
            file.header()
                .find(v.attributes().text("bounds"))
                .filter(b -> b.sizeFrom(0) == 2 * v.sizeFrom(0)));
  }

  boolean isBounded() {
    return bounds().isPresent() && !method().equals("point");
  }

  /**
   * The time of each record. Rain is placed at the end of its time bounds. The mean of any other
   * field is placed in their middle.
   */
  List<RecordTime> stamps(boolean rain) {
    if (valid.isEmpty() && lead.isEmpty()) {
      String name = reference.orElseThrow().name();
      throw new InputException(
          ("%s: %s is when a forecast began, and the file has no valid time or step. Keep"
                  + " valid_time when trimming. If %s is in truth the valid time: ncrename -v"
                  + " %s,valid_time%s")
              .formatted(file.path(), name, name, name, Shell.inOut(file.path())));
    }
    int count =
        (int)
            dimensions.stream()
                .mapToLong(Dimension::length)
                .reduce(1, (a, b) -> Math.min(a * b, 1L << 25));
    if (count > 1 << 24) {
      throw new InputException(
          file.path() + ": has more than " + (1 << 24) + " records. Split the file.");
    }
    List<Instant> starts =
        reference
            .filter(v -> dimensions.containsAll(v.dimensions()))
            .map(v -> spread(v, CfTimes.of(file, v), count))
            .orElse(List.of());
    List<Instant> times =
        RecordTime.snapped(
            valid
                .map(v -> spread(v, CfTimes.of(file, v), count))
                .orElseGet(() -> afterLead(starts)));
    List<Instant> ends =
        isBounded() && (rain || method().equals("mean"))
            ? CfTimes.of(file, valid.orElseThrow(), bounds().orElseThrow())
            : List.of();
    List<RecordTime> stamps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Optional<Instant> began = starts.isEmpty() ? Optional.empty() : Optional.of(starts.get(i));
      if (ends.isEmpty()) {
        stamps.add(new RecordTime(i, times.get(i), Optional.empty(), began));
      } else {
        List<Instant> pair =
            RecordTime.snapped(ends.subList(2 * i, 2 * i + 2)).stream().sorted().toList();
        Instant middle = LeapDays.middle(new TimeSpan(pair.get(0), pair.get(1)));
        stamps.add(new RecordTime(i, rain ? pair.get(1) : middle, Optional.of(pair.get(0)), began));
      }
    }
    return dimensions.size() < 2 ? stamps : withoutPadding(stamps);
  }

  private List<Instant> afterLead(List<Instant> starts) {
    Variable step = lead.orElseThrow();
    double seconds =
        Units.convert(step.units(), "s").map(Units.Conversion::scale).orElse(Double.NaN);
    List<Double> leads =
        spread(
            step,
            Arrays.stream(file.doubles(step)).map(value -> value * seconds).boxed().toList(),
            starts.size());
    if (!leads.stream().allMatch(value -> Math.abs(value) < 1e10)) {
      throw new InputException(
          "%s: %s, in '%s', cannot be read as lead times. Give it units such as 'hours'."
              .formatted(file.path(), step.name(), step.units()));
    }
    return IntStream.range(0, starts.size())
        .mapToObj(i -> starts.get(i).plusSeconds(Math.round(leads.get(i))))
        .toList();
  }

  /** A coordinate's value at each of the field's records. */
  private <T> List<T> spread(Variable coordinate, List<T> values, int count) {
    List<T> spread = new ArrayList<>();
    for (int record = 0; record < count; record++) {
      long index = 0;
      for (int k = dimensions.size() - 1, rest = record;
          k >= 0;
          rest /= dimensions.get(k--).length()) {
        int axis = coordinate.axis(dimensions.get(k).name());
        index += axis < 0 ? 0 : rest % dimensions.get(k).length() * coordinate.sizeFrom(axis + 1);
      }
      spread.add(values.get((int) index));
    }
    return spread;
  }

  /** Drops the empty records with which cfgrib pads the first and the last forecast. */
  private List<RecordTime> withoutPadding(List<RecordTime> stamps) {
    int from = 0;
    int to = stamps.size();
    while (from < to - 1 && isEmpty(from)) {
      from++;
    }
    while (from < to - 1 && isEmpty(to - 1)) {
      to--;
    }
    return stamps.subList(from, to);
  }

  private boolean isEmpty(int record) {
    long size =
        field.sizeFrom(field.dimensions().indexOf(dimensions.get(dimensions.size() - 1)) + 1);
    float[] values = new float[4096];
    for (long at = 0; at < size; at += values.length) {
      int count = (int) Math.min(values.length, size - at);
      file.read(field, record * size + at, values, 0, count);
      if (!IntStream.range(0, count).allMatch(i -> Packing.isMissing(values[i]))) {
        return false;
      }
    }
    return true;
  }
}
