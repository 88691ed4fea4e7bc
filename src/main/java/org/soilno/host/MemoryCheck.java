package org.soilno.host;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.soilno.host.config.Resources;
import org.soilno.input.FileDomain;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.WeatherFiles;
import org.soilno.input.weather.WeatherFeed;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Source;
import org.soilno.spi.Text;

/** Refuses a grid that will not fit in memory, before any of it is allocated. */
public final class MemoryCheck {
  private static final double MOST_CELLS = 1e8;
  private static final long MB = 1 << 20;
  private static final long BASE_BYTES = 24 * MB;

  /** Coordinates, areas and masks, which are read for the whole grid even under a window. */
  private static final int GRID_BYTES_PER_CELL = 48;

  private MemoryCheck() {}

  /** Before the static fields are read. */
  static void requireGrid(WeatherCatalog catalog, double runBytesPerCell, boolean mayBeCut) {
    if (catalog.cells() > MOST_CELLS) {
      throw new InputException(
          "%s: its grid of %s cells is past the limit of %s. Split the domain."
              .formatted(first(catalog), Text.number(catalog.cells()), Text.number(MOST_CELLS)));
    }
    // A window may need far less, and is checked once it is known.
    if (!fits(bytes(catalog, mayBeCut ? 0 : catalog.cells(), runBytesPerCell))) {
      throw tooManyCells(
          catalog, catalog.cells(), bytes(catalog, catalog.cells(), runBytesPerCell));
    }
  }

  /** Once the window and the period are known, and with them the chunks that must be kept. */
  static void requireRun(
      FileDomain domain, Set<Field> fields, RunPeriod period, double runBytesPerCell) {
    WeatherCatalog catalog = domain.catalog();
    double cells = domain.grid().cells();
    Optional<WeatherFiles.Need> chunks =
        domain.weatherFiles().need(WeatherFeed.toRead(fields), period.coldStart(), period.end());
    double forCells = bytes(catalog, cells, runBytesPerCell);
    double needed = forCells + chunks.map(WeatherFiles.Need::bytes).orElse(0.0);
    if (fits(needed)) {
      return;
    }
    if (chunks.isEmpty() || !fits(forCells)) {
      throw tooManyCells(catalog, cells, needed);
    }
    throw new InputException(
        ("%s: %s. With such chunks the run needs about %s MB of memory, and %s Or give each file"
                + " smaller chunks: %s")
            .formatted(
                chunks.get().file(),
                chunks.get().largest().text(),
                (long) (needed / MB),
                hint(needed * 1.25),
                chunks.get().largest().rechunking(chunks.get().file())));
  }

  private static double bytes(WeatherCatalog catalog, double cells, double runBytesPerCell) {
    return BASE_BYTES + catalog.cells() * GRID_BYTES_PER_CELL + cells * runBytesPerCell;
  }

  private static boolean fits(double bytes) {
    return bytes <= (double) Runtime.getRuntime().maxMemory();
  }

  private static InputException tooManyCells(WeatherCatalog catalog, double cells, double needed) {
    return new InputException(
        "%s: its %s cells need about %s MB of memory, and %s"
            .formatted(
                first(catalog), Text.number(cells, 9), (long) (needed / MB), hint(needed * 1.25)));
  }

  /**
   * The plugin's own, and the host's buffers for two batches of weather and of each output array.
   */
  static double bytesPerCell(Source source, int fields, int outputArrays, int threads) {
    return source.bytesPerCell()
        + 4.0
            * ((2 * Simulation.BATCH_HOURS + 3) * (fields + 1 + outputArrays)
                + 2 * Math.min(threads, Simulation.BATCH_HOURS));
  }

  /** The message for memory that ran out all the same. */
  public static String exhausted() {
    return "The memory ran out: " + hint(2.0 * (double) Runtime.getRuntime().maxMemory());
  }

  private static String hint(double bytes) {
    String option = "-Xmx" + (long) (bytes / MB + 1) + "m";
    return "Java may use %s MB. Raise that with %s, and give the job that much."
        .formatted(
            Runtime.getRuntime().maxMemory() / MB,
            Resources.launcher().isEmpty()
                ? "'java " + option + " -jar'"
                : "SOILNO_JAVA_OPTS=" + option);
  }

  private static Path first(WeatherCatalog catalog) {
    return catalog.weatherFiles().get(0);
  }
}
