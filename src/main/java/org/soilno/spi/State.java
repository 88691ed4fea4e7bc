package org.soilno.spi;

/** A named array of a block's state: one or more rows, each with a value per cell. */
public final class State {
  private final String name;
  private final int[][] ints;
  private final float[][] floats;

  private State(String name, int[][] ints, float[][] floats) {
    this.name = name;
    this.ints = ints;
    this.floats = floats;
  }

  public static State of(String name, int[]... rows) {
    return new State(name, rows, new float[0][]);
  }

  public static State of(String name, float[]... rows) {
    return new State(name, new int[0][], rows);
  }

  public String name() {
    return name;
  }

  /** The live rows, if they are whole numbers; else none. */
  public int[][] ints() {
    return ints;
  }

  /** The live rows, if they are reals; else none. */
  public float[][] floats() {
    return floats;
  }
}
