package org.soilno.netcdf.hdf5;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps inflated chunks while they are needed, and then uses their memory for the next ones.
 * Threads may share a cache only while all of them read within one {@linkplain Chunking band}.
 */
public final class ChunkCache {
  /** A chunk that is inflated by the first thread to ask for it. */
  private static final class Entry {
    final long number;
    final byte[] room;
    private @Nullable Chunk chunk;

    Entry(long number, byte[] room) {
      this.number = number;
      this.room = room;
    }

    synchronized Chunk get(ChunkedValues values) {
      if (chunk == null) {
        chunk = values.inflate(number, room);
      }
      return chunk;
    }
  }

  private final boolean keepsBand;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final Deque<byte[]> spares = new ArrayDeque<>();

  /**
   * The file and variable that the entries belong to. {@code kept} is the number of their band, or
   * of the single chunk.
   */
  private String owner = "";

  private long kept = -1;

  private ChunkCache(boolean keepsBand) {
    this.keepsBand = keepsBand;
  }

  public static ChunkCache ofOneChunk() {
    return new ChunkCache(false);
  }

  public static ChunkCache ofOneBand() {
    return new ChunkCache(true);
  }

  Chunk get(ChunkedValues values, long number) {
    return values.isWritten(number) ? entry(values, number).get(values) : values.unwritten();
  }

  /** Moves to the band of these chunks, and returns a task to inflate each that is new. */
  synchronized List<Runnable> ahead(ChunkedValues values, long[] numbers) {
    List<Runnable> tasks = new ArrayList<>();
    for (long number : numbers) {
      moveTo(values, number);
      if (values.isWritten(number) && !entries.containsKey(number)) {
        Entry entry = entry(values, number);
        tasks.add(() -> entry.get(values));
      }
    }
    return tasks;
  }

  private synchronized Entry entry(ChunkedValues values, long number) {
    moveTo(values, number);
    Entry entry = entries.get(number);
    if (entry == null) {
      while (!spares.isEmpty() && !suits(spares.getFirst(), values.room())) {
        spares.removeFirst();
      }
      entry = new Entry(number, spares.isEmpty() ? values.newRoom(entries.size()) : spares.pop());
      entries.put(number, entry);
    }
    return entry;
  }

  /**
   * Whether a spare array can be reused. For a band it must fit exactly, since many oversized
   * arrays would waste memory.
   */
  private boolean suits(byte[] spare, int room) {
    return keepsBand ? spare.length == room : spare.length >= room;
  }

  private void moveTo(ChunkedValues values, long number) {
    long wanted = keepsBand ? values.chunking().bandOf(number) : number;
    if (wanted != kept || !owner.equals(values.identity())) {
      for (Entry entry : entries.values()) {
        spares.push(entry.room);
      }
      entries.clear();
      kept = wanted;
      owner = values.identity();
    }
  }
}
