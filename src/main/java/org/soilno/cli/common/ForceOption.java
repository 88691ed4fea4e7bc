package org.soilno.cli.common;

import picocli.CommandLine.Option;

/** The option of every command that writes files. */
public final class ForceOption {
  @Option(
      names = "--force",
      description = "Replace files that soilno did not write, or that hold another run's hours.")
  private boolean force;

  public boolean isSet() {
    return force;
  }
}
