package org.soilno.netcdf.hdf5;

import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.ThreadBuffers;

/**
 * Reads the small pieces of a header for jHDF, and a little more each time, because the next piece
 * often follows. It borrows its thread's buffer for chunks, so finish with it before a chunk is
 * read. The caller must still close the channel.
 */
final class ReadAhead extends HdfFileChannel {
  /** Reading more is slower, because a header jumps back and forth. */
  private static final int WINDOW_BYTES = 1024;

  /** A longer piece of a header is unusual, or has a damaged length. */
  private static final int MOST_BYTES = 1 << 17;

  private final long size;
  private final ByteBuffer window = ThreadBuffers.forChunk(0);
  private long windowAddress;

  ReadAhead(FileChannel channel, Superblock superblock) throws IOException {
    super(channel, superblock);
    size = channel.size();
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    if (address < 0 || length < 0 || length > MOST_BYTES || address > size - length) {
      throw new HdfException("a piece of the header lies outside the file");
    }
    if (address < windowAddress || address + length > windowAddress + window.limit()) {
      windowAddress = address;
      int wanted = Math.max(WINDOW_BYTES, length);
      window.clear().limit((int) Math.min(wanted, size - address));
      try {
        Storage.fill(getFileChannel(), window, address);
      } catch (IOException e) {
        throw new HdfException("a piece of the header cannot be read", e);
      }
    }
    byte[] piece = new byte[length];
    window.get((int) (address - windowAddress), piece);
    return ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Reads instead of mapping, because Java cannot let go of a mapped file. jHDF asks for more than
   * it needs, which may reach past the end.
   */
  @Override
  public ByteBuffer map(long address, long length) {
    return readBufferFromAddress(address, Math.toIntExact(Math.min(length, size - address)));
  }
}
