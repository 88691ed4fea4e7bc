package org.soilno.cli.fielddata;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.CaseOptions;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.PendingFile;
import org.soilno.host.OutputPaths;
import org.soilno.host.Run;
import org.soilno.host.config.Case;
import org.soilno.output.merge.FileKind;
import org.soilno.soil.SoilPlugin;
import org.soilno.tables.Sheet;
import org.soilno.tools.budget.TableFormat;
import org.soilno.tools.fielddata.Evaluation;
import org.soilno.tools.fielddata.Observations;
import org.soilno.tools.report.HtmlPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Pair a case with measured fluxes, and say how near it comes.",
      "Columns: time and flux (ng N m-2 s-1); or start, end (or days) and no_kg_n_ha. A grid needs"
          + " lat and lon too."
    })
public final class EvaluateCommand extends Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private FieldTableOptions.AfterCase sheet = new FieldTableOptions.AfterCase();

  @Option(
      names = "--average",
      paramLabel = "time|day",
      description =
          "Average replicate chambers: the rows of one site and place that share their time, or"
              + " their day.")
  private Evaluation.@Nullable Replicates replicates;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private TableFormat format = TableFormat.TABLE;

  @Option(
      names = "--above-canopy",
      description =
          "The fluxes are a tower's, so the canopy stays in the model. Default: a chamber's, at the"
              + " soil.")
  private boolean aboveCanopy;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "page.html",
      description = "A page to write, with a scatter plot and the series.")
  private @Nullable Path page;

  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    Sheet measured = sheet.read(Observations.wanted(replicates != null), err());
    Case asGiven = options.read();
    String name = asGiven.plugin().code().configure(asGiven.settings()).name();
    List<String> atSoil =
        asGiven.plugin().code() instanceof SoilPlugin soil && !aboveCanopy
            ? soil.schemes().stream()
                .filter(s -> s.settings().name().equals(name))
                .flatMap(s -> s.atTheSoil().stream())
                .toList()
            : List.of();
    Case config = atSoil.isEmpty() ? asGiven : options.read(atSoil);
    try (Run run =
        Run.prepare(
            config,
            config.plugin().code().configure(config.settings()),
            false,
            warningsTo(err()))) {
      if (page != null) {
        OutputPaths.check(run, page);
        OutputPaths.check(page, List.of(sheet.file()));
        FileKind.PAGE.requireReplaceable(page, force.isSet());
      }
      tellOfInputs(run);
      Evaluation evaluation =
          new Evaluation(run, measured, Optional.ofNullable(replicates), warningsTo(err()));
      String title = name + " against " + sheet.file().getFileName();
      String basis =
          "%s It is the mean over the cell's land%s%s"
              .formatted(
                  aboveCanopy
                      ? "The model's flux is that above the canopy, as a tower measures it."
                      : "Chambers measure below the canopy, so the model's flux is that at the soil%s"
                          .formatted(
                              atSoil.isEmpty()
                                  ? "; " + name + " has no canopy."
                                  : " (" + String.join(", ", atSoil) + ")."),
                  run.domain().grid().cells() > 1 ? ", of every cover." : ".",
                  replicates == null
                      ? ""
                      : " Replicates are averaged for each site and "
                          + replicates.name().toLowerCase(Locale.ROOT)
                          + ".");
      Map<String, Object> record = new LinkedHashMap<>(Map.of("scheme", name));
      record.putAll(evaluation.skill().record());
      PrintWriter forPeople = format == TableFormat.TABLE ? out() : err();
      forPeople.println(title);
      print(format.lines(evaluation.skill().rows(), record));
      forPeople.println(basis);
      warn(sheet.warnings(measured));
      if (page != null) {
        PendingFile.write(
            page,
            HtmlPage.evaluation(
                title, evaluation.skill().rows(), basis, evaluation.data(run.domain().grid())));
        forPeople.println("Wrote " + page);
      }
    }
    return 0;
  }
}
