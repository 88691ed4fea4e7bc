package org.soilno.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.soilno.host.Heap;
import org.soilno.host.Resources;
import org.soilno.namelist.NamelistException;
import org.soilno.netcdf.NetcdfException;
import org.soilno.spi.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code soilno} command. */
@Command(
    name = "soilno",
    description = "Hourly gridded soil NO from a weather model's temperature, rain and land use.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 grids differ, 2 bad input or usage, 3 anything else.")
public final class Main {
  static final int DIFFERENT = 1;
  static final int BAD_INPUT = 2;
  static final int FAILED = 3;

  private Main() {}

  /**
   * Standard output that reports a full disk, but not a reader such as head that has seen enough.
   */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        if (!"Broken pipe".equals(e.getMessage())) {
          throw e;
        }
      }
    }
  }

  public static void main(String[] args) {
    System.exit(
        execute(
            new PrintWriter(new OutputStreamWriter(new StandardOutput(), UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            args));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      CommandLine line =
          commandLine(args.length > 0 ? args[0] : "")
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false);
      line.setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err));
      line.setParameterExceptionHandler(
          (fault, given) -> {
            err.println(fault.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
            err.println(
                "See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
          });
      if (args.length == 0) {
        line.usage(err);
        return BAD_INPUT;
      }
      int status = line.execute(args);
      if (out.checkError()) {
        err.println(
            "The standard output could not be written. Free some space, or send it elsewhere.");
        return FAILED;
      }
      return status;
    } catch (RuntimeException | Error fault) {
      return report(fault, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** With only the named command, if there is one: modelling the others would slow every start. */
  static CommandLine commandLine(String wanted) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand::new);
    commands.put("schemes", SchemesCommand::new);
    commands.put("climatology", ClimatologyCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("settings", SettingsCommand::new);
    commands.put("benchmark", BenchmarkCommand::new);
    CommandLine line = new CommandLine(new Main());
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

  private static int report(Throwable fault, PrintWriter err) {
    if (fault instanceof InputException
        || fault instanceof NamelistException
        || fault instanceof NetcdfException) {
      err.println(fault.getMessage());
      return fault instanceof NetcdfException file && file.isOfTheMachine() ? FAILED : BAD_INPUT;
    }
    if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      err.println(Heap.exhausted());
      return FAILED;
    }
    if (System.getenv("SOILNO_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    err.println(
        "soilno or a plugin failed: "
            + fault
            + ". Please report it, with the output of the same command under SOILNO_DEBUG=1.");
    return FAILED;
  }
}
