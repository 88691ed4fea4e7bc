package org.soilno.spi;

import java.util.Arrays;

/** A run of consecutive cells of the grid. */
public final class Cells {
  private final int first;
  private final double[] budgetAreaM2;

  /** Takes the first cell's index in the grid, and the area of each that the budget counts. */
  public Cells(int first, double[] budgetAreaM2) {
    this.first = first;
    this.budgetAreaM2 = budgetAreaM2;
  }

  public int first() {
    return first;
  }

  public int count() {
    return budgetAreaM2.length;
  }

  /** The area that the budget counts of this block's cell {@code i}. */
  public double budgetAreaM2(int i) {
    return budgetAreaM2[i];
  }

  /** This block's share of an array over the whole grid, copied. */
  public float[] slice(float[] wholeGrid) {
    return Arrays.copyOfRange(wholeGrid, first, first + count());
  }
}
