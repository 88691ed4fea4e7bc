package org.soilno.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/**
 * Lets one process at a time read and replace a file. The lock is a hidden file that goes
 * afterwards.
 */
public final class FileMutex {
  private FileMutex() {}

  public static synchronized <T> T holding(Path target, Supplier<T> work) {
    Path path = target.resolveSibling("." + target.getFileName() + ".lock");
    try {
      while (true) {
        try (FileChannel channel =
            FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          lock(channel);
          // A holder marks its lock file once it has removed it, and whoever waited on it starts
          // again.
          if (channel.size() == 0) {
            try {
              return work.get();
            } finally {
              Files.deleteIfExists(path);
              channel.write(ByteBuffer.allocate(1));
            }
          }
        }
      }
    } catch (IOException e) {
      throw FileException.writing(target, e);
    }
  }

  private static void lock(FileChannel channel) {
    try {
      channel.lock();
    } catch (IOException noLocks) {
      // Some cluster file systems have none. Jobs that end apart still keep each other's hours.
    }
  }
}
