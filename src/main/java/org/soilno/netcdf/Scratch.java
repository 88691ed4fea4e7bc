package org.soilno.netcdf;

import java.nio.ByteBuffer;

/** One buffer per thread, small enough to stay in the processor's cache between copy and swap. */
final class Scratch {
  static final int BYTES = 1 << 18;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BYTES));

  private static final ThreadLocal<ByteBuffer> CHUNK =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

  private Scratch() {}

  /** Another buffer, for a chunk as it is stored. It grows to the largest that the thread meets. */
  static ByteBuffer forChunk(int bytes) {
    if (CHUNK.get().capacity() < bytes) {
      CHUNK.set(ByteBuffer.allocateDirect((int) Math.min(Integer.MAX_VALUE, bytes * 1.25)));
    }
    return CHUNK.get().clear().limit(bytes);
  }

  /** The buffer, with room for as many of {@code wanted} values as fit. */
  static ByteBuffer forValues(long wanted, Type type) {
    return BUFFER.get().clear().limit((int) Math.min(BYTES, wanted * type.bytes));
  }
}
