package org.soilno.input.maps;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.InflaterInputStream;
import mil.nga.tiff.compression.LZWCompression;
import mil.nga.tiff.compression.PackbitsCompression;
import org.soilno.spi.Text;

/** Unpacks a TIFF image's strips or tiles. */
final class TiffBlocks {
  /**
   * The library logs a strip that lacks its end code, though it reads the strip rightly. A strip
   * that is really too short is refused here. The field keeps Java from dropping the logger.
   */
  private static final Logger LIBRARY_LOG = Logger.getLogger("mil.nga.tiff");

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  final int width;
  final int height;
  final int bands;
  final int blockColumns;
  final int blockRows;
  private final FileChannel channel;
  private final ByteOrder order;
  private final int bytes;
  private final int sampleFormat;
  private final int compression;
  private final int predictor;
  private final int interleaved;
  private final int storedRows;
  private final double[] offsets;
  private final double[] sizes;

  /**
   * Refuses what cannot be unpacked with an {@link UnsupportedOperationException} that says why.
   */
  TiffBlocks(TiffTags tags, FileChannel channel, ByteOrder order) {
    this.channel = channel;
    this.order = order;
    width = tags.whole(256, 0);
    height = tags.whole(257, 0);
    bands = tags.whole(277, 1);
    int bits = tags.whole(258, 1);
    bytes = bits / 8;
    sampleFormat = tags.whole(339, 1);
    compression = tags.whole(259, 1);
    predictor = compression == 1 || compression == 32773 ? 1 : tags.whole(317, 1);
    interleaved = tags.whole(284, 1) == 2 ? 1 : bands;
    boolean tiled = tags.whole(322, 0) > 0;
    blockColumns = tiled ? tags.whole(322, 0) : width;
    storedRows = tiled ? tags.whole(323, 0) : Math.min(height, tags.whole(278, height));
    // An uncompressed strip can be read row by row, however long it is.
    blockRows = compression == 1 && !tiled ? 1 : storedRows;
    offsets = tags.numbers(tiled ? 324 : 273);
    sizes = tags.numbers(tiled ? 325 : 279);
    if (Math.min(Math.min(width, height), Math.min(storedRows, bands)) < 1) {
      throw new IllegalArgumentException();
    }
    if (!Set.of(1, 5, 8, 32946, 32773).contains(compression) || predictor > 3) {
      throw new UnsupportedOperationException(
          "its compression (number " + compression + ") is not Deflate, LZW or PackBits");
    }
    if (!Set.of(8, 16, 32, 64).contains(bits)
        || tags.whole(266, 1) != 1
        || sampleFormat > 3
        || (sampleFormat == 3 && bits < 32)) {
      throw new UnsupportedOperationException("its samples of " + bits + " bits cannot be read");
    }
    double unpacked = (double) blockColumns * blockRows * Math.max(4, interleaved * bytes);
    if (unpacked > Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8)) {
      throw new UnsupportedOperationException(
          "one of its blocks unpacks to "
              + Text.number(unpacked / 1e6, 3)
              + " MB, too much for the memory");
    }
  }

  boolean isSinglePrecision() {
    return sampleFormat == 3 && bytes == 4;
  }

  /** The block at a row and column of blocks, from the top left; empty if it was never written. */
  Optional<IntToDoubleFunction> read(int band, int row, int column) throws IOException {
    int across = (width + blockColumns - 1) / blockColumns;
    int down = (height + storedRows - 1) / storedRows;
    int top = row * blockRows;
    int index = ((interleaved == 1 ? band : 0) * down + top / storedRows) * across + column;
    if (sizes[index] == 0) {
      return Optional.empty();
    }
    int rowBytes = blockColumns * interleaved * bytes;
    int length = rowBytes * Math.min(blockRows, height - top);
    byte[] packed =
        new byte
            [compression == 1
                ? length
                : (int) Math.min(sizes[index], 2.0 * rowBytes * blockRows + 1024)];
    long start = (long) offsets[index] + (long) (top % storedRows) * rowBytes;
    for (ByteBuffer into = ByteBuffer.wrap(packed); into.hasRemaining(); ) {
      if (channel.read(into, start + into.position()) < 0) {
        throw new EOFException();
      }
    }
    ByteBuffer data =
        ByteBuffer.wrap(unpack(packed, length), 0, length)
            .order(predictor == 3 ? ByteOrder.BIG_ENDIAN : order);
    for (int at = 0; predictor > 1 && at < length; at += rowBytes) {
      if (predictor == 2) {
        addUp(data, at, rowBytes);
      } else {
        gatherFloats(data.array(), at, rowBytes);
      }
    }
    return Optional.of(pixel -> sample(data, (pixel * interleaved + band % interleaved) * bytes));
  }

  private byte[] unpack(byte[] packed, int length) throws IOException {
    if (compression == 8 || compression == 32946) {
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
        byte[] data = in.readNBytes(length);
        in.read(); // reads to the end, so that the checksum is checked
        return data;
      }
    }
    return compression == 1
        ? packed
        : compression == 5
            ? new LZWCompression().decode(packed, order)
            : new PackbitsCompression().decode(packed, order);
  }

  /** Predictor 2: each sample is stored as its difference from the one to its left. */
  private void addUp(ByteBuffer data, int row, int rowBytes) {
    int step = interleaved * bytes;
    for (int at = row + step; at < row + rowBytes; at += bytes) {
      switch (bytes) {
        case 1 -> data.put(at, (byte) (data.get(at) + data.get(at - step)));
        case 2 -> data.putShort(at, (short) (data.getShort(at) + data.getShort(at - step)));
        case 4 -> data.putInt(at, data.getInt(at) + data.getInt(at - step));
        default -> data.putLong(at, data.getLong(at) + data.getLong(at - step));
      }
    }
  }

  /**
   * Undoes predictor 3. A row holds the first byte of every sample, then every second byte, and so
   * on. Each byte is stored as a difference.
   */
  private void gatherFloats(byte[] data, int row, int rowBytes) {
    byte[] planes = Arrays.copyOfRange(data, row, row + rowBytes);
    for (int at = interleaved; at < rowBytes; at++) {
      planes[at] = (byte) (planes[at] + planes[at - interleaved]);
    }
    for (int at = 0; at < rowBytes; at++) {
      data[row + at] = planes[at % bytes * (rowBytes / bytes) + at / bytes];
    }
  }

  private double sample(ByteBuffer data, int at) {
    boolean signed = sampleFormat == 2;
    return switch (bytes) {
      case 1 -> signed ? data.get(at) : Byte.toUnsignedInt(data.get(at));
      case 2 -> signed ? data.getShort(at) : Short.toUnsignedInt(data.getShort(at));
      case 4 ->
          sampleFormat == 3
              ? data.getFloat(at)
              : signed
                  ? (double) data.getInt(at)
                  : (double) Integer.toUnsignedLong(data.getInt(at));
      default -> sampleFormat == 3 ? data.getDouble(at) : (double) data.getLong(at);
    };
  }
}
