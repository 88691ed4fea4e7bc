package org.soilno.host.restart;

import java.nio.file.Path;
import java.time.Instant;
import org.soilno.netcdf.Attributes;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/**
 * A restart file. Besides the plugin's state it holds the weather of its step, so that a run which
 * starts there writes that step again exactly, whatever its own files hold for that instant.
 */
public record Restart(Path path, Instant time, Instant coldStart, Attributes attributes) {

  public void requireTime(Instant start) {
    if (!start.equals(time) && !start.equals(time.plusSeconds(3600))) {
      throw new InputException(
          path
              + ": this restart file is of another time: it was saved at "
              + Times.text(time)
              + ", and this run starts at "
              + Times.text(start)
              + ". Start at its time or an hour later, or use the file saved at the start.");
    }
  }
}
