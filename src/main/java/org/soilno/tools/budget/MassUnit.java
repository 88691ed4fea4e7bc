package org.soilno.tools.budget;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.soilno.output.result.ResultGrid;
import org.soilno.spi.Text;

/** A unit for totals, such as "Gg N", with its size in tonnes. */
public record MassUnit(String name, double tonnes) {
  /** Chooses t, Gg or Tg to suit the largest amount. */
  public static MassUnit of(DoubleStream amounts, String element) {
    String name = Text.mass(amounts.max().orElse(0)).replaceFirst(".* ", "");
    return new MassUnit(
        name + " " + element, name.equals("Tg") ? 1e6 : name.equals("Gg") ? 1e3 : 1);
  }

  /**
   * The unit for a grid of one cell: kg per hectare of its land. Empty for a larger grid, or one
   * with no land.
   */
  public static Optional<MassUnit> ofASite(ResultGrid resultGrid, String element) {
    double landHa =
        resultGrid.grid().cells() == 1 ? resultGrid.landM2(cell -> true).applyAsDouble(0) / 1e4 : 0;
    return landHa > 0
        ? Optional.of(new MassUnit("kg " + element + "/ha", landHa / 1000))
        : Optional.empty();
  }

  public String text(double amount) {
    return Text.number(amount / tonnes, 4);
  }
}
