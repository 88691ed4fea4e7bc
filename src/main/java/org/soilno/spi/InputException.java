package org.soilno.spi;

/** Bad input. The message names the file, the place and the cure, and is shown as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }
}
