package org.soilno.tools.compare;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.FluxUnit;
import org.soilno.output.format.Formats;
import org.soilno.output.result.ResultFile;
import org.soilno.spi.Grid;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** Compares a result with a reference, for every flux that both files hold, and their headers. */
public final class Comparison {
  private static final double DEFAULT_RTOL = 5e-4;

  /** What makes the files impossible to compare value by value. */
  private final List<String> mismatches = new ArrayList<>();

  private final List<VariableComparison> variables = new ArrayList<>();
  private final List<String> onlyInResult = new ArrayList<>();
  private final List<String> onlyInReference = new ArrayList<>();
  private final List<String> headerDifferences = new ArrayList<>();
  private final ProvenanceChanges changes;

  /**
   * Compares two files.
   *
   * @param variable if present, only this variable is compared
   * @param rtol the relative tolerance. The default is the reference's attribute of that name, or
   *     else 5e-4.
   */
  public Comparison(
      Path result,
      Path reference,
      Optional<String> variable,
      Optional<Double> rtol,
      Optional<Double> atol) {
    try (ResultFile got = ResultFile.open(result, variable);
        ResultFile want =
            ResultFile.open(reference, variable.or(() -> inReference(got, reference)))) {
      changes = new ProvenanceChanges(got.provenance(), want.provenance());
      mismatch(got, want).ifPresent(mismatches::add);
      if (mismatches.isEmpty()) {
        double stated = want.file().attributes().number("rtol");
        double relative = rtol.orElse(stated >= 0 ? stated : DEFAULT_RTOL);
        variables.add(new VariableComparison(got, want, relative, atol));
        if (variable.isEmpty()) {
          compareOthers(got, want, relative, atol);
          headerDifferences.addAll(HeaderComparison.differences(got, want));
        }
      }
    }
  }

  /**
   * The result's variable name, if the reference has it too. A reference from another program does
   * not name its gas.
   */
  private static Optional<String> inReference(ResultFile got, Path reference) {
    try (NcFile file = Formats.open(reference).file()) {
      return Optional.of(got.flux().name()).filter(file.header()::has);
    }
  }

  private void compareOthers(ResultFile got, ResultFile want, double rtol, Optional<Double> atol) {
    List<String> ours = got.fluxes().stream().skip(1).map(Variable::name).toList();
    List<String> theirs = want.fluxes().stream().skip(1).map(Variable::name).toList();
    ours.stream().filter(name -> !theirs.contains(name)).forEach(onlyInResult::add);
    theirs.stream().filter(name -> !ours.contains(name)).forEach(onlyInReference::add);
    for (String name : ours.stream().filter(theirs::contains).toList()) {
      try (ResultFile one = ResultFile.open(got.path(), Optional.of(name));
          ResultFile other = ResultFile.open(want.path(), Optional.of(name))) {
        // A category or part has the rounding errors of the whole flux, so it gets the same atol.
        Optional<Double> absolute =
            name.startsWith(got.flux().name() + "_") ? Optional.of(variables.get(0).atol()) : atol;
        mismatch(one, other)
            .ifPresentOrElse(
                what -> mismatches.add(name + "'s " + what),
                () -> variables.add(new VariableComparison(one, other, rtol, absolute)));
      }
    }
  }

  private static Optional<String> mismatch(ResultFile got, ResultFile want) {
    if (!got.flux().name().equals(want.flux().name())) {
      return Optional.of("their variable: " + got.flux().name() + " against " + want.flux().name());
    }
    Function<ResultFile, String> shape =
        f ->
            f.flux().dimensions().stream()
                .map(d -> Integer.toString(d.length()))
                .collect(joining(" x "));
    if (!shape.apply(got).equals(shape.apply(want))) {
      return Optional.of("shape: " + shape.apply(got) + " against " + shape.apply(want));
    }
    if (got.records().size() != want.records().size()) {
      return Optional.of(
          "time: %s records are written, against %s"
              .formatted(got.records().size(), want.records().size()));
    }
    for (int t = 0; t < got.records().size(); t++) {
      TimeSpan one = got.records().get(t).span();
      TimeSpan other = want.records().get(t).span();
      if (!one.equals(other)) {
        Function<TimeSpan, String> text =
            span -> span.hours() > 0 ? span.text() : Times.text(span.start());
        return Optional.of(
            "time: record " + (t + 1) + " is " + text.apply(one) + " against " + text.apply(other));
      }
    }
    Function<ResultFile, String> unit =
        f -> FluxUnit.of(f.flux().units()).map(FluxUnit::text).orElse(f.flux().units());
    if (!unit.apply(got).equals(unit.apply(want)) && !unit.apply(want).isEmpty()) {
      return Optional.of("units: '" + unit.apply(got) + "' against '" + unit.apply(want) + "'");
    }
    if (got.grid().isEmpty() || want.grid().isEmpty()) {
      return Optional.empty();
    }
    // Compare areas only between soilno's own files. Another program may compute them differently.
    return otherCells(
        got.grid().get(),
        want.grid().get(),
        !got.provenance().isEmpty() && !want.provenance().isEmpty());
  }

