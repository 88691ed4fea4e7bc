package org.soilno.input.weather;

import java.util.Arrays;
import java.util.List;
import org.soilno.input.Sample;
import org.soilno.input.WeatherFiles;
import org.soilno.input.common.FieldDefinition;
import org.soilno.input.common.FieldLimits;
import org.soilno.netcdf.hdf5.ChunkCache;
import org.soilno.numerics.Lanes;
import org.soilno.numerics.Ranges;
import org.soilno.spi.Field;
import org.soilno.spi.Text;

/** Reads, converts and checks samples. One thread at a time may use it. */
final class SampleReader {
  private final WeatherFiles files;
  private final BadValuePolicy policy;
  private final float[] scratch;
  private final ChunkCache chunk = ChunkCache.ofOneChunk();

  SampleReader(WeatherFiles files, int cells, BadValuePolicy policy) {
    this.files = files;
    this.policy = policy;
    this.scratch = new float[cells];
  }

  void read(Sample sample, SampleBuffer into) {
    FieldDefinition.Kind kind = sample.definition().kind();
    List<FieldDefinition.Part> parts = sample.definition().parts();
    if (kind.isTotal()) {
      Arrays.fill(into.totals, 0);
      for (FieldDefinition.Part part : parts) {
        // Scale in double precision, to keep the small differences between large totals.
        accumulate(into.totals, read(sample, part, scratch), part.scale());
      }
      return;
    }
    convert(read(sample, parts.get(0), into.values), parts.get(0));
    if (sample.field() == Field.SOIL_TYPE) {
      round(into.values); // unpacking gives values that are not quite whole
    }
    for (FieldDefinition.Part part : parts.subList(1, parts.size())) {
      convert(read(sample, part, scratch), part);
      if (kind == FieldDefinition.Kind.MAGNITUDE) {
        magnitude(into.values, scratch);
      } else {
        Lanes.addScaled(into.values, 1, scratch, into.values);
      }
    }
  }

  /** Reads one variable as stored, with every value checked. */
  private float[] read(Sample sample, FieldDefinition.Part part, float[] values) {
    files.read(sample, part, values, chunk);
    FieldLimits limits = sample.definition().limits(sample.field());
    float least = (float) ((limits.least() - part.offset()) / part.scale());
    float most = (float) ((limits.most() - part.offset()) / part.scale());
    float floor =
        sample.definition().kind() == FieldDefinition.Kind.MAGNITUDE || part.offset() != 0
            ? least
            : Math.max(0, least);
    for (int cell = Ranges.nextOutside(values, 0, floor, most);
        cell < values.length;
        cell = Ranges.nextOutside(values, cell + 1, floor, most)) {
      float value = values[cell];
      if ((value >= least && value < floor) || (part.noneFlag() && meansNone(value))) {
        values[cell] = 0;
      } else if (policy.matters(sample.field(), cell)) {
        String units = files.file(sample).variable(part.variable()).units();
        String found =
            Float.isNaN(value)
                ? "NaN or missing"
                : Math.abs(value) > 1e19
                    ? "missing (" + Text.number(value) + ")"
                    : "an impossible " + (Text.number(value) + " " + units).strip();
        throw policy.fault(
            sample,
            part.variable() + " is " + found,
            cell,
            "Over land it must lie from %s to %s: check its units attribute, or mend the file."
                .formatted(Text.number(least), Text.number(most)));
      } else {
        values[cell] =
            sample.field() == Field.SOIL_TEMPERATURE
                ? Float.NaN
                : (float) ((limits.harmless() - part.offset()) / part.scale());
      }
    }
    return values;
  }

  /** Whether a value is one that MCIP 4 and 5 write in RC when the model had no cumulus scheme. */
  private static boolean meansNone(float value) {
    return value == -1 || (value < -8.9e20f && value > -9.1e20f);
  }

  private static void convert(float[] values, FieldDefinition.Part part) {
    double scale = part.scale();
    double offset = part.offset();
    if (scale != 1 || offset != 0) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) (values[i] * scale + offset);
      }
    }
  }

  /**
   * Rounds small values as Math.rint does, by adding and subtracting 2²³. This form is vectorised.
   */
  private static void round(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] + 0x1p23f) - 0x1p23f;
    }
  }

  private static void accumulate(double[] sum, float[] values, double scale) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i] * scale;
    }
  }

  private static void magnitude(float[] u, float[] v) {
    for (int i = 0; i < u.length; i++) {
      u[i] = (float) Math.sqrt(u[i] * u[i] + v[i] * v[i]);
    }
  }
}
