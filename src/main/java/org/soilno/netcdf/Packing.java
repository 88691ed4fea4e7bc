package org.soilno.netcdf;

import java.nio.ByteBuffer;

/** A variable's {@code scale_factor}, {@code add_offset} and marks of missing values. */
final class Packing {
  private final Type type;
  private final double scale;
  private final double offset;
  private final double fill;
  private final double missing;

  Packing(Variable variable) {
    Attributes a = variable.attributes();
    type = a.text("_Unsigned").equals("true") ? variable.type().unsigned() : variable.type();
    scale = a.has("scale_factor") ? a.number("scale_factor") : 1;
    offset = a.has("add_offset") ? a.number("add_offset") : 0;
    fill = a.has("_FillValue") ? asStored(a.number("_FillValue")) : type.defaultFill();
    missing = asStored(a.number("missing_value"));
  }

  private double asStored(double mark) {
    if (Double.isNaN(mark)) {
      return mark;
    }
    ByteBuffer one = ByteBuffer.allocate(8);
    type.put(one, mark);
    return type.get(one, 0);
  }

  /** Whether stored floats are the values, but for fills too huge to pass for data. */
  boolean isPlainFloat() {
    return type == Type.FLOAT
        && scale == 1
        && offset == 0
        && NcFile.isMissing((float) fill)
        && Double.isNaN(missing);
  }

  double unpack(ByteBuffer data, int index) {
    double stored = type.get(data, index);
    return stored == fill || stored == missing ? Double.NaN : stored * scale + offset;
  }
}
