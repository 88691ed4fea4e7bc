package org.soilno.cli.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Plugins;
import picocli.CommandLine.Option;

/** The option of every command that loads plugins. */
public final class PluginOptions {
  @Option(
      names = "--plugins",
      paramLabel = "JAR|DIR",
      description = "A jar with more plugins or schemes, or a folder of such jars.")
  private List<Path> places = new ArrayList<>();

  public List<Plugin> load() {
    return Plugins.find(places);
  }
}
