package org.soilno.host;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A run's warnings, each once and in order. Any thread may add one. */
final class RunWarnings implements Consumer<String> {
  private final Set<String> given = new LinkedHashSet<>();
  private final Consumer<String> listener;

  /** {@code listener} is told of each warning as it arises. */
  RunWarnings(Consumer<String> listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void accept(String warning) {
    if (given.add(warning)) {
      listener.accept(warning);
    }
  }

  synchronized List<String> soFar() {
    return List.copyOf(given);
  }
}
