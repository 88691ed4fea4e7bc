package org.soilno.cli;

/** What a command tells the shell when it does not succeed. */
final class ExitStatus {
  static final int DIFFERENT = 1;
  static final int BAD_INPUT = 2;
  static final int FAILED = 3;

  private ExitStatus() {}
}