  private static Optional<String> otherCells(Grid a, Grid b, boolean withAreas) {
    OptionalInt misplaced = a.firstMisplaced(b.latitude(), b.longitude());
    if (misplaced.isPresent()) {
      return Optional.of("place: their coordinates part at " + a.place(misplaced.getAsInt()));
    }
    return IntStream.range(0, withAreas ? a.cells() : 0)
        .filter(cell -> Math.abs(a.areaM2()[cell] / b.areaM2()[cell] - 1) > DEFAULT_RTOL)
        .mapToObj(
            cell ->
                "cell area: %s m2 against %s at %s"
                    .formatted(
                        Text.number(a.areaM2()[cell]),
                        Text.number(b.areaM2()[cell]),
                        a.place(cell)))
        .findFirst();
  }

  /** Whether the reference holds a flux that the result does not. */
  public boolean lacksAFlux() {
    return !onlyInReference.isEmpty();
  }

  public boolean headersAgree() {
    return headerDifferences.isEmpty();
  }

  /** Whether the fluxes agree. */
  public boolean agrees() {
    return mismatches.isEmpty() && variables.stream().allMatch(VariableComparison::agrees);
  }

  /** The verdict first, then the places and the likely causes of what differs. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    mismatches.forEach(what -> lines.add("The files differ in " + what + "."));
    if (!headersAgree()) {
      lines.add("The headers differ, so a model may accept only one of the two files:");
      headerDifferences.forEach(what -> lines.add("  " + what));
    }
    List<VariableComparison> shown =
        agrees() ? variables.subList(0, 1) : variables.stream().filter(v -> !v.agrees()).toList();
    for (VariableComparison variable : shown) {
      lines.add(
          (variable.agrees()
                  ? "The grids agree "
                  : "The grids differ"
                      + (variables.size() > 1 ? " in " + variable.name() : "")
                      + ": ")
              + variable.verdict()
              + ".");
      lines.addAll(variable.details());
    }
    List<String> others =
        variables.stream()
            .filter(v -> v.agrees() && !shown.contains(v))
            .map(VariableComparison::name)
            .toList();
    if (!others.isEmpty()) {
      lines.add(
          (agrees() ? "These agree too: " : "These agree: ") + String.join(", ", others) + ".");
    }
    lines.addAll(notCompared());
    lines.addAll(agrees() && headersAgree() ? List.of() : changes.lines());
    return lines;
  }

  /** A line for each file that holds fluxes which the other lacks. */
  public List<String> notCompared() {
    List<String> lines = new ArrayList<>();
    if (!onlyInResult.isEmpty()) {
      lines.add("Only the result has " + String.join(", ", onlyInResult) + ".");
    }
    if (!onlyInReference.isEmpty()) {
      lines.add("Only the reference has " + String.join(", ", onlyInReference) + ".");
    }
    return lines;
  }

  /** The comparison in a form for programs to read. */
  public Map<String, Object> record() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("agrees", agrees());
    record.put("mismatches", mismatches);
    record.put("header_differences", headerDifferences);
    record.put("variables", variables.stream().map(VariableComparison::record).toList());
    record.put("only_in_result", onlyInResult);
    record.put("only_in_reference", onlyInReference);
    record.put("settings_that_differ", changes.records());
    return record;
  }
}
