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
  private final boolean join;

  /** A step that is no {@linkplain #isJoin join}. Takes the arrays without copying them. */
  public Weather(Instant time, long step, Map<Field, float[]> fields) {
    this(time, step, fields, false);
  }

  /** Takes the arrays without copying them. */
  public Weather(Instant time, long step, Map<Field, float[]> fields, boolean join) {
    this.time = time;
    this.step = step;
    this.fields = fields;
    this.join = join;
  }

  public Instant time() {
    return time;
  }

  /**
   * The hours since the cold start. The count goes on across restarts. Step 0 has no rain, unless
   * the weather comes from files and {@link Source#takesFirstRain} is true.
   */
  public long step() {
    return step;
  }

  /**
   * Whether the weather passes from one model run to another between the last step and this one.
   * The fields may then jump for no physical reason. A rise in soil moisture, for example, is not
   * wetting.
   */
  public boolean isJoin() {
    return join;
  }

  /**
   * A field's values, in its {@link Field#unit}. Do not change the array or keep it, because the
   * host uses it again.
   */
  public float[] get(Field field) {
    float[] values = fields.get(field);
    if (values == null) {
      throw new IllegalArgumentException(field + " was not asked for, or not supplied");
    }
    return values;
  }
}
