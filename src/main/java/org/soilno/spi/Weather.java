package org.soilno.spi;

import java.time.Instant;
import java.util.Map;

/**
 * One hourly step's weather for a block's cells. Rain is that of the hour that ends at the step.
 */
public final class Weather {
  private final Instant time;
  private final long step;
  private final Map<Field, float[]> fields;

  /** Takes the arrays without copying them. */
  public Weather(Instant time, long step, Map<Field, float[]> fields) {
    this.time = time;
    this.step = step;
    this.fields = fields;
  }

  public Instant time() {
    return time;
  }

  /**
   * Hours since the cold start, through any restarts. Step 0 has no rain, unless the source asks.
   */
  public long step() {
    return step;
  }

  /** The values, which must not be changed or kept. */
  public float[] get(Field field) {
    float[] values = fields.get(field);
    if (values == null) {
      throw new IllegalArgumentException(field + " was not asked for, or not supplied");
    }
    return values;
  }
}
