package org.soilno.netcdf.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * An inflated chunk. HDF5's shuffle filter stores the first bytes of all values, then their second
 * bytes, and so on. The shuffle is undone only as values are copied out, which saves a pass.
 */
public final class Chunk {
  private final byte[] bytes;
  private final ByteOrder order;

  /** Byte b of value i, counted from the most significant, is at {@code i * step + starts[b]}. */
  private final int step;

  private final int[] starts;

  private Chunk(byte[] bytes, int size, ByteOrder order, int valueStep, int byteStep) {
    this.bytes = bytes;
    this.order = order;
    step = valueStep;
    starts = new int[size];
    for (int b = 0; b < size; b++) {
      starts[b] = byteStep * (order == ByteOrder.BIG_ENDIAN ? b : size - 1 - b);
    }
  }

  static Chunk plain(byte[] bytes, int size, ByteOrder order) {
    return new Chunk(bytes, size, order, size, 1);
  }

  static Chunk shuffled(byte[] bytes, int size, ByteOrder order, int values) {
    return new Chunk(bytes, size, order, 1, values);
  }

  /** A chunk that has this big-endian value everywhere. */
  static Chunk constant(byte[] value) {
    return new Chunk(value, value.length, ByteOrder.BIG_ENDIAN, 0, 1);
  }

  void set(int index, byte[] value) {
    for (int b = 0; b < starts.length; b++) {
      bytes[index * step + starts[b]] = value[b];
    }
  }

  /** Copies values to an array, big-endian, from its byte {@code at} on. */
  public void copy(int from, int count, byte[] into, int at) {
    for (int b = 0; b < starts.length; b++) {
      spread(bytes, from * step + starts[b], step, into, at + b, starts.length, count);
    }
  }

  private static void spread(
      byte[] bytes, int from, int step, byte[] into, int at, int intoStep, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i * intoStep] = bytes[from + i * step];
    }
  }

  /** Copies values that are floats. */
  public void copy(int from, int count, float[] into, int at) {
    if (step == Float.BYTES) {
      ByteBuffer.wrap(bytes).order(order).asFloatBuffer().get(from, into, at, count);
    } else if (step == 0) {
      Arrays.fill(into, at, at + count, ByteBuffer.wrap(bytes).getFloat());
    } else {
      int first = from + starts[0];
      int second = from + starts[1];
      int third = from + starts[2];
      int fourth = from + starts[3];
      for (int i = 0; i < count; i++) {
        into[at + i] =
            Float.intBitsToFloat(
                bytes[first + i] << 24
                    | (bytes[second + i] & 0xff) << 16
                    | (bytes[third + i] & 0xff) << 8
                    | (bytes[fourth + i] & 0xff));
      }
    }
  }
}
