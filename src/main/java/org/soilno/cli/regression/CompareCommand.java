package org.soilno.cli.regression;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.ExitStatus;
import org.soilno.cli.common.Subcommand;
import org.soilno.spi.InputException;
import org.soilno.tools.budget.TableFormat;
import org.soilno.tools.compare.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Compare every flux of a result with a reference grid. NaN never passes.")
public final class CompareCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "RESULT.nc", description = "The file to test.")
  private Path result = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "REFERENCE.nc",
      description = "The file that it should equal.")
  private Path reference = Path.of("");

  @Option(
      names = "--rtol",
      paramLabel = "R",
      description = "Relative tolerance. Default: the reference's rtol attribute, else 5e-4.")
  private @Nullable Double rtol;

  @Option(
      names = "--atol",
      paramLabel = "A",
      description =
          "Absolute tolerance, in the file's unit. Default: a millionth of the reference's largest"
              + " value, or 0 with --rtol 0.")
  private @Nullable Double atol;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "Compare only this one. Default: every flux that both files hold.")
  private @Nullable String variable;

  @Mixin private VerdictOption format = new VerdictOption();

  @Override
  public Integer call() {
    if (Stream.of(rtol, atol).anyMatch(t -> t != null && !(t >= 0 && Double.isFinite(t)))) {
      throw new InputException("--rtol and --atol must be finite, and 0 or more.");
    }
    Optional<Double> absolute =
        Optional.ofNullable(atol).or(() -> Optional.ofNullable(rtol).filter(r -> r == 0));
    Comparison comparison =
        new Comparison(
            result, reference, Optional.ofNullable(variable), Optional.ofNullable(rtol), absolute);
    print(format.isJson() ? TableFormat.json(comparison.record()) : comparison.lines());
    return comparison.agrees() ? 0 : ExitStatus.DIFFERENT;
  }
}
