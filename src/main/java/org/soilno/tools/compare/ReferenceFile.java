package org.soilno.tools.compare;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.soilno.files.Checksum;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.NcWriter;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;
import org.soilno.output.format.Formats;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.InputException;

/** The reference grid of a regression test. It may be absent or damaged. */
final class ReferenceFile {
  private static final String RTOL = "rtol";
  private static final String CHECKSUM = SoilnoAttribute.REFERENCE_CHECKSUM.key();

  private final Path path;
  private final Optional<Attributes> attributes;

  ReferenceFile(Path path) {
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
    return attributes.filter(SoilnoAttribute.PLUGIN::isIn).isPresent();
  }

  /** Whether it is the copy of a user's emissions file that add_to makes. */
  boolean isACopy() {
    return attributes.filter(SoilnoAttribute.ADDED_TO::isIn).isPresent();
  }

  /**
   * Makes a result the reference, with the tolerance that the old one stated. The old one is kept
   * under the name that is returned, unless it is soilno's own unchanged file in the case's own
   * folder. A link is renamed, and what it points to is never written.
   */
  Optional<Path> replaceBy(Path result) {
    boolean exists = Files.exists(path, NOFOLLOW_LINKS);
    boolean own = Files.isRegularFile(path, NOFOLLOW_LINKS) && isAsWritten();
    boolean elsewhere = Files.isSymbolicLink(requireNonNull(path.getParent()));
    if (exists && !own && elsewhere) {
      throw new FileException(
          path,
          "is in a linked folder, and may be a file that others use. To let --update replace it,"
              + " rename it first, or put a copy of the folder in place of the link.");
    }
    Optional<Path> kept =
        exists && (!own || elsewhere) ? Optional.of(freeName(".old")) : Optional.empty();
    // The old reference is not touched until the new one is whole.
    Path whole = freeName(".new");
    write(result, whole);
    try {
      if (kept.isPresent()) {
        Files.move(path, kept.get());
      }
      Files.move(whole, path, ATOMIC_MOVE);
    } catch (IOException e) {
      whole.toFile().delete();
      throw FileException.writing(path, e);
    }
    return kept;
  }

  private void write(Path result, Path to) {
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
      header.attributes().put(CHECKSUM, checksum(header, from));
      try (NcWriter copy = new NcWriter(to, header, from.classicVersion() == 5)) {
        from.header().variables().forEach(variable -> copy.copy(from, variable));
        copy.commit();
      }
    }
  }

  private Path freeName(String ending) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> Path.of(path + ending + n))
        .filter(name -> !Files.exists(name, NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }

  private boolean isAsWritten() {
    try (NcFile file = NcFile.open(path)) {
      return file.classicVersion() > 0
          && file.attributes().text(CHECKSUM).equals(checksum(file.header(), file));
    } catch (FileException | InputException unreadable) {
      return false;
    }
  }

  private static String checksum(Header header, NcFile values) {
    Checksum sum = new Checksum();
    add(sum, header.attributes());
    for (Variable variable : values.header().variables()) {
      variable.dimensions().forEach(axis -> sum.add(axis.name()));
      add(sum, variable.attributes());
      values.addTo(sum, variable);
    }
    return sum.text();
  }

  private static void add(Checksum sum, Attributes attributes) {
    attributes
        .all()
        .forEach(
            (name, value) -> {
              if (!name.equals(CHECKSUM)) {
                sum.add(name).add(value.text());
                IntStream.range(1, value.length())
                    .forEach(i -> sum.add(Double.toString(value.number(i))));
              }
            });
  }
}
