package org.soilno.spi;

import java.util.List;
import java.util.Set;

/** A configured plugin that has not yet seen a grid. */
public interface Source {
  /** Names the method. A restart file written under another name is refused. */
  String name();

  /** The fields to read, given those that the weather holds. Asking for any other is an error. */
  Set<Field> fields(Set<Field> available);

  /** The hours of earlier weather that a result depends on; 0 needs no spin-up. */
  default int historyHours() {
    return 0;
  }

  /**
   * Whether a cold start's step gets the rain of the hour before it, where its own record holds
   * that.
   */
  default boolean takesFirstRain() {
    return false;
  }

  /** About how much memory a cell takes, so that a grid too large is refused at once. */
  default int bytesPerCell() {
    return 100;
  }

  /** Reads every remaining setting and static input. Called once. */
  Model setUp(Domain domain);

  /** Lines on what {@link #setUp} made of the domain, for a user who checks a case. */
  default List<String> describe() {
    return List.of();
  }
}
