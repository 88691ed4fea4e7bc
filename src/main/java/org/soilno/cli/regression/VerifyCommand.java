package org.soilno.cli.regression;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.ExitStatus;
import org.soilno.cli.common.PluginOptions;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.PendingFile;
import org.soilno.host.config.Plugin;
import org.soilno.tools.budget.TableFormat;
import org.soilno.tools.compare.JUnitReport;
import org.soilno.tools.compare.TestCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run each NAME.nml, and compare its first output with expected/NAME.nc beside it.")
public final class VerifyCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description =
          "One namelist, a folder of them, or a folder of such folders, such as test-cases.")
  private Path folder = Path.of("");

  @Option(
      names = "--update",
      description =
          "Write the references that are missing, replace those that differ, and say what changed.")
  private boolean update;

  @Option(
      names = "--junit",
      paramLabel = "FILE.xml",
      description = "Also write a JUnit report, for a CI server.")
  private @Nullable Path junit;

  @Mixin private VerdictOption format = new VerdictOption();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<TestCase> tests = TestCase.find(folder, err()::println);
    List<Plugin> loaded = plugins.load();
    Optional.ofNullable(junit).ifPresent(JUnitReport::requireReplaceable);
    List<TestCase.Outcome> outcomes = new ArrayList<>();
    for (TestCase test : tests) {
      TestCase.Outcome outcome = test.run(loaded, update);
      outcomes.add(outcome);
      tell(outcome);
    }
    summarise(outcomes);
    Optional.ofNullable(junit).ifPresent(path -> PendingFile.write(path, JUnitReport.of(outcomes)));
    return outcomes.stream().mapToInt(VerifyCommand::exitStatus).max().orElse(0);
  }

  private static int exitStatus(TestCase.Outcome outcome) {
    return switch (outcome.status()) {
      case FAILED -> ExitStatus.DIFFERENT;
      case ERROR -> ExitStatus.BAD_INPUT;
      case PASSED, CREATED, UPDATED -> 0;
    };
  }

  private void tell(TestCase.Outcome outcome) {
    boolean error = outcome.status() == TestCase.Status.ERROR;
    if (!format.isJson()) {
      out()
          .println(
              Stream.concat(
                      Stream.of(outcome.status().words),
                      error ? Stream.<String>of() : outcome.lines().stream())
                  .filter(line -> !line.isEmpty())
                  .collect(joining("\n  ", outcome.test().name() + ": ", "")));
    }
    if (error) {
      outcome.lines().forEach(err()::println);
    }
  }

  private void summarise(List<TestCase.Outcome> outcomes) {
    long failed = outcomes.stream().filter(outcome -> exitStatus(outcome) != 0).count();
    long passed =
        outcomes.stream().filter(outcome -> outcome.status() == TestCase.Status.PASSED).count();
    long written = outcomes.size() - failed - passed;
    if (!format.isJson()) {
      out()
          .println(
              "%s passed, %s failed%s"
                  .formatted(passed, failed, update ? ", " + written + " written" : ""));
      return;
    }
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("passed", passed);
    record.put("failed", failed);
    record.put("written", written);
    record.put("cases", outcomes.stream().map(TestCase.Outcome::record).toList());
    print(TableFormat.json(record));
  }
}
