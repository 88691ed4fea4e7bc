package org.soilno.files;

import java.nio.file.Path;

/** Parts of the commands that messages suggest, written so that they can be pasted into a shell. */
public final class Shell {
  private Shell() {}

  /** The end of a command that reads this file and writes NEW.nc. */
  public static String inOut(Path file) {
    return " " + quoted(file.toString()) + " NEW.nc";
  }

  public static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
