package org.soilno.namelist;

import org.apache.commons.configuration2.ex.ConfigurationRuntimeException;

/** A text file that cannot be read. The message names the file, the line and the cure. */
public final class NamelistException extends ConfigurationRuntimeException {
  private static final long serialVersionUID = 1L;

  NamelistException(String message) {
    super(message);
  }
}
