package org.soilno.soil;

import java.util.List;
import java.util.function.Function;
import org.soilno.spi.Cells;

/** A scheme set up for one grid. */
public final class Formula {
  private final Cover cover;
  private final int[] zones;
  private final List<Term> terms;
  private final Function<Cells, Kernel> kernels;

  /**
   * Takes the parts of the sum.
   *
   * @param zones a small number for each cell, from 0, that coefficients may depend on
   * @param kernels makes a cold kernel for a block of cells
   */
  public Formula(Cover cover, int[] zones, List<Term> terms, Function<Cells, Kernel> kernels) {
    this.cover = cover;
    this.zones = zones;
    this.terms = List.copyOf(terms);
    this.kernels = kernels;
  }

  /** With every cell in zone 0. */
  public Formula(Cover cover, List<Term> terms, Function<Cells, Kernel> kernels) {
    this(cover, new int[cover.cells()], terms, kernels);
  }

  Cover cover() {
    return cover;
  }

  int[] zones() {
    return zones;
  }

  List<Term> terms() {
    return terms;
  }

  Kernel kernel(Cells cells) {
    return kernels.apply(cells);
  }
}
