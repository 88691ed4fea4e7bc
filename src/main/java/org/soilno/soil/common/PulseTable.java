package org.soilno.soil.common;

import java.util.List;
import org.soilno.spi.Setting;
import org.soilno.spi.SettingGroup;
import org.soilno.spi.Settings;
import org.soilno.spi.ValueType;

/** The three rain pulses of Yienger and Levy (1995), as columns of a scheme's group. */
public final class PulseTable {
  /** Classes 1 to 3. */
  public static final List<String> NAMES = List.of("sprinkle", "shower", "heavy");

  private final Setting<Double> height;
  private final Setting<Double> decay;
  private final Setting<Integer> hours;

  public PulseTable(SettingGroup group) {
    height =
        group.column(
            NAMES,
            "height",
            Tables.COEFFICIENT,
            "",
            "P = height exp(-decay t), with t in days from 1.");
    decay = group.column(NAMES, "decay", ValueType.real(0, 100), "day-1", "The decay.");
    hours = group.column(NAMES, "hours", ValueType.integer(1, 2000), "h", "The pulse's length.");
  }

  /** Equations 4 to 6: P, where t is 1 day as the pulse starts. */
  private static double pulse(double height, double decayPerDay, int ageHours) {
    return height * StrictMath.exp(-decayPerDay * (1 + ageHours / 24.0));
  }

  /** P by class and age in hours. Class 0 is no pulse. */
  public float[][] factorsByAge(Settings s) {
    float[][] table = {{1}, {}, {}, {}};
    for (int k = 1; k <= 3; k++) {
      String row = NAMES.get(k - 1);
      double a = s.get(height.row(row));
      double b = s.get(decay.row(row));
      table[k] = new float[s.get(hours.row(row))];
      for (int age = 0; age < table[k].length; age++) {
        table[k][age] = (float) pulse(a, b, age);
      }
    }
    return table;
  }

  /** One pulse's settings. */
  public List<Setting<?>> row(String name) {
    return List.of(height.row(name), decay.row(name), hours.row(name));
  }
}
