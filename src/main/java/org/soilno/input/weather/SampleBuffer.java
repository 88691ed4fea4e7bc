package org.soilno.input.weather;

/** A reusable buffer for one sample: its values, or a running total's in double precision. */
final class SampleBuffer {
  final float[] values;
  final double[] totals;

  SampleBuffer(int cells, boolean total) {
    values = new float[total ? 0 : cells];
    totals = new double[total ? cells : 0];
  }

  SampleBuffer(float[] values) {
    this.values = values;
    totals = new double[0];
  }
}
