package org.soilno.cli.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.soilno.cli.common.Subcommand;
import org.soilno.tools.budget.Inventory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Add a run's files up by period and region.")
public final class BudgetCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILES",
      description = "One run's results, in any format and order.")
  private List<Path> files = new ArrayList<>();

  @Mixin private TotalsOptions table = new TotalsOptions();
  @Mixin private RegionOptions regions = new RegionOptions();

  @Override
  public Integer call() {
    Set<String> notes = new LinkedHashSet<>();
    print(
        new Inventory(files, table.by(), regions.choice(), notes::add)
            .lines(table.format(), notes::add));
    warn(notes.stream().limit(12).toList());
    return 0;
  }
}
