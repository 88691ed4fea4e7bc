package org.soilno.netcdf.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.soilno.netcdf.common.Storage;
import ucar.unidata.io.RandomAccessFile;

/**
 * Presents an open file to NetCDF-Java, and caches the pages that it has read. The library jumps
 * around in a header, and would otherwise read the same pages thousands of times.
 */
final class PagedFile extends RandomAccessFile {
  private static final int PAGE_BYTES = 8192;
  private static final int MOST_PAGES = 2048;

  /** The library fills a buffer of this size again after every jump. */
  private static final int BUFFER_BYTES = 256;

  private final FileChannel channel;
  private final long size;
  private final Map<Long, byte[]> pages = new HashMap<>();

  /** The caller must still close the channel. */
  PagedFile(Path path, FileChannel channel) throws IOException {
    super(BUFFER_BYTES);
    this.channel = channel;
    location = path.toString();
    size = channel.size();
  }

  @Override
  public long length() {
    return size;
  }

  @Override
  protected int read_(long position, byte[] into, int offset, int wanted) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    int length = (int) Math.min(wanted, size - position);
    for (int done = 0; done < length; ) {
      byte[] page = page((position + done) / PAGE_BYTES);
      int from = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(length - done, page.length - from);
      System.arraycopy(page, from, into, offset + done, count);
      done += count;
    }
    return length;
  }

  private byte[] page(long number) throws IOException {
    byte[] page = pages.get(number);
    if (page == null) {
      if (pages.size() == MOST_PAGES) {
        pages.clear();
      }
      page = new byte[(int) Math.min(PAGE_BYTES, size - number * PAGE_BYTES)];
      Storage.fill(channel, ByteBuffer.wrap(page), number * PAGE_BYTES);
      pages.put(number, page);
    }
    return page;
  }
}
