package org.soilno.input.weather;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import org.soilno.input.Sample;
import org.soilno.input.common.Limits;
import org.soilno.netcdf.Raster;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Decides in which cells a bad value stops the run, and in which it does no harm. */
final class BadValuePolicy {
  private final IntPredicate emits;
  private final IntPredicate modelLand;
  private final Raster raster;
  private final boolean fallsAreZero;
  private final LongAdder falls = new LongAdder();

  BadValuePolicy(IntPredicate emits, IntPredicate modelLand, Raster raster, boolean fallsAreZero) {
    this.fallsAreZero = fallsAreZero;
    this.emits = emits;
    this.modelLand = modelLand;
    this.raster = raster;
  }

  /** Replaces every bad value, and stops at none. */
  static BadValuePolicy ignoring(Raster raster) {
    return new BadValuePolicy(cell -> false, cell -> false, raster, true);
  }

  boolean allowsFalls() {
    return fallsAreZero;
  }

  /** Counts the decreases of a rain total that were taken as no rain. */
  LongAdder falls() {
    return falls;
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
