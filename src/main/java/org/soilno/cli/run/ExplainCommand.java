package org.soilno.cli.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.CaseOptions;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.CellTrace;
import org.soilno.host.Run;
import org.soilno.host.RunPeriod;
import org.soilno.input.Subgrid;
import org.soilno.output.Output;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import org.soilno.spi.Weather;
import org.soilno.tables.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Show one cell's arithmetic at one step, or its hourly series as CSV.")
public final class ExplainCommand extends Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--at",
      required = true,
      paramLabel = "LAT,LON",
      description = "A point in the cell, in degrees north and east, such as --at=-23.3,148.6.")
  private String at = "";

  @Option(
      names = "--time",
      paramLabel = "T",
      description =
          "The step, in UTC, such as 2019-07-15T18. Without it, every step is printed as CSV.")
  private @Nullable String time;

  @Override
  public Integer call() {
    double[] point =
        Stream.of(at.split(",", -1))
            .mapToDouble(text -> Text.real(text).orElse(Double.NaN))
            .toArray();
    if (point.length != 2 || !(Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 360)) {
      throw new InputException(
          "--at "
              + at
              + ": give a latitude and a longitude in decimal degrees, such as --at=40.5,-97.2.");
    }
    try (Run run = Run.prepare(options.read(), warningsTo(err()))) {
      tellOfInputs(run);
      CellTrace probe = new CellTrace(run, point[0], point[1]);
      if (time == null) {
        series(run, probe);
      } else {
        RunPeriod period = run.period();
        arithmetic(
            run,
            probe,
            Times.parse(time)
                .filter(
                    t ->
                        t.getEpochSecond() % 3600 == 0
                            && !t.isBefore(period.start())
                            && !t.isAfter(period.end()))
                .orElseThrow(
                    () ->
                        new InputException(
                            ("--time %s is not a step of this run. Give a whole hour from %s to %s,"
                                    + " such as 2019-07-15T18.")
                                .formatted(
                                    time, Times.text(period.start()), Times.text(period.end())))));
      }
    }
    return 0;
  }

  private static String unit(Field field) {
    return field == Field.RAIN ? "mm" : field.unit();
  }

  private static String value(Field field, Weather weather) {
    return Text.number(weather.get(field)[0] * (field == Field.RAIN ? 10 : 1));
  }

  private void arithmetic(Run run, CellTrace probe, Instant step) {
    Grid grid = run.domain().grid();
    int cell = probe.cell();
    Subgrid wanted = run.domain().wanted();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s at %s, %s: %s N, %s E, %s km2"
            .formatted(
                run.source().name(),
                Times.text(step),
                wanted.georeference().grid().place(wanted.window().cellOf(cell)),
                Text.number(grid.latitude()[cell]),
                Text.number(grid.longitude()[cell]),
                Text.number(grid.areaM2()[cell] / 1e6)));
    // CAMx's record is the mean of this step and the next.
    List<Float> fluxes = new ArrayList<>();
    probe.follow(
        step.isBefore(run.period().end()) ? step.plusSeconds(3600) : step,
        now -> {
          if (now.weather().time().equals(step)) {
            lines.add("Weather");
            lines.addAll(
                Text.table(
                    run.feed().variables().entrySet().stream()
                        .filter(e -> run.fields().contains(e.getKey()))
                        .map(
                            e ->
                                List.of(
                                    e.getKey().meaning(),
                                    (value(e.getKey(), now.weather()) + " " + unit(e.getKey()))
                                        .replaceFirst(" 1$", ""),
                                    e.getValue()))
                        .toList()));
            lines.addAll(now.explanation().get());
          }
          if (!now.weather().time().isBefore(step)) {
            fluxes.add(now.flux().total()[0]);
          }
        });
    if (run.isSea(cell)) {
      lines.add("The weather leaves this cell out as sea, so none of that is emitted.");
    }
    run.outputs()
        .forEach(
            output ->
                lines.add(
                    "In the %s output: %s"
                        .formatted(output.formatName(), output.describeValue(cell, fluxes))));
    print(lines);
  }

  private void series(Run run, CellTrace probe) {
    Species species = run.plugin().species();
    Output output = run.outputs().get(0);
    List<Field> fields = run.fields().stream().sorted().toList();
    String perArea = " (ng " + species.element() + " m-2 s-1)";
    List<String> header = new ArrayList<>(List.of("time"));
    fields.forEach(
        field -> header.add(field.name().toLowerCase(Locale.ROOT) + " (" + unit(field) + ")"));
    probe.parts().forEach(part -> header.add(part + perArea));
    header.addAll(List.of("flux" + perArea, species.name() + " (" + output.unitName() + ")"));
    List<String> lines = new ArrayList<>(List.of(Csv.row(header)));
    probe.follow(
        run.period().end(),
        now -> {
          List<String> row = new ArrayList<>(List.of(now.weather().time().toString()));
          fields.forEach(field -> row.add(value(field, now.weather())));
          Stream.concat(Stream.of(now.flux().byPart()), Stream.of(now.flux().total()))
              .forEach(mol -> row.add(Text.number(mol[0] * species.elementGramsPerMole() * 1e9)));
          row.add(Float.toString(output.convert(now.flux().total()[0], probe.cell())));
          lines.add(Csv.row(row));
        });
    print(lines);
  }
}
