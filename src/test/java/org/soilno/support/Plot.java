package org.soilno.support;

import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.soilno.host.MemoryHost;
import org.soilno.soil.SoilPlugin;
import org.soilno.spi.Domain;
import org.soilno.spi.Field;
import org.soilno.spi.Grid;
import org.soilno.spi.LandUse;

/** One cell of one soil category, run from memory, for holding a scheme to its paper. */
public final class Plot {
  private final MemoryHost host;
  private final Map<Field, float[]> weather = new EnumMap<>(Field.class);
  private Instant time;

  public Plot(String namelist, String category, double lat, double lon, String firstHour) {
    host =
        new MemoryHost(
            new SoilPlugin(),
            namelist + "\n&land_use map(1) = '" + category + "' /",
            domain(lat, lon),
            EnumSet.allOf(Field.class));
    time = Instant.parse(firstHour + ":00:00Z");
  }

  public static Domain domain(double lat, double lon) {
    return new Domain() {
      @Override
      public Grid grid() {
        return new Grid(
            1, new float[] {(float) lat}, new float[] {(float) lon}, new double[] {1e6});
      }

      @Override
      public LandUse landUse() {
        return new LandUse("USGS", "the plot", Map.of(1, new float[] {1}));
      }

      @Override
      public void warn(String message) {}
    };
  }

  /** Holds a field at a value from the next step on. */
  public Plot with(Field field, double value) {
    weather.put(field, new float[] {(float) value});
    return this;
  }

  /** The next hour's flux in ng N m-2 s-1, with air and model soil at one temperature. */
  public double step(double celsius, double rainMm) {
    with(Field.AIR_TEMPERATURE, celsius + 273.15)
        .with(Field.SOIL_TEMPERATURE, celsius + 273.15)
        .with(Field.RAIN, rainMm / 10);
    double flux = host.step(time, weather)[0] * 14.007e9;
    time = time.plusSeconds(3600);
    return flux;
  }

  /** The flux of the last of some rainless hours. */
  public double after(int hours, double celsius) {
    double flux = Double.NaN;
    for (int i = 0; i < hours; i++) {
      flux = step(celsius, 0);
    }
    return flux;
  }
}
