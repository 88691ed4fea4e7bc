package org.soilno.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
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
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("init", InitCommand::new);
    commands.put("check", CheckCommand::new);
    commands.put("run", RunCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("budget", BudgetCommand::new);
    commands.put("report", ReportCommand::new);
    commands.put("schemes", SchemesCommand::new);
    commands.put("settings", SettingsCommand::new);
    commands.put("climatology", ClimatologyCommand::new);
    commands.put("evaluate", EvaluateCommand::new);
    commands.put("calibrate", CalibrateCommand::new);
    commands.put("chamber", ChamberCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("benchmark", BenchmarkCommand::new);
    commands.put("completion", CompletionCommand::new);

    CommandLine line = new CommandLine(new Commands());
    line.getCommandSpec().mixinStandardHelpOptions(true).version("soilno " + Resources.version());
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            CommandLine sub = new CommandLine(command.get());
            sub.getCommandSpec()
                .addOption(
                    CommandLine.Model.OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
            line.addSubcommand(name, sub);
          }
        });
    return line;
  }
}
