package org.soilno.netcdf.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.soilno.files.FileException;
import org.soilno.files.Shell;
import org.soilno.netcdf.common.Header;
import org.soilno.netcdf.common.Storage;
import org.soilno.netcdf.common.Variable;

/** A NetCDF-4 file. NetCDF-Java reads its header, and jHDF finds its values. */
public final class Hdf5Storage implements Storage {
  private final Path path;
  private final FileChannel channel;
  private final Hdf5Header header;
  private final HdfFile file;
  private final Map<String, StoredValues> values = new ConcurrentHashMap<>();

  /**
   * For {@link #readBox}. One chunk is enough, because maps are read in tiles that follow the
   * chunks.
   */
  private final ChunkCache lastChunk = ChunkCache.ofOneChunk();

  /** Without {@code known} headers, the header is always decoded. */
  public Hdf5Storage(Path path, FileChannel channel, @Nullable KnownHeaders known) {
    this.path = path;
    this.channel = channel;
    String what = "it";
    try {
      header =
          known == null ? new Hdf5Header(new PagedFile(path, channel)) : known.read(path, channel);
      file = new HdfFile(channel);
      // NetCDF-Java silently omits a variable compressed with szip. Refuse the file, or the run
      // would go on without that variable.
      for (Map.Entry<String, Long> other : header.leftOut().entrySet()) {
        what = other.getKey();
        Filters.requireKnown(
            Hdf5Dataset.filters(
                ObjectHeader.readObjectHeader(file.getHdfBackingStorage(), other.getValue())));
      }
    } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
      throw unreadable(path, what, e);
    }
  }

  private static FileException unreadable(Path path, String what, Throwable cause) {
    String why =
        Objects.toString(cause.getMessage(), "no reason given").lines().findFirst().orElse("");
    if (cause instanceof EOFException || why.contains("truncated")) {
      return new FileException(path, "the file is cut short. Copy or make it again.");
    }
    return new FileException(
        path,
        ("%s is damaged, or uses a NetCDF-4 feature that cannot be read here (%s). If ncdump reads"
                + " the file, rewrite it: nccopy -k nc4 -F none%s")
            .formatted(what, why, Shell.inOut(path)));
  }

  private StoredValues values(Variable variable) {
    return values.computeIfAbsent(variable.name(), name -> find(variable));
  }

  private StoredValues find(Variable variable) {
    try {
      Hdf5Dataset dataset =
          new Hdf5Dataset(
              path,
              file.getHdfBackingStorage(),
              header.address(variable).orElseGet(() -> addressInRoot(variable)),
              variable);
      Optional<Chunking> chunking = header.chunking(variable);
      return chunking.isPresent()
          ? new ChunkedValues(dataset, chunking.get())
          : dataset.inOnePiece();
    } catch (FileException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw unreadable(path, variable.name(), e);
    }
  }

  private long addressInRoot(Variable variable) {
    return file.getByPath(Hdf5Header.storedName(variable, file.getChildren().keySet()))
        .getAddress();
  }

  @Override
  public Header header() {
    return header.header();
  }

  /** How a variable is cut into chunks, if it is. The header tells this. */
  public Optional<Chunking> chunking(Variable variable) {
    return header.chunking(variable);
  }

  @Override
  public void requireKnownStorage(Variable variable) {
    values(variable);
  }

  /** The values of a variable, if it is stored in chunks. */
  public Optional<ChunkedValues> chunks(Variable variable) {
    return values(variable) instanceof ChunkedValues chunked
        ? Optional.of(chunked)
        : Optional.empty();
  }

  @Override
  public void read(Variable variable, long first, ByteBuffer into) {
    if (into.hasRemaining()) {
      values(variable).read(first, into);
    }
  }

  @Override
  @SuppressWarnings("ByteBufferBackingArray") // a box is always allocated whole
  public void readBox(
      Variable variable, int plane, int row, int column, int rows, int columns, ByteBuffer into) {
    if (!(values(variable) instanceof ChunkedValues chunked)) {
      Storage.super.readBox(variable, plane, row, column, rows, columns, into);
      return;
    }
    byte[] box = into.array();
    int size = variable.type().bytes;
    synchronized (lastChunk) {
      chunked.read(
          plane,
          PlaneSubset.box(row, column, rows, columns),
          lastChunk,
          (chunk, from, count, r, c) ->
              chunk.copy(from, count, box, ((r - row) * columns + c - column) * size));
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
