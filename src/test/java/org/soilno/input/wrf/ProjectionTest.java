package org.soilno.input.wrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.input.common.StaticFields;
import org.soilno.netcdf.NcFile;
import org.soilno.spi.Georeference;
import org.soilno.spi.Grid;
import org.soilno.spi.Projection;
import org.soilno.support.Cli;

/** The derived projection against the coordinates that WRF's preprocessor wrote. */
class ProjectionTest {
  @ParameterizedTest
  @CsvSource({
    "geo_em_d02_lambert.nc, 2",
    "geo_em_d01_polarstereo.nc, 6",
    "geo_em_d02_mercator.nc, 7",
    "geo_em.d01_lon-lat.nc, 1",
    "wrfinput_d01_sao_paulo, 2",
    "../../cases/tibet/wrf_d01_allvars_cropped.nc, 2"
  })
  void itReproducesRealCoordinatesToAHundredthOfACell(String name, int gdtyp) {
    Path path = Cli.shared("data/netcdf/" + name);
    Georeference where;
    try (NcFile file = NcFile.open(path);
        StaticFields fields =
            new StaticFields(List.of(path), new WrfWeather().planeReader(file), new WrfWeather())) {
      where = WrfGrid.read(fields, Optional::empty);
    }
    Projection p = where.header().orElseThrow();
    Grid grid = where.grid();
    assertThat(p.gdtyp()).isEqualTo(gdtyp);
    double[] origin = gdtyp == 1 ? new double[2] : textbook(p, p.ycent(), p.xcent());
    double worst = 0;
    for (int cell = 0; cell < grid.cells(); cell++) {
      double[] xy = textbook(p, grid.latitude()[cell], grid.longitude()[cell]);
      int row = cell / grid.columns();
      worst =
          Math.max(
              worst,
              Math.abs((xy[0] - origin[0] - p.xorig()) / p.xcell() - cell % grid.columns() - 0.5));
      worst = Math.max(worst, Math.abs((xy[1] - origin[1] - p.yorig()) / p.ycell() - row - 0.5));
    }
    assertThat(worst).isLessThan(0.01);
  }

  /** The spherical formulas, apart from the library that the product uses. */
  private static double[] textbook(Projection p, double lat, double lon) {
    double r = 6_370_000;
    double phi = Math.toRadians(lat);
    double turn = Math.toRadians((lon - p.gamma() + 540) % 360 - 180);
    double a = Math.toRadians(p.alpha());
    double b = Math.toRadians(p.beta());
    DoubleUnaryOperator t = angle -> Math.tan(Math.PI / 4 + angle / 2);
    double n =
        p.gdtyp() == 6
            ? 1
            : Math.log(Math.cos(a) / Math.cos(b))
                / Math.log(t.applyAsDouble(b) / t.applyAsDouble(a));
    double rho = r * Math.cos(b) / n * Math.pow(t.applyAsDouble(b) / t.applyAsDouble(phi), n);
    return switch (p.gdtyp()) {
      case 1 -> new double[] {lon, lat};
      case 7 ->
          new double[] {r * Math.cos(a) * turn, r * Math.cos(a) * Math.log(t.applyAsDouble(phi))};
      default -> new double[] {rho * Math.sin(n * turn), -rho * Math.cos(n * turn)};
    };
  }
}
