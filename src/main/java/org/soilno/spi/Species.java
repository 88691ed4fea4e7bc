package org.soilno.spi;

/**
 * A gas, and the element in which its budget is counted.
 *
 * @param name the output variable, such as NO
 * @param gramsPerMole of the gas
 * @param element such as N
 * @param elementGramsPerMole grams of the element in a mole of the gas
 */
public record Species(
    String name, double gramsPerMole, String element, double elementGramsPerMole) {
  /** Nitric oxide, counted as nitrogen. */
  public static final Species NO = new Species("NO", 30.006, "N", 14.007);
}
