package org.soilno.netcdf.hdf5;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.soilno.files.Shell;
import org.soilno.netcdf.common.Variable;

/**
 * How NetCDF-4 cuts a variable into chunks, the blocks that are compressed as a whole. Chunks are
 * numbered in C order.
 *
 * <p>A band is the set of chunks that a reader going through the values in order needs at once.
 * With chunks of 372 hours by 81 by 141 cells, a band is all the chunks of those 372 hours.
 */
public final class Chunking {
  private final Variable variable;
  private final int[] lengths;
  private final int[] counts;

  /** The first axis along which a chunk is longer than 1, or else the last axis. */
  private final int bandAxis;

  private final long chunksInBand;

  Chunking(Variable variable, int[] lengths) {
    this.variable = variable;
    this.lengths = lengths;
    counts = new int[lengths.length];
    int first = lengths.length - 1;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      counts[axis] = (variable.length(axis) - 1) / lengths[axis] + 1;
      first = Math.min(lengths[axis], variable.length(axis)) > 1 ? axis : first;
    }
    bandAxis = first;
    long chunks = 1;
    for (int axis = bandAxis + 1; axis < lengths.length; axis++) {
      chunks *= counts[axis];
    }
    chunksInBand = chunks;
  }

  public Variable variable() {
    return variable;
  }

  /** A chunk's length along an axis; a negative axis counts from the last. */
  public int length(int axis) {
    return lengths[axis < 0 ? lengths.length + axis : axis];
  }

  /** The bytes of one chunk, unpacked. */
  public double bytes() {
    double bytes = variable.type().bytes;
    for (int length : lengths) {
      bytes *= length;
    }
    return bytes;
  }

  /** Whether one chunk holds several of the records that run along this dimension. */
  public boolean spansRecords(String dimension) {
    return bandAxis <= variable.axis(dimension);
  }

  /**
   * The number of the chunk that holds a value. {@code value} is its index in the whole variable.
   */
  long chunkOf(long value) {
    long chunk = 0;
    long step = 1;
    long rest = value;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      chunk += rest % variable.length(axis) / lengths[axis] * step;
      step *= counts[axis];
      rest /= variable.length(axis);
    }
    return chunk;
  }

  /** The place of that value within its chunk. */
  int placeOf(long value) {
    long place = 0;
    long step = 1;
    long rest = value;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      place += rest % variable.length(axis) % lengths[axis] * step;
      step *= lengths[axis];
      rest /= variable.length(axis);
    }
    return (int) place;
  }

  /** The indices of a chunk's first value. */
  long[] origin(long chunk) {
    long[] origin = new long[lengths.length];
    long rest = chunk;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      origin[axis] = rest % counts[axis] * lengths[axis];
      rest /= counts[axis];
    }
    return origin;
  }

  /** The reverse of {@link #origin}; -1 if no chunk begins there. */
  long chunkAt(long[] origin) {
    long chunk = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      // An array of strings has one more axis here than in the file, for its characters.
      long at = axis < origin.length ? origin[axis] : 0;
      if (at < 0 || at % lengths[axis] != 0 || at >= variable.length(axis)) {
        return -1;
      }
      chunk = chunk * counts[axis] + at / lengths[axis];
    }
    return chunk;
  }

  long bandOf(long chunk) {
    return chunk / chunksInBand;
  }

  /** The band that holds a record. */
  public long bandOf(String dimension, int record) {
    return bandOf(chunkOf(record * variable.sizeFrom(variable.axis(dimension) + 1)));
  }

  /** For each chunk under a subset, the index of its first value within a plane. */
  public long[] cornersUnder(PlaneSubset subset) {
    int[] rows = PlaneSubset.blocks(subset.rows(), length(-2));
    int[] columns = PlaneSubset.blocks(subset.columns(), length(-1));
    long[] corners = new long[rows.length * columns.length];
    for (int k = 0; k < corners.length; k++) {
      corners[k] =
          (long) rows[k / columns.length] * variable.length(-1) + columns[k % columns.length];
    }
    return corners;
  }

  /** As in "t2m is stored in chunks of 372 by 81 by 141 values". */
  public String text() {
    return "%s is stored in chunks of %s values"
        .formatted(
            variable.name(),
            Arrays.stream(lengths).mapToObj(Integer::toString).collect(joining(" by ")));
  }

  /**
   * The command that writes a copy of the file with chunks of one record each. Without -M0, nccopy
   * would ignore small chunks.
   */
  public String rechunking(Path file) {
    int rank = variable.rank();
    return "nccopy -M0 -c "
        + Shell.quoted(
            IntStream.range(0, rank)
                .mapToObj(
                    axis ->
                        variable.dimensions().get(axis).name()
                            + "/"
                            + (axis < rank - 2 ? 1 : Math.min(1000, variable.length(axis))))
                .collect(joining(",")))
        + Shell.inOut(file);
  }
}
