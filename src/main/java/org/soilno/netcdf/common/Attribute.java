package org.soilno.netcdf.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** An attribute's value, kept as the big-endian bytes that a NetCDF-3 file would hold. */
public final class Attribute {
  public final Type type;
  public final byte[] bytes;

  public Attribute(Type type, byte[] bytes) {
    this.type = type;
    this.bytes = bytes;
  }

  /** From a String, an Integer, a Float, a Double or another attribute. */
  public static Attribute of(Object value) {
    if (value instanceof Attribute same) {
      return same;
    } else if (value instanceof String text) {
      return new Attribute(Type.CHAR, text.getBytes(UTF_8));
    } else if (value instanceof Integer whole) {
      return of(Type.INT, whole);
    } else if (value instanceof Float real) {
      return of(Type.FLOAT, real);
    } else if (value instanceof Double real) {
      return of(Type.DOUBLE, real);
    }
    throw new IllegalArgumentException("no attribute type for " + value.getClass());
  }

  public static Attribute of(Type type, double... values) {
    ByteBuffer data = ByteBuffer.allocate(values.length * type.bytes);
    for (double value : values) {
      type.put(data, value);
    }
    return new Attribute(type, data.array());
  }

  public Type type() {
    return type;
  }

  public int length() {
    return bytes.length / type.bytes;
  }

  /** The text with its padding, or the first number as text. */
  public String rawText() {
    return type == Type.CHAR ? new String(bytes, UTF_8) : Double.toString(number(0));
  }

  /** The text without padding. */
  public String text() {
    return rawText().replace('\0', ' ').strip();
  }

  /** A number, or NaN if there is none at that index. */
  public double number(int index) {
    return type == Type.CHAR || index >= length()
        ? Double.NaN
        : type.get(ByteBuffer.wrap(bytes), index);
  }
}
