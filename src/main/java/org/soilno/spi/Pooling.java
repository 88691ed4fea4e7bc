package org.soilno.spi;

/** How a cell's value comes from the pixels of a map that lie under it. */
public enum Pooling {
  /** Their mean by area, leaving out gaps. */
  MEAN,
  /** The same with gaps as zero, which conserves a total. */
  GAPS_AS_ZERO,
  /**
   * The value that covers most of the cell, as stored; NaN if there is none. For dates and classes.
   */
  LARGEST_SHARE
}
