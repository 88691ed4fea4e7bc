package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.soilno.support.Cli;

class HelpTest {
  @Test
  void theHelpListsEveryCommandOnceInItsGroupWithTheMainJobFirst() {
    String help = Cli.soilno("--help").succeeds().out();
    assertThat(help)
        .containsPattern("exit.\\s+Compute soil NO:\\s+run ")
        .containsSubsequence(
            "Look at results:",
            "  budget ",
            "Test against",
            "  verify ",
            "Work with measurements:",
            "  chamber ");
    Commands.commandLine("")
        .getSubcommands()
        .keySet()
        .forEach(name -> assertThat(help).containsOnlyOnce("\n  " + name + " "));
  }
}
