package org.soilno.cli.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.soilno.host.config.Case;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a case. */
public final class CaseOptions {
  @Parameters(index = "0", paramLabel = "CASE.nml", description = "The namelist.")
  private Path namelist = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "group.key=value",
      description = "Overrides a setting. The value needs no quotes.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginOptions plugins = new PluginOptions();

  public Case read() {
    return read(List.of());
  }

  /** With more overrides, after the user's. */
  public Case read(List<String> more) {
    return Case.read(
        namelist, Stream.concat(overrides.stream(), more.stream()).toList(), plugins.load());
  }
}
