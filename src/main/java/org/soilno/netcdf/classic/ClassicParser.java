package org.soilno.netcdf.classic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.soilno.files.FileException;
import org.soilno.netcdf.common.Attribute;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Type;

/** Reads the header of a NetCDF-3 file: classic, 64-bit offset or CDF-5. */
final class ClassicParser {
  static final int DIMENSIONS = 10;
  static final int VARIABLES = 11;
  static final int ATTRIBUTES = 12;

  private static final List<Type> TYPES = List.of(Type.values());

  private final Path path;
  private final ByteBuffer in;
  private final int version;
  private final Header header = new Header();
  private final Map<String, Long> begins = new HashMap<>();

  /** Throws {@link BufferUnderflowException} if the header is longer than the buffer. */
  ClassicParser(Path path, ByteBuffer start) {
    this.path = path;
    this.in = start;
    this.version = in.getInt() & 0xFF;
    int records = count();
    List<Dimension> dimensions = new ArrayList<>();
    for (int n = listLength(DIMENSIONS); n > 0; n--) {
      String name = name();
      int length = count();
      dimensions.add(length == 0 ? header.records(name, records) : header.dimension(name, length));
    }
    attributes(header.attributes());
    for (int n = listLength(VARIABLES); n > 0; n--) {
      variable(dimensions);
    }
  }

  Header header() {
    return header;
  }

  ClassicLayout layout() {
    return new ClassicLayout(header, begins);
  }

  private void variable(List<Dimension> dimensions) {
    String name = name();
    int rank = count();
    require(rank <= 32);
    Dimension[] axes = new Dimension[rank];
    for (int i = 0; i < rank; i++) {
      int id = count();
      require(id < dimensions.size() && (i == 0 || !dimensions.get(id).unlimited()));
      axes[i] = dimensions.get(id);
    }
    Attributes attributes = new Attributes();
    attributes(attributes);
    header.variable(name, type(), axes).putAll(attributes);
    bytes(version == 5 ? 8 : 4); // the stored size is redundant, and wrong for large variables
    long begin = version == 1 ? Integer.toUnsignedLong(in.getInt()) : in.getLong();
    require(begin >= in.position());
    begins.put(name, begin);
  }

  private void attributes(Attributes into) {
    for (int n = listLength(ATTRIBUTES); n > 0; n--) {
      String name = name();
      Type type = type();
      into.put(name, new Attribute(type, bytes((long) count() * type.bytes)));
    }
  }

  private int listLength(int tag) {
    int found = in.getInt();
    int length = count();
    require(found == tag || (found == 0 && length == 0));
    return length;
  }

  private Type type() {
    int code = in.getInt();
    require(code >= 1 && code <= 11);
    return TYPES.get(code - 1);
  }

  private String name() {
    return new String(bytes(count()), UTF_8);
  }

  private byte[] bytes(long length) {
    if (ClassicLayout.padded(length) > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[(int) length];
    in.get(bytes).position(in.position() + (int) (ClassicLayout.padded(length) - length));
    return bytes;
  }

  private int count() {
    long count = version == 5 ? in.getLong() : in.getInt();
    require(count >= 0 && count <= Integer.MAX_VALUE);
    return (int) count;
  }

  private void require(boolean sound) {
    if (!sound) {
      throw new FileException(
          path,
          "its NetCDF header is damaged near byte "
              + in.position()
              + ". Copy or make the file again.");
    }
  }
}
