package org.soilno.netcdf.common;

import java.nio.ByteBuffer;

/**
 * Reusable buffers for each thread. They are small enough to stay in the processor's cache between
 * reading and byte swapping.
 */
public final class ThreadBuffers {
  static final int BYTES = 1 << 18;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BYTES));

  private static final ThreadLocal<ByteBuffer> CHUNK =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BYTES));

  private ThreadBuffers() {}

  /** Another buffer, with room for as many of a stored chunk's {@code wanted} bytes as fit. */
  public static ByteBuffer forChunk(int wanted) {
    return CHUNK.get().clear().limit(Math.min(BYTES, wanted));
  }

  /** The buffer, with room for as many of {@code wanted} values as fit. */
  public static ByteBuffer forValues(long wanted, Type type) {
    return BUFFER.get().clear().limit((int) Math.min(BYTES, wanted * type.bytes));
  }
}
