package org.soilno.netcdf.common;

import java.nio.ByteBuffer;

/** NetCDF's atomic types, with their codes and sizes in a NetCDF-3 file. */
public enum Type {
  BYTE(1, 1),
  CHAR(2, 1),
  SHORT(3, 2),
  INT(4, 4),
  FLOAT(5, 4),
  DOUBLE(6, 8),
  UBYTE(7, 1),
  USHORT(8, 2),
  UINT(9, 4),
  INT64(10, 8),
  UINT64(11, 8),
  /** Strings and compound types, which only NetCDF-4 has, and which we do not read. */
  OTHER(-1, 1);

  public final int code;
  public final int bytes;

  Type(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  /** The value at an index of a big-endian buffer. */
  public double get(ByteBuffer data, int index) {
    int at = index * bytes;
    return switch (this) {
      case BYTE -> data.get(at);
      case CHAR, UBYTE, OTHER -> Byte.toUnsignedInt(data.get(at));
      case SHORT -> data.getShort(at);
      case USHORT -> Short.toUnsignedInt(data.getShort(at));
      case INT -> data.getInt(at);
      case UINT -> (double) Integer.toUnsignedLong(data.getInt(at));
      case FLOAT -> data.getFloat(at);
      case DOUBLE -> data.getDouble(at);
      case INT64 -> (double) data.getLong(at);
      case UINT64 -> data.getLong(at) + (data.getLong(at) < 0 ? 0x1p64 : 0);
    };
  }

  public void put(ByteBuffer data, double value) {
    switch (this) {
      case BYTE, CHAR, UBYTE, OTHER -> data.put((byte) (long) value);
      case SHORT, USHORT -> data.putShort((short) (long) value);
      case INT, UINT -> data.putInt((int) (long) value);
      case FLOAT -> data.putFloat((float) value);
      case DOUBLE -> data.putDouble(value);
      case INT64 -> data.putLong((long) value);
      case UINT64 ->
          data.putLong(value < 0x1p63 ? (long) value : (long) (value - 0x1p63) | Long.MIN_VALUE);
    }
  }

  /** Whether only CDF-5 and NetCDF-4 have it. */
  public boolean isWide() {
    return code > DOUBLE.code;
  }

  boolean isWhole() {
    return this != FLOAT && this != DOUBLE && this != CHAR;
  }

  Type unsigned() {
    return switch (this) {
      case BYTE -> UBYTE;
      case SHORT -> USHORT;
      case INT -> UINT;
      case INT64 -> UINT64;
      default -> this;
    };
  }

  /** What the NetCDF library leaves in values that were never written. */
  public double unwritten() {
    return switch (this) {
      case BYTE -> -127;
      case UBYTE -> 255;
      case CHAR, OTHER -> 0;
      case SHORT -> -32767;
      case USHORT -> 65535;
      case INT -> -2147483647;
      case UINT -> 4294967295.0;
      case INT64 -> -0x1p63;
      case UINT64 -> 0x1p64;
      case FLOAT, DOUBLE -> 0x1.ep122;
    };
  }

  /** The default fill value, for the types in which it means "missing". NaN for the others. */
  double defaultFill() {
    return switch (this) {
      case BYTE, UBYTE, CHAR, OTHER -> Double.NaN;
      default -> unwritten();
    };
  }
}
