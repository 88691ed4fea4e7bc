package org.soilno.input.weather;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import org.soilno.input.Sample;
import org.soilno.input.common.FieldLimits;
import org.soilno.netcdf.PlaneReader;
import org.soilno.spi.Field;
import org.soilno.spi.InputException;
import org.soilno.spi.Times;

/** Decides in which cells a bad value stops the run, and in which it does no harm. */
final class BadValuePolicy {
  private final IntPredicate emits;
  private final IntPredicate modelLand;
  private final PlaneReader planeReader;
  private final boolean fallsAreZero;
  private final LongAdder falls = new LongAdder();

  BadValuePolicy(
      IntPredicate emits, IntPredicate modelLand, PlaneReader planeReader, boolean fallsAreZero) {
    this.fallsAreZero = fallsAreZero;
    this.emits = emits;
    this.modelLand = modelLand;
    this.planeReader = planeReader;
  }

  /** Replaces every bad value, and stops at none. */
  static BadValuePolicy ignoring(PlaneReader planeReader) {
    return new BadValuePolicy(cell -> false, cell -> false, planeReader, true);
  }

  boolean allowsFalls() {
    return fallsAreZero;
  }

  /** Counts the decreases of a rain total that were taken as no rain. */
  LongAdder falls() {
    return falls;
  }

  boolean matters(Field field, int cell) {
    return emits.test(cell) && (!FieldLimits.isOfLand(field) || modelLand.test(cell));
  }

  InputException fault(Sample sample, String what, int cell, String hint) {
    return new InputException(
        sample.file()
            + ": "
            + what
            + " at "
            + Times.text(sample.time())
            + ", "
            + planeReader.place(cell)
            + ". "
            + hint);
  }
}
