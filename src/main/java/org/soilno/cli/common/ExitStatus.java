package org.soilno.cli.common;

/** What a command tells the shell when it does not succeed. */
public final class ExitStatus {
  public static final int DIFFERENT = 1;
  public static final int BAD_INPUT = 2;
  public static final int FAILED = 3;

  private ExitStatus() {}
}
