package org.soilno.input.maps;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;

/** The tags of a TIFF file's first image, which TwelveMonkeys parses. */
final class TiffTags {
  private static final int GDAL_METADATA = 42112;

  private final Directory directory;

  TiffTags(Path path) throws IOException {
    try (FileImageInputStream in = new FileImageInputStream(path.toFile())) {
      directory = ((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0);
    }
  }

  private Optional<Object> value(int tag) {
    return Optional.ofNullable(directory.getEntryById(tag)).map(entry -> entry.getValue());
  }

  /** None if the tag is absent. */
  double[] numbers(int tag) {
    Object value = value(tag).orElse(new double[0]);
    return value instanceof Number one
        ? new double[] {one.doubleValue()}
        : IntStream.range(0, java.lang.reflect.Array.getLength(value))
            .mapToDouble(i -> java.lang.reflect.Array.getDouble(value, i))
            .toArray();
  }

  int whole(int tag, int otherwise) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : (int) numbers[0];
  }

  String text(int tag) {
    return value(tag).map(Object::toString).orElse("").replace('\0', ' ').strip();
  }

  /** The GeoTIFF keys that hold a number. */
  Map<Integer, Double> geoKeys() {
    double[] table = numbers(34735);
    double[] reals = numbers(34736);
    Map<Integer, Double> keys = new HashMap<>();
    for (int at = 4; at + 3 < table.length; at += 4) {
      if (table[at + 1] == 0 || table[at + 1] == 34736) {
        keys.put((int) table[at], table[at + 1] == 0 ? table[at + 3] : reals[(int) table[at + 3]]);
      }
    }
    return keys;
  }

  /**
   * An item of GDAL's metadata, such as "scale" or "units": the band's, from 0, else the file's.
   */
  Optional<String> item(String name, int band) {
    Matcher m =
        Pattern.compile(
                "(?i)<Item name=\"(?:[^\"<#]*#)?" + Pattern.quote(name) + "\"([^<>]*)>([^<]*)<")
            .matcher(text(GDAL_METADATA));
    Optional<String> found = Optional.empty();
    while (m.find()) {
      if (m.group(1).contains("sample=\"" + band + "\"")
          || (found.isEmpty() && !m.group(1).contains("sample="))) {
        found = Optional.of(m.group(2).strip());
      }
    }
    return found;
  }
}
