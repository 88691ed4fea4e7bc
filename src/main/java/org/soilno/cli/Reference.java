package org.soilno.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.output.format.Formats;
import org.soilno.output.format.Mark;
import org.soilno.spi.InputException;

/** Writes the reference grid of a regression test. */
final class Reference {
  private static final String RTOL = "rtol";

  private Reference() {}

  static boolean isOurs(Path reference) {
    try (NcFile file = Formats.open(reference).file()) {
      return Mark.PLUGIN.isIn(file.attributes());
    }
  }

  /**
   * Makes a result the reference, with the tolerance that the old one stated. An old one that
   * another program wrote cannot be made again, so it is kept under the name that is returned.
   */
  static Optional<Path> write(Path result, Path reference) {
    boolean replaces = Files.exists(reference);
    Optional<Path> kept =
        Optional.of(reference).filter(old -> replaces && !isOurs(old)).map(Reference::keep);
    try (NcFile from = Formats.open(result).file()) {
      String records =
          from.header().dimensions().stream()
              .filter(Dimension::unlimited)
              .map(Dimension::name)
              .findFirst()
              .orElse("");
      Header header = from.header().copy(records, Map.of(), true);
      if (replaces) {
        try (NcFile old = Formats.open(reference).file()) {
          old.attributes().find(RTOL).ifPresent(rtol -> header.attributes().put(RTOL, rtol));
        }
      }
      try (NcWriter copy = new NcWriter(reference, header, from.classicVersion() == 5)) {
        from.header().variables().forEach(variable -> copy.copy(from, variable));
        copy.commit();
      }
    }
    return kept;
  }

  private static Path keep(Path old) {
    Path free =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> Path.of(old + ".old" + n))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    try {
      return Files.copy(old, free);
    } catch (IOException e) {
      throw new InputException(
          free
              + ": cannot be written ("
              + e.getMessage()
              + "). Check that the folder is yours, and has room.");
    }
  }
}
