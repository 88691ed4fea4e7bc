package org.soilno.cli.common;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.soilno.host.Run;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of every command. Results go to standard output, all else to standard error. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  public final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  public final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  public final void print(List<String> lines) {
    lines.forEach(out()::println);
  }

  public final void warn(List<String> warnings) {
    warnings.forEach(warningsTo(err()));
  }

  /** Says what a run has chosen among its inputs, such as the columns of a station's table. */
  public final void tellOfInputs(Run run) {
    run.account().forEach(err()::println);
  }

  public static Consumer<String> warningsTo(PrintWriter err) {
    return warning -> err.println("Warning: " + warning);
  }
}
