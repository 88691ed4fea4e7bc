package org.soilno.output.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.netcdf.NcFile;
import org.soilno.netcdf.common.Attributes;
import org.soilno.output.format.Formats;
import org.soilno.output.format.SoilnoAttribute;
import org.soilno.spi.InputException;

/**
 * The kinds of file that soilno writes. Without --force, it replaces a file only with one of the
 * same kind. The exception is that {@link #ADDED_TO} may replace {@link #EMISSIONS}.
 */
public enum FileKind {
  EMISSIONS("an emissions file"),
  /**
   * A copy of the user's emissions with the gas added. A file of soil NO alone must not replace it.
   */
  ADDED_TO("an emissions file"),
  RESTART("a restart file"),
  CLIMATOLOGY("a climatology file"),
  PAGE("a page");

  private final String words;

  FileKind(String words) {
    this.words = words;
  }

  /** Refuses a path that holds anything but an empty file or one of this kind, unless forced. */
  public void requireReplaceable(Path path, boolean force) {
    if (force || path.toFile().length() == 0) {
      return;
    }
    Optional<FileKind> found = of(path);
    if (!found.equals(Optional.of(this))
        && !(this == ADDED_TO && found.equals(Optional.of(EMISSIONS)))) {
      throw new InputException(
          "%s: exists, and %s. Choose another name%s, or pass --force to replace it."
              .formatted(
                  path,
                  this == EMISSIONS && found.equals(Optional.of(ADDED_TO))
                      ? "holds other emissions that soilno added to"
                      : "is not " + words + " as soilno wrote it",
                  this == EMISSIONS ? " (to add to a file, name it as add_to)" : ""));
    }
  }

  static boolean isResult(Path path) {
    return of(path).filter(kind -> kind == EMISSIONS || kind == ADDED_TO).isPresent();
  }

  private static Optional<FileKind> of(Path path) {
    try (NcFile file = Formats.open(path).file()) {
      Attributes a = file.attributes();
      // A file that NCO or cdo made from ours keeps our attributes, but also has a history. It is
      // the user's.
      boolean reworked = a.has("history") && !SoilnoAttribute.ADDED_TO.isIn(a);
      boolean signed = SoilnoAttribute.PLUGIN.isIn(a) || SoilnoAttribute.SPECIES.isIn(a);
      return Optional.ofNullable(
          switch (SoilnoAttribute.FILE.in(a)) {
            case "restart" -> RESTART;
            case "climatology" -> CLIMATOLOGY;
            default ->
                !signed || reworked
                    ? null
                    : SoilnoAttribute.ADDED_TO.isIn(a) ? ADDED_TO : EMISSIONS;
          });
    } catch (FileException | InputException noResult) {
      try (InputStream in = Files.newInputStream(path)) {
        String start = new String(in.readNBytes(4000), UTF_8);
        return Optional.of(PAGE)
            .filter(
                page ->
                    start.matches(
                        "(?is)<!doctype html>.*Content-Security-Policy.*<title>(Soil"
                            + " NO</title>|[^<]*</title>\n"
                            + "<meta name=\"generator\" content=\"soilno\">).*"));
      } catch (IOException e) {
        throw FileException.reading(path, e);
      }
    }
  }
}
