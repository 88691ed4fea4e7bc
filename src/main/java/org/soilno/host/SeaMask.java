package org.soilno.host;

import java.util.BitSet;
import org.soilno.input.FileDomain;
import org.soilno.input.WeatherCatalog;
import org.soilno.input.common.CfSettings;
import org.soilno.spi.Grid;
import org.soilno.spi.InputException;
import org.soilno.spi.Model;
import org.soilno.spi.Settings;
import org.soilno.spi.Text;

/** The cells that the weather leaves out, as ERA5-Land does the sea. They emit nothing. */
final class SeaMask {
  private SeaMask() {}

  static BitSet of(WeatherCatalog catalog, FileDomain domain, Model model, Settings settings) {
    BitSet sea = new BitSet();
    if (!catalog.masksSea()) {
      return sea;
    }
    boolean trusted = settings.get(CfSettings.MISSING_IS_SEA);
    Grid grid = domain.grid();
    double land = 0;
    double lost = 0;
    for (int cell = 0; cell < grid.cells(); cell++) {
      double share = model.landShare(cell);
      land += share * grid.areaM2()[cell];
      if (!domain.isLand(cell) && share > 0) {
        if (share > 0.5 && !trusted) {
          throw new InputException(
              ("%s is missing at %s N, %s E, where the land use is %s land. If the file masks the"
                      + " sea, as ERA5-Land does, set missing_is_sea = .true. in &cf_input; else"
                      + " mend it.")
                  .formatted(
                      catalog.firstTemperature(),
                      Text.number(grid.latitude()[cell]),
                      Text.number(grid.longitude()[cell]),
                      Text.percent(share, 1)));
        }
        sea.set(cell);
        lost += share * grid.areaM2()[cell];
      }
    }
    if (lost > 0) {
      domain.warn(
          "%s coastal cells have no weather and emit nothing. They hold %s of the land."
              .formatted(sea.cardinality(), Text.percent(lost, land)));
    }
    return sea;
  }
}
