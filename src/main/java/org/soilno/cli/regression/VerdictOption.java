package org.soilno.cli.regression;

import picocli.CommandLine.Option;

/** The option of every command that passes or fails. */
final class VerdictOption {
  private enum Form {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Form form = Form.TEXT;

  boolean isJson() {
    return form == Form.JSON;
  }
}
