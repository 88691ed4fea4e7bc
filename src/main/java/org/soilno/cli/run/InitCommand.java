package org.soilno.cli.run;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.soilno.cli.common.Subcommand;
import org.soilno.files.FileException;
import org.soilno.host.config.Case;
import org.soilno.host.config.Plugin;
import org.soilno.host.config.Plugins;
import org.soilno.host.config.SettingLayers;
import org.soilno.input.Glob;
import org.soilno.spi.FileVariable;
import org.soilno.spi.InputException;
import org.soilno.spi.Text;
import org.soilno.tools.init.NamelistProposal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a short namelist that runs as it is on these weather and grid files.")
public final class InitCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILES",
      description =
          "wrfout and geo_em; METCRO2D, GRIDCRO2D and LUFRAC_CRO; ERA5 files; or a station's CSV."
              + " Names or globs, in any order. With namelist.input, namelist.mcip, GRIDDESC or"
              + " CAMx.in, the output is what that model needs.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--land-use",
      paramLabel = "FILE.nc:VARIABLE",
      description = "A map of land-use classes, or FILE.tif. ERA5 needs one.")
  private @Nullable String landUse;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "The classification, if the files do not name it, such as usgs, modis, corine or"
              + " esa_cci.")
  private @Nullable String table;

  @Option(
      names = "--rain",
      paramLabel = "KIND",
      description = "How CF weather's rain accumulates: hourly for ERA5, daily for ERA5-Land.")
  private @Nullable String rain;

  @Option(
      names = "--set",
      paramLabel = "GROUP.KEY=VALUE",
      description = "A setting to write, such as station.latitude=39.1.")
  private Map<String, String> given = new LinkedHashMap<>();

  @Override
  public Integer call() {
    Map<String, Object> choices = new LinkedHashMap<>();
    List<Glob> patterns = names.stream().map(name -> parsed(name, Glob::parse)).toList();
    Optional.ofNullable(landUse)
        .map(text -> parsed(text, FileVariable::parse))
        .map(map -> new FileVariable(map.file().toAbsolutePath().normalize(), map.variable()))
        .ifPresent(map -> choices.put("land_use.file", map));
    Optional.ofNullable(table).ifPresent(name -> choices.put("land_use.table", name));
    Optional.ofNullable(rain).ifPresent(kind -> choices.put("cf_input.rain_accumulation", kind));
    List<Plugin> plugins = Plugins.find(List.of());
    given.forEach(
        (typed, text) -> {
          Case.defaults(plugins, List.of(typed + "=" + text));
          String key = typed.toLowerCase(Locale.ROOT);
          OptionalDouble number = Text.real(text);
          choices.put(
              key,
              number.isPresent()
                  ? number.getAsDouble()
                  : SettingLayers.values(key, text.strip(), Case.groups(plugins)));
        });
    List<Path> files = Glob.expand(patterns, InputException::new);
    out().print(new NamelistProposal(choices, warningsTo(err())).namelist(files));
    return 0;
  }

  private static <T> T parsed(String name, BiFunction<String, Path, T> parser) {
    try {
      return parser.apply(name, Path.of(""));
    } catch (InvalidPathException e) {
      throw FileException.naming(e);
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + name + "' is not a file's name. " + e.getMessage());
    }
  }
}
