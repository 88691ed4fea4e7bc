package org.soilno.spi;

/**
 * One quantity that a block remembers between steps. It has one or more rows, and each row has a
 * value for each of the block's cells. The rows are not copied.
 *
 * <p>A restart file stores it under its name. If you change the name or the rows, older restart
 * files are refused.
 */
public final class State {
  private final String name;
  private final int[][] ints;
  private final float[][] floats;
  private final boolean optional;

  private State(String name, int[][] ints, float[][] floats, boolean optional) {
    this.optional = optional;
    this.name = name;
    this.ints = ints;
    this.floats = floats;
  }

  public static State of(String name, int[]... rows) {
    return new State(name, rows, new float[0][], false);
  }

  public static State of(String name, float[]... rows) {
    return new State(name, new int[0][], rows, false);
  }

  /**
   * The same quantity, but a restart file may lack it. It then keeps the values of a cold start.
   * Use this for a short memory that a setting switches on.
   */
  public State optional() {
    return new State(name, ints, floats, true);
  }

  public boolean isOptional() {
    return optional;
  }

  public String name() {
    return name;
  }

  /** The rows, if they are ints. Otherwise it is empty. */
  public int[][] ints() {
    return ints;
  }

  /** The rows, if they are floats. Otherwise it is empty. */
  public float[][] floats() {
    return floats;
  }
}
