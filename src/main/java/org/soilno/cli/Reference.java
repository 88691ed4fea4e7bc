package org.soilno.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.files.FileException;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.Dimension;
import org.soilno.netcdf.Header;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.output.format.Formats;
import org.soilno.output.format.Mark;
import org.soilno.spi.InputException;

/** The reference grid of a regression test. It may be absent or damaged. */
final class Reference {
  private static final String RTOL = "rtol";

  private final Path path;
  private final Optional<Attributes> attributes;

  Reference(Path path) {
    this.path = path;
    attributes = attributesOf(path);
  }

  private static Optional<Attributes> attributesOf(Path path) {
    try (NcFile file = Formats.open(path).file()) {
      return Optional.of(file.attributes());
    } catch (FileException | InputException unreadable) {
      return Optional.empty();
    }
  }

  boolean isReadable() {
    return attributes.isPresent();
  }

  boolean isOurs() {
    return attributes.filter(Mark.PLUGIN::isIn).isPresent();
  }

  /** Whether it is the copy of a user's emissions file that add_to makes. */
  boolean isACopy() {
    return attributes.filter(Mark.ADDED_TO::isIn).isPresent();
  }

  /**
   * Makes a result the reference, with the tolerance that the old one stated. An old one that
   * soilno did not write cannot be made again, so it is kept under the name that is returned.
   */
  Optional<Path> replaceBy(Path result) {
    Optional<Path> kept =
        Optional.of(path).filter(old -> Files.exists(old) && !isOurs()).map(Reference::keep);
    try (NcFile from = Formats.open(result).file()) {
      String records =
          from.header().dimensions().stream()
              .filter(Dimension::unlimited)
              .map(Dimension::name)
              .findFirst()
              .orElse("");
      Header header = from.header().copy(records, Map.of(), true);
      attributes
          .flatMap(old -> old.find(RTOL))
          .ifPresent(rtol -> header.attributes().put(RTOL, rtol));
      try (NcWriter copy = new NcWriter(path, header, from.classicVersion() == 5)) {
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
