package org.soilno.spi;

/** The arrays that a block fills, in mol m-2 s-1. */
public final class Flux {
  private final float[] total;
  private final float[][] byCategory;
  private final float[][] byPart;
  private final boolean counted;

  /** Takes the arrays without copying them. A split that nobody wants has no rows. */
  public Flux(float[] total, float[][] byCategory, float[][] byPart, boolean counted) {
    this.total = total;
    this.byCategory = byCategory;
    this.byPart = byPart;
    this.counted = counted;
  }

  public float[] total() {
    return total;
  }

  /** A row for each of {@link Model#categories}, or none. */
  public float[][] byCategory() {
    return byCategory;
  }

  /** A row for each of {@link Model#parts}, or none. */
  public float[][] byPart() {
    return byPart;
  }

  /** Whether the budget counts this step, for one hour. A run's last step is not counted. */
  public boolean counted() {
    return counted;
  }
}
