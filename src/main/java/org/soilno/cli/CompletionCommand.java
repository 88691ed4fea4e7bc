package org.soilno.cli;

import org.soilno.cli.common.Subcommand;
import picocli.CommandLine.Command;

@Command(
    description = "Print a script that completes soilno's commands and options in bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(picocli.AutoComplete.bash("soilno", Commands.commandLine("")));
    return 0;
  }
}
