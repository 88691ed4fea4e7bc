package org.soilno.cli;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.soilno.cli.common.ExitStatus;
import org.soilno.cli.fielddata.CalibrateCommand;
import org.soilno.cli.fielddata.ChamberCommand;
import org.soilno.cli.fielddata.EvaluateCommand;
import org.soilno.cli.regression.CompareCommand;
import org.soilno.cli.regression.VerifyCommand;
import org.soilno.cli.results.BudgetCommand;
import org.soilno.cli.results.ReportCommand;
import org.soilno.cli.results.SchemesCommand;
import org.soilno.cli.run.CheckCommand;
import org.soilno.cli.run.ClimatologyCommand;
import org.soilno.cli.run.ExplainCommand;
import org.soilno.cli.run.InitCommand;
import org.soilno.cli.run.RunCommand;
import org.soilno.cli.run.SettingsCommand;
import org.soilno.files.FileException;
import org.soilno.host.config.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the command line, and runs the command that it names. */
@Command(
    name = "soilno",
    description = "Hourly gridded soil NO from a weather model's temperature, rain and land use.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 grids differ, 2 bad input or usage, 3 anything else.")
final class Commands {
  /** A command, and the heading under which the help lists it. */
  private record Listed(String group, String name, Supplier<Object> maker) {}

  private static final String RUN = "Compute soil NO";
  private static final String RESULTS = "Look at results";
  private static final String REGRESSION = "Test against reference grids";
  private static final String FIELD_DATA = "Work with measurements";
  private static final String SOILNO = "About soilno itself";

  private static final List<Listed> COMMANDS =
      List.of(
          new Listed(RUN, "run", RunCommand::new),
          new Listed(RUN, "init", InitCommand::new),
          new Listed(RUN, "check", CheckCommand::new),
          new Listed(RUN, "explain", ExplainCommand::new),
          new Listed(RUN, "settings", SettingsCommand::new),
          new Listed(RUN, "climatology", ClimatologyCommand::new),
          new Listed(RESULTS, "budget", BudgetCommand::new),
          new Listed(RESULTS, "report", ReportCommand::new),
          new Listed(RESULTS, "schemes", SchemesCommand::new),
          new Listed(REGRESSION, "verify", VerifyCommand::new),
          new Listed(REGRESSION, "compare", CompareCommand::new),
          new Listed(FIELD_DATA, "evaluate", EvaluateCommand::new),
          new Listed(FIELD_DATA, "calibrate", CalibrateCommand::new),
          new Listed(FIELD_DATA, "chamber", ChamberCommand::new),
          new Listed(SOILNO, "benchmark", BenchmarkCommand::new),
          new Listed(SOILNO, "completion", CompletionCommand::new));

  private Commands() {}

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        commandLine(args.length > 0 ? args[0] : "")
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    line.registerConverter(Path.class, Commands::path);
    line.setExecutionExceptionHandler((fault, command, parsed) -> Main.report(fault, err));
    line.setParameterExceptionHandler(
        (fault, given) -> {
          err.println(fault.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
          err.println(
              "See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return ExitStatus.BAD_INPUT;
        });
    if (args.length == 0) {
      line.usage(err);
      return ExitStatus.BAD_INPUT;
    }
    return line.execute(args);
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(FileException.naming(e).getMessage());
    }
  }

  /** With only the named command, if there is one: modelling the others would slow its start. */
  static CommandLine commandLine(String wanted) {
    CommandLine line = new CommandLine(new Commands());
    line.getCommandSpec().mixinStandardHelpOptions(true).version("soilno " + Resources.version());
    boolean isKnown = COMMANDS.stream().anyMatch(command -> command.name.equals(wanted));
    for (Listed command : COMMANDS) {
      if (command.name.equals(wanted) || !isKnown) {
        CommandLine sub = new CommandLine(command.maker.get());
        sub.getCommandSpec()
            .addOption(
                CommandLine.Model.OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        line.addSubcommand(command.name, sub);
      }
    }
    line.getHelpSectionMap().remove(SECTION_KEY_COMMAND_LIST_HEADING);
    line.getHelpSectionMap().put(SECTION_KEY_COMMAND_LIST, Commands::inGroups);
    return line;
  }

  private static String inGroups(CommandLine.Help help) {
    Map<String, Map<String, CommandLine.Help>> groups = new LinkedHashMap<>();
    for (Listed command : COMMANDS) {
      Optional.ofNullable(help.subcommands().get(command.name))
          .ifPresent(
              own ->
                  groups
                      .computeIfAbsent(command.group, group -> new LinkedHashMap<>())
                      .put(command.name, own));
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (heading, commands) ->
            text.append("%n%s:%n".formatted(heading)).append(help.commandList(commands)));
    return text.toString();
  }
}
