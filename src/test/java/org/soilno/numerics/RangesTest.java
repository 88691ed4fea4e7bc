package org.soilno.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RangesTest {
  private static final float[] ODD = {
    Float.NaN,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.MAX_VALUE,
    -Float.MAX_VALUE,
    170,
    345,
    Math.nextDown(170f),
    Math.nextUp(345f),
    0,
    -0f,
    Float.MIN_VALUE,
    1e20f,
    Math.nextUp(1e20f)
  };

  @Property(tries = 200, seed = "7")
  void findsWhatAPlainComparisonFinds(
      @ForAll long seed, @ForAll @IntRange(max = 5000) int length, @ForAll boolean wide) {
    Random random = new Random(seed);
    float least = wide ? -1e20f : 170;
    float most = wide ? 1e20f : 345;
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] =
          random.nextInt(600) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextFloat(170, 345);
    }
    List<Integer> found = new ArrayList<>();
    for (int i = Ranges.nextOutside(values, 0, least, most);
        i < length;
        i = Ranges.nextOutside(values, i + 1, least, most)) {
      found.add(i);
    }
    assertThat(found)
        .isEqualTo(
            IntStream.range(0, length)
                .filter(i -> !(values[i] >= least && values[i] <= most))
                .boxed()
                .toList());
  }
}
