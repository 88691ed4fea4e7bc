package org.soilno.host.restart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.soilno.files.FileException;

/**
 * A locked file that holds the settings of a run in progress. It is deleted when the run succeeds.
 */
final class ResumeJournal implements AutoCloseable {
  private static final int MOST_BYTES = 64 << 20;

  private final Path path;
  private final FileChannel channel;

  /** Waits, and says so, while another run writes the same files. */
  ResumeJournal(Path path, Consumer<String> notices) {
    this.path = path;
    try {
      Path folder = requireNonNull(path.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel opened = open(path);
      while (waited(opened, notices)) {
        // The other run has ended, and may have removed the file that was locked.
        opened.close();
        opened = open(path);
      }
      channel = opened;
    } catch (IOException e) {
      throw FileException.writing(path, e);
    }
  }

  private static FileChannel open(Path path) throws IOException {
    return FileChannel.open(
        path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  private static boolean waited(FileChannel channel, Consumer<String> notices) {
    try {
      if (channel.tryLock() != null) {
        return false;
      }
      notices.accept("Another run is writing the same files. Waiting for it to end.");
      channel.lock();
      return true;
    } catch (IOException noLocks) {
      return false; // some cluster file systems have no locks
    }
  }

  String read() {
    try {
      ByteBuffer data = ByteBuffer.allocate((int) Math.min(MOST_BYTES, channel.size()));
      for (int read = 0; data.hasRemaining() && read >= 0; ) {
        read = channel.read(data, data.position());
      }
      return new String(data.array(), UTF_8);
    } catch (IOException e) {
      throw FileException.reading(path, e);
    }
  }

  void write(String text) {
    try {
      channel.truncate(0);
      ByteBuffer data = ByteBuffer.wrap(text.getBytes(UTF_8));
      while (data.hasRemaining()) {
        channel.write(data, channel.size());
      }
    } catch (IOException e) {
      throw FileException.writing(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileException.writing(path, e);
    }
  }
}
