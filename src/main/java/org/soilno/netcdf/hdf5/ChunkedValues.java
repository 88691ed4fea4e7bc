package org.soilno.netcdf.hdf5;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import org.soilno.files.FileException;
import org.soilno.netcdf.common.ThreadBuffers;
import org.soilno.netcdf.common.Variable;

/** A variable that is stored in chunks, compressed or not. Threads may share it. */
public final class ChunkedValues implements StoredValues {
  /** Receives a run of values that are adjacent in a chunk and lie in one row of a plane. */
  public interface RunTaker {
    void take(Chunk chunk, int from, int count, int row, int column);
  }

  private final Hdf5Dataset dataset;
  private final Chunking chunking;
  private final Variable variable;
  private final Filters filters;
  private final Map<Long, Hdf5Dataset.Place> places = new HashMap<>();
  private final String identity;

  /** For readers that bring no cache of their own. */
  private final ChunkCache band = ChunkCache.ofOneBand();

  ChunkedValues(Hdf5Dataset dataset, Chunking chunking) throws IOException {
    this.dataset = dataset;
    this.chunking = chunking;
    variable = chunking.variable();
    identity = dataset.path() + "\0" + variable.name();
    if (chunking.bytes() > Integer.MAX_VALUE - 16) {
      throw tooLarge();
    }
    filters =
        new Filters(
            dataset.filters(), variable.type().bytes, dataset.order(), (int) chunking.bytes());
    for (Hdf5Dataset.Place place : dataset.chunks()) {
      long number = chunking.chunkAt(place.origin());
      if (number < 0 || places.put(number, place) != null) {
        throw new IOException("its list of chunks is wrong at " + Arrays.toString(place.origin()));
      }
    }
  }

  Chunking chunking() {
    return chunking;
  }

  /** Identifies the file and the variable. It stays the same when the file is opened again. */
  String identity() {
    return identity;
  }

  @Override
  public synchronized void read(long first, ByteBuffer into) {
    int size = variable.type().bytes;
    int width = variable.length(-1);
    int length = chunking.length(-1);
    byte[] run = new byte[(int) Math.min(into.remaining(), (long) length * size)];
    for (long at = first; into.hasRemaining(); ) {
      int column = (int) (at % width);
      int count =
          Math.min(into.remaining() / size, Math.min(width - column, length - column % length));
      band.get(this, chunking.chunkOf(at)).copy(chunking.placeOf(at), count, run, 0);
      into.put(run, 0, count * size);
      at += count;
    }
  }

  /** Passes on the values under a subset of one plane, one chunk after another. */
  public synchronized void read(long plane, PlaneSubset subset, RunTaker taker) {
    read(plane, subset, band, taker);
  }

  /** The same, through the caller's cache. */
  public void read(long plane, PlaneSubset subset, ChunkCache cache, RunTaker taker) {
    int width = variable.length(-1);
    int rows = chunking.length(-2);
    int columns = chunking.length(-1);
    for (long corner : chunking.cornersUnder(subset)) {
      long value = plane * variable.sizeFrom(variable.rank() - 2) + corner;
      Chunk chunk = cache.get(this, chunking.chunkOf(value));
      int start = chunking.placeOf(value);
      int top = (int) (corner / width);
      int left = (int) (corner % width);
      for (PlaneSubset.Range across : subset.columns()) {
        int column = Math.max(left, across.from());
        int count = Math.min(left + columns, across.to()) - column;
        for (PlaneSubset.Range down : subset.rows()) {
          int end = count > 0 ? Math.min(top + rows, down.to()) : 0;
          for (int row = Math.max(top, down.from()); row < end; row++) {
            taker.take(chunk, start + (row - top) * columns + column - left, count, row, column);
          }
        }
      }
    }
  }

  /** Tasks that inflate the chunks under a subset of one plane into a cache. */
  public List<Runnable> ahead(long plane, PlaneSubset subset, ChunkCache cache) {
    long[] numbers = chunking.cornersUnder(subset);
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = chunking.chunkOf(plane * variable.sizeFrom(variable.rank() - 2) + numbers[k]);
    }
    return cache.ahead(this, numbers);
  }

  boolean isWritten(long number) {
    return places.containsKey(number);
  }

  Chunk unwritten() {
    return Chunk.constant(dataset.fill());
  }

  /** The length of an array that can take one chunk. */
  int room() {
    return filters.room();
  }

  /**
   * Allocates an array for one chunk. It refuses if that, with the {@code held} chunks already
   * cached, would not fit in memory.
   */
  byte[] newRoom(int held) {
    if ((held + 1.0) * room() > 0.9 * (double) Runtime.getRuntime().maxMemory()) {
      throw tooLarge();
    }
    return new byte[room()];
  }

  private FileException tooLarge() {
    return new FileException(
        dataset.path(),
        "%s, which are too large to unpack in Java's memory. Give the file smaller chunks: %s"
            .formatted(chunking.text(), chunking.rechunking(dataset.path())));
  }

  Chunk inflate(long number, byte[] into) {
    Hdf5Dataset.Place place = requireNonNull(places.get(number));
    try {
      Chunk chunk =
          filters.undo(
              position -> piece(place, position), place.bytes(), place.skippedFilters(), into);
      fillPastExtent(chunk, chunking.origin(number));
      return chunk;
    } catch (OutOfMemoryError e) {
      // A chunk with a checksum is copied while it is unpacked. The run's memory estimate does not
      // include that copy.
      throw tooLarge();
    } catch (DataFormatException | IndexOutOfBoundsException | ArithmeticException e) {
      throw new FileException(
          dataset.path(),
          "the chunk of %s that begins at %s is damaged (%s). Copy or make the file again."
              .formatted(variable.name(), Arrays.toString(place.origin()), e.getMessage()));
    }
  }

  private ByteBuffer piece(Hdf5Dataset.Place place, int position) {
    ByteBuffer piece = ThreadBuffers.forChunk(Math.max(0, place.bytes() - position));
    dataset.read(place.address() + position, piece);
    return piece.flip();
  }

  /**
   * Writes the fill value where a chunk reaches beyond the written data. A variable can be shorter
   * than its unlimited dimension.
   */
  private void fillPastExtent(Chunk chunk, long[] origin) {
    long[] extent = dataset.extent();
    int values = (int) (chunking.bytes() / variable.type().bytes);
    for (int axis = 0, step = values; axis < extent.length; axis++) {
      int length = chunking.length(axis);
      step /= length;
      if (extent[axis] < Math.min(variable.length(axis), origin[axis] + length)) {
        for (int i = 0; i < values; i++) {
          if (origin[axis] + i / step % length >= extent[axis]) {
            chunk.set(i, dataset.fill());
          }
        }
      }
    }
  }
}
