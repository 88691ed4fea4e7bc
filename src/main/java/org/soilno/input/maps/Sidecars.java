package org.soilno.input.maps;

import static org.apache.commons.text.StringEscapeUtils.unescapeXml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.soilno.files.TextFiles;
import org.soilno.geo.crs.WellKnownText;
import org.soilno.spi.Text;

/**
 * Detects files beside a GeoTIFF that change what GDAL reads from it. soilno reads only the
 * GeoTIFF, so it must refuse such maps.
 */
final class Sidecars {
  private static final int LIMIT_MB = 50;

  /** The entries that change a map. Statistics, histograms and colour tables do not. */
  private static final Pattern CHANGES =
      Pattern.compile(
          "(?i)<(GeoTransform|GCPList|SourceGCPs|Scale|Offset|UnitType)\\b|<MDI"
              + " key=\"(units|flag_\\w+|NODATA_VALUES)\"");

  private Sidecars() {}

  static boolean hasMask(Path map) {
    return Stream.of(".msk", ".MSK").anyMatch(ending -> Files.exists(Path.of(map + ending)));
  }

  /** The text of the .aux.xml file; empty if there is none. */
  static String auxiliary(Path map) {
    Path file = Path.of(map + ".aux.xml");
    return Files.exists(file) ? TextFiles.read(file, LIMIT_MB, () -> {}) : "";
  }

  /** Whether the .aux.xml text changes the map's values, their meaning or its position. */
  static boolean changesValues(String xml, String nodata) {
    return CHANGES.matcher(xml).find()
        || !elements(xml, "NoDataValue")
            .allMatch(
                value ->
                    value.equalsIgnoreCase(nodata)
                        || (Text.real(value).isPresent()
                            && Text.real(value).equals(Text.real(nodata))));
  }

  /**
   * Whether the .aux.xml text gives a coordinate system that {@code isOwn} rejects, or one that
   * cannot be read.
   */
  static boolean changesProjection(String xml, Predicate<WellKnownText> isOwn) {
    try {
      return !elements(xml, "SRS|WKT").map(WellKnownText::new).allMatch(isOwn);
    } catch (IllegalArgumentException notUnderstood) {
      return true;
    }
  }

  private static Stream<String> elements(String xml, String names) {
    return Pattern.compile("<(?:" + names + ")(?: [^<>]*)?>([^<]+)<")
        .matcher(xml)
        .results()
        .map(element -> unescapeXml(element.group(1)).strip());
  }
}
