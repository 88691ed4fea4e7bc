package org.soilno.input.weather;

import java.util.function.IntPredicate;
import org.soilno.netcdf.Raster;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Tells the cells where a bad value must stop the run from those where it does no harm. */
final class BadValuePolicy {
  private final IntPredicate emits;
  private final IntPredicate modelLand;
  private final Raster raster;

  BadValuePolicy(IntPredicate emits, IntPredicate modelLand, Raster raster) {
    this.emits = emits;
    this.modelLand = modelLand;
    this.raster = raster;
  }

  boolean matters(Field field, int cell) {
    return emits.test(cell) && (!Limits.isOfLand(field) || modelLand.test(cell));
  }

  InputException fault(Sample sample, String what, int cell, String cure) {
    return new InputException(
        sample.file()
            + ": "
            + what
            + " at "
            + Times.text(sample.time())
            + ", "
            + raster.place(cell)
            + ". "
            + cure);
  }
}
