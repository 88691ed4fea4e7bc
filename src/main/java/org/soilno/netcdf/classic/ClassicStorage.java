package org.soilno.netcdf.classic;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.soilno.files.FileException;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.Variable;

/**
 * A NetCDF-3 file, read through a channel. NetCDF-Java is ten times slower here, and lacks CDF-5.
 */
public final class ClassicStorage implements Storage {
  private static final int MAX_HEADER_BYTES = 16 << 20;

  private final Path path;
  private final FileChannel channel;
  private final Header header;
  private final ClassicLayout layout;

  public ClassicStorage(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    long size = channel.size();
    ClassicParser parser = parse(path, channel, size);
    header = parser.header();
    layout = parser.layout();
    // The NetCDF library would read the missing part as zeros.
    for (Variable variable : header.variables()) {
      if (layout.end(variable) > (double) size) {
        throw new FileException(
            path,
            "the file is cut short: it has %s bytes, but %s ends at byte %s. Copy or make it again."
                .formatted(size, variable.name(), (long) layout.end(variable)));
      }
    }
  }

  private static ClassicParser parse(Path path, FileChannel channel, long size) throws IOException {
    for (int length = 1 << 15; ; length *= 8) {
      ByteBuffer start = ByteBuffer.allocate((int) Math.min(length, size));
      Storage.fill(channel, start, 0);
      try {
        return new ClassicParser(path, start.flip());
      } catch (BufferUnderflowException e) {
        if (length >= size || length >= MAX_HEADER_BYTES) {
          throw new FileException(
              path, "its NetCDF header is cut short or damaged. Copy or make the file again.");
        }
      }
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(Variable variable, long first, ByteBuffer into) {
    int end = into.limit();
    int size = variable.type().bytes;
    long run = ClassicLayout.valuesInRun(variable);
    try {
      for (long at = first; into.position() < end; ) {
        int count = (int) Math.min(run - at % run, (end - into.position()) / size);
        Storage.fill(
            channel, into.limit(into.position() + count * size), layout.position(variable, at));
        at += count;
      }
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }
}
