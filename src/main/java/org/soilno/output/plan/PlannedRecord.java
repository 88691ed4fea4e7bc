package org.soilno.output.plan;

import java.time.Instant;
import org.soilno.units.TimeSpan;

/**
 * A record that a run will write.
 *
 * @param span the time that the file states for it: an instant, or the bounds of a mean
 * @param counted the hours that it counts for in its file. A last instant may count for none.
 * @param steps from the first step that goes into it, to the step by which it is complete
 * @param beginsWithSavedHour whether it begins an hour before the run's start. The run before this
 *     one ended and saved its state there, and left that hour out of its means.
 */
public record PlannedRecord(
    TimeSpan span, TimeSpan counted, TimeSpan steps, boolean beginsWithSavedHour) {
  static PlannedRecord mean(TimeSpan span, TimeSpan run) {
    return new PlannedRecord(span, span, span, span.start().isBefore(run.start()));
  }

  public Instant time() {
    return span.start();
  }

  /** Whether it holds the saved hour and no other. */
  public boolean isSavedHour() {
    return beginsWithSavedHour && span.hours() == 1;
  }

  /**
   * The time that decides its file's name. A mean that begins with the saved hour and continues
   * into the run is named for the run's start.
   */
  public Instant namingTime() {
    return beginsWithSavedHour && !isSavedHour() ? time().plusSeconds(3600) : time();
  }
}
