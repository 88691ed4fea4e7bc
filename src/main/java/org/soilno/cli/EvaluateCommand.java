package org.soilno.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.analysis.Page;
import org.soilno.fielddata.Evaluation;
import org.soilno.fielddata.Observations;
import org.soilno.files.PendingFile;
import org.soilno.host.Destinations;
import org.soilno.host.Run;
import org.soilno.host.config.Case;
import org.soilno.output.OwnFile;
import org.soilno.soil.SoilPlugin;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.tables.Sheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Pair a case with measured fluxes, and say how near it comes.",
      "Columns: time and flux (ng N m-2 s-1); or start, end (or days) and no_kg_n_ha. A grid needs"
          + " lat and lon too."
    })
final class EvaluateCommand extends Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();
  @Mixin private SheetOptions.AfterCase sheet = new SheetOptions.AfterCase();

  @Option(
      names = "--utc-offset",
      paramLabel = "HOURS",
      description = "The measurements' clock minus UTC, where their times name no zone.")
  private @Nullable Double offset;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "Where the dates could be read in two ways.")
  private @Nullable String order;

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
    if ((order != null && !order.matches("dmy|mdy|ymd"))
        || (offset != null && !(Math.abs(offset) <= 14))) {
      throw new InputException(
          "--date-order must be dmy, mdy or ymd, and --utc-offset from -14 to 14.");
    }
    Sheet measured = sheet.read(List.of(Observations.TIME), Observations.OTHERS);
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
        Destinations.check(run, page);
        Destinations.check(page, List.of(sheet.file()));
        OwnFile.PAGE.requireReplaceable(page, force.isSet());
      }
      Evaluation evaluation =
          new Evaluation(
              run,
              measured,
              Optional.ofNullable(offset),
              Optional.ofNullable(order),
              warningsTo(err()));
      String title = name + " against " + sheet.file().getFileName();
      String basis =
          (aboveCanopy
                  ? "The model's flux is that above the canopy, as a tower measures it."
                  : "Chambers measure below the canopy, so the model's flux is that at the soil"
                      + (atSoil.isEmpty()
                          ? "; " + name + " has no canopy."
                          : " (" + String.join(", ", atSoil) + ")."))
              + " It is the mean over the cell's land"
              + (run.domain().grid().cells() > 1 ? ", of every cover." : ".");
      out().println(title);
      print(Text.table(evaluation.skill().rows()));
      out().println(basis);
      warn(sheet.warnings(measured));
      if (page != null) {
        PendingFile.write(
            page,
            Page.evaluation(
                title, evaluation.skill().rows(), basis, evaluation.data(run.domain().grid())));
        out().println("Wrote " + page);
      }
    }
    return 0;
  }
}
