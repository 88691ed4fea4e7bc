package org.soilno.netcdf.common;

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

  /** The place of a dimension, or -1. */
  public int axis(String dimension) {
    for (int i = 0; i < rank(); i++) {
      if (dimensions.get(i).name().equals(dimension)) {
        return i;
      }
    }
    return -1;
  }

  /** The names of the last two dimensions. */
  public List<String> rowAndColumn() {
    return List.of(dimensions.get(rank() - 2).name(), dimensions.get(rank() - 1).name());
  }

  public String units() {
    return attributes.text("units");
  }

  public boolean isRecord() {
    return rank() > 0 && dimensions.get(0).unlimited();
  }
}
