package org.soilno.spi;

/** A setting's value that is either the same everywhere or a map. */
public sealed interface PerCell<T> {
  /** The same value in every cell. */
  record Uniform<T>(T value) implements PerCell<T> {}

  /** Values from a file. */
  record Mapped<T>(FileVariable map) implements PerCell<T> {}
}
