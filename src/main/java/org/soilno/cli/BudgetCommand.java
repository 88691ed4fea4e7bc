package org.soilno.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.soilno.analysis.Inventory;
import org.soilno.analysis.InventoryText;
import org.soilno.analysis.Periods;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Add a run's files up by period and region.")
final class BudgetCommand extends Subcommand {
  static final String REGIONS =
      "GeoJSON polygons with a name; a mask or fractions, as FILE.nc, FILE.nc:VARIABLE or FILE.tif;"
          + " 'countries'; or bands, as 'latitude' or 'latitude:-30,0,30'.";

  @Parameters(
      arity = "1..*",
      paramLabel = "FILES",
      description = "One run's results, in any format and order.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "day|month|season|year",
      description = "The periods, in UTC. Default: all of the files' time.")
  private @Nullable Periods by;

  @Option(names = "--regions", paramLabel = "FILE", description = REGIONS)
  private @Nullable String regions;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private InventoryText format = InventoryText.TABLE;

  @Override
  public Integer call() {
    Set<String> notes = new LinkedHashSet<>();
    print(
        format.lines(
            new Inventory(
                files, Optional.ofNullable(by), Optional.ofNullable(regions), notes::add)));
    warn(notes.stream().limit(12).toList());
    return 0;
  }
}
