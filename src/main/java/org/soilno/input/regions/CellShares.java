package org.soilno.input.regions;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The share that a region has of each cell that it touches. */
public final class CellShares {
  private final int[] cells;
  private final double[] shares;

  private CellShares(int[] cells, double[] shares) {
    this.cells = cells;
    this.shares = shares;
  }

  static CellShares of(float[] byCell) {
    int[] cells = IntStream.range(0, byCell.length).filter(cell -> byCell[cell] > 0).toArray();
    return new CellShares(cells, Arrays.stream(cells).mapToDouble(cell -> byCell[cell]).toArray());
  }

  public float[] byCell(int count) {
    float[] all = new float[count];
    IntStream.range(0, cells.length).forEach(k -> all[cells[k]] = (float) shares[k]);
    return all;
  }

  boolean isEmpty() {
    return cells.length == 0;
  }

  /** Combines each cell's share with the value that the array has for that cell. */
  void foldInto(float[] byCell, DoubleBinaryOperator combine) {
    for (int k = 0; k < cells.length; k++) {
      byCell[cells[k]] = (float) combine.applyAsDouble(byCell[cells[k]], shares[k]);
    }
  }

  /** These shares, each divided by its cell's {@code part}. */
  CellShares within(double[] part) {
    return new CellShares(
        cells,
        IntStream.range(0, cells.length).mapToDouble(k -> shares[k] / part[cells[k]]).toArray());
  }

  /** The sum over the cells of the region's share times an amount. */
  public double sum(IntToDoubleFunction amount) {
    double sum = 0;
    for (int k = 0; k < cells.length; k++) {
      sum += shares[k] * amount.applyAsDouble(cells[k]);
    }
    return sum;
  }
}
