package org.soilno.cli.run;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.soilno.cli.common.CaseOptions;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.OutputPaths;
import org.soilno.host.Run;
import org.soilno.host.RunPeriod;
import org.soilno.output.Output;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;
import org.soilno.spi.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Do all but compute: show the grid, period, fields, land use, settings and files of a"
            + " case.")
public final class CheckCommand extends Subcommand {
  private static final int MOST_FILES = 6;

  @Mixin private CaseOptions options = new CaseOptions();

  @Option(names = "--all", description = "List every packaged coefficient and every file too.")
  private boolean all;

  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    try (Run run = Run.prepare(options.read())) {
      OutputPaths.requireWritable(run);
      run.claimFiles(force.isSet());
      grid(run);
      RunPeriod period = run.period();
      out()
          .println(
              "Period: %s to %s, %s steps; %s"
                  .formatted(
                      Times.text(period.start()),
                      Times.text(period.end()),
                      Duration.between(period.start(), period.end()).toHours() + 1,
                      period.restarted()
                          ? "from a restart file"
                          : period.historyHours() + " hours of spin-up"));
      out()
          .println(
              "Fields for %s, from %s %s file(s)"
                  .formatted(
                      run.source().name(),
                      run.catalog().weatherFiles().size(),
                      run.catalog().kind()));
      print(
          Text.table(
              run.feed().variables().entrySet().stream()
                  .map(e -> List.of(e.getKey().meaning(), e.getValue()))
                  .toList()));
      print(run.account());
      List<Settings.Entry> settings = run.settings().inEffect();
      List<String> described = run.source().describe();
      print(described);
      print(run.inputs().stream().filter(line -> !described.contains(line)).toList());
      settings(settings);
      files(run);
      warn(run.warnings());
    }
    return 0;
  }

  private void grid(Run run) {
    Georeference where = run.domain().wanted().georeference();
    Grid grid = where.grid();
    Function<Integer, String> corner =
        cell ->
            Text.number(grid.latitude()[cell])
                + " N, "
                + Text.number(grid.longitude()[cell])
                + " E";
    out()
        .println(
            "Grid: %s by %s cells, %s km2, from %s to %s"
                .formatted(
                    grid.columns(),
                    grid.rows(),
                    Text.number(Arrays.stream(grid.areaM2()).sum() / 1e6),
                    corner.apply(0),
                    corner.apply(grid.cells() - 1)));
    out()
        .println(
            "  "
                + where
                    .header()
                    .map(
                        p ->
                            "%s (GDTYP %s): %s"
                                .formatted(
                                    p.kind(),
                                    p.gdtyp(),
                                    IntStream.range(0, Projection.ATTRIBUTES.size())
                                        .mapToObj(
                                            k ->
                                                Projection.ATTRIBUTES.get(k)
                                                    + " "
                                                    + Text.number(p.parameters().get(k), 9))
                                        .collect(joining(", "))))
                    .orElse("no known projection"));
  }

  private void settings(List<Settings.Entry> entries) {
    List<List<String>> rows = new ArrayList<>();
    Map<String, Integer> packaged = new TreeMap<>();
    for (Settings.Entry entry :
        entries.stream().sorted(Comparator.comparing(e -> !e.byUser())).toList()) {
      if (all || entry.byUser() || !entry.place().contains(":")) {
        rows.add(List.of(entry.key(), entry.place(), entry.value()));
      } else {
        packaged.merge(entry.place().substring(0, entry.place().lastIndexOf(':')), 1, Integer::sum);
      }
    }
    packaged.forEach(
        (table, count) -> rows.add(List.of(count + " more", table, "(--all lists them)")));
    out().println("Settings in effect, and where each came from");
    print(Text.table(rows));
  }

  private void files(Run run) {
    List<List<String>> rows = new ArrayList<>();
    for (Output output : run.outputs()) {
      rows.addAll(
          shortened(
              output.files(),
              file ->
                  List.of(
                      file.path().toString(),
                      output.formatName()
                          + ", "
                          + file.times().size()
                          + " records"
                          + file.addTo().map(path -> ", added to " + path).orElse("")
                          + (Files.exists(file.path()) ? ", over an older file" : ""))));
    }
    rows.addAll(
        shortened(
            List.copyOf(run.restartsOut().values()),
            path -> List.of(path.toString(), "restart file")));
    out().println("Files that a run would write");
    print(Text.table(rows));
  }

  /** The rows of the first few files and of the last, unless the user wants all. */
  private <T> List<List<String>> shortened(List<T> files, Function<T, List<String>> row) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (all || i < MOST_FILES || i == files.size() - 1) {
        rows.add(row.apply(files.get(i)));
      } else if (i == MOST_FILES) {
        rows.add(List.of((files.size() - MOST_FILES - 1) + " more"));
      }
    }
    return rows;
  }
}
