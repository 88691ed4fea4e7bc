package org.soilno.netcdf.classic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.soilno.netcdf.common.Attributes;
import org.soilno.netcdf.common.Dimension;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Variable;

/** Lays out a NetCDF-3 file and encodes its header. */
public final class ClassicEncoder {
  private final Header header;
  private final int version;
  private final Map<String, Long> begins = new HashMap<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Uses 64-bit offsets, which every model reads, unless CDF-5 is asked for or needed. */
  public ClassicEncoder(Header header, boolean cdf5) {
    this.header = header;
    boolean wide = cdf5 || isWide(header.attributes());
    for (Variable v : header.variables()) {
      wide |= v.type().isWide() || isWide(v.attributes()) || ClassicLayout.bytes(v) > 0xFFFFFFFCL;
    }
    version = wide ? 5 : 2;
    long at = encode().length;
    for (boolean records : new boolean[] {false, true}) {
      for (Variable v : header.variables()) {
        if (v.isRecord() == records) {
          begins.put(v.name(), at);
          at += ClassicLayout.padded(ClassicLayout.bytes(v));
        }
      }
    }
  }

  private static boolean isWide(Attributes attributes) {
    return attributes.all().values().stream().anyMatch(a -> a.type.isWide());
  }

  public ClassicLayout layout() {
    return new ClassicLayout(header, begins);
  }

  public byte[] encode() {
    out.reset();
    out.writeBytes(new byte[] {'C', 'D', 'F', (byte) version});
    List<Dimension> dimensions = header.dimensions();
    List<String> names = dimensions.stream().map(Dimension::name).toList();
    count(dimensions.stream().filter(Dimension::unlimited).mapToInt(Dimension::length).sum());
    list(ClassicParser.DIMENSIONS, dimensions.size());
    for (Dimension d : dimensions) {
      name(d.name());
      count(d.unlimited() ? 0 : d.length());
    }
    attributes(header.attributes());
    list(ClassicParser.VARIABLES, header.variables().size());
    for (Variable v : header.variables()) {
      name(v.name());
      count(v.rank());
      v.dimensions().forEach(d -> count(names.indexOf(d.name())));
      attributes(v.attributes());
      number(v.type().code, 4);
      count(ClassicLayout.padded(ClassicLayout.bytes(v)));
      number(begins.getOrDefault(v.name(), 0L), 8);
    }
    return out.toByteArray();
  }

  private void attributes(Attributes attributes) {
    list(ClassicParser.ATTRIBUTES, attributes.all().size());
    attributes
        .all()
        .forEach(
            (name, value) -> {
              name(name);
              number(value.type.code, 4);
              count(value.length());
              padded(value.bytes);
            });
  }

  private void list(int tag, int length) {
    number(length == 0 ? 0 : tag, 4);
    count(length);
  }

  private void name(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    count(bytes.length);
    padded(bytes);
  }

  private void padded(byte[] bytes) {
    out.writeBytes(Arrays.copyOf(bytes, (int) ClassicLayout.padded(bytes.length)));
  }

  private void count(long value) {
    number(value, version == 5 ? 8 : 4);
  }

  private void number(long value, int bytes) {
    for (int shift = 8 * bytes - 8; shift >= 0; shift -= 8) {
      out.write((int) (value >>> shift));
    }
  }
}
