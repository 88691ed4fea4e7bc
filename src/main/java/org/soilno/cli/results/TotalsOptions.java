package org.soilno.cli.results;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.soilno.tools.budget.CalendarPeriod;
import org.soilno.tools.budget.TableFormat;
import picocli.CommandLine.Option;

/** The options of every command that prints totals by period. */
final class TotalsOptions {
  @Option(
      names = "--by",
      paramLabel = "day|month|season|year",
      description = "The periods, in UTC. Default: the whole time.")
  private @Nullable CalendarPeriod by;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private TableFormat format = TableFormat.TABLE;

  Optional<CalendarPeriod> by() {
    return Optional.ofNullable(by);
  }

  TableFormat format() {
    return format;
  }
}
