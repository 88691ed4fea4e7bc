package org.soilno.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * A running CRC-32C of texts, numbers and files. It shows accidents, and is no guard against
 * forgery.
 */
public final class Checksum {
  private final CRC32C crc = new CRC32C();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  public Checksum add(String text) {
    crc.update((text + '\n').getBytes(UTF_8));
    return this;
  }

  public void add(ByteBuffer bytes) {
    crc.update(bytes);
  }

  public void add(float[] values) {
    int most = buffer.capacity() / Float.BYTES;
    for (int from = 0; from < values.length; from += most) {
      int count = Math.min(most, values.length - from);
      buffer.clear().asFloatBuffer().put(values, from, count);
      add(buffer.limit(count * Float.BYTES));
    }
  }

  /**
   * Adds a file's contents, or of a file larger than {@code mostBytes}, that much in even steps.
   */
  public Checksum addContents(Path path, long mostBytes) {
    try (FileChannel channel = FileChannel.open(path)) {
      long size = channel.size();
      add(Long.toString(size));
      long step = Math.max(buffer.capacity(), size / (mostBytes / buffer.capacity()));
      for (long at = 0; at < size; at += step) {
        buffer.clear();
        for (int read = 0; read >= 0 && buffer.hasRemaining(); ) {
          read = channel.read(buffer, at + buffer.position());
        }
        add(buffer.flip());
      }
      return this;
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  /**
   * Adds what shows any change to a file, also behind a link. That is its contents, or for a file
   * larger than {@code mostBytes}, what the file system knows of it.
   */
  public Checksum addFile(Path path, long mostBytes) {
    try {
      return Files.size(path) > mostBytes ? add(identity(path)) : addContents(path, mostBytes);
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  /**
   * Which file this is, and when it last changed. A program can set the date of writing back, as cp
   * -p does, but not the date of change.
   */
  private static String identity(Path path) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? new TreeMap<>(Files.readAttributes(path, "unix:size,ino,ctime,lastModifiedTime"))
            .toString()
        : path.toRealPath() + " " + Files.size(path) + " " + Files.getLastModifiedTime(path);
  }

  public int value() {
    return (int) crc.getValue();
  }

  /** The value so far, in hexadecimal. */
  public String text() {
    return Integer.toHexString(value());
  }
}
