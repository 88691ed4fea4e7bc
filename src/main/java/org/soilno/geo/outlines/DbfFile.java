package org.soilno.geo.outlines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.soilno.files.TextFiles;
import org.soilno.spi.InputException;

/** The table of a shapefile, in dBASE's layout. Every value is kept as text. */
final class DbfFile {
  private static final int FIELD_BYTES = 32;
  private static final byte END_OF_FIELDS = 0x0D;
  private static final byte DELETED = '*';

  /** The encodings that a header's language byte names. Many files leave it at 0 or 0x57. */
  private static final Map<Integer, String> LANGUAGES =
      Map.ofEntries(
          Map.entry(0x01, "437"),
          Map.entry(0x02, "850"),
          Map.entry(0x13, "932"),
          Map.entry(0x26, "866"),
          Map.entry(0x4D, "936"),
          Map.entry(0x4E, "949"),
          Map.entry(0x4F, "950"),
          Map.entry(0x64, "852"),
          Map.entry(0x65, "866"),
          Map.entry(0xC8, "1250"),
          Map.entry(0xC9, "1251"),
          Map.entry(0xCA, "1254"),
          Map.entry(0xCB, "1253"),
          Map.entry(0xCC, "1257"),
          Map.entry(0x7C, "874"));

  private record Column(String name, int offset, int width, boolean isNumber) {}

  private DbfFile() {}

  /**
   * Each row's fields. A deleted row is empty. {@code cpg} is the file that names the encoding, if
   * it exists.
   */
  static List<Optional<Map<String, String>>> read(Path file, Path cpg, Consumer<String> notes) {
    ByteBuffer bytes =
        ByteBuffer.wrap(TextFiles.bytes(file, OutlineFile.LIMIT_MB)).order(ByteOrder.LITTLE_ENDIAN);
    try {
      Function<byte[], String> decoder =
          decoder(file, cpg, Byte.toUnsignedInt(bytes.get(29)), notes);
      int count = bytes.getInt(4);
      int first = Short.toUnsignedInt(bytes.getShort(8));
      int rowBytes = Short.toUnsignedInt(bytes.getShort(10));
      Objects.checkFromIndexSize(first, (long) count * rowBytes, bytes.limit());
      List<Column> columns = new ArrayList<>();
      int offset = 1;
      for (int at = FIELD_BYTES;
          at + FIELD_BYTES < first && bytes.get(at) != END_OF_FIELDS;
          at += FIELD_BYTES) {
        int width = Byte.toUnsignedInt(bytes.get(at + 16));
        Objects.checkIndex(0, width);
        byte type = bytes.get(at + 11);
        columns.add(
            new Column(text(bytes, at, 11, decoder), offset, width, type == 'N' || type == 'F'));
        offset += width;
      }
      Objects.checkFromToIndex(1, offset, rowBytes);
      List<Optional<Map<String, String>>> rows = new ArrayList<>();
      for (int row = 0; row < count; row++) {
        int start = first + row * rowBytes;
        Map<String, String> fields = new LinkedHashMap<>();
        for (Column column : columns) {
          String value = text(bytes, start + column.offset, column.width, decoder);
          // A code is often stored as 12.000, and an empty number as stars.
          fields.put(
              column.name, column.isNumber ? value.replaceFirst("\\.0*$|^\\*+$", "") : value);
        }
        rows.add(bytes.get(start) == DELETED ? Optional.empty() : Optional.of(fields));
      }
      return rows;
    } catch (IndexOutOfBoundsException e) {
      throw new InputException(file + ": is damaged or cut short. Copy or export it again.");
    }
  }

  /** A value is padded with blanks, or ends at a zero byte. */
  private static String text(
      ByteBuffer bytes, int start, int width, Function<byte[], String> decoder) {
    int length = 0;
    while (length < width && bytes.get(start + length) != 0) {
      length++;
    }
    byte[] value = new byte[length];
    bytes.get(start, value);
    return decoder.apply(value).strip();
  }

  private static Function<byte[], String> decoder(
      Path file, Path cpg, int language, Consumer<String> notes) {
    String stated = Files.exists(cpg) ? TextFiles.read(cpg, 1, () -> {}).strip() : "";
    String name = stated.isEmpty() ? LANGUAGES.getOrDefault(language, "") : stated;
    if (name.isEmpty()) {
      String note =
          ("%s: is not UTF-8, and was read as Western European. If names look wrong, write its"
                  + " encoding, such as GBK, in %s.")
              .formatted(file, cpg);
      return text -> TextFiles.decode(text, () -> notes.accept(note));
    }
    String page = name.replaceFirst("(?i)^(ANSI|OEM|CP) ?(?=\\d)", "");
    try {
      Charset charset =
          page.equals("65001")
              ? UTF_8
              : Charset.forName(
                  page.replaceFirst("^8859-?", "ISO-8859-")
                      .replaceFirst("^(932|936|949|950)$", "ms$1")
                      .replaceFirst("^\\d+$", "cp$0"));
      return text -> new String(text, charset);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          cpg + ": names no encoding that Java knows. Write one in it, such as UTF-8.");
    }
  }
}
