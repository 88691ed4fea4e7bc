package org.soilno.netcdf.cf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.soilno.support.Oracle;
import org.soilno.units.Units;

/** Random units and time origins mean what UDUNITS says they mean, or are refused. */
class AgainstUdunitsTest {
  private static final String UDUNITS = "import ctypes; ctypes.CDLL('libudunits2.so.0')";

  @TempDir Path folder;

  private final List<String> wrong = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();

  private void judge(int asked) {
    System.out.println(
        asked + " asked, " + refused.size() + " refused: " + refused.stream().limit(40).toList());
    assertThat(wrong).isEmpty();
    assertThat(refused).hasSizeLessThan(asked / 4);
  }

  @Test
  void units() throws IOException {
    List<List<String>> cases = Oracle.ask(folder, UDUNITS, 1000, "udunits.py", "units");
    for (List<String> line : cases) {
      String unit = line.get(0);
      double factor = Double.parseDouble(line.get(2));
      check(line, Units.convert(unit, line.get(1)), factor);
      switch (line.get(1)) {
        case "kg1 m-2 s-1" -> check(line, Units.toKgN(unit, "/ha/yr"), factor * 1e4 * 365 * 86_400);
        case "kg1 m-2" -> check(line, Units.toCmOfWater(unit, ""), factor / 10);
        case "m1 s-1" -> check(line, Units.toCmOfWater(unit, "/s"), factor * 100);
        case "mol1 m-2 s-1" -> check(line, Units.toNgN(unit), factor * 14.007e9);
        default -> {}
      }
    }
    judge(cases.size());
  }

  /** The tolerance allows for two definitions of the acre. */
  private void check(List<String> line, Optional<Units.Conversion> ours, double theirs) {
    if (ours.isEmpty()) {
      refused.add(line.get(0));
    } else if (Math.abs(ours.get().scale() / theirs - 1) > 1e-5) {
      wrong.add(line + " gives " + ours.get().scale() + " for " + theirs);
    }
  }

  @Test
  void origins() throws IOException {
    List<List<String>> cases = Oracle.ask(folder, UDUNITS, 1000, "udunits.py", "origins");
    for (List<String> line : cases) {
      try {
        long ours =
            new TimeUnits(line.get(0), "standard")
                .instant(Double.parseDouble(line.get(1)))
                .getEpochSecond();
        if (Math.abs((double) ours - Double.parseDouble(line.get(2))) > 0.5) {
          wrong.add(
              line + " is off by " + ((double) ours - Double.parseDouble(line.get(2))) + " s");
        }
      } catch (IllegalArgumentException e) {
        refused.add(line.get(0));
      }
    }
    judge(cases.size());
  }
}
