package org.soilno.netcdf.common;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.soilno.spi.Text;

/**
 * A variable's {@code scale_factor} and {@code add_offset}, and every way CF marks a value missing.
 */
public final class Packing {
  private final Variable variable;
  private final Type type;
  private final double scale;
  private final double offset;

  /**
   * The values that mean "missing". Like {@code least} and {@code most}, they are stored values,
   * not unpacked ones.
   */
  private final double[] marks;

  private double least = Double.NEGATIVE_INFINITY;
  private double most = Double.POSITIVE_INFINITY;

  public Packing(Variable variable) {
    Attributes a = variable.attributes();
    this.variable = variable;
    type = storedType(variable);
    scale = a.find("scale_factor").map(value -> numbers(value)[0]).orElse(1.0);
    offset = a.find("add_offset").map(value -> numbers(value)[0]).orElse(0.0);
    // Packed data can use every value of their type, so the library's default fill does not mean
    // "missing" there.
    double[] fill =
        a.find("_FillValue")
            .map(this::marks)
            .orElse(isPacked() ? new double[0] : new double[] {type.defaultFill()});
    double[] missing = a.find("missing_value").map(this::marks).orElse(new double[0]);
    marks = Arrays.copyOf(fill, fill.length + missing.length);
    System.arraycopy(missing, 0, marks, fill.length, missing.length);
    a.find("valid_min").ifPresent(end -> limit(end, 0, false));
    a.find("valid_max").ifPresent(end -> limit(end, 0, true));
    a.find("valid_range")
        .filter(range -> numbers(range).length == 2)
        .ifPresent(
            range -> {
              limit(range, 0, false);
              limit(range, 1, true);
            });
  }

  /** The variable's type, without a sign if its {@code _Unsigned} attribute says so. */
  public static Type storedType(Variable variable) {
    boolean unsigned = variable.attributes().text("_Unsigned").equalsIgnoreCase("true");
    return unsigned ? variable.type().unsigned() : variable.type();
  }

  private boolean isPacked() {
    return (scale != 1 || offset != 0) && type.isWhole();
  }

  /** Some writers give numbers as text. */
  private static double[] numbers(Attribute attribute) {
    return attribute.type() == Type.CHAR
        ? Stream.of(attribute.text().split("[ ,]+", -1))
            .mapToDouble(text -> Text.real(text.replaceFirst("[fF]$", "")).orElse(Double.NaN))
            .toArray()
        : IntStream.range(0, Math.max(1, attribute.length()))
            .mapToDouble(attribute::number)
            .toArray();
  }

  /**
   * The missing values that an attribute gives. A floating-point one on packed data could be a
   * stored or an unpacked value, so both count.
   */
  private double[] marks(Attribute attribute) {
    return Arrays.stream(numbers(attribute))
        .flatMap(
            mark ->
                isPacked() && !attribute.type().isWhole() && attribute.type() != Type.CHAR
                    ? DoubleStream.of(mark, onAStep((mark - offset) / scale))
                    : DoubleStream.of(stored(attribute, mark)))
        .toArray();
  }

  private static double onAStep(double stored) {
    return Math.abs(stored - Math.rint(stored)) < 0.01 ? Math.rint(stored) : Double.NaN;
  }

  /**
   * Converts an attribute's value for comparison with stored values. It gets the variable's
   * precision. If both have the same type, it is also unsigned when the variable is.
   */
  private double stored(Attribute attribute, double value) {
    if (type == Type.FLOAT) {
      return (float) value;
    }
    if (type == Type.DOUBLE && attribute.type() == Type.FLOAT) {
      return Double.parseDouble(Float.toString((float) value));
    }
    return value < 0 && type != variable.type() && attribute.type() == variable.type()
        ? value + Math.pow(256, type.bytes)
        : value;
  }

  /**
   * Sets one end of the valid range. CF gives the range of packed data in stored values, but a
   * floating-point range is taken as unpacked.
   */
  private void limit(Attribute attribute, int index, boolean upper) {
    double value = numbers(attribute)[index];
    boolean unpacked = isPacked() && !attribute.type().isWhole();
    boolean above = upper != (unpacked && scale < 0);
    double end =
        unpacked ? (value - offset) / scale + (above ? 0.5 : -0.5) : stored(attribute, value);
    least = !above && end > least ? end : least;
    most = above && end < most ? end : most;
  }

  /**
   * Whether the stored floats can be used as they are. They must need no unpacking, and {@link
   * #isMissing} must recognise all their missing values.
   */
  public boolean isPlainFloat() {
    boolean plain = type == Type.FLOAT && scale == 1 && offset == 0 && least < -1e30 && most > 1e30;
    for (double mark : marks) {
      plain &= isMissing((float) mark);
    }
    return plain;
  }

  /** Whether a value is missing: NaN, or a fill value of magnitude 1e30 or more. */
  public static boolean isMissing(float value) {
    return !(Math.abs(value) < 1e30f);
  }

  /** Unpacks a buffer's first values into an array. */
  public void unpack(ByteBuffer data, float[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = (float) unpack(data, i);
    }
  }

  public double unpack(ByteBuffer data, int index) {
    double stored = type.get(data, index);
    for (double mark : marks) {
      if (stored == mark) {
        return Double.NaN;
      }
    }
    return stored < least || stored > most ? Double.NaN : stored * scale + offset;
  }
}
