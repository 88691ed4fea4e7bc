package org.soilno.spi;

import java.util.List;

/** The computation for a run of cells. Every array is indexed from the block's first cell. */
public interface Block {
  /** Takes the state through the hour that ends at this step. Called once per step, in order. */
  default void advance(Weather weather) {}

  /**
   * Fills the flux at this step and leaves the state as it is. Spin-up skips this call, and the
   * step at which a restart file was saved gets it without {@link #advance}.
   */
  void emit(Weather weather, Flux flux);

  /** The live arrays that {@link #advance} changes. The host saves and refills them. */
  default List<State> state() {
    return List.of();
  }

  /** Adds the moles of the {@link Flux#counted counted} steps so far, by category and by part. */
  default void addTotals(double[] molByCategory, double[] molByPart) {}

  /** Lines that show the arithmetic of the last {@link #emit}, for the block's first cell. */
  default List<String> explain(Weather weather) {
    return List.of();
  }
}
