package org.soilno.soil;

import java.util.List;
import org.soilno.spi.Block;
import org.soilno.spi.State;
import org.soilno.spi.Weather;

/** A scheme's work at each step, for a block of cells. See {@link Block} for the life cycle. */
public interface Kernel {
  /** Takes the state through the hour that ends at this step. */
  default void advance(Weather weather) {}

  /** Gives each term's response at this step, and leaves the state as it is. */
  void respond(Weather weather, Sum sum);

  /** The live arrays that {@link #advance} changes. */
  default List<State> state() {
    return List.of();
  }

  /** Lines on what the first cell's last responses came from. */
  default List<String> explain(Weather weather) {
    return List.of();
  }
}
