package org.soilno.netcdf.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes the filters that HDF5 applied to a variable's chunks. jHDF's own would copy each chunk
 * four times, and would neither check a checksum nor notice that a chunk skipped a filter.
 */
final class Filters {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int CHECKSUM = 3;
  private static final int CHECKSUM_BYTES = 4;

  /**
   * The bytes of a chunk as it is stored. They come in pieces, so that no thread holds them all.
   */
  interface Stored {
    /** The bytes from a position on, as many as are at hand. There are none at the end. */
    ByteBuffer from(int position);
  }

  /** In the order in which they were applied. */
  private final List<FilterInfo> filters;

  private final int valueBytes;
  private final ByteOrder order;
  private final int chunkBytes;

  Filters(List<FilterInfo> filters, int valueBytes, ByteOrder order, int chunkBytes) {
    this.filters = filters;
    this.valueBytes = valueBytes;
    this.order = order;
    this.chunkBytes = chunkBytes;
  }

  static void requireKnown(List<FilterInfo> filters) throws IOException {
    for (FilterInfo filter : filters) {
      if (filter.getId() < DEFLATE || filter.getId() > CHECKSUM) {
        throw new IOException("it is stored with HDF5 filter " + filter.getId());
      }
    }
  }

  /** The length of an array that can take a chunk, with its checksum and a byte to spare. */
  int room() {
    return chunkBytes + CHECKSUM_BYTES + 1;
  }

  /**
   * Unpacks a stored chunk into an array.
   *
   * @param skipped the filters that were not applied to this chunk
   */
  @SuppressWarnings("ByteBufferBackingArray") // every buffer here wraps a whole array
  Chunk undo(Stored stored, int storedBytes, BitSet skipped, byte[] into)
      throws DataFormatException {
    int last = skipped.previousClearBit(filters.size() - 1);
    boolean deflatedLast = last >= 0 && filters.get(last).getId() == DEFLATE;
    ByteBuffer data =
        deflatedLast
            ? inflated(stored, into)
            : whole(stored, storedBytes <= into.length ? into : new byte[storedBytes]);
    boolean shuffled = false;
    for (int k = deflatedLast ? last - 1 : last; k >= 0; k--) {
      FilterInfo filter = filters.get(k);
      if (skipped.get(k)) {
        continue;
      }
      if (filter.getId() == DEFLATE) {
        data = inflated(inMemory(bytes(data)), into);
      } else if (filter.getId() == CHECKSUM) {
        data = checked(data);
      } else if (k == 0 && filter.getId() == SHUFFLE && filter.getData()[0] == valueBytes) {
        shuffled = true;
      } else {
        data = ByteBuffer.wrap(new ByteShuffleFilter().decode(bytes(data), filter.getData()));
      }
    }
    if (data.remaining() != chunkBytes) {
      throw new DataFormatException(
          "it has " + data.remaining() + " bytes in place of " + chunkBytes);
    }
    if (data.array() != into) {
      data.get(into, 0, chunkBytes);
    }
    return shuffled
        ? Chunk.shuffled(into, valueBytes, order, chunkBytes / valueBytes)
        : Chunk.plain(into, valueBytes, order);
  }

  private static byte[] bytes(ByteBuffer data) {
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    return bytes;
  }

  static Stored inMemory(byte[] bytes) {
    return position -> ByteBuffer.wrap(bytes).position(position);
  }

  private static ByteBuffer whole(Stored stored, byte[] into) {
    ByteBuffer all = ByteBuffer.wrap(into);
    for (ByteBuffer piece = stored.from(0);
        piece.hasRemaining();
        piece = stored.from(all.position())) {
      all.put(piece);
    }
    return all.flip();
  }

  private static ByteBuffer inflated(Stored stored, byte[] into) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      int length = 0;
      // Only a stream that has come to its end has had its own checksum checked.
      while (!inflater.finished()) {
        ByteBuffer piece = stored.from((int) inflater.getBytesRead());
        if (!piece.hasRemaining() || length == into.length || inflater.needsDictionary()) {
          throw new DataFormatException("its compressed data do not end where they should");
        }
        inflater.setInput(piece);
        length += inflater.inflate(into, length, into.length - length);
      }
      return ByteBuffer.wrap(into, 0, length);
    } finally {
      inflater.end();
    }
  }

  /** Checks and drops the last four bytes: Fletcher's two sums of big-endian 16-bit words. */
  private static ByteBuffer checked(ByteBuffer data) throws DataFormatException {
    int length = data.limit() - CHECKSUM_BYTES;
    if (length < 0) {
      throw new DataFormatException("it has no checksum");
    }
    long sum = 0;
    long sumOfSums = 0;
    for (int at = 0; at < length; at += 2) {
      sum += data.getShort(at) & (at + 1 < length ? 0xffff : 0xff00);
      sumOfSums += sum;
      if (sumOfSums > 1L << 60) {
        sum %= 0xffff;
        sumOfSums %= 0xffff;
      }
    }
    ByteBuffer stated = data.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    if ((sum - stated.getChar(length)) % 0xffff != 0
        || (sumOfSums - stated.getChar(length + 2)) % 0xffff != 0) {
      throw new DataFormatException("its checksum is wrong");
    }
    return data.limit(length);
  }
}
