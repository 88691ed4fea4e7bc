package org.soilno.netcdf;

import java.util.List;

/** A variable's declaration. */
public record Variable(String name, Type type, List<Dimension> dimensions, Attributes attributes) {
  public int rank() {
    return dimensions.size();
  }

  /** The length along an axis; a negative axis counts from the last. */
  public int length(int axis) {
    return dimensions.get(axis < 0 ? rank() + axis : axis).length();
  }

  /** How many values the axes from this one on hold, or a huge number if that overflows. */
  public long sizeFrom(int axis) {
    double size = 1;
    for (int i = axis; i < rank(); i++) {
      size *= length(i);
    }
    return (long) Math.min(size, 0x1p52);
  }

  public String units() {
    return attributes.text("units");
  }

  boolean isRecord() {
    return rank() > 0 && dimensions.get(0).unlimited();
  }
}
