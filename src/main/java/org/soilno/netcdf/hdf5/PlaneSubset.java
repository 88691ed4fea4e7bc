package org.soilno.netcdf.hdf5;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Some rows and columns of a stored plane, in rising order. A window across the seam of a global
 * grid has two ranges of columns.
 */
public record PlaneSubset(List<Range> rows, List<Range> columns) {
  /** From an index up to, but not including, another. */
  record Range(int from, int to) {}

  public static PlaneSubset box(int row, int column, int rows, int columns) {
    return new PlaneSubset(
        List.of(new Range(row, row + rows)), List.of(new Range(column, column + columns)));
  }

  public static PlaneSubset of(BitSet rows, BitSet columns) {
    return new PlaneSubset(ranges(rows), ranges(columns));
  }

  private static List<Range> ranges(BitSet used) {
    List<Range> ranges = new ArrayList<>();
    for (int from = used.nextSetBit(0); from >= 0; ) {
      int to = used.nextClearBit(from);
      ranges.add(new Range(from, to));
      from = used.nextSetBit(to);
    }
    return ranges;
  }

  public int firstRow() {
    return rows.get(0).from();
  }

  /** The number of rows from the first to the last, with any that lie between. */
  public int height() {
    return rows.get(rows.size() - 1).to() - firstRow();
  }

  /** Cuts an axis into blocks of one length, and gives the start of each that a range touches. */
  static int[] blocks(List<Range> ranges, int length) {
    BitSet touched = new BitSet();
    for (Range range : ranges) {
      touched.set(range.from() / length, (range.to() - 1) / length + 1);
    }
    int[] starts = new int[touched.cardinality()];
    for (int k = 0, block = -1; k < starts.length; k++) {
      block = touched.nextSetBit(block + 1);
      starts[k] = block * length;
    }
    return starts;
  }
}
