package org.soilno.host.restart;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.output.result.RunIdentity;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/**
 * A restart file. Besides the plugin's state it holds the weather of its step, so that a run which
 * starts there writes that step again exactly, whatever its own files hold for that instant.
 *
 * @param arrays the names of the file's variables
 * @param checksum of the state as it was read, whether or not the file holds one
 */
public record Restart(
    Path path,
    Instant time,
    Instant coldStart,
    Attributes attributes,
    List<String> arrays,
    String checksum) {
  static final String SETTINGS = "settings";
  static final String BUDGET = "budget";
  static final String WEATHER_RUN = "weather_run";

  /** The model run that gave the saved step's weather. Earlier releases did not record it. */
  public Optional<String> weatherRun() {
    return Optional.of(attributes.text(WEATHER_RUN)).filter(name -> !name.isEmpty());
  }

  /** What the run had emitted so far, if this is a checkpoint. */
  public String budget() {
    return attributes.text(BUDGET);
  }

  /** Whether a run would reach this very state. */
  boolean isOf(RunIdentity run) {
    return SoilnoAttribute.RUNS.in(attributes).equals(run.at(time));
  }

  /**
   * A warning, if the file records settings other than this run's. The first release recorded none,
   * and the second only the plugin's.
   */
  public Optional<String> otherSettings(RunIdentity run) {
    List<String> differences =
        run.differences(attributes.text(SETTINGS)).stream()
            .filter(
                line ->
                    SoilnoAttribute.RUNS.isIn(attributes)
                        || !line.matches("(?s)(run|cf_input|station)\\..*"))
            .toList();
    return differences.isEmpty() || !attributes.has(SETTINGS)
        ? Optional.empty()
        : Optional.of(
            "%s was made with other settings, which its state still reflects: %s."
                .formatted(path, RunIdentity.summary(differences)));
  }

  public void requireNoLaterThan(Instant start) {
    if (time.isAfter(start)) {
      throw new InputException(
          ("%s: this restart file is of another time: it was saved at %s, and this run starts at"
                  + " %s. Start at its time or later, or use a file that was saved earlier.")
              .formatted(path, Times.text(time), Times.text(start)));
    }
  }
}
