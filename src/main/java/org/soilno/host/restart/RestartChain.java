package org.soilno.host.restart;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.soilno.host.config.RunSettings;
import org.soilno.input.InputSettings;
import org.soilno.output.plan.FilePattern;
import org.soilno.spi.Setting;
import org.soilno.spi.Settings;
import org.soilno.spi.Times;
import org.soilno.units.TimeSpan;

/** Which restart file a run goes on from, and which it saves. Either name may be a date pattern. */
public final class RestartChain {
  private static final Duration DAY = Duration.ofDays(1);

  /** How far before the start a date pattern is searched. */
  private static final int MOST_DAYS = 366;

  private final Settings settings;
  private final Consumer<String> warnings;

  public RestartChain(Settings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Whether the file to go on from is found by its date. */
  public boolean searches() {
    return pattern(RunSettings.RESTART_IN).isPresent();
  }

  private Optional<FilePattern> pattern(Setting<Path> setting) {
    return settings.find(setting).map(FilePattern::new).filter(FilePattern::isDated);
  }

  /** The state to go on from. Empty for a cold start. */
  public Optional<Restart> toRestore(RestartFiles files) {
    Optional<FilePattern> pattern = pattern(RunSettings.RESTART_IN);
    if (pattern.isEmpty()) {
      return settings.find(RunSettings.RESTART_IN).map(files::open);
    }
    Instant start =
        settings
            .find(InputSettings.START)
            .orElseThrow(
                () ->
                    settings.error(
                        RunSettings.RESTART_IN,
                        "has a date pattern, which needs a time to look for. Set start in &run."));
    Optional<Restart> latest = latest(pattern.get(), start, files);
    if (latest.isEmpty()) {
      warn(
          RunSettings.RESTART_IN,
          "finds no state saved at %s or in the %s days before, so this run spins up from its weather. That is right for the first run of a chain. Otherwise check the name."
              .formatted(Times.text(start), MOST_DAYS));
    }
    return latest;
  }

  /** A name need not give the hour or the year, so the time within each file decides. */
  private static Optional<Restart> latest(FilePattern pattern, Instant start, RestartFiles files) {
    Optional<Restart> latest = Optional.empty();
    Instant earliest = start.minus(DAY.multipliedBy(MOST_DAYS));
    Path tried = null;
    for (Instant hour = start; !hour.isBefore(earliest); hour = hour.minusSeconds(3600)) {
      Path path = pattern.at(hour);
      if (!path.equals(tried) && Files.exists(path)) {
        Restart state = files.open(path);
        if (!state.time().isAfter(start) && !state.time().isBefore(earliest)) {
          latest = Optional.of(state);
          earliest = state.time().plusSeconds(1);
        }
      }
      tried = path;
    }
    return latest;
  }

  /** The files to save in a run over some hours, by the step after which each is saved. */
  public NavigableMap<Instant, Path> toSave(TimeSpan run) {
    NavigableMap<Instant, Path> files = new TreeMap<>();
    Optional<FilePattern> pattern = pattern(RunSettings.RESTART_OUT);
    if (pattern.isEmpty()) {
      settings.find(RunSettings.RESTART_OUT).ifPresent(path -> files.put(run.end(), path));
      return files;
    }
    for (Instant step = run.start().plus(DAY); !step.isAfter(run.end()); step = step.plus(DAY)) {
      Path path = pattern.get().at(step);
      if (files.containsValue(path)) {
        throw settings.error(
            RunSettings.RESTART_OUT,
            "gives the name %s to the states of two days. Add %s to it.".formatted(path, "%Y%m%d"));
      }
      files.put(step, path);
    }
    if (files.isEmpty()) {
      warn(
          RunSettings.RESTART_OUT,
          "saves nothing, since a date pattern saves every 24 hours and this run is shorter. Set a"
              + " later end, or give a name without a pattern to save the state at the end.");
    }
    return files;
  }

  private void warn(Setting<Path> setting, String message) {
    warnings.accept(String.valueOf(settings.error(setting, message).getMessage()));
  }
}
