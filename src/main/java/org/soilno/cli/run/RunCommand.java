package org.soilno.cli.run;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.soilno.cli.common.CaseOptions;
import org.soilno.cli.common.ForceOption;
import org.soilno.cli.common.Progress;
import org.soilno.cli.common.Subcommand;
import org.soilno.host.Run;
import org.soilno.host.Simulation;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugins;
import org.soilno.output.Output;
import org.soilno.output.plan.PlannedFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Compute a case, write its files, and print its budget.")
public final class RunCommand extends Subcommand {
  @Mixin private CaseOptions options = new CaseOptions();

  @Option(
      names = "--resume",
      description = "Go on from the last finished file of a run that was stopped.")
  private boolean resume;

  @Mixin private ForceOption force = new ForceOption();

  @Override
  public Integer call() {
    return run(options.read(), resume, force.isSet(), out(), err());
  }

  /**
   * Runs {@code run CASE.nml [--set KEY=VALUE]...} without picocli, which cannot go in the class
   * archive and would take a quarter of a one-day run. Empty for any other arguments.
   */
  public static OptionalInt runIfPlain(PrintWriter out, PrintWriter err, String... given) {
    String[] args =
        Stream.of(given)
            .flatMap(
                arg ->
                    arg.startsWith("--set=")
                        ? Stream.of("--set", arg.substring(6))
                        : Stream.of(arg))
            .toArray(String[]::new);
    boolean plain = args.length >= 2 && args.length % 2 == 0 && args[0].equals("run");
    List<String> overrides = new ArrayList<>();
    for (int i = 1; plain && i < args.length; i += 2) {
      plain = !args[i].startsWith("-") && (i == 1 || args[i - 1].equals("--set"));
      if (i > 1) {
        overrides.add(args[i]);
      }
    }

    return plain
        ? OptionalInt.of(
            run(
                Case.read(Path.of(args[1]), overrides, Plugins.find(List.of())),
                false,
                false,
                out,
                err))
        : OptionalInt.empty();
  }

  private static int run(
      Case config, boolean resume, boolean force, PrintWriter out, PrintWriter err) {
    try (Run run = Run.prepare(config, warningsTo(err))) {
      run.account().forEach(err::println);
      run.claimFiles(force);
      if (resume && Simulation.isDone(run)) {
        err.println(
            "Nothing to do: every file of this run is finished, and its inputs have not changed.");
        return 0;
      }
      List<String> budget;
      try (Progress progress = new Progress(run.period().steps())) {
        budget = new Simulation(run).execute(progress, resume, err::println);
      }
      budget.forEach(out::println);
      for (Output output : run.outputs()) {
        out.println(wrote(output.files().stream().map(PlannedFile::path).toList()));
      }
      if (!run.restartsOut().isEmpty()) {
        out.println(wrote(List.copyOf(run.restartsOut().values())));
      }
    }
    return 0;
  }

  private static String wrote(List<Path> files) {
    return files.size() == 1
        ? "Wrote " + files.get(0)
        : "Wrote %s to %s (%s files)"
            .formatted(files.get(0), files.get(files.size() - 1), files.size());
  }
}
