package org.soilno.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.soilno.files.FileException;
import org.soilno.netcdf.Attributes;
import org.soilno.netcdf.NcFile;
import org.soilno.output.format.CsvFormat;
import org.soilno.spi.InputException;

/** The kinds of file that soilno writes. It replaces a file only with another of its kind. */
public enum OwnFile {
  EMISSIONS("an emissions file"),
  /** It holds the user's own emissions too, so a file of soil NO alone is not of its kind. */
  ADDED_TO("an emissions file"),
  RESTART("a restart file"),
  CLIMATOLOGY("a climatology file"),
  SERIES("a series"),
  PAGE("a page");

  private final String words;

  OwnFile(String words) {
    this.words = words;
  }

  /** Refuses a path that holds anything but an empty file or one of this kind, unless forced. */
  public void requireReplaceable(Path path, boolean force) {
    if (force || path.toFile().length() == 0) {
      return;
    }
    Optional<OwnFile> found = of(path);
    if (!found.equals(Optional.of(this))
        && !(this == ADDED_TO && found.equals(Optional.of(EMISSIONS)))) {
      throw new InputException(
          path
              + ": exists, and "
              + (this == EMISSIONS && found.equals(Optional.of(ADDED_TO))
                  ? "holds other emissions that soilno added to"
                  : "is not " + words + " as soilno wrote it")
              + ". Choose another name"
              + (this == EMISSIONS ? " (to add to a file, name it as add_to)" : "")
              + ", or pass --force to replace it.");
    }
  }

  static Optional<OwnFile> of(Path path) {
    try (NcFile file = NcFile.open(path)) {
      Attributes a = file.attributes();
      // NCO and cdo keep our attributes in what they make of our files.
      boolean reworked = a.has("history") && !a.has("soilno_added_to");
      return Optional.ofNullable(
          switch (a.text("soilno_file")) {
            case "restart" -> RESTART;
            case "climatology" -> CLIMATOLOGY;
            default ->
                !a.has("soilno_plugin") || reworked
                    ? null
                    : a.has("soilno_added_to") ? ADDED_TO : EMISSIONS;
          });
    } catch (FileException notNetcdf) {
      try (InputStream in = Files.newInputStream(path)) {
        String start = new String(in.readNBytes(4000), UTF_8);
        return start.matches(
                "(?s)"
                    + CsvFormat.START
                    + "(end_utc,)?\\w+ \\((ng N|kg|moles)[^,\n]*\\)[^\n]*\n\\d{4}-[^,]*Z,.*")
            ? Optional.of(SERIES)
            : Optional.of(PAGE)
                .filter(
                    page ->
                        start.matches(
                            "(?is)<!doctype html>.*Content-Security-Policy.*<title>Soil"
                                + " NO</title>.*"));
      } catch (IOException e) {
        throw FileException.reading(path, e);
      }
    }
  }
}
